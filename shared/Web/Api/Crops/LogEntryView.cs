using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>Something that was done to a pond, or seen in it.</summary>
/// <param name="Id">Names it, to withdraw it.</param>
/// <param name="Time">When it happened.</param>
/// <param name="Kind">What it was.</param>
/// <param name="Note">The person's own words.</param>
/// <param name="By">Who entered it.</param>
/// <param name="Withdrawn">Set if it has been taken back.</param>
[SchemaName("LogEntry")]
internal sealed record LogEntryView(
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("time")] DateTimeOffset Time,
    [property: JsonPropertyName("kind")] LogKind Kind,
    [property: JsonPropertyName("note")] string? Note,
    [property: JsonPropertyName("by")] string By,
    [property: JsonPropertyName("withdrawn")] WithdrawalView? Withdrawn
)
{
    public static LogEntryView Of(LogEntry entry, TimeZoneInfo zone) =>
        new(entry.Id, zone.Local(entry.Time), entry.Kind, entry.Note, entry.By, WithdrawalView.Of(entry.Withdrawn));
}
