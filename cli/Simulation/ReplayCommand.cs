using System.CommandLine;
using ServerlessPond.Cli.Files;
using ServerlessPond.Cli.Forecasts;
using ServerlessPond.Cli.Outlooks;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Cli.Simulation;

/// <summary>
/// <c>pond replay</c>: what the service would have said, had it been watching while some files were logged.
/// </summary>
internal sealed class ReplayCommand : Command
{
    private readonly Terminal terminal;
    private readonly ReadingFile file;
    private readonly LanguageOption language = new();
    private readonly Option<string> species = SpeciesOption.Create();

    private readonly Option<double?> critical = new("--critical")
    {
        HelpName = "mg/L",
        Description = "The critical oxygen limit. [default: 3, or the species']",
    };

    private readonly Option<double?> warning = new("--warning")
    {
        HelpName = "mg/L",
        Description = "The warning limit. [default: as far above critical as in the preset]",
    };

    private readonly Option<string> alerts = new("--alerts")
    {
        HelpName = "file",
        Description = "Write each period of alert as CSV: kind,severity,opened,cleared.",
    };

    private readonly Option<bool> messages = new("--messages")
    {
        Description = "Print every SMS that would have been sent.",
    };

    private readonly Option<double> answerAfter = new("--answer-after")
    {
        HelpName = "minutes",
        Description = "How long the person takes to answer an alarm. [default: 0]",
    };

    private readonly Option<string> from = new("--from")
    {
        HelpName = "yyyy-mm-dd",
        Description = "Start at noon on this day. Earlier readings are the ponds' history, and raise nothing.",
    };

    private readonly Option<int?> days = new("--days")
    {
        HelpName = "number",
        Description = "Stop after this many days.",
    };

    public ReplayCommand(Terminal terminal)
        : base(
            "replay",
            "Run files through ingest, forecast and alerts as one farm's ponds. It sends and keeps nothing."
        )
    {
        this.terminal = terminal;
        Add(species);
        Add(critical);
        Add(warning);
        Add(alerts);
        Add(messages);
        Add(language);
        Add(answerAfter);
        Add(from);
        Add(days);
        file = new ReadingFile(this, takesSeveral: true);
        SetAction(RunAsync);
    }

    /// <summary>Returns the first pond's outlook from the last reading.</summary>
    private static async Task<Outlook?> ReplayAsync(
        SimulatedInstallation installation,
        ReplayFarm farm,
        List<DeviceReading> readings,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        foreach (var pond in farm.Settings.Ponds)
        {
            var history = farm.ReadingsBefore(readings[0].Time, pond);
            await installation
                .Get<Importer>()
                .RunAsync(farm.Settings, pond, history, sources: null, progress: null, cancellation);
        }

        var done = 0;
        foreach (var together in readings.GroupBy(reading => reading.Time))
        {
            await installation.ReceiveAsync([.. together], cancellation);
            done += together.Count();
            progress((double)done / readings.Count);
        }

        return await installation.ForecastAsync(farm.Settings.Ponds[0], cancellation);
    }

    private async Task RunAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var limits = DescribePond(parsed);
        var delay = AnswerDelay(parsed);
        var farm = ReplayFarm.For(file.LoadAll(parsed, terminal), limits);
        var period = ReplayPeriod.Choose(farm, parsed.GetValue(from), parsed.GetValue(days));
        var readings = farm.Readings.Where(reading => period.Contains(reading.Time)).ToList();

        // The file is opened now, so that a bad path fails before the long work.
        using var alertsFile = parsed.GetValue(alerts) is { } path ? new StreamWriter(path) : null;

        var settings = farm.Settings with { Language = parsed.GetRequiredValue(language) };
        await using var installation = await SimulatedInstallation.StartAsync(
            settings,
            readings[0].Time,
            terminal,
            cancellation
        );
        installation.AnswersAfter = delay;
        var outlook = await terminal.WithProgressAsync("Replaying", progress =>
            ReplayAsync(installation, farm, readings, progress, cancellation)
        );

        var periods = AlertPeriod.Of(installation.Changes);
        if (alertsFile is not null)
        {
            AlertPeriod.WriteCsv(alertsFile, periods, settings);
        }

        if (parsed.GetValue(messages))
        {
            ReplayReport.WriteMessages(terminal, installation.Messages, settings.Zone);
        }

        ReplayReport.WriteSummary(terminal, readings, periods);
        if (outlook is not null && settings.Ponds is [var only])
        {
            terminal.Out.WriteLine();
            var verdict = await installation.VerdictAsync(only, cancellation);
            var firstNight = new FirstNight(outlook, settings.Zone, TimeProvider.System.GetUtcNow(), verdict);
            OutlookView.Write(terminal, outlook, settings.Zone, firstNight);
        }

        new LivedThrough(terminal, settings, await installation.SentAsync(cancellation)).Write(
            readings,
            periods,
            delay
        );
    }

    private TimeSpan AnswerDelay(ParseResult parsed)
    {
        var minutes = parsed.GetValue(answerAfter);
        return minutes is >= 0 and <= TimeSpan.MinutesPerDay
            ? TimeSpan.FromMinutes(minutes)
            : throw new InputException($"--answer-after is from 0 to {TimeSpan.MinutesPerDay} minutes.");
    }

    private Pond DescribePond(ParseResult parsed)
    {
        var pond = new Pond { Species = parsed.GetValue(species) };
        return pond with { Oxygen = ChooseLimits(parsed, pond.Limits.Oxygen) };
    }

    private OxygenLimits ChooseLimits(ParseResult parsed, OxygenLimits preset)
    {
        var criticalLimit = parsed.GetValue(critical) ?? preset.Critical;

        // Rounding takes away the error of the sum, which could put a reading on the wrong side of the limit.
        var usualWarning = Math.Round(criticalLimit + preset.Warning - preset.Critical, digits: 6);
        var warningLimit = parsed.GetValue(warning) ?? usualWarning;

        const int Max = ModelOptions.MaxOxygenMgPerLitre;
        var areInOrder = criticalLimit > 0 && warningLimit >= criticalLimit && warningLimit <= Max;
        if (!areInOrder)
        {
            throw new InputException($"The limits need 0 < --critical <= --warning <= {Max}, in mg/L.");
        }

        return new(warningLimit, criticalLimit);
    }
}
