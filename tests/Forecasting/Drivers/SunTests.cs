using ServerlessPond.Forecasting.Drivers;
using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Tests.Drivers;

public class SunTests
{
    [Theory]
    [InlineData(51.48, 0, "2026-06-21T12:02:00Z", 61.96)]
    [InlineData(-33.87, 151.21, "2026-06-21T01:57:00Z", 32.69)]
    [InlineData(0, -90, "2026-03-20T15:07:30Z", 45)]
    [InlineData(80, 0, "2026-12-21T12:00:00Z", 0)]
    public void It_stands_where_geometry_puts_it_at_solstice_and_equinox(
        double latitude,
        double longitude,
        DateTimeOffset time,
        double degrees
    )
    {
        var sineOfHeight = Sun.Height(new Site(latitude, longitude), Days.Of(time));

        Assert.Equal(degrees, double.RadiansToDegrees(Math.Asin(sineOfHeight)), tolerance: 0.1);
    }
}
