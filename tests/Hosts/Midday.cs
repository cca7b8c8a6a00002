namespace ServerlessPond.Hosts;

/// <summary>
/// A built program runs on the real clock, and what it does depends on its farm's time of day. So a test puts its farm
/// where it is midday: the morning message is past, the evening message is hours away, and the date will not change.
/// </summary>
public static class Midday
{
    private const int MinuteOfDay = 12 * 60;

    // None of these changes its clocks, and each is within four hours of the next.
    private static readonly string[] NamedZones =
    [
        "Pacific/Honolulu",
        "America/Phoenix",
        "America/Caracas",
        "Atlantic/Cape_Verde",
        "Africa/Johannesburg",
        "Asia/Kolkata",
        "Asia/Tokyo",
        "Pacific/Guadalcanal",
    ];

    /// <summary>The name of a time zone in which it is 12:00 now, to the minute.</summary>
    public static string Zone => ZoneAt(TimeProvider.System.GetUtcNow());

    public static string ZoneAt(DateTimeOffset time)
    {
        var offset = TimeSpan.FromMinutes(MinuteOfDay - (int)time.UtcDateTime.TimeOfDay.TotalMinutes);
        var sign = offset < TimeSpan.Zero ? '-' : '+';
        return FormattableString.Invariant($"UTC{sign}{offset:hh\\:mm}");
    }

    /// <summary>For a list that offers only places: one where it is between 12:00 and 16:00.</summary>
    public static string NamedZoneAt(DateTimeOffset time) =>
        NamedZones.First(name => TimeZoneInfo.ConvertTimeBySystemTimeZoneId(time, name).Hour is >= 12 and < 16);
}
