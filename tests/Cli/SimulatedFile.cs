using ServerlessPond.Cli.Simulation;
using ServerlessPond.Loggers;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Cli.Tests;

/// <summary>Reading files of a simulated pond, read every half hour.</summary>
internal static class SimulatedFile
{
    private const int StepMinutes = 30;
    private const int ReadingsADay = 24 * 60 / StepMinutes;

    public static readonly DateTimeOffset Start = new(2026, 1, 1, 21, 0, 0, TimeSpan.FromHours(5.5));

    public static string Simulate(
        this Pond pond,
        double days,
        Func<Reading, Reading>? change = null,
        string name = "pond.csv"
    )
    {
        var simulator = new PondSimulator(1, Start, 0.45);
        var times = Enumerable
            .Range(0, (int)(days * ReadingsADay) + 1)
            .Select(step => Start.AddMinutes(StepMinutes * step));
        var readings = times.Select(simulator.ReadAt).Select(change ?? (reading => reading));

        using var text = new StringWriter();
        ReadingCsv.Write(text, [.. readings]);
        return pond.Write(name, text.ToString());
    }

    public static string[][] Cells(this string csv) =>
        [.. csv.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(','))];

    public static double Number(this string cell) =>
        double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture);
}
