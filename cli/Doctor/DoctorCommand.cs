using System.CommandLine;
using ServerlessPond.Cli.Serve;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Cli.Doctor;

/// <summary><c>pond doctor</c>: checks every link from a probe to a phone, and gives each remedy.</summary>
internal sealed class DoctorCommand : Command
{
    private readonly Option<string> farmId = new("--farm")
    {
        HelpName = "id",
        Description = "Check only this farm. A drill needs it if there are several.",
    };

    private readonly Option<string> url = new("--url")
    {
        HelpName = "address",
        Description = "Where to reach the service. [default: its public address]",
    };

    private readonly Option<bool> drill = new("--drill")
    {
        Description = "Send a marked low for a scratch pond, and time its alarm. It rings a real phone.",
    };

    private readonly Option<string> to = new("--to")
    {
        HelpName = "name",
        Description = "Whom the drill rings. [default: the first person of the first tier]",
    };

    public DoctorCommand(Terminal terminal)
        : base("doctor", "Check every link from the probes to the phones, and say how to mend what is broken.")
    {
        Add(drill);
        Add(to);
        Add(url);
        this.RunOnStore(terminal, RunAsync);
        Add(farmId);
    }

    private static async Task CheckEveryFarmAsync(
        StoreContext context,
        Examination examination,
        DoctorReport report,
        CancellationToken cancellation
    )
    {
        var fleet = await context.Get<FarmStore>().ListAsync(after: null, cancellation).ToListAsync(cancellation);
        if (fleet.Count == 0)
        {
            report.Add([Diagnosis.Failure("Farms", "There is none, so nothing is watched.", "Run `pond apply`.")]);
        }

        foreach (var entry in fleet)
        {
            await examination.CheckFarmAsync(entry.Farm);
        }
    }

    private static void Conclude(DoctorReport report, Terminal terminal)
    {
        var warnings = PlainText.Count(report.Warnings, "warning");
        terminal.Out.WriteLine();
        if (report.Failures > 0)
        {
            var failures = PlainText.Count(report.Failures, "failure");
            throw new InputException($"{failures} and {warnings}. An alarm could be missed.");
        }

        terminal.Out.WriteLine($"No failure, and {warnings}.");
    }

    private async Task RunAsync(StoreContext context, CancellationToken cancellation)
    {
        var parsed = context.Parsed;
        var givenUrl = parsed.GetValue(url) is { } text ? ServiceAddress.Parse(text) : null;
        if (parsed.GetValue(to) is not null && !parsed.GetValue(drill))
        {
            throw new InputException("--to says whom a drill rings, so it needs --drill.");
        }

        // A redirect would lose a device's reading, so it must show here as the fault that it is.
        using var http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false });
        http.Timeout = Timeout.InfiniteTimeSpan;
        var report = new DoctorReport(context.Terminal.Out, cancellation);
        var examination = new Examination(context, report, http);
        if (!await examination.CheckInstallationAsync(givenUrl))
        {
            Conclude(report, context.Terminal);
            return;
        }

        if (parsed.GetValue(farmId) is null && !parsed.GetValue(drill))
        {
            await CheckEveryFarmAsync(context, examination, report, cancellation);
            Conclude(report, context.Terminal);
            return;
        }

        var farm = await StoreActions.FindFarmAsync(context.Get<FarmStore>(), parsed.GetValue(farmId), cancellation);
        await examination.CheckFarmAsync(farm.Id);
        if (parsed.GetValue(drill))
        {
            var person = ChoosePerson(farm, parsed);
            var address = givenUrl ?? examination.PublicUrl ?? ServeCommand.DefaultUrl;
            var scratch = await context.Get<Drills>().StartAsync(farm, person, cancellation);
            report.Heading($"Drill, ringing {person.Name} through {address}");
            await report.RunAsync(
                Drill.Subject,
                examination.Remedies.Address,
                limit => new Drill(context, http, address, examination.Remedies).RunAsync(scratch, limit),
                Drill.TimeLimit
            );
        }

        Conclude(report, context.Terminal);
    }

    private Recipient ChoosePerson(Farm farm, ParseResult parsed)
    {
        if (parsed.GetValue(to) is not { } name)
        {
            return farm.Recipients.MinBy(person => person.Tier)!;
        }

        var known = string.Join(", ", farm.Recipients.Select(person => person.Name));
        return farm.FindRecipient(name)
            ?? throw new InputException($"Nobody is called '{name}'. The farm has: {known}.");
    }
}
