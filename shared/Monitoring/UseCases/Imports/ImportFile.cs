using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>A file that has been read, on its way into a pond.</summary>
/// <param name="Readings">Its readings.</param>
/// <param name="Sources">The source of each, if the file names them, as an export does.</param>
public sealed record ImportFile(IReadOnlyList<Reading> Readings, IReadOnlyList<string>? Sources)
{
    private const int MaxNameLength = 100;

    /// <summary>All that the file holds, if it is an export with more than readings. These are then imported.</summary>
    public PondRecords? Records { get; init; }

    /// <summary>What the file is called. It is kept on one line, and shortened if it is long.</summary>
    public string? Name
    {
        get;
        init => field = value is null ? null : PlainText.Shorten(PlainText.OneLine(value), MaxNameLength);
    }

    /// <summary>Who is importing it.</summary>
    public string? By { get; init; }

    internal bool NamesSources => Sources is not null || Records is not null;

    internal IReadOnlyList<LogEntry> Log => Records?.Log ?? [];

    internal IReadOnlyList<HistoryEntry> Entries() => Records?.Entries ?? [.. Readings.Select(EntryOf)];

    private HistoryEntry EntryOf(Reading reading, int index)
    {
        var source = Sources?[index];
        var inUtc = reading with { Time = reading.Time.ToUniversalTime() };
        return new(string.IsNullOrEmpty(source) ? HistoryEntry.FromFile : source, inUtc);
    }
}
