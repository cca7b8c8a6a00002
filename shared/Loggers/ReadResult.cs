using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Loggers;

/// <summary>What a file held.</summary>
/// <param name="Readings">
/// At least one reading, oldest first. Their values are not range-checked. Two share an instant only if their sources
/// differ.
/// </param>
/// <param name="Zone">
/// The local time. It is the first that exists of the user's zone, the file's own zone or last offset, the fallback
/// zone, and UTC.
/// </param>
/// <param name="Report">What was understood of the file.</param>
/// <param name="Sources">The device behind each reading, or null if the file has no <c>source</c> column.</param>
public sealed record ReadResult(
    IReadOnlyList<Reading> Readings,
    TimeZoneInfo Zone,
    ReadReport Report,
    IReadOnlyList<string>? Sources = null
)
{
    /// <summary>
    /// All that an export holds, if <see cref="ReadOptions.KeepsRecords"/> is set and it holds more than readings.
    /// Such a result may have no reading that stands.
    /// </summary>
    public PondRecords? Records { get; init; }
}
