using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>The mark on a record that is kept, and counts for nothing.</summary>
/// <param name="By">Who withdrew it.</param>
/// <param name="At">When they did.</param>
[SchemaName("Withdrawal")]
internal sealed record WithdrawalView(
    [property: JsonPropertyName("by")] string By,
    [property: JsonPropertyName("at")] DateTimeOffset At
)
{
    public static WithdrawalView? Of(Withdrawal? mark) => mark is null ? null : new(mark.By, mark.At);
}
