namespace ServerlessPond.Monitoring.Readings;

/// <summary>A stretch of a pond's records, ready to be written out.</summary>
/// <param name="Parts">
/// Its readings, oldest first. They are read a part at a time, so any length fits in memory.
/// </param>
/// <param name="Log">Its log, oldest first.</param>
/// <param name="Imports">All of the pond's imports, by id.</param>
/// <param name="IsPlain">Each reading's time, values and source are all that there is to keep.</param>
public sealed record PondExport(
    IAsyncEnumerable<List<FlaggedReading>> Parts,
    IReadOnlyList<LogEntry> Log,
    IReadOnlyDictionary<string, ImportRecord> Imports,
    bool IsPlain
);
