using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.Payloads;

public class DeviceIngestTests
{
    private readonly TestFarm farm = new(TestFarm.Usual with { Ponds = [TestFarm.North, .. TestFarm.Ponds(2)] });

    private List<SetAsideMessage> SetAside =>
        farm.Get<SetAsideStore>().ListAsync(default).ToListAsync().AsTask().Result;

    [Fact]
    public async Task A_gateways_message_goes_to_the_pond_of_each_device_that_it_names()
    {
        var result = await SendByGatewayAsync("""[{"device":"probe1","do":6.1},{"device":"PROBE2","do":6.2,"x":1}]""");

        Assert.Equal(2, result.Accepted);
        Assert.Equal(6.1, OxygenOf("p1"));
        Assert.Equal(6.2, OxygenOf("p2"));
        Assert.Equal(["x"], result.Ignored);
        Assert.Equal(["do"], (await LastAsync("probe1")).Fields.Select(use => use.Name));
        Assert.Empty(farm.History);
    }

    [Fact]
    public async Task A_gateways_device_may_be_listed_by_its_DevEUI()
    {
        farm.Apply(farm.Settings with { Ponds = [TestFarm.North with { Devices = ["00aa00bb00cc00dd"] }] });

        await SendByGatewayAsync(Specimen.ThingsStack("""{"dissolved_oxygen":6.1}"""));

        Assert.Equal("00aa00bb00cc00dd", Assert.Single(farm.History).Source);
    }

    [Fact]
    public async Task A_gateways_message_with_strangers_is_set_aside_once_and_replayed_when_they_are_listed()
    {
        await SendByGatewayAsync("""[{"device":"probe","do":6},{"device":"a","do":6.1},{"device":"b","do":6.2}]""");
        Assert.Equal("No pond lists the device 'a'.", Assert.Single(SetAside).Reason);

        farm.Apply(farm.Settings with { Ponds = [TestFarm.North with { Devices = ["probe", "a"] }] });
        Assert.Equal(new(0, 1), await farm.Get<Ingest>().ReplaySetAsideAsync(default));
        Assert.Equal("No pond lists the device 'b'.", Assert.Single(SetAside).Reason);

        farm.Apply(farm.Settings with { Ponds = [TestFarm.North with { Devices = ["probe", "a", "b"] }] });
        Assert.Equal(new(1, 0), await farm.Get<Ingest>().ReplaySetAsideAsync(default));
        Assert.Equal(["a", "b", "probe"], farm.History.Select(reading => reading.Source).Order());
    }

