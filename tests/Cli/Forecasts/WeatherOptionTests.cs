using static System.FormattableString;

namespace ServerlessPond.Cli.Tests.Forecasts;

public sealed class WeatherOptionTests : IDisposable
{
    private const string Headings = "issued,time,radiation,wind,airTemp,rain,cloud";
    private const string Place = "16.5,81.5";

    private static readonly DateTimeOffset Origin = SimulatedFile.Start.AddDays(8);

    private readonly Pond pond = new();

    public void Dispose() => pond.Dispose();

    [Fact]
    public async Task A_forecast_of_cloud_lowers_the_oxygen_and_the_outlook_says_that_it_used_weather()
    {
        async Task<double> MeanOxygen(int cloud)
        {
            var result = await Forecast([Headings, .. Measured(), .. Issued(Origin, cloud)], "--format", "csv");
            return result.Out.Cells().Where(row => row[1] == "do").Average(row => row[2].Number());
        }

        var table = await Forecast([Headings, .. Measured(), .. Issued(Origin, cloud: 100)]);

        Assert.True(await MeanOxygen(cloud: 100) < await MeanOxygen(cloud: 0) - 1);
        Assert.Contains("do: model auto with weather.", table.Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(100, false)]
    public async Task The_table_and_the_chart_say_when_the_curve_counts_on_good_weather(int cloud, bool isSaid)
    {
        const string Warning = "counts on good weather";
        var chart = pond.PathOf("chart.svg");
        var dullPast = Rows(null, SimulatedFile.Start, 8 * 24, cloud: 90);

        var result = await Forecast([Headings, .. dullPast, .. Issued(Origin, cloud)], "--chart", chart);

        Assert.Equal(isSaid, result.Out.Contains(Warning, StringComparison.Ordinal));
        Assert.Equal(isSaid, (await File.ReadAllTextAsync(chart)).Contains(Warning, StringComparison.Ordinal));
    }

    [Fact]
    public async Task With_old_weather_the_forecast_is_the_plain_one_and_says_so()
    {
        var plain = await Pond.RunAsync("forecast", pond.Simulate(8), "--location", Place, "--format", "csv");

        var old = await Forecast([Headings, .. Measured(), .. Issued(Origin.AddDays(-4), 100)], "--format", "csv");

        Assert.Equal(plain.Out, old.Out);
        Assert.Contains("no recent weather forecast", old.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--forecasts")]
    [InlineData("--nights")]
    public async Task Nothing_later_than_the_origin_changes_a_backtest(string output)
    {
        async Task<string> Backtest(int days, params string[] rows)
        {
            var origins = pond.Write("origins.txt", Invariant($"{Origin:O}"));
            var path = pond.PathOf("out.csv");
            string[] weather = ["--weather", Write([Headings, .. rows]), "--location", Place];
            await Pond.RunAsync(["backtest", pond.Simulate(days), "--origins", origins, output, path, .. weather]);
            return await File.ReadAllTextAsync(path);
        }

        // Only weather that does harm changes a night, and in the dark that takes cold air.
        var yesterday = Origin.AddDays(-1);
        string[] known = [.. Measured(), .. Rows(yesterday, yesterday, 240, cloud: 100, air: 20)];
        string[] later = [.. Rows(null, Origin, 48, cloud: 0), .. Issued(Origin.AddMinutes(1), cloud: 0)];

        var fromPast = await Backtest(8, known);

        Assert.Equal(fromPast, await Backtest(10, [.. known, .. later]));
        Assert.NotEqual(fromPast, await Backtest(8, [.. Measured()]));
    }

    [Theory]
    [InlineData("when,sun\n1,2", "needs the heading time")]
    [InlineData("time,wind", "has no rows")]
    [InlineData("time,wind,Wind\n2026-01-02T10:00Z,1,2", "two columns")]
    [InlineData("time,wind\n2026-01-02,3", "has '2026-01-02' for time")]
    [InlineData("time,wind\n2026-01-02T10:00Z,calm", "has 'calm' for wind")]
    [InlineData("time,wind\n2026-01-02T10:00Z,3,5", "Line 2")]
    public async Task A_file_that_is_not_weather_is_refused_with_the_cause(string text, string cause)
    {
        var result = await Forecast([text]);

        Assert.Equal(1, result.Exit);
        Assert.Contains(cause, result.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task What_is_left_out_of_a_weather_file_is_named()
    {
        var result = await Forecast(["time,wind,humidity", "2026-01-02T10:00Z,-9999,80", "2026-01-02T10:00Z,3,80"]);

        Assert.Equal(0, result.Exit);
        Assert.All(["'humidity'", "line 2, where wind is -9999", "same times"], said =>
            Assert.Contains(said, result.Error, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(';')]
    [InlineData('\t')]
    public async Task Another_separator_gives_the_same_forecast(char separator)
    {
        string[] lines = [Headings, .. Measured(), .. Issued(Origin, cloud: 100)];
        var withCommas = await Forecast(lines);

        var other = await Forecast(Array.ConvertAll(lines, line => line.Replace(',', separator)));

        Assert.Contains("auto with weather", other.Out, StringComparison.Ordinal);
        Assert.Equal(withCommas.Out, other.Out);
    }

    [Theory]
    [InlineData(",,2,56,0,50", "without weather, because the weather forecast's air temperature is too far")]
    [InlineData(",,20,27,0,50", "without the wind, because the weather forecast's wind is too far")]
    [InlineData(",0,2,27,0,", "without weather, because the weather forecast's sunlight is too far")]
    public async Task Weather_that_is_far_from_the_usual_is_left_out_with_a_note(string values, string note)
    {
        var future = Enumerable
            .Range(1, 240)
            .Select(hour => Invariant($"{Origin:O},{Origin.AddHours(hour):O}{values}"));

        var result = await Forecast([Headings, .. Measured(), .. future]);

        Assert.Contains($"The oxygen forecast is {note}", result.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("three days of weather", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--forecasts", 56, 2, 8, "without weather, because the weather forecast's air temperature is too far")]
    [InlineData("--nights", 27, 20, 8, "without the wind, because the weather forecast's wind is too far")]
    [InlineData("--nights", 27, 2, 1, "without weather, because it lacks three recent days")]
    [InlineData("--forecasts", 27, 2, 8, null)]
    public async Task A_backtest_says_where_it_left_weather_out(
        string output,
        int air,
        int wind,
        int days,
        string? said
    )
    {
        var future = Enumerable
            .Range(1, 240)
            .Select(hour => Invariant($"{Origin:O},{Origin.AddHours(hour):O},,{wind},{air},0,50"));
        string[] weather = ["--weather", Write([Headings, .. Measured().TakeLast(days * 24), .. future])];
        string[] origins = ["--origins", pond.Write("origins.txt", Invariant($"{Origin:O}"))];

        var result = await Pond.RunAsync([
            "backtest",
            pond.Simulate(8),
            "--location",
            Place,
            output,
            pond.PathOf("out.csv"),
            .. weather,
            .. origins,
        ]);

        var warning = $"At 1 of 1 origins, the oxygen forecast is {said}";
        Assert.Equal(0, result.Exit);
        Assert.Equal(said is not null, result.Error.Contains(warning, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(0, 800, "", null)]
    [InlineData(0, 60, "", null)]
    [InlineData(5.5, 800, "", "while the sun is down")]
    [InlineData(0, 2.9, "", "nearly zero by day")]
    [InlineData(0, 1800, "", "more than the sun gives")]
    [InlineData(0, 800, "0.9", "must be in percent")]
    public async Task A_sky_that_does_not_fit_the_sun_is_named(double late, double noon, string cloud, string? doubt)
    {
        string Row(int hour)
        {
            var time = SimulatedFile.Start.AddHours(hour);
            var watts = Math.Max(0, -noon * Math.Cos(Math.Tau * (time.Hour - 0.5 - late) / 24));
            return Invariant($",{time:O},{watts},2,27,0,{cloud}");
        }

        var result = await Forecast([Headings, .. Enumerable.Range(1, 96).Select(Row)]);

        Assert.Equal(doubt is not null, result.Error.Contains("looks wrong", StringComparison.Ordinal));
        Assert.Contains(doubt ?? "no recent weather forecast", result.Error, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(Place, false)]
    [InlineData("81.5,16.5", true)]
    [InlineData("16.5,-81.5", true)]
    public async Task A_location_that_does_not_fit_the_clock_is_questioned(string location, bool isQuestioned)
    {
        var result = await Pond.RunAsync("forecast", pond.Simulate(2), "--location", location);

        Assert.Equal(0, result.Exit);
        Assert.Equal(isQuestioned, result.Error.Contains("Check that --location", StringComparison.Ordinal));
    }

    [Fact]
    public async Task Weather_needs_a_location_and_is_never_overwritten()
    {
        var weather = Write([Headings, .. Measured()]);

        var nowhere = await Pond.RunAsync("forecast", pond.Simulate(2), "--weather", weather);
        var onto = await Pond.RunAsync("backtest", pond.Simulate(2), "--weather", weather, "--nights", weather);

        Assert.Contains("--weather needs --location", nowhere.Error, StringComparison.Ordinal);
        Assert.Contains("would overwrite", onto.Error, StringComparison.Ordinal);
    }

    private static IEnumerable<string> Measured() => Rows(null, SimulatedFile.Start, 8 * 24, cloud: 50);

    private static IEnumerable<string> Issued(DateTimeOffset issued, int cloud) => Rows(issued, issued, 240, cloud);

    private static IEnumerable<string> Rows(
        DateTimeOffset? issued,
        DateTimeOffset start,
        int hours,
        int cloud,
        int air = 27
    ) =>
        Enumerable.Range(1, hours).Select(hour => Invariant($"{issued:O},{start.AddHours(hour):O},,2,{air},0,{cloud}"));

    private string Write(string[] lines) => pond.Write("weather.csv", string.Join('\n', lines));

    private Task<CommandResult> Forecast(string[] weather, params string[] options) =>
        Pond.RunAsync(["forecast", pond.Simulate(8), "--weather", Write(weather), "--location", Place, .. options]);
}
