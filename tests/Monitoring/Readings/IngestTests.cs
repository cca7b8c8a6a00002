using System.Text;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.Readings;

public class IngestTests
{
    private readonly TestFarm farm = new(TestFarm.Usual with { Ponds = [TestFarm.North, .. TestFarm.Ponds(2)] });

    [Fact]
    public async Task A_batch_takes_two_storage_calls_a_pond_once_settings_are_cached()
    {
        await farm.SendAsync(Batch(7));
        farm.Memory.Now = farm.Now.AddSeconds(30);
        var calls = new List<string>();
        farm.Memory.Before = (call, subject) =>
        {
            calls.Add($"{call} {subject}");
            return Task.CompletedTask;
        };

        await farm.SendAsync([.. Batch(6.9), farm.Message(TestFarm.Json(farm.Now.AddSeconds(-10), 6.8))]);

        Assert.Equal(
            farm.Settings.Ponds.SelectMany(pond => new[] { $"get pond|farm|{pond.Id}", $"commit pond|farm|{pond.Id}" }),
            calls
        );
    }

    [Fact]
    public async Task The_state_does_not_grow_with_the_ponds_age()
    {
        await farm.ImportAsync(TestFarm.North, AlertPolicy.HabitDays + 1, low: 5);
        await farm.LiveAsync(24, _ => 5);
        var young = StoredFormat.Encode(farm.State).Length;
        var times = Enumerable.Range(1, 4000).Select(i => farm.Now.AddMinutes(15 * i)).ToList();
        farm.Memory.Now = times[^1];

        await farm.SendAsync($"[{string.Join(',', times.Select(time => TestFarm.Json(time, Days.Oxygen(time, 5))))}]");

        Assert.InRange(StoredFormat.Encode(farm.State).Length, 0, young + 1000);
    }

    [Fact]
    public async Task A_storage_fault_is_thrown_for_a_retry_and_does_not_hold_up_another_ponds_alarm()
    {
        await farm.SendAsync(Batch(2));
        await farm.PassAsync(1);
        farm.Memory.Before = (_, subject) =>
            subject == "pond|farm|north" ? throw new IOException("The store is down.") : Task.CompletedTask;

        await Assert.ThrowsAsync<IOException>(() => farm.SendAsync(Batch(2)));
        await farm.DrainAsync();

        Assert.StartsWith("Pond 1: oxygen 2.0", Assert.Single(farm.Texts), StringComparison.Ordinal);
        Assert.Empty(await farm.Get<SetAsideStore>().ListAsync(default).ToListAsync());
    }

    [Fact]
    public async Task A_filter_that_fails_does_not_stop_the_alarm()
    {
        await farm.ReportAsync(2);
        await farm.Memory.UpdateAsync(
            await farm.Get<PondStore>().OpenAsync("farm", "north", default),
            state =>
            {
                state.Trackers[Variable.Oxygen] = [1, 2, 3];
            },
            default
        );

        await farm.ReportAsync(1.9);

        Assert.Equal(Severity.Critical, farm.Level());
    }

    [Theory]
    [InlineData("""{"format":1,"val""")]
    [InlineData("""{"format":1,"value":{"probes":{"probe":null}}}""")]
    public async Task A_damaged_state_is_rebuilt_and_takes_its_readings(string stored)
    {
        await farm.Memory.CommitAsync("pond|farm|north", [Write.Put("state", Encoding.UTF8.GetBytes(stored))], default);

        var result = await farm.SendAsync(Batch(7));

        Assert.Equal(3, result.Accepted);
        Assert.Empty(await farm.Get<SetAsideStore>().ListAsync(default).ToListAsync());
        Assert.Equal(PondStatus.Safe, farm.Verdict().Status);
    }

    [Fact]
    public async Task A_later_releases_state_is_left_alone_and_its_readings_are_set_aside()
    {
        const string stored = """{"format":99,"value":{}}""";
        await farm.Memory.CommitAsync("pond|farm|north", [Write.Put("state", Encoding.UTF8.GetBytes(stored))], default);

        var result = await farm.SendAsync(Batch(7));

        Assert.Equal(2, result.Accepted);
        Assert.Contains(
            "from a later release",
            Assert.Single(await farm.Get<SetAsideStore>().ListAsync(default).ToListAsync()).Reason,
            StringComparison.Ordinal
        );
        Assert.Equal(stored, Encoding.UTF8.GetString(Assert.Single(farm.Memory.Rows("pond|farm|north")).Value));
    }

    [Fact]
    public async Task Rows_of_several_devices_under_one_devices_key_are_set_aside()
    {
        await farm.SendAsync("""[{"device":"probe","do":2},{"device":"probe1","do":7}]""");

        Assert.Empty(farm.History);
        var kept = Assert.Single(await farm.Get<SetAsideStore>().ListAsync(default).ToListAsync());
        Assert.Contains("Use a gateway key", kept.Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_body_cannot_name_another_device()
    {
        await farm.SendAsync("""{"deviceId":"probe1","pond":"p1","do":2}""");

        Assert.Single(farm.History);
        Assert.Null(farm.StateOf("p1").Newest);
    }

    [Theory]
    [InlineData(85, 0, "Water cannot have oxygen of 85 mg/L.")]
    [InlineData(5, 30, "That time is in the future.")]
    public async Task A_hand_reading_that_cannot_be_right_is_refused(double oxygen, int minutesAhead, string error)
    {
        var reading = new Reading(farm.Now.AddMinutes(minutesAhead), oxygen);

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            farm.Get<Ingest>().ByHandAsync(farm.Settings, TestFarm.North, reading, default)
        );

        Assert.Equal(error, refusal.Message);
        Assert.Empty(farm.History);
    }

    [Fact]
    public async Task An_import_rebuilds_the_filter_sends_nothing_and_is_harmless_to_repeat()
    {
        await farm.SendAsync(TestFarm.Json(farm.Now, Days.Oxygen(farm.Now, 1), ""","ph":8,"temp":27"""));

        Assert.Equal(4 * 48, await farm.ImportAsync(TestFarm.North, 4, low: 1));
        Assert.Equal(0, await farm.ImportAsync(TestFarm.North, 4, low: 1));

        await farm.DrainAsync();
        Assert.Equal((4 * 48) + 1, farm.History.Count);
        Assert.True(new PondTrackers(farm.State, farm.Settings.Zone)[Variable.Oxygen].HasEnoughData);
        Assert.Empty(farm.Texts);
        Assert.Contains("latest/farm/north.json", farm.Memory.Blobs.Keys);
    }

    [Fact]
    public async Task An_import_from_the_future_is_refused_whole()
    {
        Reading[] readings = [new(farm.Now.AddDays(-1), 6), new(farm.Now.AddHours(5), 6)];

        var error = await Assert.ThrowsAsync<InputException>(() =>
            farm.Get<Importer>().RunAsync(farm.Settings, TestFarm.North, readings, null, null, default)
        );

        Assert.Contains("Check the time zone", error.Message, StringComparison.Ordinal);
        Assert.Empty(farm.History);
    }

    private DeviceMessage[] Batch(double oxygen) =>
        [.. farm.Settings.AllDevices().Select(device => farm.Message(TestFarm.Json(farm.Now, oxygen), device))];
}
