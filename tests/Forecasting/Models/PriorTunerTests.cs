using ServerlessPond.Benchmarks.Accuracy;
using ServerlessPond.Forecasting.Models.Auto;

namespace ServerlessPond.Forecasting.Tests.Models;

public class PriorTunerTests
{
    [Fact]
    public void Tuning_lowers_a_simulated_ponds_error_and_leaves_the_band_alone()
    {
        var pond = new TuningSeries(Ponds.Read(20, minutes: 60, weather: 1));

        var tuned = new PriorTuner(Variable.Oxygen).Tune([pond]);

        Assert.InRange(Error(tuned), 0, 0.99 * Error(TunedPriors.Oxygen));
        Assert.Equal(TunedPriors.Oxygen.ShareBesideSeason, tuned.ShareBesideSeason);

        double Error(Priors priors)
        {
            var rmse = pond.Rmse(pond.Errors(priors));
            return rmse.TwelveHours * rmse.TenDays;
        }
    }
}
