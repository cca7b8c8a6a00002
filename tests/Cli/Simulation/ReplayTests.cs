namespace ServerlessPond.Cli.Tests.Simulation;

public sealed class ReplayTests : IDisposable
{
    private static readonly DateTimeOffset Start = new(2026, 1, 30, 0, 0, 0, TimeSpan.FromHours(5.5));

    private readonly Pond pond = new();

    [Fact]
    public async Task Each_period_at_a_severity_is_a_row()
    {
        var file = Readings(15, 5, 3.8, 3.7, 2.9, 2.8, 3.7, 3.8, 3.7, 3.8, 5, 5.1, 5.2, 5.3, 2, 2.1);

        var (exit, output, _) = await Pond.RunAsync(
            "replay",
            file,
            "--critical",
            "3",
            "--alerts",
            pond.PathOf("alerts.csv"),
            "--messages"
        );

        Assert.Equal(0, exit);
        Assert.Equal(
            [
                "kind,severity,opened,cleared",
                "low-oxygen,warning,2026-01-30T00:30:00+05:30,2026-01-30T00:45:00+05:30",
                "low-oxygen,critical,2026-01-30T00:45:00+05:30,2026-01-30T02:00:00+05:30",
                "low-oxygen,warning,2026-01-30T02:00:00+05:30,2026-01-30T03:00:00+05:30",
                "low-oxygen,critical,2026-01-30T03:30:00+05:30,",
            ],
            File.ReadAllLines(pond.PathOf("alerts.csv"))
        );
        Assert.Contains(
            "2026-01-30 00:45  Pond: oxygen 2.9 mg/L at 00:45, under 3.0. Start aerators NOW.",
            output,
            StringComparison.Ordinal
        );
        Assert.Contains("3.0 texts a night from 22:00 to 06:00", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Several_files_are_one_farm_whose_ponds_share_a_text()
    {
        var lows = File.ReadAllText(Readings(15, 6, 6.1, 2, 2.1, 2.2));

        var (exit, output, _) = await Pond.RunAsync(
            "replay",
            pond.Write("east.csv", lows),
            pond.Write("west.csv", lows),
            "--messages"
        );

        Assert.Equal(0, exit);
        Assert.Matches("east: oxygen 2.1 .* Also west O2 2.1", output);
        Assert.Contains("1 of 1 night woken", output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0", 1)]
    [InlineData("25", 3)]
    public async Task A_slow_answer_brings_reminders(string minutes, int texts)
    {
        var file = Readings(15, 6, 6.1, 2, 2.1, 2.2, 2.1, 2.2);

        var (_, output, _) = await Pond.RunAsync("replay", file, "--answer-after", minutes);

        Assert.Contains($"- {texts} SMS in all", output, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Three_readings_a_day_are_taken_for_hand_readings_and_are_not_silent()
    {
        await Pond.RunAsync("replay", Readings(480, 6, 2, 7), "--alerts", pond.PathOf("alerts.csv"));

        Assert.Equal(
            ["low-oxygen,critical,2026-01-30T08:00:00+05:30,2026-01-30T16:00:00+05:30"],
            File.ReadAllLines(pond.PathOf("alerts.csv"))[1..]
        );
    }

    [Fact]
    public async Task A_gap_of_years_is_one_silence()
    {
        var file = pond.Write(
            "gap.csv",
            File.ReadAllText(Readings(15, 6, 6.1, 6.2, 6.3)) + "2031-01-30T00:00:00+05:30,6.4\n"
        );

        await Pond.RunAsync("replay", file, "--alerts", pond.PathOf("alerts.csv"));

        Assert.Equal(
            ["silent,critical,2026-01-30T01:30:00+05:30,2031-01-30T00:00:00+05:30"],
            File.ReadAllLines(pond.PathOf("alerts.csv"))[1..]
        );
    }

    [Theory]
    [InlineData("--critical", "0")]
    [InlineData("--warning", "2")]
    [InlineData("--species", "shark")]
    public async Task A_bad_limit_is_one_line_of_error(string option, string value)
    {
        var (exit, output, error) = await Pond.RunAsync("replay", Readings(15, 6, 6), option, value);

        Assert.NotEqual(0, exit);
        Assert.Equal("", output);
        Assert.Matches(@"\Aerror: [^\n]+\n\z", error.ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task The_alerts_are_not_written_over_a_file_of_readings()
    {
        var first = Readings(15, 6, 6);
        var text = File.ReadAllText(first);
        var second = pond.Write("second.csv", text);

        var (exit, _, error) = await Pond.RunAsync("replay", first, second, "--alerts", second);

        Assert.Equal(1, exit);
        Assert.Contains("--alerts would overwrite", error, StringComparison.Ordinal);
        Assert.Equal(text.Trim(), File.ReadAllText(second).Trim());
    }

    [Theory]
    [InlineData("link.csv", "pond.csv", "link.csv")]
    [InlineData("linked", ".", "linked/pond.csv")]
    public async Task A_link_to_the_input_is_not_written_through(string link, string target, string output)
    {
        var file = pond.Simulate(1);
        var before = await File.ReadAllTextAsync(file);
        File.CreateSymbolicLink(pond.PathOf(link), pond.PathOf(target));

        var (_, _, error) = await Pond.RunAsync("replay", file, "--alerts", pond.PathOf(output));

        Assert.Contains("--alerts would overwrite", error, StringComparison.Ordinal);
        Assert.Equal(before, await File.ReadAllTextAsync(file));
    }

    [SkippableFact]
    public async Task A_real_pond_runs_through_ingest_forecast_and_alerts()
    {
        var (exit, output, error) = await Pond.RunAsync("replay", Repository.RealData("ponds/farm-522cd38a.csv"));

        Assert.Equal(0, exit);
        Assert.Matches(@"(?s)low-oxygen +│ critical.*forecast-low-oxygen.*Night of [^:]+: oxygen low of", output);
        Assert.DoesNotContain("failed", error, StringComparison.Ordinal);
    }

    public void Dispose() => pond.Dispose();

    private string Readings(int minutes, params double[] oxygen)
    {
        return pond.Write("pond.csv", "time,do\n" + string.Concat(oxygen.Select(Row)));

        string Row(double value, int i) => FormattableString.Invariant($"{Start.AddMinutes(i * minutes):O},{value}\n");
    }
}
