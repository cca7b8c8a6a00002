using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>An import that a pond has had.</summary>
/// <param name="Id">Names it, to withdraw it. Each of its readings carries this.</param>
/// <param name="At">When it was made.</param>
/// <param name="File">The name of the file, if that was given.</param>
/// <param name="By">Who made it, if that is known.</param>
/// <param name="Readings">How many readings it added.</param>
/// <param name="First">The time of the oldest of them.</param>
/// <param name="Last">The time of the newest.</param>
/// <param name="Withdrawn">Set if it has been taken back.</param>
[SchemaName("PastImport")]
internal sealed record PastImportView(
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("at")] DateTimeOffset At,
    [property: JsonPropertyName("file")] string? File,
    [property: JsonPropertyName("by")] string? By,
    [property: JsonPropertyName("readings")] int Readings,
    [property: JsonPropertyName("first")] DateTimeOffset First,
    [property: JsonPropertyName("last")] DateTimeOffset Last,
    [property: JsonPropertyName("withdrawn")] WithdrawalView? Withdrawn
)
{
    public static PastImportView Of(ImportRecord import) =>
        new(
            import.Id,
            ImportRecord.TimeOf(import.Id)!.Value,
            import.File,
            import.By,
            import.Readings,
            import.First,
            import.Last,
            WithdrawalView.Of(import.Withdrawn)
        );
}
