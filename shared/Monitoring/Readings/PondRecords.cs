namespace ServerlessPond.Monitoring.Readings;

/// <summary>All that an export holds of a pond, read back.</summary>
/// <param name="Entries">Its readings, with those that are withdrawn.</param>
/// <param name="Log">Its log, with its stockings and harvests.</param>
/// <param name="Imports">The imports that the readings name, by id.</param>
public sealed record PondRecords(
    IReadOnlyList<HistoryEntry> Entries,
    IReadOnlyList<LogEntry> Log,
    IReadOnlyDictionary<string, ImportRecord> Imports
);
