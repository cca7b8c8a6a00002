using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Time.Testing;
using ServerlessPond.Channels;
using ServerlessPond.Cli.Serve.Workers;
using ServerlessPond.Hosts;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;

namespace ServerlessPond.Cli.Tests.Serve;

public sealed class WorkerTests
{
    private static readonly Farm Small = new()
    {
        Id = "small",
        TimeZone = Midday.Zone,
        Ponds = [new() { Id = "one", Devices = ["probe"] }],
        Recipients = [new() { Name = "Watch", Phone = "+12025550101" }],
    };

    [Fact]
    public async Task A_job_that_never_ends_delays_neither_an_alert_nor_a_sweep()
    {
        await using var twilio = await TwilioServer.StartAsync();
        using var blobs = new StuckBlobs();
        var builder = CreateBuilder();
        builder.Services.AddSingleton<IBlobStore>(blobs);
        builder.Services.AddChannels(new ConfigurationBuilder().AddInMemoryCollection(twilio.Settings).Build());
        using var host = builder.Build();
        var queue = host.Services.GetRequiredService<IWorkQueue>();
        await host.Services.GetRequiredService<FarmStore>().SaveAsync(Small, null, default);
        await EnterOxygenAsync(host, 7);
        await queue.SendAsync(IWorkQueue.Jobs, """{"chore":"forecast"}""", null, default);
        await host.StartAsync();
        await host.Services.FirstSweepAsync().WaitAsync(Eventually.Limit);
        await Eventually.TrueAsync(() => blobs.Stuck >= 2, "the forecast timer and the jobs queue to stick");
        var swept = await LastSweepAsync(host);

        await EnterOxygenAsync(host, 2);
        await queue.SendAsync(IWorkQueue.Sweeps, """{"chore":"sweep"}""", null, default);

        await Eventually.TrueAsync(
            async () => !twilio.Received.IsEmpty && await LastSweepAsync(host) > swept,
            "the alert and the sweep"
        );
        blobs.Release();
        await host.StopAsync().WaitAsync(Eventually.Limit);
    }

    [Fact]
    public async Task The_sweep_runs_at_the_start_and_again_when_the_timetable_says()
    {
        var start = new DateTimeOffset(2026, 3, 14, 10, 2, 0, TimeSpan.Zero);
        var clock = new FakeTimeProvider(start);
        var builder = CreateBuilder();
        builder.Services.AddSingleton<TimeProvider>(clock);
        using var host = builder.Build();

        await host.StartAsync();
        await host.Services.FirstSweepAsync().WaitAsync(Eventually.Limit);
        Assert.Equal(start, await LastSweepAsync(host));

        await Eventually.TrueAsync(HasSweptAgainAsync, "the second sweep");
        Assert.True(await LastSweepAsync(host) >= start.AddMinutes(3));
        await host.StopAsync().WaitAsync(Eventually.Limit);

        async Task<bool> HasSweptAgainAsync()
        {
            clock.Advance(TimeSpan.FromSeconds(20));
            return await LastSweepAsync(host) > start;
        }
    }

    private static HostApplicationBuilder CreateBuilder()
    {
        var builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSqliteStorage(null).AddMonitoring(new InstallationSettings()).AddWorkers();
        return builder;
    }

    private static async Task EnterOxygenAsync(IHost host, double oxygen)
    {
        var ingest = host.Services.GetRequiredService<Ingest>();
        await ingest.ByHandAsync(Small, Small.Ponds[0], new(TimeProvider.System.GetUtcNow(), oxygen), default);
    }

    private static async Task<DateTimeOffset> LastSweepAsync(IHost host)
    {
        var health = await host.Services.GetRequiredService<Heartbeat>().CheckAsync(default);
        return Assert.NotNull(health.LastSweep);
    }

    /// <summary>Holds the thread of whoever stores an outlook, as a slow model would.</summary>
    private sealed class StuckBlobs : IBlobStore, IDisposable
    {
        private readonly ManualResetEventSlim released = new();
        private int stuck;

        public int Stuck => stuck;

        public void Release() => released.Set();

        public Task PutAsync(string name, byte[] content, string contentType, CancellationToken cancellation)
        {
            Interlocked.Increment(ref stuck);
            released.Wait(cancellation);
            return Task.CompletedTask;
        }

        public Task<byte[]?> GetAsync(string name, CancellationToken cancellation) => Task.FromResult<byte[]?>(null);

        public Task<bool> ExistsAsync(string name, CancellationToken cancellation) => Task.FromResult(false);

        public void Dispose() => released.Dispose();
    }
}
