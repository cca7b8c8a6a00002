using ServerlessPond.Forecasting.Models;
using ServerlessPond.Forecasting.Models.Auto;
using static ServerlessPond.Forecasting.Tests.Models.WeatherPond;

namespace ServerlessPond.Forecasting.Tests.Models;

public class TrackerWeatherTests
{
    private const int ThreeDays = 3 * 96;

    private readonly WeatherPond pond = new();

    [Fact]
    public void A_dull_spell_is_seen_coming_in_the_outlook_and_in_the_nights()
    {
        var weather = Weather();
        var tracker = pond.Fit(weather);
        var projection = tracker.Project(weather, Origin);
        var thirdNight = Origin.AddDays(2);

        var plain = tracker.Night(thirdNight, thirdNight.AddHours(15), 5);
        var dull = projection.Night(thirdNight, thirdNight.AddHours(15), 5);

        Assert.True(projection.UsesWeather);
        Assert.InRange(Error(projection), 0, 0.3 * tracker.Ahead(ThreeDays).Rmse(pond.Truth));
        Assert.True(plain.Chance < 0.3 && dull.Chance > 0.5, $"{plain} {dull}");
    }

    [Theory]
    [InlineData(0, 1, 20, "sunlight")]
    [InlineData(0.0036, 1, 20, "sunlight")]
    [InlineData(1, 0, 20, "sunlight")]
    [InlineData(2.1, 2.1, 20, "sunlight")]
    [InlineData(1, 1, 55, "air temperature")]
    public void Weather_that_cannot_be_true_gives_the_plain_forecast(double past, double ahead, double air, string part)
    {
        var measured = Measurements().Select(row => row with { Radiation = past * row.Radiation, AirTemperature = 20 });
        var coming = Forecast(Origin)
            .Select(row => row with { Radiation = ahead * row.Radiation, AirTemperature = air });
        var weather = new Weather(WeatherPond.Site, measured.Concat(coming));
        var tracker = pond.Fit(weather);

        var projection = tracker.Project(weather, Origin);

        Assert.Equal(part, projection.DoubtedWeather);
        Assert.False(projection.UsesWeather);
        Assert.Equal(tracker.Ahead(), projection.Forecast(Origin, Ponds.Quarter, 960));
    }

    [Fact]
    public void A_forecast_that_is_left_with_only_the_dark_of_its_nights_is_not_used()
    {
        var inWrongUnit = Forecast(Origin).Select(row => row with { Radiation = 1000 * row.Radiation });
        var possible = inWrongUnit.Select(row => row.WithoutFaults());
        var weather = new Weather(WeatherPond.Site, Measurements().Concat(possible));
        var tracker = pond.Fit(weather);

        var projection = tracker.Project(weather, Origin);

        Assert.False(weather.HasForecastAt(Origin));
        Assert.False(projection.UsesWeather);
        Assert.Equal(tracker.Ahead(), projection.Forecast(Origin, Ponds.Quarter, 960));
    }

    [Fact]
    public void A_storms_wind_is_left_out_and_its_dull_days_are_still_seen()
    {
        Projection Under(double wind)
        {
            var measured = Measurements().Select(row => row with { Wind = 3 });
            var coming = Forecast(Origin).Select(row => row with { Wind = wind });
            var weather = new Weather(WeatherPond.Site, measured.Concat(coming));
            return pond.Fit(weather).Project(weather, Origin);
        }

        var calm = Under(wind: 3);
        var breeze = Under(wind: 7);
        var storm = Under(wind: 25);

        Assert.Null(breeze.DoubtedWeather);
        Assert.NotEqual(Error(calm), Error(breeze), precision: 3);
        Assert.Equal("wind", storm.DoubtedWeather);
        Assert.True(storm.UsesWeather);
        Assert.Equal(Error(calm), Error(storm), precision: 6);
    }

    [Fact]
    public void Weather_leaves_the_plain_forecast_exactly_as_it_was() =>
        Assert.Equal(pond.Fit(weather: null).Ahead(), pond.Fit(Weather()).Ahead());

