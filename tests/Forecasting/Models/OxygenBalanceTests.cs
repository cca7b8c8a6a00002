using ServerlessPond.Forecasting.Drivers;
using ServerlessPond.Forecasting.Models.Balance;
using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Tests.Models;

public class OxygenBalanceTests
{
    private static readonly Site Farm = new(16.5, 81.5);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_recovers_the_rates_of_a_simulated_pond_whose_respiration_rises(bool sensor)
    {
        var history = Simulate(sensor);
        var origin = Ponds.Start.AddDays(16);
        var request = new ForecastRequest(Variable.Oxygen, history, origin, steps: 96, site: Farm);

        var budget = new OxygenBalance().Estimate(request);

        Assert.Equal(sensor, budget.LightWasMeasured);
        Assert.Equal(1.5, budget.Exchange, 0.2);
        Assert.Equal(9, budget.Respiration.Until(Ponds.Start.AddDays(7)).Values[^1], 0.7);
        Assert.Equal(12, budget.Respiration.Values[^1], 0.7);
        var actual = history[Variable.Oxygen].After(origin);
        Assert.All(new OxygenBalance().Forecast(request), (point, k) =>
            Assert.Equal(actual.Values[k], point.Mean, sensor ? 1.5 : 0.4)
        );
    }

    [Fact]
    public void Without_temperature_it_says_so()
    {
        var request = new ForecastRequest(
            Variable.Oxygen,
            new Dictionary<Variable, Series> { [Variable.Oxygen] = Ponds.Read(3) },
            Ponds.Start.AddDays(3)
        );

        Assert.Contains(
            "temperature",
            Assert.Throws<NotEnoughDataException>(() => new OxygenBalance().Forecast(request)).Message,
            StringComparison.Ordinal
        );
    }

    // With a sensor the days differ in cloud, which the sun's height alone could not explain.
    private static Dictionary<Variable, Series> Simulate(bool sensor)
    {
        double Light(double days)
        {
            var clearSky = Sun.Height(Farm, Days.Of(Ponds.Start) + days);
            var cloudFactor = 1 + (0.3 * Math.Sin(2 * Math.Floor(days)));
            return sensor && days < 16 ? clearSky * cloudFactor : clearSky;
        }

        var oxygen = 7.0;
        var now = 0.0;
        double Oxygen(double days)
        {
            for (; now < days - 1e-9; now += Days.Minute)
            {
                var production = 40 * Light(now);
                var fromAir = 1.5 * (OxygenSaturation.MgPerLitre(27) - oxygen);
                var respiration = now < 8 ? 9 : 12;
                oxygen += (production + fromAir - respiration) * Days.Minute;
            }

            return oxygen;
        }

        return new()
        {
            [Variable.Oxygen] = Ponds.Read(17, Oxygen),
            [Variable.Temperature] = Ponds.Read(17, _ => 27),
            [Variable.Light] = sensor ? Ponds.Read(17, days => 1800 * Light(days)) : Series.Empty,
        };
    }
}
