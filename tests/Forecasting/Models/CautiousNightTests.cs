using ServerlessPond.Forecasting.Models;
using static ServerlessPond.Forecasting.Tests.Models.WeatherPond;

namespace ServerlessPond.Forecasting.Tests.Models;

/// <summary>Weather that is forecast may not come, so it must never make a night look safer.</summary>
public class CautiousNightTests
{
    private const int ThreeDays = 3 * 96;

    // The pond's oxygen lies well under saturation, and falls to about 2.7 mg/L every night.
    private static readonly Series LowPond = Ponds.Read(30, days => Ponds.Day(days) - 1.7, minutes: 30).Until(Origin);

    private static readonly Sky Usual = new(Cloud: 70, Wind: 2, Air: 27);

    [Theory]
    [InlineData(70, 6.5, 27)]
    [InlineData(70, 2, 32)]
    [InlineData(0, 2, 27)]
    public void Wind_warmth_or_sun_lifts_the_curve_but_not_the_nights(double cloud, double wind, double air)
    {
        var plain = Project(coming: null);

        var helped = Project(new Sky(cloud, wind, air));

        Assert.InRange(LowOfThirdDay(helped) - LowOfThirdDay(plain), 0.5, 10);
        foreach (var ahead in Enumerable.Range(0, 10))
        {
            Assert.InRange(NightOf(plain, ahead).Chance, 0.5, 1);
            Assert.InRange(NightOf(helped, ahead).Chance, NightOf(plain, ahead).Chance - 1e-9, 1);
            Assert.InRange(NightOf(helped, ahead).Minimum, 0, NightOf(plain, ahead).Minimum + 1e-9);
        }
    }

    [Fact]
    public void Wind_does_not_hide_a_dull_spell()
    {
        var dull = Project(Usual with { Cloud = 90 });

        var dullAndWindy = Project(Usual with { Cloud = 90, Wind = 6.5 });

        Assert.InRange(NightOf(dull, 2).Minimum, 0, NightOf(Project(coming: null), 2).Minimum - 0.5);
        Assert.InRange(LowOfThirdDay(dullAndWindy) - LowOfThirdDay(dull), 0.5, 10);
        Assert.Equal(NightOf(dull, 2).Minimum, NightOf(dullAndWindy, 2).Minimum, tolerance: 1e-6);
    }

    [Fact]
    public void A_calm_still_lowers_the_nights()
    {
        var calm = Project(Usual with { Wind = 0 });

        Assert.InRange(NightOf(calm, 2).Minimum, 0, NightOf(Project(Usual), 2).Minimum - 0.3);
    }

    [Fact]
    public void Wind_neither_raises_the_cautious_forecast_nor_narrows_its_band()
    {
        var plain = Project(coming: null).Forecast(Origin, Ponds.Quarter, ThreeDays);

        var cautious = Project(Usual with { Wind = 6.5 }).CautiousForecast(Origin, Ponds.Quarter, ThreeDays);

        foreach (var (without, with) in plain.Zip(cautious))
        {
            Assert.InRange(with.Mean, 0, without.Mean + 1e-9);
            Assert.Equal(without.Upper - without.Mean, with.Upper - with.Mean, tolerance: 1e-9);
        }
    }

    private static NightForecast NightOf(Projection projection, int daysAhead)
    {
        var evening = Origin.AddDays(daysAhead);
        return projection.Night(evening, evening.AddHours(15), threshold: 3);
    }

    private static double LowOfThirdDay(Projection projection) =>
        projection.Forecast(Origin.AddDays(2), Ponds.Quarter, steps: 96).Min(point => point.Mean);

    // The past weather never varies, so the pond's record says nothing of any response, and the priors stand alone.
    private static Projection Project(Sky? coming)
    {
        var past = Measurements().Select(Usual.Fill);
        var ahead = coming is null ? [] : Forecast(Origin).Select(coming.Fill);
        var weather = new Weather(WeatherPond.Site, past.Concat(ahead));
        return Tracker.Refit(Variable.Oxygen, LowPond, current: null, site: null, weather).Project(weather, Origin);
    }

    private sealed record Sky(double Cloud, double Wind, double Air)
    {
        public WeatherRow Fill(WeatherRow row) =>
            new(row.Issued, row.Time)
            {
                Cloud = Cloud,
                Wind = Wind,
                AirTemperature = Air,
            };
    }
}