    [Fact]
    public void Nothing_later_than_the_origin_changes_a_forecast()
    {
        var known = Measurements().Where(row => row.Time <= Origin).Concat(Forecast(Origin)).ToList();
        var laterMeasurements = Measurements().Where(row => row.Time > Origin);
        var laterForecast = Forecast(Origin.AddDays(-5)).Select(row => row with { Issued = Origin.AddSeconds(1) });
        var later = laterMeasurements.Concat(laterForecast).Select(row => row with { Radiation = 1500, Wind = 20 });

        IReadOnlyList<ForecastPoint> Auto(Series oxygen, IEnumerable<WeatherRow> rows)
        {
            var history = new Dictionary<Variable, Series> { [Variable.Oxygen] = oxygen };
            var request = new ForecastRequest(Variable.Oxygen, history, Origin)
            {
                Weather = new Weather(WeatherPond.Site, rows),
            };
            return Forecasters.Create("auto").Forecast(request);
        }

        var fromPast = Auto(pond.Oxygen.Until(Origin), known);

        Assert.Equal(fromPast, Auto(pond.Oxygen, known.Concat(later)));
        Assert.NotEqual(fromPast, pond.Fit(weather: null).Ahead());
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(3, false)]
    public void An_old_weather_forecast_gives_the_plain_forecast(int ageDays, bool isUsed)
    {
        var weather = new Weather(WeatherPond.Site, Measurements().Concat(Forecast(Origin.AddDays(-ageDays))));
        var tracker = pond.Fit(weather);

        var projection = tracker.Project(weather, Origin);

        Assert.Equal(isUsed, weather.HasForecastAt(Origin));
        Assert.Equal(isUsed, projection.UsesWeather);
        Assert.Equal(!isUsed, tracker.Ahead().SequenceEqual(projection.Forecast(Origin, Ponds.Quarter, 960)));
    }

    [Fact]
    public void A_first_forecast_is_not_used_until_the_usual_weather_is_known()
    {
        var weather = new Weather(WeatherPond.Site, Forecast(Origin.AddDays(-1)));

        Assert.False(pond.Fit(weather).Project(weather, Origin).UsesWeather);
    }

    [Fact]
    public void The_latest_forecast_of_cloud_alone_is_enough_and_may_begin_late()
    {
        var tracker = Ponds.Track(pond.Oxygen.Until(Origin.AddDays(-12)));
        for (var issued = Origin.AddDays(-12); issued < Origin; issued = issued.AddDays(1))
        {
            var latest = CloudForecast(issued);
            var readings = pond.Oxygen.After(issued).Until(issued.AddDays(1));
            for (var i = 0; i < readings.Count; i++)
            {
                tracker.Observe(readings.Times[i], readings.Values[i], latest);
            }
        }

        var projection = tracker.Project(CloudForecast(Origin), Origin);

        Assert.InRange(Error(projection), 0, 0.4 * tracker.Ahead(ThreeDays).Rmse(pond.Truth));
    }

    [Fact]
    public void A_pond_that_ignores_the_sun_learns_to()
    {
        var indifferent = new WeatherPond(gain: 0);
        var weather = Weather();

        var points = indifferent.Fit(weather).Project(weather, Origin).Forecast(Origin, Ponds.Quarter, ThreeDays);

        Assert.InRange(points.Rmse(indifferent.Truth), 0, 0.2);
    }

    [Fact]
    public void Forecasts_that_are_always_too_bright_are_corrected_by_the_measurements()
    {
        IEnumerable<WeatherRow> Bright(int daysAgo) =>
            Forecast(Origin.AddDays(-daysAgo)).Select(row => row with { Radiation = 1.6 * row.Radiation });
        double ErrorWith(int forecasts)
        {
            var rows = Measurements().Concat(Enumerable.Range(0, forecasts).SelectMany(Bright));
            var weather = new Weather(WeatherPond.Site, rows);
            return pond.Fit(weather).Project(weather, Origin).Forecast(Origin, Ponds.Quarter, 960).Rmse(pond.Truth);
        }

        Assert.InRange(ErrorWith(forecasts: 25), 0, 0.5 * ErrorWith(forecasts: 1));
    }

