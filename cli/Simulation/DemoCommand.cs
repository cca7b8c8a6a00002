using System.CommandLine;
using ServerlessPond.Cli.Charts;
using ServerlessPond.Cli.Files;
using ServerlessPond.Cli.Outlooks;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Cli.Simulation;

/// <summary><c>pond demo</c>: a simulated farm goes through a bad night on the real pipeline.</summary>
internal sealed class DemoCommand : Command
{
    private readonly Terminal terminal;
    private readonly LanguageOption language = new();

    private readonly Option<string> chart = new("--chart")
    {
        HelpName = "file",
        Description = $"Where to write the forecast chart, as {ChartFile.Endings}.",
        DefaultValueFactory = _ => "forecast.png",
    };

    public DemoCommand(Terminal terminal)
        : base("demo", "Run a simulated farm through a bad night. It needs no account and sends nothing.")
    {
        this.terminal = terminal;
        Add(chart);
        Add(language);
        SetAction(RunAsync);
    }

    private static Farm Farm => DemoFarm.Settings;

    private static Pond North => DemoFarm.North;

    /// <summary>The date is fixed, so that the demo tells the same story whenever it is run.</summary>
    private static Night BadNight => Night.Of(Farm.Zone, new DateOnly(year: 2026, month: 3, day: 14));

    private static DateTimeOffset Noon => Farm.Zone.At(BadNight.Date, new TimeOnly(hour: 12, minute: 0));

    private static DateTimeOffset FirstReading => BadNight.From - DemoFarm.Past;

    private static async Task ImportAsync(
        Importer importer,
        ILookup<string, Reading> readingsByDevice,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        foreach (var (index, pond) in Farm.Ponds.Index())
        {
            var readings = readingsByDevice[DemoFarm.ProbeOf(pond)];
            await importer.RunAsync(Farm, pond, [.. readings], sources: null, progress: null, cancellation);
            progress((index + 1.0) / Farm.Ponds.Count);
        }
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var chartPath = parsed.GetRequiredValue(chart);
        OutputFile.Check(chart.Name, chartPath, filesInUse: []);
        ChartFile.CheckName(chartPath);

        var water = new DemoFarm(FirstReading, BadNight);
        var settings = Farm with { Language = parsed.GetRequiredValue(language) };
        await using var installation = await SimulatedInstallation.StartAsync(settings, Noon, terminal, cancellation);
        terminal.Out.WriteLine(
            "A simulated farm: four ponds, two weeks of history, a thickening algal bloom and a dull day. "
                + "Nothing is really sent.\n"
        );

        await LiveUntilEveningAsync(installation, water, cancellation);

        var outlook = (await installation.ForecastAsync(North, cancellation))!;
        var chartStart = BadNight.From - ForecastChart.PastShown;
        var history = installation.Get<History>();
        var readings = await history.ValidAsync(Farm.Id, North.Id, chartStart, Farm.Zone, cancellation);
        terminal.Out.Write($"{North.Title} pond. ");
        OutlookView.Write(terminal, outlook, Farm.Zone, new FirstNight(outlook, Farm.Zone, now: BadNight.From));

        var rows = await new DemoNight(installation, water).RunAsync(BadNight, cancellation);
        terminal.Out.WriteLine("\nThe night, as the farm's phones would show it:");
        terminal.Table(["Time", "Who", "What"], rows);

        var title = $"{North.Title} pond (simulated)";
        ForecastChart.Save(chartPath, title, readings.ToSeries(), outlook, outlook.Nights, Farm.Zone);
        terminal.Out.WriteLine($"\nThe chart is in {chartPath}. Next, try your own logger's file: pond forecast FILE");
    }

    /// <summary>The past is imported, which is quick. From noon on, readings take the live path.</summary>
    private async Task LiveUntilEveningAsync(
        SimulatedInstallation installation,
        DemoFarm water,
        CancellationToken cancellation
    )
    {
        var past = water.ReadBetween(FirstReading, Noon);
        await terminal.WithProgressAsync("Learning the ponds", progress =>
            ImportAsync(installation.Get<Importer>(), past, progress, cancellation)
        );
        foreach (var time in DemoFarm.ReadingTimes(Noon, BadNight.From))
        {
            await installation.ReceiveAsync(water.ReadAt(time), cancellation);
        }
    }
}
