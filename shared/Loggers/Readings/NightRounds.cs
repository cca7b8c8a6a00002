using ServerlessPond.Loggers.Scanning;
using ServerlessPond.Loggers.Times;

namespace ServerlessPond.Loggers.Readings;

/// <summary>
/// Finds rows that run from an evening into the small hours and still have the evening's date, as on a night watch's
/// sheet. The date is written there, so only the owner can say that it is not meant.
/// </summary>
internal static class NightRounds
{
    /// <summary>Moves such readings to the next day if the user says so, and asks if the user has not said.</summary>
    /// <exception cref="AmbiguousFileException">The file has such readings.</exception>
    public static void Settle(RawReadings readings, bool? isNextDay)
    {
        if (isNextDay is false)
        {
            return;
        }

        var smallHours = FindSmallHours(readings);
        if (smallHours.Count > 0 && isNextDay is null)
        {
            throw AfterMidnight.Question($"Line {readings[smallHours[0]].Line} follows an evening under one date");
        }

        foreach (var index in smallHours)
        {
            readings[index].Ticks += TimeSpan.TicksPerDay;
        }
    }

    /// <summary>Gives none if the rows are not in order of time, because a step back then means nothing.</summary>
    private static List<int> FindSmallHours(RawReadings readings)
    {
        var rounds = new Round[readings.Origins.All.Count];
        var smallHours = new List<int>();
        var stepsForward = 0;
        for (var i = 0; i < readings.Count; i++)
        {
            ref var reading = ref readings[i];
            ref var round = ref rounds[reading.OriginId];
            if (!reading.NeedsZone)
            {
                return [];
            }

            if (round.IsContinuedAfterMidnightBy(reading.Ticks))
            {
                smallHours.Add(i);
                continue;
            }

            if (reading.Ticks < round.LastTicks)
            {
                return [];
            }

            if (round.LastTicks > 0)
            {
                stepsForward++;
            }

            round.Add(reading.Ticks);
        }

        return stepsForward > 0 ? smallHours : [];
    }

    /// <summary>One origin's readings under its latest date.</summary>
    private struct Round
    {
        private long midnight;
        private long firstTicks;

        public long LastTicks { get; private set; }

        public void Add(long ticks)
        {
            if (ticks >= midnight + TimeSpan.TicksPerDay)
            {
                midnight = ticks - (ticks % TimeSpan.TicksPerDay);
                firstTicks = ticks;
            }

            LastTicks = ticks;
        }

        public readonly bool IsContinuedAfterMidnightBy(long ticks)
        {
            var isBeforeRound = ticks >= midnight && ticks < firstTicks;
            return isBeforeRound && ticks < midnight + ClockTime.Noon && LastTicks >= midnight + ClockTime.Evening;
        }
    }
}
