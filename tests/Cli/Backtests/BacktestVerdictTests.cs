using ServerlessPond.Cli.Backtests;
using ServerlessPond.Forecasting;
using ServerlessPond.Forecasting.Models;

namespace ServerlessPond.Cli.Tests.Backtests;

public sealed class BacktestVerdictTests
{
    private const double Oxygen = 5;
    private const int Hours = 12;

    private static readonly Series Readings = new(
        [.. Enumerable.Range(0, 400).Select(hour => SimulatedFile.Start.AddHours(hour))],
        [.. Enumerable.Repeat(Oxygen, 400)]
    );

    [Theory]
    [InlineData(0.5, "does better than")]
    [InlineData(0.98, "does about as well as")]
    [InlineData(1.5, "does WORSE than")]
    public void The_default_model_is_judged_against_yesterday(double error, string expected)
    {
        var sentences = Judge([.. Trials("auto", error, days: 10), .. Trials("yesterday", error: 1, days: 10)]);

        Assert.Equal($"Verdict: on this pond, auto {expected} \"the same as yesterday\".", sentences[0]);
        Assert.Equal("This rests on 10 forecasts.", sentences[^1]);
    }

    [Fact]
    public void The_two_are_compared_only_where_both_made_a_forecast()
    {
        var alone = Trials("auto", error: 4, days: 10).Skip(2);

        var sentences = Judge([.. Trials("auto", 0.5, days: 2), .. alone, .. Trials("yesterday", 1, days: 2)]);

        Assert.Equal("Up to 12 hours ahead, oxygen was typically off by 0.50 mg/L, against 1.00 mg/L.", sentences[1]);
        Assert.Equal("This rests on 2 forecasts, which is too few to be sure.", sentences[^1]);
    }

    [Fact]
    public void With_nothing_to_compare_it_gives_the_error_of_the_best_model()
    {
        var sentences = Judge([.. Trials("lds", 2, days: 3), .. Trials("dlm", 0.25, days: 3)]);

        Assert.Equal("Verdict: up to 12 hours ahead, oxygen was typically off by 0.25 mg/L.", sentences[0]);
        Assert.Equal("That is the RMSE of dlm.", sentences[1]);
    }

    private static List<string> Judge(List<Trial> trials) =>
        new BacktestVerdict(Variable.Oxygen, Hours, Readings, trials).Sentences();

    private static IEnumerable<Trial> Trials(string model, double error, int days)
    {
        for (var day = 0; day < days; day++)
        {
            var origin = SimulatedFile.Start.AddDays(day);
            var points = Enumerable
                .Range(1, Hours)
                .Select(hour => new ForecastPoint(origin.AddHours(hour), Oxygen + error, 0, 10));
            yield return new(Forecasters.Create(model), Variable.Oxygen, origin, [.. points]);
        }
    }
}
