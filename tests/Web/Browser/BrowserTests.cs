using System.Text.Json.Nodes;
using ServerlessPond.Monitoring.Farms;
using Xunit.Abstractions;

namespace ServerlessPond.Web.Tests.Browser;

/// <summary>Runs the journeys of <c>journeys.mjs</c> in real Chromium, against <c>pond serve</c>.</summary>
public sealed class BrowserTests(SharedInstallation shared, ITestOutputHelper output)
    : IClassFixture<SharedInstallation>
{
    [SkippableFact]
    public async Task An_operator_signs_in_reads_the_outlook_enters_a_low_reading_and_acknowledges_its_alert()
    {
        var farm = await NewFarmAsync();
        (await farm.Device.PostAsync("telemetry", new { time = TestFarm.Now.AddHours(-3), @do = -127 })).Is(200);
        await farm.WatchSwingAsync("north", low: 5);

        await RunAsync("lowReading", farm, farm.Operator);

        Assert.Equal("The operator", (string?)(await farm.OpenAlertAsync())["acknowledged"]!["by"]);
    }

    [SkippableFact]
    public async Task An_owner_edits_settings_gives_access_and_uploads_a_file()
    {
        var farm = await NewFarmAsync();

        await RunAsync("owner", farm, farm.Owner);

        var settings = (await farm.Owner.GetAsync("settings")).Json;
        Assert.Equal("""{"warning":6.5,"critical":5.5}""", settings["ponds"]![2]!["oxygen"]!.ToJsonString());
        Assert.Equal(
            """{"from":"22:00:00","to":"06:00:00"}""",
            settings["recipients"]![2]!["quietHours"]!.ToJsonString()
        );
        var contacts = settings["recipients"]![2]!["contacts"]!;
        Assert.Matches("^pond-[0-9a-f]{24}$", (string?)contacts[0]!["address"]);
        Assert.Equal("+12025550199", (string?)contacts[1]!["address"]);
        Assert.Equal(2, (await farm.Owner.GetAsync("ponds/race/readings?from=2024-04-02")).Items.Count);
    }

    [SkippableFact]
    public async Task An_owner_picks_a_devices_fields_and_replays_what_was_set_aside()
    {
        var farm = await NewFarmAsync();
        var message = new
        {
            chn1 = 612,
            chn2 = 80.6,
            label = TestFarm.Markup,
        };
        (await farm.Device.PostAsync("telemetry", message)).Is(400);

        await RunAsync("deviceFields", farm, farm.Owner);

        var reading = Assert.Single((await farm.Owner.GetAsync("ponds/north/readings")).Items);
        Assert.Equal(6.12, (double)reading["do"]!);
        Assert.Equal(27, (double)reading["temp"]!);
    }

    [SkippableFact]
    public async Task Old_data_and_a_lost_connection_show_and_a_viewer_is_offered_no_changes()
    {
        var farm = await NewFarmAsync();
        await farm.WatchSwingAsync("north", low: 6);
        (await farm.Operator.PostAsync("ponds/south/readings", new { @do = 7, time = TestFarm.Now.AddHours(-5) })).Is(
            201
        );

        await RunAsync("oldData", farm, farm.Viewer);
    }

    [SkippableFact]
    public async Task A_page_that_cannot_refresh_puts_its_verdicts_in_the_past()
    {
        var farm = await NewFarmAsync();
        await farm.WatchSwingAsync("north", low: 1.5);
        await farm.RaiseAsync(pond: "south");

        await RunAsync("expiredVerdict", farm, farm.Viewer);
    }

    [SkippableFact]
    public async Task An_emails_link_works_with_no_script_and_no_account()
    {
        var farm = await NewFarmAsync();
        await farm.RaiseAsync();

        await RunAsync("emailLink", farm, farm.Anyone, await farm.LinkAsync());

        Assert.Equal("Watch", (string?)(await farm.OpenAlertAsync())["acknowledged"]!["by"]);
    }

    [SkippableFact]
    public async Task A_farms_language_reaches_its_answer_page_and_its_dashboard_and_a_browser_can_choose_another()
    {
        var farm = await NewFarmAsync();
        await farm.Host.Get<FarmStore>().SaveAsync(farm.Settings with { Language = "te" }, null, default);
        (await farm.Operator.PostAsync("ponds/north/imports", farm.Swing(low: 5))).Is(200);
        var alert = await farm.RaiseAsync();

        await RunAsync("languages", farm, farm.Owner, await farm.LinkAsync());

        // The API itself stays English for a client that asks for nothing else.
        Assert.Equal("Start aerators NOW.", (string?)alert["action"]);
        (await farm.Viewer.SendAsync("GET", "ponds", null, ("X-Pond-Language", "fr"))).Is(400, "must be one of en, es");
    }

    private async Task<TestFarm> NewFarmAsync()
    {
        Journey.RequireTools();
        return await shared.NewFarmOnOneMachineAsync();
    }

    private async Task RunAsync(string journey, TestFarm farm, Client client, string? link = null)
    {
        var given = new JsonObject
        {
            ["journey"] = journey,
            ["root"] = farm.Host.Url.AbsoluteUri,
            ["token"] = client.Token,
            ["name"] = TestFarm.Markup,
            ["link"] = link,
        };
        output.WriteLine(await Journey.RunAsync("journeys.mjs", given));
    }
}
