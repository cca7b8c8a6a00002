using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Cli.Tests.Forecasts;

public sealed class WordsAndChartTests : IDisposable
{
    private const int Days = 4;

    private static readonly DateTimeOffset End = SimulatedFile.Start.AddDays(Days);

    private readonly Pond pond = new();

    [Theory]
    [InlineData("chart.png", "PNG")]
    [InlineData("chart.JPG", "JFIF")]
    [InlineData("chart.webp", "WEBP")]
    [InlineData("chart.svg", "<svg")]
    [InlineData("chart.pdf", "%PDF")]
    public async Task A_chart_has_the_format_that_its_name_says(string name, string mark)
    {
        var (exit, _, _) = await Pond.RunAsync("forecast", pond.Simulate(Days), "--chart", pond.PathOf(name));

        var start = Encoding.Latin1.GetString(File.ReadAllBytes(pond.PathOf(name))[..64]);
        Assert.Equal(0, exit);
        Assert.Contains(mark, start, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("forecast", "chart.gif")]
    [InlineData("backtest", "chart")]
    [InlineData("demo", "chart.txt")]
    public async Task An_unknown_ending_is_refused_before_any_work(string command, string name)
    {
        string[] input = command == "demo" ? [] : [pond.Simulate(Days)];

        var (exit, output, error) = await Pond.RunAsync([command, .. input, "--chart", pond.PathOf(name)]);

        Assert.Equal(1, exit);
        Assert.Equal("", output);
        Assert.Contains("--chart must end in .png, .jpg, .webp, .svg or .pdf", error, StringComparison.Ordinal);
        Assert.False(File.Exists(pond.PathOf(name)));
    }

    [Fact]
    public async Task The_chart_marks_the_lows_that_the_table_gives_and_both_say_why_they_lie_under_the_path()
    {
        var (_, output, _) = await Pond.RunAsync("forecast", pond.Simulate(Days), "--chart", pond.PathOf("chart.svg"));

        var inTable = Regex.Matches(output, @"(\d+\.\d) at \d\d:\d\d").Select(match => match.Groups[1].Value).ToList();
        var texts = XDocument
            .Load(pond.PathOf("chart.svg"))
            .Descendants()
            .Where(element => element.Name.LocalName == "text")
            .ToList();
        var inChart = texts.Where(text => (string?)text.Attribute("fill") == "#A83C00");
        Assert.Equal(10, inTable.Count);
        Assert.Equal(inTable, inChart.Select(text => text.Value.Trim()));
        Assert.Contains("past dips", output, StringComparison.Ordinal);
        Assert.Contains(texts, text => text.Value.Contains("past dips", StringComparison.Ordinal));
    }

    [Fact]
    public async Task An_old_files_first_night_has_its_date_and_no_advice_and_a_fresh_files_is_tonight()
    {
        var untilNow = TimeProvider.System.GetUtcNow() - End;
        var fresh = pond.Simulate(Days, reading => reading with { Time = reading.Time + untilNow }, "fresh.csv");

        var ofOld = await Pond.RunAsync("forecast", pond.Simulate(Days), "--critical", "6");
        var ofFresh = await Pond.RunAsync("forecast", fresh);

        Assert.Contains("Night of Mon 5 Jan 2026: oxygen low of", ofOld.Out, StringComparison.Ordinal);
        Assert.DoesNotMatch("Tonight|[Aa]erat", ofOld.Out);
        Assert.Contains("Tonight: ", ofFresh.Out, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_limit_that_is_already_crossed_gets_no_chance()
    {
        var file = pond.Simulate(Days, Starved);

        var (_, output, _) = await Pond.RunAsync("forecast", file);

        var firstRow = output.Split('\n').First(line => Regex.IsMatch(line, @"\d\.\d at \d\d:"));
        Assert.Contains("oxygen is already under 3", output, StringComparison.Ordinal);
        Assert.DoesNotMatch("% chance|Likely under", output);
        Assert.DoesNotContain("%", firstRow, StringComparison.Ordinal);

        static Reading Starved(Reading reading) => reading with { Oxygen = reading.Oxygen / 5 };
    }

    public void Dispose() => pond.Dispose();
}
