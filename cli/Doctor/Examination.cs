using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;

namespace ServerlessPond.Cli.Doctor;

/// <summary>Runs the doctor's checks in order: the installation's first, and then each farm's.</summary>
internal sealed class Examination(StoreContext context, DoctorReport report, HttpClient http)
{
    private readonly Database? localStore = context.Services.GetService<Database>();
    private Health health = new(Healthy: false, LastSweep: null);

    public Remedies Remedies => localStore is null ? Remedies.Azure : Remedies.OneMachine;

    /// <summary>The running service knows its own address best. This shell may not have been told it.</summary>
    public Uri? PublicUrl => health.Setup?.PublicUrl ?? context.Get<InstallationSettings>().PublicUrl;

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

        var serviceLead = await CheckAddressAsync(givenUrl);
        var service = new ServiceChecks(health, Remedies, context.Now);
        report.Add([service.CheckClock(serviceLead, isSameMachine: localStore is not null)]);
        if (localStore is not null)
        {
            report.Add(service.CheckWatchdog());
        }

        return true;
    }

    public Task CheckFarmAsync(string id) =>
        report.RunAsync($"Farm {id}", "Apply its settings again with `pond apply`.", cancellation =>
            ExamineFarmAsync(id, cancellation)
        );

    private async Task<List<Diagnosis>> CheckSweepAsync(CancellationToken cancellation)
    {
        health = await context.Get<Heartbeat>().CheckAsync(cancellation);
        return [new ServiceChecks(health, Remedies, context.Now).CheckSweep()];
    }

    /// <summary>Returns how far the service's clock is ahead of this one, if it answered.</summary>
    private async Task<TimeSpan?> CheckAddressAsync(Uri? givenUrl)
    {
        if (PublicUrl is null)
        {
            report.Add([AddressCheck.Missing(Remedies)]);
        }

        if ((givenUrl ?? PublicUrl) is not { } address)
        {
            return null;
        }

        var check = new AddressCheck(http, context.Get<Heartbeat>(), Remedies, context.Get<TimeProvider>());
        await report.RunAsync(AddressCheck.Subject, Remedies.Address, cancellation =>
            check.RunAsync(address, cancellation)
        );
        return check.ServiceLead;
    }

    private async Task<List<Diagnosis>> ExamineFarmAsync(string id, CancellationToken cancellation)
    {
        var farm = await context.Get<FarmStore>().FindAsync(id, cancellation)
            ?? throw new InputException("It is listed, but has no settings.");
        report.Heading($"{farm.Title}, where it is {farm.Zone.Local(context.Now):HH\\:mm} ({farm.TimeZone})");

        var (alerts, states) = await context.Get<CurrentAlerts>().ReadAsync(farm, farm.Ponds, cancellation);
        var ponds = new PondChecks(farm, alerts, Remedies, context.Now);
        var found = farm.Ponds.Zip(states, ponds.Check).SelectMany(some => some).ToList();
        if (health.Setup is not { } setup)
        {
            var finding = "They are not known until the service has run a sweep.";
            return [.. found, Diagnosis.Failure("Channels", finding, Remedies.Service)];
        }

        var channels = new ChannelSet(setup.Channels.Select(ChannelTraits.Of));
        return [.. found, .. new PeopleChecks(farm, alerts, channels, Remedies, context.Now).Check()];
    }
}
