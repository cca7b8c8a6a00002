namespace ServerlessPond.Cli.Tests;

/// <summary>
/// <see cref="Pond"/> holds the tables of every command in every test to 80 columns. These are the widest, and they
/// must fit with no figure broken across lines.
/// </summary>
public sealed class TableWidthTests : IDisposable
{
    private readonly Pond pond = new();

    [Fact]
    public async Task A_forecast_of_all_four_variables_has_each_day_on_one_line()
    {
        var file = pond.Simulate(8, reading => reading with { Salinity = 20 + (reading.Time.Hour / 10.0) });

        var (_, output, _) = await Pond.RunAsync("forecast", file);

        var days = output.Split('\n').Where(line => line.Contains(" Jan  ", StringComparison.Ordinal)).ToList();
        Assert.Equal(10, days.Count);
        Assert.All(days, day => Assert.Matches(@"\d\.\d at \d\d:\d\d .*%( +[\d.]+–[\d.]+){4} *$", day));
    }

    [Fact]
    public async Task A_backtest_has_each_model_and_its_nine_figures_on_one_line()
    {
        var origins = pond.Write("origins.txt", "2026-01-09 21:00\n");

        var (_, output, _) = await Pond.RunAsync("backtest", pond.Simulate(12), "--origins", origins);

        Assert.Matches(@"12 h +week-profile( +-?\d+\.\d+){8} +\d+%", output);
    }

    [Fact]
    public void A_table_that_is_too_wide_would_be_noticed() =>
        Assert.Throws<Xunit.Sdk.DoesNotContainException>(() => TableText.AssertFits(new string('─', 81)));

    public void Dispose() => pond.Dispose();
}
