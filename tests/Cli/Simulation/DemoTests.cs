using ServerlessPond.Cli.Simulation;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Cli.Tests.Simulation;

public sealed class DemoTests : IDisposable
{
    private readonly Pond pond = new();

    [Fact]
    public async Task The_demo_shows_the_outlook_the_alarm_its_escalation_and_the_recovery_and_writes_a_chart()
    {
        var (exit, output, error) = await Pond.RunAsync("demo", "--chart", pond.PathOf("chart.png"));

        Assert.Equal(0, exit);
        Assert.Equal("", error);
        Assert.Matches(
            @"(?s)simulated farm.*Tonight: oxygen low of.*18:00 │ SMS to Night watch.*"
                + @"Night watch │ North: oxygen 2\.\d+ mg/L.*Start aerators NOW.*"
                + @"SMS to Manager.*Replies ACK.*oxygen back to",
            output.Unwrapped()
        );
        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(pond.PathOf("chart.png"))[1..4]);
    }

    [Fact]
    public async Task The_demos_messages_are_in_the_chosen_language_and_its_own_words_stay_English()
    {
        var (_, output, _) = await Pond.RunAsync("demo", "--language", "vi", "--chart", pond.PathOf("chart.png"));

        Assert.Matches(
            @"(?s)Tonight: oxygen low of.*SMS to Night watch │ North: oxy 2\.\d+ mg/L.*NGAY",
            output.Unwrapped()
        );
        Assert.DoesNotContain("Start aerators NOW", output.Unwrapped());
    }

    [Fact]
    public void The_simulator_repeats_and_its_oxygen_is_lowest_at_dawn()
    {
        var start = new DateTimeOffset(2026, 3, 1, 0, 0, 0, TimeSpan.FromHours(5.5));
        var readings = FourDays();

        Assert.Equal(readings, FourDays());
        Assert.InRange(readings[48..].MinBy(reading => reading.Oxygen)!.Time.Hour, 6, 8);

        List<Reading> FourDays()
        {
            var simulator = new PondSimulator(1, start, 0.5);
            return [.. Enumerable.Range(1, 96).Select(hour => simulator.ReadAt(start.AddHours(hour)))];
        }
    }

    public void Dispose() => pond.Dispose();
}
