using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Cli.Tests.Analysis;

public sealed class AnalyzeCommandTests : IDisposable
{
    private static readonly DateTimeOffset ThirdEvening = SimulatedFile.Start.AddDays(3);

    private readonly Pond pond = new();

    [Fact]
    public async Task Outliers_marks_the_spike_alone()
    {
        var file = pond.Simulate(6, reading => reading.Time == ThirdEvening ? reading with { Oxygen = 19 } : reading);

        var (_, output, error) = await Pond.RunAsync("analyze", "outliers", file);

        Assert.Equal(
            ["2026-01-04T21:00:00+05:30", "do", "19"],
            Assert.Single(output.Cells(), row => row[^1] == "1")[..3]
        );
        Assert.Contains("oxygen: 1 outlier;", error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Gaps_restores_a_missing_night()
    {
        var whole = File.ReadAllText(pond.Simulate(6)).Cells()[1..].ToDictionary(row => row[0], row => row[1].Number());
        var file = pond.Simulate(6, WithoutTheNight);

        var rows = (await Pond.RunAsync("analyze", "gaps", file)).Out.Cells()[1..];

        Assert.Equal((6 * 96) + 1, rows.Length);
        Assert.All(rows.Where(row => whole.ContainsKey(row[0])), row =>
            Assert.Equal(whole[row[0]], row[2].Number(), 0.5)
        );

        static Reading WithoutTheNight(Reading reading)
        {
            var isInTheNight = reading.Time > ThirdEvening && reading.Time < ThirdEvening.AddHours(12);
            return new(reading.Time, isInTheNight ? null : reading.Oxygen);
        }
    }

    [Fact]
    public async Task Respiration_is_near_what_the_simulator_uses()
    {
        var (_, output, error) = await Pond.RunAsync(
            "analyze",
            "respiration",
            pond.Simulate(10),
            "--location",
            "0,82.5"
        );

        // The simulated pond uses 0.45 mg/L an hour, which is 10.8 a day.
        Assert.Equal(10.8, output.Cells()[1..].Average(row => row[2].Number()), 1.5);
        Assert.Contains("light from the sun's height", error, StringComparison.Ordinal);
    }

    public void Dispose() => pond.Dispose();
}
