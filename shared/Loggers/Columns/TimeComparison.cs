using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Times;

namespace ServerlessPond.Loggers.Columns;

/// <summary>Compares two ways of reading the times of a block's first rows.</summary>
internal sealed class TimeComparison
{
    // Clocks that differ by no more than this tell the same story.
    private const long MaxDrift = 5 * TimeSpan.TicksPerMinute;
    private const long MaxZoneShift = UtcOffset.MaxMinutes * TimeSpan.TicksPerMinute;
    private const long ZoneStep = UtcOffset.StepMinutes * TimeSpan.TicksPerMinute;

    // One row in this many may be mistyped.
    private const int RowsPerSlip = 10;

    private static readonly DateOrder[] Orders = [DateOrder.DayFirst, DateOrder.MonthFirst, DateOrder.YearFirst];

    private readonly List<Timestamp> firstTimes = [];
    private readonly List<Timestamp> secondTimes = [];

    public TimeComparison(TimeColumns first, TimeColumns second, List<TableRow> sample)
    {
        foreach (var row in sample)
        {
            if (TryRead(first, row, out var one) && TryRead(second, row, out var other))
            {
                firstTimes.Add(one);
                secondTimes.Add(other);
            }
        }
    }

    /// <summary>Judges how many ticks the first time is after the second, given the median of that.</summary>
    private delegate bool LagTest(long lag, long usualLag);

    public bool IsSameTime() => Holds((lag, _) => Math.Abs(lag) <= MaxDrift);

    /// <summary>Whether they are the same instants in two zones, of which one may change its clocks.</summary>
    public bool IsSameInAnotherZone() =>
        Holds((lag, usualLag) => IsZoneShift(lag) && Math.Abs(lag - usualLag) <= TimeSpan.TicksPerHour + MaxDrift);

    /// <summary>Whether the second is the first cut down to a whole day or hour, give or take a margin.</summary>
    public bool IsCutDownTo(long unit, long margin = 0) => Holds((lag, _) => lag >= -margin && lag < unit + margin);

    /// <summary>Whether the first never comes before the second, as an entry never comes before its reading.</summary>
    public bool IsNeverEarlier() => Holds((lag, _) => lag >= -MaxDrift);

    private static bool IsZoneShift(long lag)
    {
        var pastStep = Math.Abs(lag) % ZoneStep;
        var isWholeSteps = Math.Min(pastStep, ZoneStep - pastStep) < TimeSpan.TicksPerMinute;
        return isWholeSteps && Math.Abs(lag) <= MaxZoneShift;
    }

    private static bool TryRead(TimeColumns times, TableRow row, out Timestamp time)
    {
        time = default;
        if (times.Date is { } date && !(date.TryRead(row, out time) && time.HasDate))
        {
            return false;
        }

        if (times.Clock is null)
        {
            return true;
        }

        var hasClock = times.Clock.TryRead(row, out var clock);
        time.Clock = clock.Clock;
        return hasClock;
    }

    private static long TicksOf(Timestamp time, DateOrder order)
    {
        var day = time.UnorderedDate.Exists ? time.UnorderedDate.Day(order) : time.Day;
        return (day * TimeSpan.TicksPerDay) + (time.Clock ?? 0);
    }

    // The order of day and month is not settled yet, so the test need hold in only one.
    private bool Holds(LagTest test) => firstTimes.Count == 0 || Array.Exists(Orders, order => Holds(test, order));

    private bool Holds(LagTest test, DateOrder order)
    {
        var lags = new List<long>();
        for (var i = 0; i < firstTimes.Count; i++)
        {
            if (Fits(firstTimes[i], order) && Fits(secondTimes[i], order))
            {
                lags.Add(TicksOf(firstTimes[i], order) - TicksOf(secondTimes[i], order));
            }
        }

        if (lags.Count == 0)
        {
            return false;
        }

        lags.Sort();
        var usualLag = lags[lags.Count / 2];
        var failures = firstTimes.Count - lags.Count(lag => test(lag, usualLag));
        return RowsPerSlip * failures <= firstTimes.Count;
    }

    private static bool Fits(Timestamp time, DateOrder order) =>
        !time.UnorderedDate.Exists || time.UnorderedDate.Fits(order);
}
