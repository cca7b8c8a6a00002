using System.Text.Json;
using SkiaSharp;

namespace ServerlessPond.Cli.Tests.Forecasts;

public sealed class ForecastCommandTests : IDisposable
{
    private readonly Pond pond = new();

    [Theory]
    [InlineData("auto")]
    [InlineData("lds-wmr")]
    public async Task Csv_has_ten_days_of_each_variable_from_the_last_reading(string model)
    {
        var (exit, output, _) = await Pond.RunAsync("forecast", pond.Simulate(8), "--format", "csv", "--model", model);
        var rows = output.Cells();

        Assert.Equal(0, exit);
        Assert.Equal(["time", "variable", "mean", "lower", "upper"], rows[0]);
        Assert.Equal([new("do", 960), new("ph", 960), new("temp", 960)], rows[1..].CountBy(row => row[1]));
        Assert.Equal("2026-01-09T21:15:00+05:30", rows[1][0]);
        Assert.Equal("2026-01-19T21:00:00+05:30", rows[^1][0]);
        Assert.All(rows[1..], row => Assert.InRange(row[2].Number(), row[3].Number(), row[4].Number()));
    }

    [Theory]
    [InlineData(3, "")]
    [InlineData(5, "--species trout")]
    [InlineData(5, "--species Trout")]
    [InlineData(2.3, "--species tilapia")]
    [InlineData(4.5, "--species shrimp --critical 4.5")]
    public async Task The_critical_limit_is_the_one_given_or_else_that_of_the_species(double limit, string options)
    {
        var given = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);

        var (_, output, _) = await Pond.RunAsync(["forecast", pond.Simulate(2), "--format", "json", .. given]);

        using var json = JsonDocument.Parse(output);
        Assert.Equal(limit, json.RootElement.GetProperty("criticalOxygen").GetDouble());
    }

    [Fact]
    public async Task The_table_and_json_give_the_nights_against_the_chosen_limit()
    {
        var file = pond.Simulate(8);

        var table = await Pond.RunAsync("forecast", file, "--critical", "7.5");
        using var json = JsonDocument.Parse((await Pond.RunAsync("forecast", file, "--format", "json")).Out);

        Assert.Contains("Likely under 7.5", table.Out, StringComparison.Ordinal);
        Assert.Equal(10, json.RootElement.GetProperty("nights").GetArrayLength());
    }

    [Fact]
    public async Task Five_readings_in_twenty_days_give_a_rough_guess()
    {
        var rows = Enumerable.Range(0, 5).Select(k => $"2026-01-{1 + (5 * k):00}T06:00+05:30,2.5\n");

        var (_, output, error) = await Pond.RunAsync(
            "forecast",
            pond.Write("few.csv", "time,do\n" + string.Concat(rows))
        );

        Assert.Contains("This is a rough guess", output, StringComparison.Ordinal);
        Assert.Contains("few recent oxygen readings", error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_dead_probe_and_a_stuck_one_are_named()
    {
        var failed = SimulatedFile.Start.AddDays(3.75);
        var file = pond.Simulate(4, reading => reading.Time > failed ? reading with { Ph = 0, Oxygen = 5 } : reading);

        var (_, output, error) = await Pond.RunAsync("forecast", file, "--format", "csv");

        Assert.All(output.Cells().Where(row => row[1] == "ph"), row => Assert.InRange(row[2].Number(), 6, 10));
        Assert.Contains("leave out 12 faulty pH values, such as 0", error, StringComparison.Ordinal);
        Assert.Contains("oxygen readings are all 5", error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_fault_code_is_left_out_and_a_variable_with_too_little_data_is_named()
    {
        var last = SimulatedFile.Start.AddDays(3);
        var file = pond.Simulate(3, reading =>
            reading.Time == last ? reading with { Temperature = -127, Salinity = 15 } : reading
        );

        var (_, output, error) = await Pond.RunAsync("forecast", file, "--format", "csv");

        Assert.All(output.Cells().Where(row => row[1] == "temp"), row => Assert.InRange(row[2].Number(), 24, 33));
        Assert.Contains("too few salinity readings", error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_chart_has_a_title_and_a_forecast_in_every_panel()
    {
        const int TitleHeight = 40;
        const int PanelHeight = 270;
        const int Panels = 3;

        await Pond.RunAsync("forecast", pond.Simulate(4), "--chart", pond.PathOf("chart.png"));

        using var image = SKBitmap.Decode(pond.PathOf("chart.png"));
        var rows = image.Pixels.Chunk(image.Width).ToList();

        var panels = rows[^(Panels * PanelHeight)..].Chunk(PanelHeight);
        Assert.InRange(rows[..TitleHeight].Sum(row => row.Count(IsDark)), 200, 5000);
        Assert.All(panels, panel => Assert.InRange(panel.Sum(row => row.Count(IsBlue)), 1000, 50_000));

        static bool IsDark(SKColor pixel) => pixel.Red < 128;
        static bool IsBlue(SKColor pixel) => pixel.Blue - pixel.Red > 100;
    }

    [Theory]
    [InlineData(0.2, "--format", "csv", "three readings over twelve hours")]
    [InlineData(1, "--model", "dlm", "dlm needs at least")]
    [InlineData(1, "--model", "guess", "Choose from auto")]
    [InlineData(1, "--critical", "NaN", "--critical must be")]
    [InlineData(1, "--location", "91,0", "--location must be")]
    [InlineData(1, "--chart", "no/such/folder.png", "a folder that exists")]
    public async Task What_cannot_be_done_is_one_clear_line(double days, string option, string value, string expected)
    {
        var (exit, output, error) = await Pond.RunAsync("forecast", pond.Simulate(days), option, value);

        Assert.Equal(1, exit);
        Assert.Equal("", output);
        Assert.Contains(
            expected,
            Assert.Single(error.Split('\n'), line => line.StartsWith("error: ", StringComparison.Ordinal)),
            StringComparison.Ordinal
        );
    }

    public void Dispose() => pond.Dispose();
}
