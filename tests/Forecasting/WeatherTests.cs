using ServerlessPond.Forecasting.Drivers;
using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Tests;

public class WeatherTests
{
    // At the equinox on the equator at Greenwich, the sun is up from about 06:00 to 18:00, and overhead at noon.
    private static readonly Site Equator = new(0, 0);
    private static readonly DateTimeOffset Midnight = new(2026, 3, 20, 0, 0, 0, TimeSpan.Zero);

    [Fact]
    public void A_measurement_covers_the_period_before_it_but_not_an_outage_and_is_known_from_its_end()
    {
        var weather = new Weather(Equator, [Wind(null, 9, 9), Wind(null, 1, 1), Wind(null, 2, 2)]);
        double? At(double hour, double knownHour = 24) => weather.Measured(Driver.Wind, Day(hour), Day(knownHour));

        Assert.Equal([1, 2, 2, null, 9, null], [At(0.5), At(1.5), At(2), At(5), At(8.5), At(9.5)]);
        Assert.Equal([null, 2], [At(1.5, knownHour: 1.9), At(1.5, knownHour: 2)]);
    }

    [Fact]
    public void The_newest_forecast_that_was_known_and_reaches_an_hour_gives_it()
    {
        var weather = new Weather(Equator, [Wind(0, 6, 1), Wind(0, 12, 2), Wind(3, 5, 7), Wind(3, 6, 8)]);
        double? At(double hour, double knownHour) => weather.Expected(Driver.Wind, Day(hour), Day(knownHour))?.Value;

        Assert.Equal([null, 1, 8, 2], [At(5.5, -1), At(5.5, 2), At(5.5, 3), At(7, 3)]);
    }

    [Fact]
    public void Six_hours_of_sunlight_follow_the_sun_and_keep_their_mean()
    {
        WeatherRow Sun(int hour, double watts) => new(Midnight, Midnight.AddHours(hour)) { Radiation = watts };
        var weather = new Weather(Equator, [Sun(6, 0), Sun(12, 400)]);

        var hours = Enumerable.Range(6, 6).Select(hour => Sunlight(weather, hour + 0.5)).ToList();

        Assert.Equal(hours.Order(), hours);
        Assert.InRange(hours[0], 0, 100);
        Assert.Equal(400, hours.Average(), 1e-6);
    }

    [Theory]
    [InlineData(12, 0, 880)]
    [InlineData(12, 100, 220)]
    [InlineData(2, 0, 0)]
    public void Cloud_gives_sunlight_through_the_height_of_the_sun(int hour, double cloud, double watts)
    {
        var weather = new Weather(Equator, [new WeatherRow(Midnight, Midnight.AddHours(hour)) { Cloud = cloud }]);

        Assert.Equal(watts, Sunlight(weather, hour), 2.0);
    }

    [Theory]
    [InlineData(0, 24, 1.0)]
    [InlineData(100, 24, 0.25)]
    [InlineData(100, 12, null)]
    public void Sunshine_is_a_share_of_a_clear_day_if_most_of_the_day_is_known(double cloud, int hours, double? share)
    {
        var times = Enumerable.Range(1, hours).Select(hour => Midnight.AddHours(hour));
        var weather = new Weather(Equator, times.Select(time => new WeatherRow(Midnight, time) { Cloud = cloud }));

        Assert.Equal(share, weather.Sunshine(Midnight, Midnight.AddDays(1), now: Midnight));
        Assert.Null(weather.Sunshine(Midnight, Midnight.AddDays(1), now: Midnight.AddHours(-1)));
        Assert.Null(weather.Sunshine(Midnight, Midnight.AddHours(4), now: Midnight));
    }

    [Fact]
    public void Impossible_values_repeated_rows_and_places_off_the_earth_are_refused_by_name()
    {
        static string Refusal(Site site, params WeatherRow[] rows) =>
            Assert.Throws<ArgumentException>(() => new Weather(site, rows)).Message;
        var kelvins = Wind(null, 1, 3) with { AirTemperature = 300 };

        Assert.Contains("air temperature is 300", Refusal(Equator, kelvins), StringComparison.Ordinal);
        Assert.Contains("wind is NaN", Refusal(Equator, Wind(0, 1, double.NaN)), StringComparison.Ordinal);
        Assert.Contains("given twice", Refusal(Equator, Wind(0, 1, 1), Wind(0, 1, 2)), StringComparison.Ordinal);
        Assert.Contains("latitude", Refusal(new Site(91, 0)), StringComparison.Ordinal);
        Assert.Equal(Wind(null, 1, 3), kelvins.WithoutFaults());
    }

    private static double Day(double hour) => Days.Of(Midnight.AddHours(hour));

    private static double Sunlight(Weather weather, double hour) =>
        weather.Expected(Driver.Sunlight, Day(hour), Day(0))!.Value.Value;

    private static WeatherRow Wind(int? issuedHour, int hour, double speed) =>
        new(issuedHour is { } issued ? Midnight.AddHours(issued) : null, Midnight.AddHours(hour)) { Wind = speed };
}