    [Theory]
    [InlineData("""{"do":6}""", "names no device")]
    [InlineData("garbage", "not JSON")]
    public async Task A_gateways_message_that_names_no_device_is_set_aside(string body, string reason)
    {
        await SendByGatewayAsync(body);

        Assert.Contains(reason, Assert.Single(SetAside).Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_gateways_message_may_not_name_devices_without_limit()
    {
        var rows = Enumerable.Range(0, 201).Select(i => $$"""{"device":"d{{i}}","do":6}""");

        var result = await SendByGatewayAsync($"[{string.Join(',', rows)}]");

        Assert.Equal(["It names 201 devices; the limit is 200."], result.Problems);
    }

    [Fact]
    public async Task One_devices_key_on_a_whole_applications_webhook_does_not_put_other_ponds_water_in_its_own()
    {
        await farm.SendAsync(Specimen.ThingsStack("""{"dissolved_oxygen":8}""", device: "probe1"));

        Assert.Empty(farm.History);
        Assert.Contains(
            "it is from 'probe1'. Use a gateway key",
            Assert.Single(SetAside).Reason,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_routine_message_is_not_kept_and_does_not_hide_the_last_one_with_values()
    {
        await farm.SendAsync("""{"oxygen":6.1,"chn2":27}""");
        await farm.PassAsync(1);

        var result = await farm.SendAsync("""{"battery":3.3}""");

        Assert.Equal(0, result.Accepted);
        Assert.Empty(result.Problems);
        Assert.Equal("battery", Assert.Single(result.Ignored));
        Assert.Empty(SetAside);
        Assert.Equal(
            [new("oxygen", "6.1", Variable.Oxygen, 6.1), new FieldUse("chn2", "27")],
            (await LastAsync()).Fields
        );
    }

    [Fact]
    public async Task An_owners_replay_goes_a_page_at_a_time_and_leaves_the_last_message_and_other_farms_alone()
    {
        await farm.SendAsync([farm.Message("garbage") with { Farm = "another" }, farm.Message("garbage", "unlisted")]);
        for (var i = 0; i < 130; i++)
        {
            farm.Memory.Now = farm.Now.AddMinutes(1);
            await farm.SendAsync(i == 0 ? "garbage" : $$"""{"chn1":{{600 + i}}}""");
        }

        farm.Memory.Now = farm.Now.AddMinutes(1);
        await farm.SendAsync("""{"ph":7.5}""");
        farm.Apply(
            farm.Settings with
            {
                DeviceSettings = [Payload.Settings(""" "fields":{"do":{"from":"chn1","scale":0.01}} """)],
            }
        );
        var owners = farm.Get<FarmSetAside>();

        var first = await owners.ReplayAsync(farm.Settings, after: null, default);
        var second = await owners.ReplayAsync(farm.Settings, first.Next, default);

        Assert.Equal(99, first.Replayed);
        Assert.Equal(1, first.Left);
        Assert.Equal(new(30, 0), second);
        Assert.Equal(130, farm.History.Count);
        Assert.Equal(7.29, OxygenOf("north"));
        Assert.Equal(3, SetAside.Count);
        Assert.Equal(1, await owners.ListAsync(farm.Settings, default).CountAsync());
        Assert.Equal("""{"ph":7.5}""", (await LastAsync()).Text);
    }

    [Theory]
    [InlineData("""{"do":{"from":"a"}}""", "water cannot have")]
    [InlineData("""{"do":{"from":"a","scale":0.001,"unit":"mg/L"},"temp":{"from":"z"}}""", "failed poll")]
    [InlineData("""{"temp":{"from":"b","scale":0.1}}""", "No oxygen is read")]
    public async Task A_replay_by_a_wrong_or_half_made_map_keeps_the_message_for_a_better_one(string map, string why)
    {
        await farm.SendAsync("""{"a":610,"b":274,"z":0}""");

        Assert.Equal(new(0, 1), await ReplayByAsync(map));
        Assert.Contains(why, Assert.Single(SetAside).Reason, StringComparison.Ordinal);

        Assert.Equal(new(1, 0), await ReplayByAsync("""{"do":{"from":"a","scale":0.01}}"""));
        Assert.Contains(farm.History, one => one.Reading.Oxygen == 6.1);
    }

    [Theory]
    [InlineData("""{"b":274,"rssi":-70}""", """{"temp":{"from":"b","scale":0.1}}""")]
    [InlineData("""{"b":274,"a":1}""", """{"temp":{"from":"b","scale":0.1},"do":{"ignore":true}}""")]
    public async Task A_replay_forgets_the_message_of_a_device_that_has_no_oxygen_to_give(string body, string map)
    {
        await farm.SendAsync(body);

        Assert.Equal(new(1, 0), await ReplayByAsync(map));
    }

    [Fact]
    public async Task A_mended_links_failure_is_no_longer_shown_and_a_real_message_is_left_alone()
    {
        var lastMessages = farm.Get<LastMessageStore>();
        await farm.SendAsync([new("probe", farm.Now, LinkMessages.OfFailure("Refused."))]);
        await farm.SendAsync("""{"do":6}""", "probe1");
        Assert.True((await LastAsync()).IsLinkFailure);

        await lastMessages.ForgetLinkFailureAsync("farm", "north", "probe", default);
        await lastMessages.ForgetLinkFailureAsync("farm", "p1", "probe1", default);

        Assert.Empty(await lastMessages.ReportAsync(farm.Settings, "probe", default));
        Assert.False((await LastAsync("probe1")).IsLinkFailure);
    }

    [Fact]
    public async Task An_owner_who_lists_another_farms_hub_device_does_not_see_its_messages()
    {
        await farm.SendAsync("garbage");
        var other = TestFarm.Usual with { Id = "other" };
        await farm.Get<Monitoring.Farms.FarmStore>().SaveAsync(other, version: null, default);

        Assert.Empty(await farm.Get<FarmSetAside>().ListAsync(other, default).ToListAsync());
        Assert.Single(await farm.Get<FarmSetAside>().ListAsync(farm.Settings, default).ToListAsync());
    }

    [Theory]
    [InlineData("""{"doPercent":0.82,"temp":27}""", """{"unit":"fraction"}""")]
    [InlineData("""{"do":0,"temp":27}""", """{"missing":0}""")]
    public async Task A_doubted_low_rings_with_a_flag_unless_the_map_explains_it(string body, string rule)
    {
        var mapped = new TestFarm(
            TestFarm.Usual with
            {
                DeviceSettings = [Payload.Settings($"\"fields\":{{\"do\":{rule}}}")],
            }
        );

        foreach (var one in new[] { farm, farm, mapped, mapped })
        {
            await one.PassAsync(10);
            await one.SendAsync(body);
        }

        Assert.Equal(Severity.Critical, farm.Level());
        Assert.Null(mapped.Level());
        Assert.All(farm.History, reading => Assert.Single(reading.Flags));
        Assert.All(mapped.History, reading => Assert.Empty(reading.Flags));
    }

    [Fact]
    public async Task A_Modbus_probes_saturation_is_converted_by_the_ponds_salinity()
    {
        farm.Apply(
            farm.Settings with
            {
                Ponds = [TestFarm.North with { Salinity = 35 }],
                DeviceSettings = [Payload.Settings(""" "preset":"supmea-do7013" """)],
            }
        );

        // The probe says 30 °C, 7.56 mg/L and 100%. Seawater at that temperature holds 6.24 mg/L.
        await farm.SendAsync([new("probe", farm.Now, LinkMessages.OfRegisters(Convert.FromHexString("012C02F403E8")))]);

        Assert.Equal(6.24, OxygenOf("north")!.Value, tolerance: 0.02);
    }

    [Fact]
    public async Task A_dead_link_shows_its_cause_and_leaves_the_pond_not_watched()
    {
        await farm.HoldAsync(7, minutes: 120);

        for (var i = 0; i < 12; i++)
        {
            await farm.PassAsync(5);
            await farm.SendAsync([new("probe", farm.Now, LinkMessages.OfFailure("There is no answer."))]);
        }

        Assert.Equal(PondStatus.NotWatched, farm.Verdict().Status);
        Assert.Equal("There is no answer.", (await LastAsync()).Problem);
        Assert.Empty(SetAside);
    }

    [Fact]
    public async Task A_last_message_that_is_too_long_to_keep_says_so()
    {
        await farm.SendAsync($$"""{"do":6,"pad":"{{new string('x', 100_000)}}"}""");

        Assert.Equal(6, OxygenOf("north"));
        Assert.Contains("too long", (await LastAsync()).Problem, StringComparison.Ordinal);
    }

    private Task<ReplayCount> ReplayByAsync(string map)
    {
        farm.Apply(farm.Settings with { DeviceSettings = [Payload.Settings($"\"fields\":{map}")] });
        return farm.Get<Ingest>().ReplaySetAsideAsync(default);
    }

    private double? OxygenOf(string pond) => farm.StateOf(pond).LatestValue(Variable.Oxygen);

    private async Task<MessageReport> LastAsync(string device = "probe") =>
        Assert.Single(await farm.Get<LastMessageStore>().ReportAsync(farm.Settings, device, default));

    private Task<IngestResult> SendByGatewayAsync(string body) =>
        farm.SendAsync([farm.Message(body, "Network") with { Farm = farm.Settings.Id, Gateway = "Network" }]);
}
