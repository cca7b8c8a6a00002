using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Web.Tests.Support;

public sealed class MiddayTests
{
    [Fact]
    public void It_is_midday_on_a_tests_farm_at_every_minute_of_the_day()
    {
        var first = new DateTimeOffset(2026, 1, 1, 0, 0, 59, TimeSpan.Zero);
        var times = Enumerable.Range(0, 24 * 60).Select(minute => first.AddMinutes(minute));

        Assert.All(times, time =>
            Assert.Equal(new TimeOnly(12, 0, 59), LocalTime.FindZone(Midday.ZoneAt(time))!.TimeOfDay(time))
        );
    }
}
