using System.Globalization;
using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>A reading as history keeps it: raw, fault codes included.</summary>
/// <param name="Source">A device's id, <see cref="ByHand"/> or <see cref="FromFile"/>.</param>
/// <param name="Reading">The time and values.</param>
/// <param name="Percent">The percent saturation that its oxygen was converted from.</param>
/// <param name="WrongClock">The time that the device gave, where that was not believed.</param>
/// <param name="Note">Anything else that a reader should know.</param>
public sealed record HistoryEntry(
    [property: JsonPropertyName("source")] string Source,
    [property: JsonPropertyName("reading")] Reading Reading,
    [property: JsonPropertyName("percent")] double? Percent = null,
    [property: JsonPropertyName("wrongClock")] string? WrongClock = null,
    [property: JsonPropertyName("note")] string? Note = null
)
{
    // No device's id has a space.
    public const string ByHand = "by hand";
    public const string FromFile = "from a file";

    private const string Prefix = "reading|";

    /// <summary>Why its oxygen was not believed, where only the readings before it could show that.</summary>
    [JsonPropertyName("doubt")]
    public SensorFault? OxygenDoubt { get; init; }

    /// <summary>The person who entered it by hand, if that is known.</summary>
    [JsonPropertyName("by")]
    public string? By { get; init; }

    /// <summary>The id of the import that brought it, if one did.</summary>
    [JsonPropertyName("import")]
    public string? Import { get; init; }

    [JsonPropertyName("withdrawn")]
    public Withdrawal? Withdrawn { get; init; }

    /// <summary>What a model may learn from it. That is no value at all if it is withdrawn.</summary>
    internal Reading Believed()
    {
        if (Withdrawn is not null)
        {
            return new(Reading.Time);
        }

        return OxygenDoubt is null ? Reading.Valid() : Reading.Valid() with { Oxygen = null };
    }

    /// <summary>Its key in a form that fits an address. Ids sort oldest first.</summary>
    public string Id() => Key()[Prefix.Length..].Replace('|', '-');

    /// <summary>The person who entered it, or who imported the logger's file that it came from.</summary>
    public string? EnteredBy(IReadOnlyDictionary<string, ImportRecord> imports)
    {
        if (Source != FromFile || Import is null)
        {
            return By;
        }

        return imports.GetValueOrDefault(Import) is { IsRestore: false } import ? import.By : null;
    }

    internal static string KeyOf(string id) => Prefix + id.Replace('-', '|');

    /// <summary>Sorts before the key of every reading from <paramref name="time"/> on.</summary>
    public static string KeyFrom(DateTimeOffset time) => Prefix + Keys.Ascending(time);

    /// <summary>
    /// The same for the same source, instant and sent values, which is what makes a repeat recognisable.
    /// </summary>
    public string Key()
    {
        // Oxygen that was converted from percent depends on what was known at the time, so it is no part of the key.
        var sentOxygen = Percent is null ? Reading.Oxygen : null;
        var content = string.Create(
            CultureInfo.InvariantCulture,
            $"{Source}|{sentOxygen}|{Percent}|{Reading.Ph}|{Reading.Temperature}|{Reading.Salinity}|{Reading.Light}"
        );
        return $"{KeyFrom(Reading.Time)}|{Keys.Of(content)}";
    }
}
