using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>A reading as it was stored, fault codes included, with any doubts about it.</summary>
[SchemaName("Reading")]
internal sealed record ReadingView(
    [property: JsonPropertyName("time")] DateTimeOffset Time,
    [property: JsonPropertyName("source")] string Source,
    [property: JsonPropertyName("do")] double? Oxygen,
    [property: JsonPropertyName("ph")] double? Ph,
    [property: JsonPropertyName("temp")] double? Temperature,
    [property: JsonPropertyName("salinity")] double? Salinity,
    [property: JsonPropertyName("light")] double? Light,
    [property: JsonPropertyName("flags")] IReadOnlyList<string> Flags,
    [property: JsonPropertyName("flagKinds")] IReadOnlyList<FlagKind> FlagKinds,
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("by")] string? By,
    [property: JsonPropertyName("import")] string? Import,
    [property: JsonPropertyName("withdrawn")] WithdrawalView? Withdrawn
)
{
    public static ReadingView Of(
        FlaggedReading flagged,
        TimeZoneInfo zone,
        IReadOnlyDictionary<string, ImportRecord>? imports = null
    )
    {
        var entry = flagged.Entry;
        var reading = flagged.Reading;
        var flags = flagged.Flags.ConvertAll(flag => flag.ToString());
        return new(
            zone.Local(reading.Time),
            flagged.Source,
            reading.Oxygen,
            reading.Ph,
            reading.Temperature,
            reading.Salinity,
            reading.Light,
            flags,
            flagged.Flags.ConvertAll(flag => flag.Kind),
            entry.Id(),
            imports is null ? entry.By : entry.EnteredBy(imports),
            entry.Import,
            WithdrawalView.Of(entry.Withdrawn)
        );
    }

    /// <summary>A reading on its own. With no neighbours, it cannot be flagged as a spike.</summary>
    public static ReadingView Of(string source, Reading reading, TimeZoneInfo zone) =>
        Of(FlaggedReading.Of(new HistoryEntry(source, reading)), zone);
}
