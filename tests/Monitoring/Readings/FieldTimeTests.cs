using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.Readings;

/// <summary>Readings that come from the field late, twice, out of order or with a wrong clock.</summary>
public class FieldTimeTests
{
    private readonly TestFarm farm = new();

    [Theory]
    [InlineData("\"1970-01-01T00:00:07Z\"")]
    [InlineData("42")]
    [InlineData("\"2019-06-01T12:00:00Z\"")]
    [InlineData("\"2026-01-30T01:15:00+05:30\"")]
    [InlineData("\"half past two\"")]
    public async Task A_wrong_time_gives_way_to_the_enqueue_time_and_a_low_value_still_alarms(string time)
    {
        var start = farm.Now;
        await farm.SendAsync($$"""{"time":{{time}},"do":1.1}""");
        await farm.PassAsync(15);
        await farm.SendAsync($$"""{"time":{{time}},"do":1.0}""");
        await farm.ReportAsync(0.9);

        Assert.Equal([start, start.AddMinutes(15), start.AddMinutes(30)], farm.History.Select(one => one.Reading.Time));
        Assert.Equal(
            [true, true, false],
            farm.History.Select(one =>
                one.Flags.Exists(flag => flag.Reason.StartsWith("clock", StringComparison.Ordinal))
            )
        );
        Assert.Equal(start.AddMinutes(15), farm.Sms.Accepted[0].Time);
        Assert.Equal(farm.Now, new PondTrackers(farm.State, farm.Settings.Zone)[Variable.Oxygen].LastTime);
    }

    [Fact]
    public async Task A_buffer_with_a_wrong_clock_keeps_its_spacing_and_the_farm_hears_of_the_clock()
    {
        await farm.SendAsync("""[{"time":0,"do":7},{"time":900,"do":6.9},{"time":1800,"do":6.8}]""");

        Assert.Equal([-30, -15, 0], farm.History.Select(one => Math.Round((one.Reading.Time - farm.Now).TotalMinutes)));
        Assert.Contains("the clock of probe is wrong", Assert.Single(farm.Texts), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_clock_hours_behind_is_reported_and_its_lows_still_alarm()
    {
        foreach (var oxygen in new[] { 7, 6.9, 6.8, 2.1, 2.0 })
        {
            await farm.PassAsync(15);
            await farm.SendAsync(TestFarm.Json(farm.Now.AddHours(-3), oxygen));
        }

        Assert.Contains(farm.Email.Accepted, sent =>
            sent.Body.Contains("3 h behind, so no current reading is arriving", StringComparison.Ordinal)
        );
        Assert.Equal(Severity.Critical, farm.Level());
        Assert.Equal(5, farm.History.Count);
    }

    [Fact]
    public async Task A_repeated_message_or_a_replayed_batch_changes_nothing()
    {
        DeviceMessage[] batch =
        [
            farm.Message(TestFarm.Json(farm.Now.AddMinutes(-5), 2)),
            farm.Message("""{"doPercent":20}"""),
            farm.Message("""[{"do":2},{"do":2,"temp":21}]"""),
        ];
        await farm.SendAsync(batch);
        var before = farm.Memory.AllRows().ToList();

        await farm.SendAsync([.. batch, .. batch]);
        await farm.SendAsync([batch[0] with { Enqueued = farm.Now.AddSeconds(9) }]);

        Assert.Equal(before, farm.Memory.AllRows());
        Assert.Equal(4, farm.History.Count);
        Assert.Single(farm.Texts);
    }

    [Fact]
    public async Task Messages_out_of_order_are_all_in_history_and_the_filter_never_steps_back()
    {
        var start = farm.Now.AddMinutes(-10);
        await farm.SendAsync(TestFarm.Json(start.AddMinutes(5), 6.5));
        await farm.SendAsync(TestFarm.Json(start.AddMinutes(8), 6.8));
        var filter = farm.State.Trackers[Variable.Oxygen];
        await farm.SendAsync(TestFarm.Json(start.AddMinutes(3), 6.3));

        Assert.Equal([6.3, 6.5, 6.8], farm.History.Select(one => one.Reading.Oxygen));
        Assert.Equal(filter, farm.State.Trackers[Variable.Oxygen]);
        Assert.Equal(6.8, farm.State.LatestValue(Variable.Oxygen));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(288)]
    public async Task Three_days_of_buffered_readings_are_all_stored_and_make_one_summary(int inAMessage)
    {
        farm.Memory.Now = farm.Now.AddHours(14).AddDays(-3);
        await farm.SendAsync("""{"do":7}""");
        farm.Memory.Now = farm.Now.AddDays(3);
        await farm.PassAsync(1);
        Assert.Contains("no current reading", Assert.Single(farm.Texts), StringComparison.Ordinal);

        var times = Enumerable.Range(0, 288).Select(i => farm.Now.AddMinutes(15 * (i - 287))).ToList();
        foreach (var chunk in times.Chunk(inAMessage))
        {
            await farm.SendAsync(
                $"[{string.Join(',', chunk.Select(time => TestFarm.Json(time, Days.Oxygen(time, 1.5))))}]"
            );
            await farm.PassAsync(1 / 60.0);
        }

        // Good news that follows other good news is gathered.
        await farm.HoldAsync(7, 105);

        Assert.Equal(1 + 288 + 7, farm.History.Count);
        Assert.Equal(3, farm.Texts.Count);
        Assert.Equal("North: no probe is silent any more.", farm.Texts[1]);
        Assert.Matches(
            @"^North: 28\d late readings stored, 27 Jan 14:16 to 1\d:\d\d; lowest oxygen 1\.4\d? mg/L at ",
            farm.Texts[2]
        );
    }

    [Fact]
    public async Task A_backlog_that_ends_in_a_low_alarms_at_once()
    {
        var times = Enumerable.Range(0, 96).Select(i => farm.Now.AddMinutes(15 * (i - 95)));
        await farm.SendAsync($"[{string.Join(',', times.Select((time, i) => TestFarm.Json(time, 2 - (i / 100.0))))}]");

        Assert.StartsWith("North: oxygen 1.05 mg/L at 00:00", Assert.Single(farm.Texts), StringComparison.Ordinal);
    }

    [Fact]
    public async Task After_40_days_of_silence_the_filter_picks_up()
    {
        await farm.ImportAsync(TestFarm.North, 5, low: 5);
        farm.Memory.Now = farm.Now.AddDays(40);
        await farm.HoldAsync(9, 60);

        var oxygen = PondForecast.TenDays(farm.State, farm.Settings, TestFarm.North, farm.Now).Variables[0];
        Assert.InRange(oxygen.Mean[0], 8, 10);
        Assert.All(oxygen.Upper, value => Assert.InRange(value, 0, 30));
    }

    [Fact]
    public async Task Two_devices_at_one_instant_are_both_kept_and_the_lower_alarms()
    {
        farm.Apply(farm.Settings with { Ponds = [TestFarm.North with { Devices = ["probe", "deep"] }] });
        for (var i = 0; i < 2; i++)
        {
            await farm.PassAsync(15);
            await farm.SendAsync([
                farm.Message(TestFarm.Json(farm.Now, 2.2), "deep"),
                farm.Message(TestFarm.Json(farm.Now, 7)),
            ]);
        }

        Assert.Equal(4, farm.History.Count);
        Assert.StartsWith("North: oxygen 2.2 mg/L", Assert.Single(farm.Texts), StringComparison.Ordinal);
    }
}
