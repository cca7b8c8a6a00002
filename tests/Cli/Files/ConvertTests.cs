using ServerlessPond.Loggers.Tests;

namespace ServerlessPond.Cli.Tests.Files;

public sealed class ConvertTests : IDisposable
{
    private const string TwoPonds =
        "Datum;Zeit;Teich;Sauerstoff (%);Temperatur\n"
        + "03/04/2026;6:00;Nord;50;20\n"
        + "03/04/2026;6:00;Süd;80;21\n"
        + "03/04/2026;7:00;Nord;;";

    private readonly Pond pond = new();

    public void Dispose() => pond.Dispose();

    [Fact]
    public async Task Readings_go_to_the_output_and_what_was_understood_to_the_error_stream()
    {
        var (exit, output, error) = await Pond.RunAsync(
            "convert",
            pond.Write("log.csv", TwoPonds),
            "--site",
            "Nord",
            "--date-order",
            "day-first",
            "--time-zone",
            "Europe/Berlin",
            "--salinity",
            "35",
            "--altitude",
            "0"
        );

        Assert.Equal(0, exit);
        Assert.Equal("time,do,ph,temp\n2026-04-03T06:00:00+02:00,3.698,,20\n", output);
        const string Columns =
            """date = "Datum" (day-first); time = "Zeit"; do = "Sauerstoff (%)" (% saturation, converted to mg/L); """
            + "temp = \"Temperatur\" (°C); site = \"Teich\"";
        Assert.Equal(
            $"""
            format:  semicolon-separated text, UTF-8
            columns: {Columns}
            zone:    Europe/Berlin, as given
            span:    2026-04-03T06:00:00+02:00 to 2026-04-03T06:00:00+02:00
            rows:    1 used, 2 skipped
            skipped: line 4: no value
            skipped: line 3: another site

            """,
            error.ReplaceLineEndings("\n")
        );
    }

    [Theory]
    [InlineData("--site: \"Nord\", \"Süd\"")]
    [InlineData("--date-order: \"day-first\", \"month-first\"", "--site", "Nord")]
    [InlineData("not a time zone", "--time-zone", "India")]
    [InlineData("--altitude is a number", "--altitude", "high")]
    [InlineData("--column takes", "--column", "oxygen")]
    public async Task A_question_or_a_bad_option_is_one_line_and_no_output(string message, params string[] options)
    {
        var (exit, output, error) = await Pond.RunAsync(["convert", pond.Write("log.csv", TwoPonds), .. options]);
        Assert.Equal(1, exit);
        Assert.Equal("", output);
        Assert.Contains(message, Assert.Single(error.TrimEnd().Split('\n')));
    }

    [Fact]
    public async Task A_missing_file_is_named() =>
        Assert.Contains("no file", (await Pond.RunAsync("convert", pond.PathOf("absent.csv"))).Error);

    [Fact]
    public async Task A_source_that_looks_like_a_formula_is_written_as_text() =>
        Assert.EndsWith(
            ",5,,,'=1+1\n",
            (await Pond.RunAsync("convert", pond.Write("log.csv", "time,do,source\n2026-04-03T06:00:00Z,5,=1+1"))).Out
        );

    [Fact]
    public async Task A_resaved_file_gives_the_same_forecast()
    {
        var clean = await ForecastAsync("clean", "--time-zone", Resaved.Zone);
        Assert.Equal(0, clean.Exit);
        await Assert.AllAsync(Resaved.Ways.Keys, async way =>
            Assert.Equal(clean.Out, (await ForecastAsync(way, "--time-zone", Resaved.Zone)).Out)
        );
    }

    [Fact]
    public async Task A_file_with_no_zone_gets_a_forecast_and_a_warning()
    {
        var (exit, output, error) = await ForecastAsync("date-and-time-columns");
        Assert.Equal(0, exit);
        Assert.StartsWith("time,variable,mean", output);
        Assert.Contains("warning: The file states no time zone", error);
    }

    private Task<CommandResult> ForecastAsync(string way, params string[] options)
    {
        File.WriteAllBytes(pond.PathOf(way), Resaved.Ways[way]());
        return Pond.RunAsync(["forecast", pond.PathOf(way), "--format", "csv", .. options]);
    }
}