    [Fact]
    public void Beyond_the_weather_forecast_the_mean_goes_back_to_the_plain_one()
    {
        var weather = new Weather(WeatherPond.Site, Measurements().Concat(Forecast(Origin).Take(72)));
        var tracker = pond.Fit(weather);

        var points = tracker.Project(weather, Origin).Forecast(Origin, Ponds.Quarter, 960);

        Assert.True(points[ThreeDays].Mean < tracker.Ahead()[ThreeDays].Mean - 2);
        Assert.Equal(tracker.Ahead()[^1].Mean, points[^1].Mean, 0.3);
    }

    [Theory]
    [InlineData(10, 0, 3, 8)]
    [InlineData(0, 8, -4, -0.5)]
    public void Warm_air_warms_the_water_and_wind_cools_it(double moreAir, double moreWind, double least, double most)
    {
        var water = Ponds.Read(30, days => 20 + (Ponds.Day(days) / 3), minutes: 60).Until(Origin);
        var past = Measurements().Select(row => new WeatherRow(null, row.Time) { AirTemperature = 22, Wind = 2 });
        double FifthDay(double air, double wind)
        {
            var ahead = Forecast(Origin).Select(row => row with { AirTemperature = air, Wind = wind });
            var weather = new Weather(WeatherPond.Site, past.Concat(ahead));
            var tracker = Tracker.Refit(Variable.Temperature, water, null, site: null, weather);
            return tracker.Project(weather, Origin).Forecast(Origin, TimeSpan.FromDays(5), 1)[0].Mean;
        }

        Assert.InRange(FifthDay(22 + moreAir, 2 + moreWind) - FifthDay(22, 2), least, most);
    }

    [Theory]
    [InlineData(Variable.Oxygen)]
    [InlineData(Variable.Ph)]
    [InlineData(Variable.Temperature)]
    public void Storing_it_between_readings_changes_nothing(Variable variable)
    {
        var weather = Weather();
        var readings = pond.Oxygen.Until(Origin).After(Origin.AddDays(-6));
        var kept = new Tracker(variable, new PondModel(Priors.For(variable), new(0, Tidal: true)), WeatherPond.Site);
        var stored = Tracker.FromBytes(kept.ToBytes());
        for (var i = 0; i < readings.Count; i++)
        {
            kept.Observe(readings.Times[i], readings.Values[i], weather);
            stored.Observe(readings.Times[i], readings.Values[i], weather);
            stored = Tracker.FromBytes(stored.ToBytes());
        }

        Assert.True(stored.Project(weather, Origin).UsesWeather);
        Assert.Equal(kept.ToBytes(), stored.ToBytes());
        Assert.Equal(
            kept.Project(weather, Origin).Forecast(Origin, Ponds.Quarter, 960),
            stored.Project(weather, Origin).Forecast(Origin, Ponds.Quarter, 960)
        );
        Assert.Equal(WeatherPond.Site, stored.Site);
    }

    [Fact]
    public void A_tracker_that_is_given_no_more_weather_forgets_it()
    {
        var tracker = pond.Fit(Weather());

        tracker.Follow(Ponds.Read(50, minutes: 60).After(Origin));

        Assert.Equal(pond.Fit(weather: null).ToBytes().Length, tracker.ToBytes().Length);
    }

    private static Weather CloudForecast(DateTimeOffset issued)
    {
        // This is the cloud that lets through the day's share of the sunlight.
        static double Cloud(DateTimeOffset time) => 100 * Math.Pow((1 - Clearness(Ponds.DaysOf(time))) / 0.75, 1 / 3.4);
        var rows = Forecast(issued).Select(row => row with { Radiation = null, Cloud = Cloud(row.Time) });
        return new Weather(WeatherPond.Site, rows);
    }

    private double Error(Projection projection) =>
        projection.Forecast(Origin, Ponds.Quarter, ThreeDays).Rmse(pond.Truth);
}
