using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Scanning;
using ServerlessPond.Loggers.Times;

namespace ServerlessPond.Loggers.Readings;

/// <summary>Warns of a sheet that has 6:00 and then 4:00, day after day, and never an hour of the afternoon.</summary>
internal static class TwelveHourClockCheck
{
    public static void Run(RawReadings readings, ReadLog log)
    {
        var stepsBack = new LineTally();
        for (var i = 1; i < readings.Count; i++)
        {
            ref var previous = ref readings[i - 1];
            ref var reading = ref readings[i];
            var isAfternoon = reading.Ticks % TimeSpan.TicksPerDay >= ClockTime.OneInTheAfternoon;
            var isEarlierDay = reading.Ticks / TimeSpan.TicksPerDay < previous.Ticks / TimeSpan.TicksPerDay;
            if (isAfternoon || isEarlierDay)
            {
                return;
            }

            if (reading.Ticks < previous.Ticks && reading.OriginId == previous.OriginId)
            {
                stepsBack.Add(reading.Line);
            }
        }

        var runsForwards = readings[0].Ticks < readings[readings.Count - 1].Ticks;
        if (stepsBack.Count > 1 && runsForwards)
        {
            log.Warn(
                $"Times go back within a day, as at line {stepsBack.FirstLines[0]}, and none is after 12:59. "
                    + "All are read on a 24-hour clock: add PM to those that need it."
            );
        }
    }
}
