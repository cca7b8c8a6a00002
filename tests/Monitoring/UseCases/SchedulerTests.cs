using System.Net;
using System.Net.Sockets;
using System.Text;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.UseCases;

public class SchedulerTests
{
    [Fact]
    public async Task A_fleet_of_one_page_is_swept_on_the_spot_and_health_fails_when_sweeps_stop()
    {
        var farm = new TestFarm();
        var heartbeat = farm.Get<Heartbeat>();
        Assert.False((await heartbeat.CheckAsync(default)).Healthy);

        await farm.Get<Scheduler>().StartAsync(JobKind.Sweep, default);
        Assert.Empty(farm.Memory.Queued);
        farm.Memory.Now = farm.Now.AddMinutes(15);
        Assert.True((await heartbeat.CheckAsync(default)).Healthy);

        farm.Memory.Now = farm.Now.AddMinutes(2);
        Assert.False((await heartbeat.CheckAsync(default)).Healthy);
    }

    [Fact]
    public async Task A_sweep_writes_nothing_to_a_safe_pond_whose_reading_is_merely_late()
    {
        var farm = new TestFarm();
        await farm.ReportAsync(7, 6.9);
        var before = farm.Memory.Rows("pond|farm|north").ToList();

        await farm.PassAsync(40);

        Assert.Equal(before, farm.Memory.Rows("pond|farm|north"));
    }

    [Fact]
    public async Task A_large_fleet_goes_through_the_queue_in_bounded_runs_and_no_pond_is_missed()
    {
        var farm = new TestFarm();
        var others = Enumerable
            .Range(0, 1500)
            .Select(n => TestFarm.Usual with { Id = $"f-{n}", Ponds = [new() { Id = "a" }, new() { Id = "b" }] });
        await farm.Get<FarmStore>().ApplyAsync([.. others], default);
        var calls = 0;
        var longest = 0;
        farm.Memory.Before = (_, _) =>
        {
            calls++;
            return Task.CompletedTask;
        };

        await farm.Get<Scheduler>().StartAsync(JobKind.Sweep, default);
        while (farm.Memory.Queued is [var (queue, body, _), ..])
        {
            Assert.Equal(IWorkQueue.Sweeps, queue);
            Assert.DoesNotContain(farm.Memory.Rows("system"), row => row.Key != "sweep-start");
            longest = Math.Max(longest, calls);
            calls = 0;
            await farm.HandleAsync(queue, body);
            farm.Memory.Queued.RemoveAt(0);
        }

        Assert.InRange(longest, 1, 4 * Scheduler.PondsInAPage);
        Assert.Equal(3001, farm.Memory.AllRows().Count(one => one.Row.Key == "state"));
        Assert.True((await farm.Get<Heartbeat>().CheckAsync(default)).Healthy);
    }

    [Fact]
    public async Task One_ponds_failure_does_not_stop_the_others_and_is_not_hidden()
    {
        var farm = new TestFarm(TestFarm.Usual with { Ponds = TestFarm.Ponds(3) });
        await farm.LiveAsync(0.5, _ => 5);
        await farm.Memory.CommitAsync(
            "pond|farm|p1",
            [Write.Put("state", [.. """{"format":99,"value":{}}"""u8])],
            default
        );
        farm.Memory.Now = farm.Now.AddHours(1);
        await farm.Get<Heartbeat>().SkipToNowAsync(default);

        await Assert.ThrowsAsync<UnreadableRowException>(() => farm.RunAsync(JobKind.Forecast));
        await Assert.ThrowsAsync<UnreadableRowException>(() => farm.RunAsync(JobKind.Sweep));
        await farm.DrainAsync();

        Assert.Equal(
            ["latest/farm/p2.json", "latest/farm/p3.json"],
            farm.Memory.Blobs.Keys.Where(name => name.EndsWith("json", StringComparison.Ordinal))
        );
        Assert.Contains("Also Pond 3 silent", Assert.Single(farm.Texts), StringComparison.Ordinal);
        Assert.False((await farm.Get<Heartbeat>().CheckAsync(default)).Healthy);
    }

    [Fact]
    public async Task A_store_with_no_farm_does_not_reassure_the_watchdog()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var farm = new TestFarm(options: new(WatchdogUrl: new Uri($"http://{listener.LocalEndpoint}/ping/abc")));
        var store = farm.Get<ITableStore>();
        var listed = await store.PrefixAsync(Partitions.Fleet, "", default).ToListAsync();
        await store.CommitAsync(Partitions.Fleet, [.. listed.Select(Write.Delete)], default);

        await farm.RunAsync(JobKind.Sweep);

        Assert.False(listener.Pending());
    }

    [Fact]
    public async Task The_sweep_pings_the_watchdog_and_survives_its_failure()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        var farm = new TestFarm(options: new(WatchdogUrl: new Uri($"http://{listener.LocalEndpoint}/ping/abc")));

        var sweep = farm.RunAsync(JobKind.Sweep);
        using var caller = await listener.AcceptTcpClientAsync().WaitAsync(TimeSpan.FromMinutes(1));
        using var reader = new StreamReader(caller.GetStream());
        Assert.Equal("GET /ping/abc HTTP/1.1", await reader.ReadLineAsync());
        await caller.GetStream().WriteAsync(Encoding.ASCII.GetBytes("HTTP/1.1 500 Down\r\nContent-Length: 0\r\n\r\n"));
        await sweep;

        Assert.True((await farm.Get<Heartbeat>().CheckAsync(default)).Healthy);
    }
}
