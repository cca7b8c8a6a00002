using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Web.Tests.Support;

public sealed class MiddayTests
{
    private static readonly DateTimeOffset First = new(2026, 1, 1, 0, 0, 59, TimeSpan.Zero);

    private static IEnumerable<DateTimeOffset> EveryMinute =>
        Enumerable.Range(0, 24 * 60).Select(minute => First.AddMinutes(minute));

    [Fact]
    public void It_is_midday_on_a_tests_farm_at_every_minute_of_the_day() =>
        Assert.All(EveryMinute, time => Assert.Equal(new(12, 0, 59), TimeOfDay(Midday.ZoneAt(time), time)));

    [Fact]
    public void It_is_early_afternoon_in_some_named_zone_at_every_minute_of_the_day() =>
        Assert.All(EveryMinute, time => Assert.InRange(TimeOfDay(Midday.NamedZoneAt(time), time).Hour, 12, 15));

    private static TimeOnly TimeOfDay(string zone, DateTimeOffset time) => LocalTime.FindZone(zone)!.TimeOfDay(time);
}
