using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Time.Testing;
using ServerlessPond.Channels;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;
using ServerlessPond.Web;

namespace ServerlessPond.Integration.Tests.Channels;

/// <summary>
/// The real use cases, web app and channels around one farm, in this process and on a fake clock. The alerts queue runs
/// when a test says so.
/// </summary>
internal sealed class SmallInstallation : IAsyncDisposable
{
    /// <summary>Markup of every kind, and a header, which must all reach the reader as they are.</summary>
    public const string PondName = "</Say><Dial>1</Dial> & *a* [b](c) \"บ่อ\" X-Priority: 1";

    private readonly CancellationTokenSource stopping = new();
    private readonly List<Task> listening = [];
    private ServiceProvider services = null!;
    private WebApplication front = null!;

    private SmallInstallation(Contact contact) =>
        Farm = new()
        {
            Id = "a-farm-with-the-longest-id-there-can-be0",
            Name = "Riverside",
            TimeZone = Midday.Zone,
            Ponds = [new() { Id = "north", Name = PondName }],
            Recipients = [new() { Name = "Watch", Contacts = [contact] }],
        };

    /// <summary>It starts at the real time, because a webhook's verifier goes by that.</summary>
    public FakeTimeProvider Clock { get; } = new(TimeProvider.System.GetUtcNow());

    public Farm Farm { get; }

    /// <summary>All that is logged at any level, and each failure that a listener's host would log.</summary>
    public ConcurrentQueue<string> Log { get; } = new();

    public static async Task<SmallInstallation> StartAsync(StandIn provider, Contact contact, AnswerPath answers)
    {
        var host = new SmallInstallation(contact);
        host.front = await Loopback.ServeAsync(context => host.Get<WebApp>().HandleAsync(context));

        // A host that listens for its answers is given no public address, to show that it needs none.
        var publicUrl = answers == AnswerPath.Callbacks ? host.front.Url() : null;
        host.services = new ServiceCollection()
            .AddSingleton<TimeProvider>(host.Clock)
            .AddLogging(logging => logging.SetMinimumLevel(LogLevel.Trace).AddProvider(new QueueLog(host.Log)))
            .AddMonitoring(new InstallationSettings(publicUrl, "a signing key that only these tests use"))
            .AddSqliteStorage(null)
            .AddChannels(Services.Configuration(provider.Settings), answers)
            .AddWeb()
            .BuildServiceProvider();
        await host.Get<FarmStore>().ApplyAsync([host.Farm], default);
        host.listening.AddRange(host.services.GetServices<IAnswerListener>().Select(host.ListenAsync));
        return host;
    }

    public T Get<T>()
        where T : notnull => services.GetRequiredService<T>();

    public Task<FarmAlerts> AlertsAsync() => Get<FarmAlertsStore>().GetAsync(Farm.Id, default);

    /// <summary>Who has answered the one open alert, if anyone has.</summary>
    public async Task<string?> AnswererAsync() => Assert.Single((await AlertsAsync()).Open).Acknowledged?.By;

    /// <summary>The farm's first alarm, whether it is finished or not.</summary>
    public async Task<Delivery> FirstAlarmAsync()
    {
        var alerts = await AlertsAsync();
        var journal = await Get<FarmAlertsStore>().MessagesAsync(Farm.Id, null, default).ToListAsync();
        return journal.Concat(alerts.Deliveries).First(delivery => delivery.Number == 1);
    }

    public async Task<InvitedContact> ContactAsync()
    {
        var people = await Get<ReachReport>().ReadAsync(Farm, Get<ChannelSet>(), default);
        return people.Single().Contacts.Single();
    }

    public async Task RaiseAlarmAsync()
    {
        await Get<Ingest>().ByHandAsync(Farm, Farm.Ponds[0], new(Clock.GetUtcNow(), 1.5), default);
        await DrainAsync();
    }

    public async Task SendTestAsync()
    {
        await Get<AlertActions>().TestAsync(Farm, "Owner", default);
        await DrainAsync();
    }

    public Task PassAsync(TimeSpan time)
    {
        Clock.Advance(time);
        return DrainAsync();
    }

    public async Task DrainAsync()
    {
        var hasMore = true;
        while (hasMore)
        {
            hasMore = await Get<SqliteWorkQueue>()
                .HandleNextAsync(IWorkQueue.Alerts, Get<Notifier>().RunAsync, default);
        }
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await Task.WhenAll(listening);
        await front.DisposeAsync();
        await services.DisposeAsync();
        stopping.Dispose();
    }

    private async Task ListenAsync(IAnswerListener listener)
    {
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                await listener.ListenAsync(stopping.Token);
            }
            catch (ProviderException error)
            {
                Log.Enqueue(error.ToString());
            }
            catch (Exception) when (stopping.IsCancellationRequested)
            {
                return;
            }
        }
    }
}
