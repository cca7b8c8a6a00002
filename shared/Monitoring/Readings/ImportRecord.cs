using System.Globalization;
using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>One import of a file. Each reading that it added carries its id.</summary>
/// <param name="Id">It starts with the time of the import.</param>
/// <param name="File">The name of the file, if that was given.</param>
/// <param name="By">Who imported it, if that is known.</param>
public sealed record ImportRecord(
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("file")] string? File,
    [property: JsonPropertyName("by")] string? By
)
{
    private const string TimeInId = "yyyyMMddHHmmssfff";
    private const int HashLength = 4;

    /// <summary>How many readings it added.</summary>
    [JsonPropertyName("readings")]
    public int Readings { get; init; }

    /// <summary>The time of its oldest reading.</summary>
    [JsonPropertyName("first")]
    public DateTimeOffset First { get; init; } = History.End;

    /// <summary>The time of its newest reading.</summary>
    [JsonPropertyName("last")]
    public DateTimeOffset Last { get; init; } = History.Beginning;

    /// <summary>
    /// The file named each reading's source, as an export does. The readings are not the importer's own.
    /// </summary>
    [JsonPropertyName("restore")]
    public bool IsRestore { get; init; }

    /// <summary>The import of the export that brought this earlier one along, if it was made elsewhere.</summary>
    [JsonPropertyName("cameWith")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? CameWith { get; init; }

    [JsonPropertyName("withdrawn")]
    public Withdrawal? Withdrawn { get; init; }

    /// <summary>When an import was made; null if the text is not an import's id.</summary>
    public static DateTimeOffset? TimeOf(string id)
    {
        var digits = id.Split('-')[0];
        var style = DateTimeStyles.AssumeUniversal;
        var isTime = DateTimeOffset.TryParseExact(digits, TimeInId, CultureInfo.InvariantCulture, style, out var time);
        return isTime && RecordIds.IsWellFormed(id) ? time : null;
    }

    /// <summary>The key of the first record tells apart two imports of the same millisecond.</summary>
    internal static string NewId(DateTimeOffset now, string firstKey) =>
        $"{Keys.Ascending(now)}-{Keys.Of(firstKey)[..HashLength]}";

    /// <summary>Counts some more readings as its own.</summary>
    internal ImportRecord With(IReadOnlyList<HistoryEntry> added) =>
        this with
        {
            Readings = Readings + added.Count,
            First = TimeMath.Earlier(First, added.Min(entry => entry.Reading.Time)),
            Last = TimeMath.Later(Last, added.Max(entry => entry.Reading.Time)),
        };

    /// <summary>Gives an import that added no reading the span of the log that it added.</summary>
    internal ImportRecord Spanning(IReadOnlyList<LogEntry> log) =>
        this with
        {
            First = log.Min(entry => entry.Time),
            Last = log.Max(entry => entry.Time),
        };
}
