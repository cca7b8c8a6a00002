using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Cli.Serve;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;

namespace ServerlessPond.Cli.Doctor;

/// <summary>Runs the doctor's checks in order: the installation's first, and then each farm's.</summary>
internal sealed class Examination(StoreContext context, DoctorReport report, HttpClient http)
{
    private readonly Database? localStore = context.Services.GetService<Database>();
    private Health health = new(Healthy: false, LastSweep: null);
    private ListeningNote? listening;

    public Remedies Remedies => localStore is null ? Remedies.Azure : Remedies.OneMachine;

    /// <summary>Where devices are to reach the service. Null unless it has just been found to answer there.</summary>
    public Uri? ProvedAddress { get; private set; }

    /// <summary>The running service knows its own address best. This shell may have been told another.</summary>
    private Uri? PublicUrl =>
        health.Setup is { } setup ? setup.PublicUrl : context.Get<InstallationSettings>().PublicUrl;

    /// <param name="givenUrl">Where the user says that the service is, if they do.</param>
    /// <returns>False if the store cannot be used, so that nothing more can be checked.</returns>
    public async Task<bool> CheckInstallationAsync(Uri? givenUrl)
    {
        var storage = new StorageChecks(context);
        if (!await report.RunAsync(StorageChecks.Storage, Remedies.Storage, storage.CheckStoreAsync))
        {
            return false;
        }

        if (localStore is not null)
        {
            report.Add(StorageChecks.CheckDisk(localStore.FilePath));
        }

        await report.RunAsync(StorageChecks.Queues, Remedies.Queues, storage.CheckQueuesAsync);
        await report.RunAsync(StorageChecks.Storage, Remedies.Storage, storage.CheckSetAsideAsync);
        await report.RunAsync(ServiceChecks.Sweep, Remedies.Service, CheckSweepAsync);

        var addresses = new AddressCheck(http, context.Get<Heartbeat>(), Remedies, context.Get<TimeProvider>());
        if (localStore is not null && givenUrl is null)
        {
            await CheckServerAsync(addresses);
        }

        report.Add(ReviewPublicUrl(givenUrl));
        if ((givenUrl ?? PublicUrl) is { } address)
        {
            var answers = await report.RunAsync(AddressCheck.Subject, Remedies.Address, cancellation =>
                addresses.RunAsync(address, cancellation)
            );
            ProvedAddress = answers ? address : null;
        }

        var service = new ServiceChecks(health, Remedies, context.Now);
        report.Add([service.CheckClock(addresses.ServiceLead, isSameMachine: localStore is not null)]);
        report.Add(service.CheckWatchdog(isNeeded: localStore is not null));
        return true;
    }

    /// <param name="id">The farm.</param>
    /// <param name="drilled">Someone whom a drill is about to ring, so that their last drill no longer counts.</param>
    public Task CheckFarmAsync(string id, Recipient? drilled = null) =>
        report.RunAsync($"Farm {id}", "Apply its settings again with `pond apply`.", cancellation =>
            ExamineFarmAsync(id, drilled, cancellation)
        );

    private async Task<List<Diagnosis>> CheckSweepAsync(CancellationToken cancellation)
    {
        health = await context.Get<Heartbeat>().CheckAsync(cancellation);
        listening = await ListeningNote.ReadAsync(context.Get<ITableStore>(), cancellation);
        return [new ServiceChecks(health, Remedies, context.Now).CheckSweep()];
    }

    private async Task CheckServerAsync(AddressCheck addresses)
    {
        if (listening is { } note)
        {
            await report.RunAsync(AddressCheck.Server, Remedies.Service, cancellation =>
                FindServerAsync(note, addresses, cancellation)
            );
        }
        else if (health.Healthy && PublicUrl is null)
        {
            report.Add([AddressCheck.ServerUnknown()]);
        }
    }

    private async Task<List<Diagnosis>> FindServerAsync(
        ListeningNote note,
        AddressCheck addresses,
        CancellationToken cancellation
    )
    {
        var search = await ServerSearch.RunAsync(note, localStore!.FilePath, addresses, cancellation);
        if (search.Fault is { } fault)
        {
            return [Diagnosis.Failure(AddressCheck.Server, fault, Remedies.Service)];
        }

        ProvedAddress = search.Address;
        return [Diagnosis.Good(AddressCheck.Server, $"`pond serve` is running at {search.Address}")];
    }

    /// <summary>What can be said of the public address without asking it. Before a sweep, that is nothing.</summary>
    private IEnumerable<Diagnosis> ReviewPublicUrl(Uri? givenUrl) =>
        health.Setup switch
        {
            null => [],
            { PublicUrl: null } => [AddressCheck.Missing(Remedies)],
            { PublicUrl: { IsLoopback: true } local } => [AddressCheck.OnlyLocal(local, Remedies)],
            { PublicUrl: { } other } when givenUrl is not null && givenUrl != other => [AddressCheck.PassedOver(other)],
            _ => [],
        };

    private async Task<List<Diagnosis>> ExamineFarmAsync(string id, Recipient? drilled, CancellationToken cancellation)
    {
        var farm = await context.Get<FarmStore>().FindAsync(id, cancellation)
            ?? throw new InputException("It is listed, but has no settings.");
        report.Heading($"{farm.Title}, where it is {farm.Zone.Local(context.Now):HH\\:mm} ({farm.TimeZone})");

        var (alerts, states) = await context.Get<CurrentAlerts>().ReadAsync(farm, farm.Ponds, cancellation);
        var access = await new AccessCheck(context, farm, hasHub: localStore is null).RunAsync(cancellation);
        var ponds = new PondChecks(farm, alerts, access, Remedies, context.Now);
        var found = farm.Ponds.Zip(states, ponds.Check).SelectMany(some => some).ToList();
        if (health.Setup is not { } setup)
        {
            var finding = "They are not known until the service has run a sweep.";
            return [.. found, Diagnosis.Failure("Channels", finding, Remedies.Service)];
        }

        var failures = await context.Get<FailedSends>().FindAsync(id, cancellation);
        if (drilled is not null)
        {
            failures.RemoveAll(failure => failure.IsOfDrill && drilled.Lists(failure.Contact));
        }

        var channels = new ChannelSet(setup.Channels.Select(ChannelTraits.Of));
        return [.. found, .. new PeopleChecks(farm, alerts, failures, channels, Remedies, context.Now).Check()];
    }
}
