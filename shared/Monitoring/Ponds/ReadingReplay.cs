using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>Runs the rules over past readings, each at its own time, on a state of its own.</summary>
public static class ReadingReplay
{
    /// <summary>How far back readings can still bear on how a pond stands.</summary>
    public static TimeSpan Reach => AlertPolicy.HandReadingFreshFor;

    /// <summary>How the water stood at the last of some oxygen readings, had a probe sent them.</summary>
    public static PondVerdict VerdictAtEnd(Series oxygen, OxygenLimits limits)
    {
        const string Probe = "the logger";
        var pond = new Pond { Devices = [Probe], Oxygen = limits };
        var farm = new Farm { TimeZone = "UTC+00:00", Ponds = [pond] };
        var end = oxygen.Times[^1];
        var recent = oxygen.After(end - Reach);
        var readings = recent.Times.ToArray().Zip(recent.Values.ToArray(), (time, value) => new Reading(time, value));
        var state = Run(farm, pond, readings.Select(reading => new HistoryEntry(Probe, reading)), end);
        return PondVerdict.Of(state, farm, pond, mutedUntil: null, end);
    }

    /// <summary>
    /// With the pond's <paramref name="habit"/>, the rules know what is usual from the first reading on.
    /// </summary>
    internal static PondState Run(
        Farm farm,
        Pond pond,
        IEnumerable<HistoryEntry> entries,
        DateTimeOffset now,
        OxygenHabit? habit = null
    )
    {
        var state = new PondState { Habit = habit?.Copy() };
        var trackers = new PondTrackers(state, farm.Zone);
        foreach (var entry in entries.Where(entry => Counts(entry, pond)))
        {
            var then = TimeMath.Earlier(entry.Reading.Time, now);
            var taken = new PondRules(state, farm, pond, then).OnReading(new(entry, then, Lag: TimeSpan.Zero));
            state.Sources[entry.Source].SendsPercent |= entry.OxygenDoubt == SensorFault.PercentAsOxygen;
            trackers.Remember((taken with { OxygenDoubt = taken.OxygenDoubt ?? entry.OxygenDoubt }).Believed());
        }

        return state;
    }

    private static bool Counts(HistoryEntry entry, Pond pond) =>
        entry.Withdrawn is null && (entry.Source == HistoryEntry.ByHand || pond.AllDevices().Contains(entry.Source));
}
