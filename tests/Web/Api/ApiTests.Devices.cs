using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Web.Access;

namespace ServerlessPond.Web.Tests.Api;

public abstract partial class ApiTests
{
    private static readonly DeviceSettings ThingSpeakProbe = new() { Id = "probe", Preset = "thingspeak" };

    [SkippableFact]
    public async Task A_gateway_key_posts_for_its_own_farms_devices_and_for_no_other_farms()
    {
        var farm = await NewFarmAsync();
        var other = await NewFarmAsync();
        var theirs = $"{other.Settings.Id}.buoy";
        await SaveAsync(other, other.Settings with { Ponds = [new() { Id = "north", Devices = ["probe", theirs] }] });
        var gateway = farm.As(Role.Gateway);

        var receipt = (await gateway.PostAsync("telemetry?event=up", Uplink("probe"))).Is(200).Json;
        var status = new { deviceInfo = new { deviceName = "soil", devEui = "00" }, margin = 7 };
        (await gateway.PostAsync("telemetry?event=status", status)).Is(200, "\"accepted\":0");
        (await gateway.PostAsync("telemetry", Uplink(theirs))).Is(400, $"No pond lists the device '{theirs}'.");

        Assert.Equal("""{"accepted":1,"flags":[],"problems":[],"ignored":["BatV"]}""", receipt.ToJsonString());
        Assert.Equal([6.4], await farm.OxygenAsync("north"));
        Assert.Empty(await other.OxygenAsync("north"));
        Assert.Equal(theirs, (string?)Assert.Single((await farm.Owner.GetAsync("set-aside")).Items)["device"]);
        Assert.Empty((await other.Owner.GetAsync("set-aside")).Items);

        static object Uplink(string deviceName) =>
            new
            {
                deviceInfo = new { deviceName, devEui = "00" },
                @object = new { BatV = 3.6, dissolved_oxygen = 6.4 },
            };
    }

    [SkippableFact]
    public async Task A_devices_key_is_taken_wherever_ThingSpeak_and_ThingsBoard_clients_put_it()
    {
        var farm = await NewFarmAsync();
        await SaveAsync(farm, farm.Settings with { DeviceSettings = [ThingSpeakProbe] });
        var key = farm.Device.Token!;
        var anyone = farm.Anyone;

        Answer[] numbered =
        [
            await anyone.SendAsync("GET", $"/update?api_key={key}&field1=6.1&field5=9"),
            await anyone.PostAsync("/update", $"field1=6.2&api_key={key}"),
            await anyone.PostAsync($"/update?api_key={key}&field1=6.3"),
            await anyone.SendAsync("POST", "/update", "field1=6.4&headers=false", ("X-THINGSPEAKAPIKEY", key)),
        ];
        var entry = await anyone.PostAsync("/update.json", new { api_key = key, field1 = 6.5 });
        var thingsBoard = await anyone.PostAsync($"{key}/telemetry", new { field1 = 6.6 });
        var basic = Convert.ToBase64String(Encoding.UTF8.GetBytes($"probe:{key}"));
        (await anyone.SendAsync("POST", "telemetry", "field1=6.7", ("Authorization", $"Basic {basic}"))).Is(200);
        (await anyone.PostAsync($"telemetry?api_key={key}", "field1=6.8")).Is(200);
        var refused = await anyone.SendAsync("GET", $"/update?api_key={key}&field1=wet");

        Assert.All(numbered, answer => Assert.True(int.Parse(answer.Is(200).Text, CultureInfo.InvariantCulture) > 0));
        Assert.Equal("field5", numbered[0].Headers["X-Pond-Ignored"]);
        Assert.True((int)entry.Is(200).Json["entry_id"]! > 0);
        Assert.Equal("", thingsBoard.Is(200).Text);
        Assert.Equal("0", refused.Is(400).Text);
        Assert.Contains("not a number", refused.Headers["X-Pond-Problems"], StringComparison.Ordinal);
        Assert.Equal([6.1, 6.2, 6.3, 6.4, 6.5, 6.6, 6.7, 6.8], (await farm.OxygenAsync("north")).Order());
    }

