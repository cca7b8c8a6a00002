namespace ServerlessPond.Loggers.Times;

/// <summary>Times of day as ticks since midnight.</summary>
internal static class ClockTime
{
    // These are the hours at which farms usually measure in each part of the day.
    public const int MorningHour = 6;
    public const int NoonHour = 12;
    public const int AfternoonHour = 16;
    public const int EveningHour = 18;
    public const int NightHour = 22;

    public const long Morning = MorningHour * TimeSpan.TicksPerHour;
    public const long Noon = NoonHour * TimeSpan.TicksPerHour;
    public const long Evening = EveningHour * TimeSpan.TicksPerHour;

    /// <summary>This is the first time that a twelve-hour clock cannot show.</summary>
    public const long OneInTheAfternoon = Noon + TimeSpan.TicksPerHour;

    private const int LeapSecond = 60;
    private const long HalfDay = TimeSpan.TicksPerDay / 2;

    /// <summary>Gives null if no clock shows the time. 24:00 is the end of the day.</summary>
    public static long? Of(int hour, int minute, int second)
    {
        var isWithinDay =
            hour is >= 0 and < TimeSpan.HoursPerDay
            && minute is >= 0 and < (int)TimeSpan.MinutesPerHour
            && second is >= 0 and <= LeapSecond;
        var isEndOfDay = hour == TimeSpan.HoursPerDay && minute == 0 && second == 0;
        if (!isWithinDay && !isEndOfDay)
        {
            return null;
        }

        return (hour * TimeSpan.TicksPerHour) + (minute * TimeSpan.TicksPerMinute) + (second * TimeSpan.TicksPerSecond);
    }

    /// <summary>Reads a number such as 1745.</summary>
    public static long? FromHhmm(int number) => Of(number / 100, number % 100, 0);

    /// <summary>Reads a number such as 174530.</summary>
    public static long? FromHhmmss(int number)
    {
        var digits = new PackedDigits(number);
        return Of(digits.High, digits.Middle, digits.Low);
    }

    /// <summary>Moves a time on a twelve-hour clock into the part of the day that has this usual hour.</summary>
    public static long InPartOfDay(long clock, int usualHour)
    {
        var hour = clock / TimeSpan.TicksPerHour;

        // Twelve in the morning, or at night, is midnight.
        if (hour == NoonHour && usualHour is < NoonHour or > EveningHour)
        {
            return clock - HalfDay;
        }

        var isAfterNoon = usualHour switch
        {
            < NoonHour => false,
            NoonHour => hour is > 0 and < MorningHour,
            <= EveningHour => hour < NoonHour,

            // Ten at night is 22:00, but two at night is 02:00.
            _ => hour is >= MorningHour and < NoonHour,
        };
        return isAfterNoon ? clock + HalfDay : clock;
    }
}
