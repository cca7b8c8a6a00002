namespace ServerlessPond.Cli.Tests.Backtests;

public sealed class BacktestCommandTests : IDisposable
{
    private readonly Pond pond = new();

    [Fact]
    public async Task It_ranks_models_by_horizon_and_draws_a_chart()
    {
        var file = pond.Simulate(12);

        var (exit, output, _) = await Pond.RunAsync(
            "backtest",
            file,
            "--model",
            "random-walk,auto",
            "--format",
            "csv",
            "--chart",
            pond.PathOf("errors.png")
        );
        var table = await Pond.RunAsync("backtest", file);

        Assert.Equal(0, exit);
        Assert.Equal(
            [
                "3 auto",
                "3 random-walk",
                "12 auto",
                "12 random-walk",
                "48 auto",
                "48 random-walk",
                "240 auto",
                "240 random-walk",
            ],
            output.Cells().Where(row => row[0] == "do").Select(row => $"{row[1]} {row[2]}")
        );
        Assert.InRange(new FileInfo(pond.PathOf("errors.png")).Length, 10_000, 1_000_000);
        Assert.StartsWith("Verdict: on this pond, auto does", table.Out, StringComparison.Ordinal);
        Assert.All(["NRMSE", "KGE", "week-profile", "temperature °C"], text =>
            Assert.Contains(text, table.Out, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_forecast_from_an_origin_is_the_one_that_a_file_ending_there_gives()
    {
        var origins = pond.Write("origins.txt", "2026-01-09T15:30:00Z\n\n2026-01-09 21:00\n");

        await Pond.RunAsync("backtest", pond.Simulate(12), "--origins", origins, "--forecasts", pond.PathOf("out.csv"));
        var forecast = await Pond.RunAsync("forecast", pond.Simulate(8, name: "cut.csv"), "--format", "csv");
        var expected = forecast.Out.Cells()[1..];
        var rows = File.ReadAllText(pond.PathOf("out.csv")).Cells();

        Assert.Equal(["origin", "time", "variable", "mean", "lower", "upper"], rows[0]);
        Assert.Equal(
            expected.Select(row => ("2026-01-09T21:00:00+05:30", row[0], row[1])),
            rows[1..].Select(row => (row[0], row[1], row[2]))
        );
        Assert.All(expected, (row, k) => Assert.Equal(row[2].Number(), rows[k + 1][3].Number(), 0.001));
    }

    [Theory]
    [InlineData("auto")]
    [InlineData("yesterday")]
    public async Task Nights_are_written_for_the_origins_that_have_a_past(string model)
    {
        var origins = pond.Write("origins.txt", "2025-06-01T21:00:00+05:30\n2026-01-09T21:00:00+05:30\n");

        var (exit, _, error) = await Pond.RunAsync(
            "backtest",
            pond.Simulate(10),
            "--origins",
            origins,
            "--nights",
            pond.PathOf("out.csv"),
            "--threshold",
            "9",
            "--model",
            model
        );
        var rows = File.ReadAllText(pond.PathOf("out.csv")).Cells();

        Assert.Equal(0, exit);
        Assert.Equal(2, rows.Length);
        Assert.Equal(["origin", "minimum", "probability"], rows[0]);
        Assert.InRange(rows[1][1].Number(), 1, 7);
        Assert.InRange(rows[1][2].Number(), 0.95, 1);
        Assert.Contains("from 1 of 2 origins", error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("soon", "out.csv", "auto", "Line 1 of")]
    [InlineData("2026-01-03", "out.csv", "auto", "Line 1 of")]
    [InlineData("", "out.csv", "auto", "lists no times")]
    [InlineData("2020-01-01T00:00Z", "out.csv", "auto", "No origin has enough")]
    [InlineData("2026-01-03T00:00Z", "out.csv", "auto,lds", "one model at a time")]
    [InlineData("2026-01-03T00:00Z", "pond.csv", "auto", "would overwrite")]
    public async Task What_cannot_be_done_is_explained_and_writes_nothing(
        string origins,
        string output,
        string model,
        string expected
    )
    {
        var file = pond.Simulate(4);
        var before = File.ReadAllText(file);

        var (exit, _, error) = await Pond.RunAsync(
            "backtest",
            file,
            "--origins",
            pond.Write("origins.txt", origins),
            "--forecasts",
            pond.PathOf(output),
            "--model",
            model
        );

        Assert.Equal(1, exit);
        Assert.Equal(before, File.ReadAllText(file));
        Assert.False(File.Exists(pond.PathOf("out.csv")));
        Assert.Contains(expected, error, StringComparison.Ordinal);
    }

    public void Dispose() => pond.Dispose();
}
