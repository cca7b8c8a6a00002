using System.Text;
using ServerlessPond.Forecasting;
using ServerlessPond.Loggers;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Integration.Tests.Functions;

/// <summary>From a hub batch to a stored outlook and a delivered alert, through the built worker.</summary>
public sealed class EndToEndTests
{
    private static readonly SimulatedProbe Probe = new("probe/7#a?");

    [SkippableFact]
    public async Task A_simulated_pond_that_crashes_gets_an_outlook_and_wakes_its_owner()
    {
        var readings = Probe.Until(TestFarm.Now, 3 * 96, TimeSpan.FromMinutes(15));
        double[] crash = [5.4, 4.9, 4.3, 2.6, 2.3];
        for (var i = 1; i <= crash.Length; i++)
        {
            readings[^i] = readings[^i] with { Oxygen = crash[^i] };
        }

        await FollowAsync(readings);
    }

    [SkippableFact]
    public async Task A_real_pond_on_a_bad_night_gets_an_outlook_and_wakes_its_owner()
    {
        using var file = File.OpenRead(Repository.RealData("ponds/farm-522cd38a.csv"));
        var all = LoggerFile.Read(file, new ReadOptions()).Readings;

        // The first sure fall into critical water, after three days of readings, moved so that it ends now.
        var last = Enumerable
            .Range(300, all.Count - 300)
            .First(i => all[i].Oxygen < 3 && all[i - 1].Oxygen < 3 && all[i - 8].Oxygen > 3.5);
        var shift = TestFarm.Now - all[last].Time;
        await FollowAsync([
            .. all.Take((last - 299)..(last + 1)).Select(reading => reading with { Time = reading.Time + shift }),
        ]);
    }

    [SkippableFact]
    public async Task A_LoRaWAN_uplink_in_a_hub_batch_wakes_the_owner_and_the_join_before_it_is_not_kept()
    {
        await using var cloud = await LocalCloud.StartAsync();
        await cloud.Get<FarmStore>().ApplyAsync([TestFarm.Of("farm", new SimulatedProbe("buoy"))], default);
        var now = TestFarm.Now;
        var earlier = now.AddMinutes(-10);
        const string Join = """{"end_device_ids":{"device_id":"buoy"},"join_accept":{"session_key_id":"AQID"}}""";

        await cloud.Host.SendBatchAsync([new("buoy", Join, earlier), Uplink(earlier, "2.2"), Uplink(now, "1.9")]);
        await cloud.DrainAsync();

        var history = await TestFarm.HistoryAsync(cloud, "farm", "pond-0");
        Assert.Equal(
            [new(earlier, 2.2, Temperature: 29.4), new Reading(now, 1.9, Temperature: 29.4)],
            history.Select(entry => entry.Reading)
        );
        var text = Assert.Single(cloud.Twilio.Received, text => TestFarm.IsCritical(text.Body));
        Assert.Contains("1.9", text.Body, StringComparison.Ordinal);
        Assert.Empty(await cloud.Get<SetAsideStore>().ListAsync(default).ToListAsync());

        static HubMessage Uplink(DateTimeOffset time, string oxygen)
        {
            var body = $$"""
                {"end_device_ids":{"device_id":"buoy"},"received_at":"{{time:O}}","uplink_message":{"f_port":2,
                "decoded_payload":{"BatV":3.5,"dissolved_oxygen":{{oxygen}},"do_temp":29.4} } }
                """;
            return new("buoy", body, time);
        }
    }

    [SkippableFact]
    public async Task Bad_messages_are_set_aside_with_their_bytes_and_the_rest_of_the_batch_goes_on()
    {
        // The worker's own zone must not shift the hub's times.
        await using var cloud = await LocalCloud.StartAsync(settings: new() { ["TZ"] = "Asia/Kolkata" });
        await cloud.Get<FarmStore>().ApplyAsync([TestFarm.Of("farm", Probe)], default);
        var now = TestFarm.Now;
        HubMessage[] bad =
        [
            new(Probe.Device, [], now),
            new(Probe.Device, [0xff, 0xfe, 0x00], now),
            new("stranger", """{"do":6}""", now),
            new(null, """{"do":5}""", now),
        ];

        await cloud.Host.SendBatchAsync([.. bad, new(Probe.Device, """{"do":7,"deviceId":"stranger"}""", now)]);

        var stored = Assert.Single(await TestFarm.HistoryAsync(cloud, "farm", "pond-0"));
        Assert.Equal(Probe.Device, stored.Source);
        Assert.Equal(now, stored.Reading.Time);
        Assert.Equal(7, stored.Reading.Oxygen);
        var setAside = await cloud.Get<SetAsideStore>().ListAsync(default).ToListAsync();
        Assert.Equal(
            bad.Select(message => Convert.ToHexString(message.Body)).Order(),
            setAside.Select(entry => Convert.ToHexString(entry.Message.Body)).Order()
        );
    }

