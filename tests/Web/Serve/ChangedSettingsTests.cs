using System.Text.Json.Nodes;

namespace ServerlessPond.Web.Tests.Serve;

/// <summary>What a running server makes of changes to its farm.</summary>
public sealed class ChangedSettingsTests
{
    [Fact]
    public async Task A_limit_saved_in_the_dashboard_rings_with_no_further_reading()
    {
        await using var host = await (await OneMachine.PrepareAsync()).StartAsync();
        var farm = await TestFarm.CreateAsync(host);
        (await farm.Device.PostAsync("telemetry", new { @do = 5.1 })).Is(200);
        var settings = (await farm.Owner.GetAsync("settings")).Json;
        settings["ponds"]![1]!["oxygen"] = new JsonObject { ["warning"] = 7, ["critical"] = 6 };

        (await farm.Owner.SendAsync("PUT", "settings", settings, ("If-Match", "*"))).Is(204);

        Assert.Contains("5.1", (await farm.TextAsync(farm.Watch, saying: "Start aerators NOW")).Body);
    }

    [Fact]
    public async Task The_doctor_knows_which_key_a_device_posted_with()
    {
        await using var host = await (await OneMachine.PrepareAsync()).StartAsync();
        var farm = await TestFarm.CreateAsync(host);
        (await farm.Device.PostAsync("telemetry", new { @do = 6.5 })).Is(200);
        var keyId = farm.Device.Token!.Split('.')[2];

        (await farm.Owner.SendAsync("DELETE", $"tokens/{keyId}")).Is(204);
        var result = await PondProcess.RunAsync(["doctor", "--store", host.Store, "--url", $"{host.Url}"]);

        Assert.Matches("FAIL  .*probe: .*device key that it last used has been revoked", result.Out);
    }
}
