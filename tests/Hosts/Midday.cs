namespace ServerlessPond.Hosts;

/// <summary>
/// A built program runs on the real clock, and what it does depends on its farm's time of day. So a test puts its farm
/// where it is midday: the morning message is past, the evening message is hours away, and the date will not change.
/// </summary>
public static class Midday
{
    private const int MinuteOfDay = 12 * 60;

    /// <summary>The name of a time zone in which it is 12:00 now, to the minute.</summary>
    public static string Zone => ZoneAt(TimeProvider.System.GetUtcNow());

    public static string ZoneAt(DateTimeOffset time)
    {
        var offset = TimeSpan.FromMinutes(MinuteOfDay - (int)time.UtcDateTime.TimeOfDay.TotalMinutes);
        var sign = offset < TimeSpan.Zero ? '-' : '+';
        return FormattableString.Invariant($"UTC{sign}{offset:hh\\:mm}");
    }
}
