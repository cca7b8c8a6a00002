using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Integration.Tests.Functions;

public sealed class CrashTests
{
    private const int Ponds = 20;
    private const int ReadingsAPond = 110;

    [SkippableFact]
    public async Task A_worker_killed_in_the_middle_of_a_batch_and_given_it_again_loses_and_doubles_nothing()
    {
        var account = await Azurite.NewSharedAccountAsync();
        await using var gate = await StorageGate.StartAsync(account);
        await using var cloud = await LocalCloud.StartAsync(account, new() { ["PondStorage"] = gate.ConnectionString });
        var now = TestFarm.Now;
        var clean = await FarmAsync(cloud, "clean", now);
        var killed = await FarmAsync(cloud, "killed", now);
        await cloud.Host.SendBatchAsync(clean);
        await cloud.DrainAsync();
        cloud.Twilio.Received.Clear();
        cloud.Mail.Received.Clear();

        // Each pond takes two transactions. Past these, writes still land, but the worker never hears that they did.
        var stalled = gate.StallAfterWrites(Ponds);
        var interrupted = cloud.Host.SendBatchAsync(killed);
        await stalled.WaitAsync(Eventually.Limit);
        await cloud.Host.KillWorkerAsync();
        await Assert.ThrowsAsync<InvalidOperationException>(() => interrupted);
        gate.Open();
        Assert.InRange((await HistoriesAsync(cloud, "killed")).Count, 1, (Ponds * ReadingsAPond) - 1);

        await cloud.Host.StartWorkerAsync();
        await cloud.Host.SendBatchAsync(killed);
        await cloud.DrainAsync();
        await cloud.Host.SendBatchAsync(killed);
        await cloud.DrainAsync();

        var history = await HistoriesAsync(cloud, "killed");
        Assert.Equal(Ponds * ReadingsAPond, history.Count);
        Assert.Equal(await HistoriesAsync(cloud, "clean"), history);
        for (var pond = 0; pond < Ponds; pond++)
        {
            var expected = await cloud.Get<PondStore>().GetAsync("clean", $"pond-{pond}", default);
            var actual = await cloud.Get<PondStore>().GetAsync("killed", $"pond-{pond}", default);
            Assert.Equal(expected.Trackers, actual.Trackers);
            Assert.Equal(
                expected.Alerts.Select(alert => (alert.Kind, alert.Finding.Severity)),
                actual.Alerts.Select(alert => (alert.Kind, alert.Finding.Severity))
            );
        }

        Assert.Single(cloud.Twilio.Received, text => TestFarm.IsCritical(text.Body));
        Assert.Single(cloud.Mail.Received, mail => TestFarm.IsCritical(mail.Subject!));
    }

    [SkippableFact]
    public async Task A_storage_fault_fails_the_batch_so_that_the_host_gives_it_again()
    {
        var account = await Azurite.NewSharedAccountAsync();
        await using var gate = await StorageGate.StartAsync(account);
        await using var cloud = await LocalCloud.StartAsync(account, new() { ["PondStorage"] = gate.ConnectionString });
        var probe = new SimulatedProbe("probe");
        await cloud.Get<FarmStore>().ApplyAsync([TestFarm.Of("farm", probe)], default);
        HubMessage[] batch = [probe.Send(probe.At(TestFarm.Now))];

        gate.RefuseWrites();
        await Assert.ThrowsAsync<InvalidOperationException>(() => cloud.Host.SendBatchAsync(batch));
        gate.Open();
        await cloud.Host.SendBatchAsync(batch);

        Assert.Single(await TestFarm.HistoryAsync(cloud, "farm", "pond-0"));
    }

    [SkippableFact]
    public async Task A_storage_fault_that_lasts_fails_only_one_run_and_the_next_waits_for_it_to_end()
    {
        var account = await Azurite.NewSharedAccountAsync();
        await using var gate = await StorageGate.StartAsync(account);
        await using var cloud = await LocalCloud.StartAsync(account, new() { ["PondStorage"] = gate.ConnectionString });
        var probe = new SimulatedProbe("probe");
        await cloud.Get<FarmStore>().ApplyAsync([TestFarm.Of("farm", probe)], default);
        HubMessage[] batch = [probe.Send(probe.At(TestFarm.Now))];
        gate.RefuseWrites();
        await Assert.ThrowsAsync<InvalidOperationException>(() => cloud.Host.SendBatchAsync(batch));
        var refusalsInATry = gate.Refusals;

        var waiting = cloud.Host.SendBatchAsync(batch);
        await Eventually.TrueAsync(() => waiting.IsCompleted || gate.Refusals > 2 * refusalsInATry, "a third try");
        gate.Open();
        await waiting;

        Assert.Single(await TestFarm.HistoryAsync(cloud, "farm", "pond-0"));
    }

    [Fact]
    public async Task A_worker_with_half_a_channel_refuses_to_start_and_says_why()
    {
        Dictionary<string, string?> settings = new()
        {
            ["PondStorage"] = Services.UnusedStorage,
            ["PondBus"] = Services.UnusedBus,
            ["Smtp:Host"] = "127.0.0.1",
        };

        var error = await Assert.ThrowsAsync<InvalidOperationException>(() => FunctionsHost.StartAsync(settings));

        Assert.Contains("Smtp__From is missing", error.Message, StringComparison.Ordinal);
    }

    /// <summary>Sets up a farm, and gives a batch in which its first pond runs out of oxygen.</summary>
    private static async Task<List<HubMessage>> FarmAsync(LocalCloud cloud, string id, DateTimeOffset now)
    {
        var probes = Enumerable.Range(0, Ponds).Select(i => new SimulatedProbe($"{id}-{i}", i)).ToArray();
        await cloud.Get<FarmStore>().ApplyAsync([TestFarm.Of(id, probes)], default);
        return [.. probes.Select(probe => probe.Send(ReadingsOf(probe, now)))];
    }

    private static List<Reading> ReadingsOf(SimulatedProbe probe, DateTimeOffset now)
    {
        var readings = probe.Until(now, ReadingsAPond, TimeSpan.FromMinutes(1));
        return probe.Seed == 0 ? readings.ConvertAll(LowAtTheEnd) : readings;

        Reading LowAtTheEnd(Reading reading) =>
            now - reading.Time < TimeSpan.FromMinutes(3) ? reading with { Oxygen = 2 } : reading;
    }

    private static async Task<List<(int Pond, Reading)>> HistoriesAsync(LocalCloud cloud, string farm)
    {
        List<(int, Reading)> all = [];
        for (var pond = 0; pond < Ponds; pond++)
        {
            all.AddRange(
                (await TestFarm.HistoryAsync(cloud, farm, $"pond-{pond}")).Select(entry => (pond, entry.Reading))
            );
        }

        return all;
    }
}
