using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>
/// A reading on its way into a pond. Nothing here depends on when it is processed, so a replay arrives at the same row.
/// </summary>
/// <param name="Entry">What history will hold.</param>
/// <param name="Enqueued">When the service received it.</param>
/// <param name="Lag">How old the newest reading of its message was by then.</param>
internal sealed record IncomingReading(HistoryEntry Entry, DateTimeOffset Enqueued, TimeSpan Lag)
{
    public const string AssumedNoteStart = "do: converted at an assumed";

    /// <summary>A time further before its arrival than this is not believed.</summary>
    public static readonly TimeSpan MaxBehind = TimeSpan.FromDays(90);

    // Warm water holds little oxygen, so this errs toward an alarm.
    private const double AssumedCelsius = 30;

    /// <summary>
    /// Gives each reading of a message its time: the device's if that is believable, else the time of arrival.
    /// </summary>
    public static List<IncomingReading> Of(IReadOnlyList<SentReading> message, string source, DateTimeOffset enqueued)
    {
        if (message.Count == 0)
        {
            return [];
        }

        var newestWrongTime = message.Where(sent => !IsBelievable(sent.Time, enqueued)).Max(sent => sent.Time);
        var wrongClockEnd = WrongClockRows.End(message, sent => IsBelievable(sent.Time, enqueued), enqueued);
        var entries = new List<HistoryEntry>();
        foreach (var (index, sent) in message.Index())
        {
            var entry = new HistoryEntry(source, sent.Values, sent.Percent, Note: sent.Doubt);
            if (sent.Time is { } time && IsBelievable(time, enqueued))
            {
                entries.Add(entry with { Reading = sent.Values with { Time = time.ToUniversalTime() } });
                continue;
            }

            // A millisecond for each later reading keeps the order of readings that have no time.
            var laterReadings = message.Count - 1 - index;
            var age = AgeByWrongClock(sent.Time, newestWrongTime) + TimeSpan.FromMilliseconds(laterReadings);
            var end = sent.Clock is null ? enqueued : wrongClockEnd;
            var reading = sent.Values with { Time = end.ToUniversalTime() - age };
            entries.Add(entry with { Reading = reading, WrongClock = sent.Clock });
        }

        var lag = enqueued - entries.Max(entry => entry.Reading.Time);
        return entries.ConvertAll(entry => new IncomingReading(entry, enqueued, lag));
    }

    /// <summary>
    /// Turns percent saturation into mg/L, by the reading's own temperature and salinity, or else by the pond's.
    /// </summary>
    public IncomingReading InMgPerLitre(Farm farm, Pond pond, double? lastCelsius, double? lastSalinity)
    {
        if (Entry.Percent is not { } percent)
        {
            return this;
        }

        var valid = Entry.Reading.Valid();
        var celsius = valid.Temperature ?? lastCelsius;
        var salinity = valid.Salinity ?? lastSalinity ?? pond.Salinity;
        var saturated = OxygenSaturation.MgPerLitre(celsius ?? AssumedCelsius, salinity, farm.AltitudeMetres);
        var reading = Entry.Reading with { Oxygen = Math.Round(saturated * percent / 100, 3) };
        var note = Entry.Note;
        if (celsius is null)
        {
            var assumed = $"{AssumedNoteStart} {AssumedCelsius} °C";
            note = note is null ? assumed : $"{note}; {assumed}";
        }

        return this with
        {
            Entry = Entry with { Reading = reading, Note = note },
        };
    }

    private static bool IsBelievable(DateTimeOffset? time, DateTimeOffset enqueued) =>
        time is not null && time - enqueued <= AlertPolicy.ClockMayLeadBy && enqueued - time <= MaxBehind;

    /// <summary>A wrong clock still ticks, so a buffer keeps its spacing.</summary>
    private static TimeSpan AgeByWrongClock(DateTimeOffset? time, DateTimeOffset? newest) =>
        newest - time is { } age && age < MaxBehind ? age : TimeSpan.Zero;
}