    [SkippableFact]
    public async Task A_fleet_of_more_than_a_page_is_swept_and_forecast_through_the_queues()
    {
        await using var cloud = await LocalCloud.StartAsync();
        var farms = Enumerable
            .Range(0, 3)
            .Select(farm =>
                TestFarm.Of($"farm-{farm}", [.. Enumerable.Range(0, 40).Select(i => new SimulatedProbe($"{farm}-{i}"))])
            )
            .ToList();
        await cloud.Get<FarmStore>().ApplyAsync(farms, default);
        var lastProbe = new SimulatedProbe("2-39");
        await cloud.Host.SendBatchAsync([lastProbe.Send(lastProbe.Until(TestFarm.Now, 48, TimeSpan.FromMinutes(30)))]);

        await cloud.Host.FireTimerAsync("Sweep");
        await cloud.Host.FireTimerAsync("Forecast");
        await cloud.Host.FireTimerAsync("Refit");
        await cloud.DrainAsync();

        Assert.Equal(2, cloud.Host.Runs["SweepPage"]);
        Assert.True((await cloud.Get<Heartbeat>().CheckAsync(default)).Healthy);
        Assert.NotNull(await cloud.Get<OutlookStore>().LatestAsync("farm-2", "pond-39", default));
        Assert.NotNull((await cloud.Get<PondStore>().GetAsync("farm-2", "pond-39", default)).Refitted);
        Assert.Equal(0, cloud.Bus.Queues.DeadLetters);
    }

    private static async Task FollowAsync(List<Reading> readings)
    {
        await using var cloud = await LocalCloud.StartAsync();
        var farm = TestFarm.Of("farm", Probe);
        await cloud.Get<FarmStore>().ApplyAsync([farm], default);

        foreach (var batch in readings.Select(Probe.Send).Chunk(100))
        {
            await cloud.Host.SendBatchAsync(batch);
        }

        await cloud.Host.FireTimerAsync("Forecast");
        await cloud.DrainAsync();

        var state = await cloud.Get<PondStore>().GetAsync("farm", "pond-0", default);
        Assert.Equal(readings[^1].Oxygen, state.Latest[Variable.Oxygen].Value);
        Assert.Equal([Variable.Oxygen, Variable.Ph, Variable.Temperature], state.Trackers.Keys.Order());
        Assert.Equal(
            readings.Select(reading => (reading.Time, reading.Oxygen)),
            (await TestFarm.HistoryAsync(cloud, "farm", "pond-0")).Select(entry =>
                (entry.Reading.Time, entry.Reading.Oxygen)
            )
        );

        var outlook = (await cloud.Get<OutlookStore>().LatestAsync("farm", "pond-0", default))!;
        var csv = await cloud.Get<IBlobStore>().GetAsync("latest/farm/pond-0.csv", default);
        Assert.Equal(3, outlook.Variables.Count);
        Assert.Equal(
            10 * 96,
            Encoding.UTF8.GetString(csv!).Split('\n').Count(line => line.Contains(",do,", StringComparison.Ordinal))
        );
        var localDate = farm.Zone.DateOf(outlook.Origin);
        var daily = FormattableString.Invariant($"daily/{localDate:yyyy-MM-dd}/farm/pond-0.csv");
        Assert.Equal(csv, await cloud.Get<IBlobStore>().GetAsync(daily, default));

        var text = Assert.Single(cloud.Twilio.Received, text => TestFarm.IsCritical(text.Body));
        var mail = Assert.Single(cloud.Mail.Received, mail => TestFarm.IsCritical(mail.Subject!));
        Assert.Equal(TestFarm.Phone, text.To);
        Assert.Equal(TestFarm.Email, mail.To.Mailboxes.Single().Address);
        Assert.Contains("pond-0", text.Body, StringComparison.Ordinal);
        Assert.True(cloud.Host.Url.IsBaseOf(text.StatusCallback!));
        Assert.True(cloud.Bus.Queues.Scheduled > 0, "A reminder should be waiting.");
        Assert.DoesNotContain(cloud.Host.Log, line => line.StartsWith("Error", StringComparison.Ordinal));
    }
}