    [SkippableFact]
    public async Task No_token_but_a_devices_key_is_taken_from_an_address()
    {
        var farm = await NewFarmAsync();
        var anyone = farm.Anyone;

        foreach (var token in new[] { farm.Owner.Token, farm.As(Role.Gateway).Token })
        {
            (await anyone.SendAsync("GET", $"/update?api_key={token}&do=6")).Is(403, "Only a device's key");
            (await anyone.PostAsync($"{token}/telemetry", "do=6")).Is(403, "Only a device's key");
            (await anyone.SendAsync("GET", $"ponds?api_key={token}")).Is(401);
        }

        (await anyone.SendAsync("GET", "/update?do=6")).Is(401);
        (await anyone.PostAsync($"{farm.Device.Token}x/telemetry", "do=6")).Is(401);
        (await anyone.SendAsync("POST", "telemetry", "do=6", ("Authorization", "Basic ???"))).Is(401);
        Assert.Empty(await farm.OxygenAsync("north"));
    }

    [SkippableFact]
    public async Task A_key_in_an_address_or_a_body_is_neither_logged_nor_stored_nor_shown()
    {
        var farm = await NewFarmAsync();
        var key = farm.Device.Token!;
        (await farm.Anyone.SendAsync("GET", $"/update?api_key={key}&field1=6")).Is(400);
        (await farm.Anyone.PostAsync($"{key}/telemetry", new { @do = key })).Is(400);
        (await farm.Anyone.PostAsync("/update", $"api_key={key.Replace(".", "%2E", StringComparison.Ordinal)}&x=1")).Is(
            400
        );
        var shown = (await farm.Owner.GetAsync("devices")).Text + (await farm.Owner.GetAsync("set-aside")).Text;

        var damage = Write.Put("settings", "not JSON"u8.ToArray());
        await farm.Host.Get<ITableStore>().CommitAsync(Partitions.OfFarm(farm.Settings.Id), [damage], default);
        (await farm.Anyone.PostAsync($"{key}/telemetry", "do=6")).Is(500);
        await SaveAsync(farm, farm.Settings);
        await Eventually.TrueAsync(
            () =>
                farm.Host.Log.Any(line =>
                    line.Contains("POST /api/v1/{key}/telemetry failed", StringComparison.Ordinal)
                ),
            "the log"
        );

        Assert.Contains("hidden\\u0026field1=6", shown, StringComparison.Ordinal);
        Assert.DoesNotContain(key[^16..], shown + string.Join('\n', farm.Host.Log), StringComparison.Ordinal);
    }

    [SkippableFact]
    public async Task An_owner_sees_a_devices_last_message_maps_its_fields_and_replays_it()
    {
        var farm = await NewFarmAsync();
        (await farm.Device.PostAsync("telemetry", "field1=6.1&field7=3")).Is(400, "what it has: field1, field7");

        var edited = (await farm.Owner.GetAsync("settings")).Json;
        edited["deviceSettings"] = JsonNode.Parse("""[{"id":"probe","preset":"thingspeak"}]""");
        (await farm.Owner.SendAsync("PUT", "settings", edited, ("If-Match", "*"))).Is(204);
        var replay = (await farm.Owner.PostAsync("set-aside/replay")).Is(200);

        var message = Assert.Single((await farm.Viewer.GetAsync("devices")).Items)["messages"]![0]!;
        Assert.Equal(
            [("field1", "do"), ("field7", null)],
            message["fields"]!.AsArray().Select(field => ((string?)field!["name"], (string?)field["readAs"]))
        );
        Assert.Equal("""{"replayed":1,"left":0,"next":null}""", replay.Text);
        Assert.Equal([6.1], await farm.OxygenAsync("north"));
    }

    [SkippableFact]
    public async Task An_owner_can_keep_or_remove_a_topic_but_cannot_name_a_topic_or_a_port()
    {
        var farm = await NewFarmAsync();
        await SaveAsync(farm, farm.Settings with { DeviceSettings = [new() { Id = "probe", Topic = "ours/#" }] });

        (await PutAsync(""" "topic":"theirs/#" """)).Is(403, "only by `pond apply`");
        (await PutAsync(""" "preset":"renke-ldo","modbus":{"port":"/no/such/port"} """)).Is(403, "pond apply");
        (await PutAsync(""" "topic":"ours/#","preset":"thingspeak" """)).Is(204);
        (await PutAsync(""" "topic":null """)).Is(204);

        async Task<Answer> PutAsync(string device)
        {
            var edited = (await farm.Owner.GetAsync("settings")).Json;
            edited["deviceSettings"] = JsonNode.Parse($$"""[{"id":"probe",{{device}}}]""");
            return await farm.Owner.SendAsync("PUT", "settings", edited, ("If-Match", "*"));
        }
    }

    private static Task<bool> SaveAsync(TestFarm farm, Farm settings) =>
        farm.Host.Get<FarmStore>().SaveAsync(settings, version: null, default);
}
