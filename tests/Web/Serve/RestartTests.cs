using System.Collections.Concurrent;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Web.Tests.Serve;

/// <summary>
/// A class of its own, so that the half minute before a text is tried again passes beside the other tests.
/// </summary>
public sealed class RestartTests
{
    [Fact]
    public async Task A_killed_server_keeps_every_accepted_reading_its_pending_alert_and_its_links()
    {
        await using var host = await OneMachine.StartNewAsync();
        var farm = await TestFarm.CreateAsync(host);
        host.Twilio.Refuse = _ => (503, 20503);
        await farm.RaiseAsync(2.1, "south");
        var link = await farm.LinkAsync();
        await Eventually.TrueAsync(
            async () =>
                (await host.Get<FarmAlertsStore>().GetAsync(farm.Settings.Id, default)).Deliveries
                    is [{ Attempts: > 0, Claim: null }],
            "the text to wait for its next attempt"
        );

        var accepted = new ConcurrentQueue<double>();
        var posting = PostUntilDeadAsync(farm.Device, accepted);
        await Eventually.TrueAsync(() => accepted.Count >= 40 || posting.IsCompleted, "some readings");
        await host.KillAsync();
        await posting;
        Assert.Empty(host.Twilio.Received);
        host.Twilio.Refuse = _ => null;
        await host.StartAsync();

        var held = (await farm.Viewer.AllAsync("ponds/north/readings?limit=500"))
            .Select(reading => (double)reading["do"]!)
            .ToHashSet();
        Assert.InRange(accepted.Count, 40, 500);
        Assert.Subset(held, accepted.ToHashSet());
        (await farm.Anyone.GetAsync(link)).Is(200, "Are you dealing with this?");
        await farm.TextAsync(farm.Watch, "2.1");
    }

    private static async Task PostUntilDeadAsync(Client device, ConcurrentQueue<double> accepted)
    {
        for (var i = 0; i < 500; i++)
        {
            var oxygen = 6 + (i / 512.0);
            try
            {
                (await device.PostAsync("telemetry", new { @do = oxygen })).Is(200);
            }
            catch (Exception error) when (error is HttpRequestException or IOException)
            {
                return;
            }

            accepted.Enqueue(oxygen);
        }
    }
}
