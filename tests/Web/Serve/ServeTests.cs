using Microsoft.Data.Sqlite;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Web.Tests.Serve;

public sealed class ServeTests
{
    private static readonly Farm Small = new()
    {
        Id = "small",
        TimeZone = Midday.Zone,
        Ponds = [new() { Id = "one", Devices = ["probe"] }],
        Recipients = [new() { Name = "Watch", Phone = "+12025550101" }],
    };

    [Fact]
    public async Task With_nothing_set_up_it_listens_on_loopback_and_says_that_it_wakes_nobody()
    {
        await using var host = await OneMachine.PrepareAsync();
        await host.Get<FarmStore>().SaveAsync(Small, null, default);
        await host.StartAsync(configured: false);
        var farm = await TestFarm.CreateAsync(host);

        Assert.Equal("127.0.0.1", host.Url.Host);
        await Eventually.TrueAsync(
            () =>
                host.Log.Any(line => line.StartsWith("warning: Pond__PublicUrl is not set", StringComparison.Ordinal)),
            "the warnings"
        );
        Assert.Contains(host.Log, line => line.StartsWith("warning: No channel is set up", StringComparison.Ordinal));
        (await farm.Viewer.GetAsync("ponds")).Is(200, "wake nobody");
        (await farm.Anyone.PostAsync("/twilio/reply", "Body=ACK")).Is(403, "not set up");

        var (exit, _, error) = await RunAsync("serve", "--store", host.Store, "--port", $"{host.Url.Port}");
        Assert.Equal(1, exit);
        Assert.Contains("already in use", error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Health_fails_and_the_list_of_alerts_warns_as_soon_as_the_server_has_died()
    {
        await using var host = await OneMachine.PrepareAsync();
        await host.Get<FarmStore>().SaveAsync(Small, null, default);
        await host.StartAsync();
        var healthAlive = await RunAsync("health", "--store", host.Store);
        var listAlive = await RunAsync("alerts", "list", "--store", host.Store);

        await host.KillAsync();
        var healthDead = await RunAsync("health", "--store", host.Store);
        var listDead = await RunAsync("alerts", "list", "--store", host.Store);

        Assert.StartsWith("Healthy.", healthAlive.Out, StringComparison.Ordinal);
        Assert.Equal("", listAlive.Error);
        Assert.Equal(1, healthDead.Exit);
        Assert.Contains("`pond serve` is not running", healthDead.Error, StringComparison.Ordinal);
        Assert.Equal(0, listDead.Exit);
        Assert.StartsWith("warning: `pond serve` is not running", listDead.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Health_finds_the_first_server_after_a_second_one_has_stopped()
    {
        await using var host = await OneMachine.PrepareAsync();
        await host.Get<FarmStore>().SaveAsync(Small, null, default);
        await host.StartAsync();
        var second = await PondProcess.StartAsync([], "--store", host.Store);
        await second.DisposeAsync();

        var health = await RunAsync("health", "--store", host.Store);

        Assert.True(health.Exit == 0, health.Error);
    }

    [Fact]
    public async Task A_fresh_copy_of_a_served_store_is_not_healthy_and_a_link_to_its_folder_is()
    {
        await using var host = await OneMachine.PrepareAsync();
        await host.Get<FarmStore>().SaveAsync(Small, null, default);
        await host.StartAsync();
        var folder = Path.GetDirectoryName(host.Store)!;
        var copy = Path.Combine(folder, "copy.db");
        var link = Directory.CreateSymbolicLink(Path.Combine(folder, "link"), folder).FullName;
        Copy(host.Store, copy);

        var ofCopy = await RunAsync("health", "--store", copy);
        var byLink = await RunAsync("health", "--store", Path.Combine(link, Path.GetFileName(host.Store)));

        Assert.Equal(1, ofCopy.Exit);
        Assert.Contains("This store is a copy of", ofCopy.Error, StringComparison.Ordinal);
        Assert.True(byLink.Exit == 0, byLink.Error);

        static void Copy(string from, string to)
        {
            using var source = new SqliteConnection($"Data Source={from};Pooling=false");
            using var target = new SqliteConnection($"Data Source={to};Pooling=false");
            source.Open();
            source.BackupDatabase(target);
        }
    }

    [Fact]
    public async Task Health_says_when_the_server_has_no_farm()
    {
        await using var host = await NewInstallation.PrepareAsync();
        await host.StartAsync();

        var health = await RunAsync("health", "--store", host.Store);

        Assert.Equal(1, health.Exit);
        Assert.Contains("has no farm. It awaits its first run", health.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_list_of_alerts_warns_of_a_night_at_risk_and_of_a_very_low_limit()
    {
        await using var host = await OneMachine.PrepareAsync();
        await host.StartAsync();
        var farm = await TestFarm.CreateAsync(host);
        var slipped = farm.Settings.Ponds[1] with { Oxygen = new(4, 0.3) };
        await host.Get<FarmStore>()
            .ApplyAsync([farm.Settings with { Ponds = [farm.Settings.Ponds[0], slipped] }], default);
        await farm.WatchSwingAsync("south", low: 2);

        var list = await RunAsync("alerts", "list", "--store", host.Store, "--farm", farm.Settings.Id);

        Assert.Matches(@"warning: south: At risk tonight: low of [12]\.\d mg/L .* Aerate by", list.Error);
        Assert.Contains("warning: north: Its critical oxygen limit is 0.3 mg/L", list.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_demo_prints_a_link_to_a_live_farm_and_ignores_real_channels()
    {
        await using var host = await OneMachine.PrepareAsync();
        await using var demo = await PondProcess.StartAsync([.. host.Twilio.Settings, .. host.Mail.Settings], "--demo");
        var owner = new Client(host, null, demo.After("Sign in: ").Split("#token=")[1]);

        var ponds = (await owner.GetAsync($"{demo.Url}api/v1/ponds")).Items;
        (await owner.PostAsync($"{demo.Url}api/v1/test-alert")).Is(202);

        Assert.All(ponds, pond => Assert.NotNull(pond["tonight"]));
        Assert.All(ponds, pond =>
            Assert.InRange((DateTimeOffset)pond["latest"]!["do"]!["time"]!, TestFarm.Now.AddMinutes(-10), TestFarm.Now)
        );
        await Eventually.TrueAsync(
            () => demo.Output.Any(line => line.StartsWith("simulated email to manager@", StringComparison.Ordinal)),
            "the test message"
        );
        Assert.Equal(4, ponds.Count);
        Assert.Empty(host.Twilio.Received);
        Assert.Empty(host.Mail.Received);
    }

    [Theory]
    [InlineData("no folder to make it in", "--store", "no-such-folder/pond.db")]
    [InlineData("takes no --store", "--demo", "--store", "pond.db")]
    [InlineData("--host is an IP address", "--demo", "--host", "my farm")]
    [InlineData("--port is from", "--demo", "--port", "70000")]
    public async Task A_wrong_option_is_refused_with_its_cause(string cause, params string[] options)
    {
        var (exit, _, error) = await RunAsync(["serve", .. options]);

        Assert.Equal(1, exit);
        Assert.Contains(cause, error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_command_makes_a_farms_first_owner_lists_tokens_and_revokes_them()
    {
        await using var host = await OneMachine.StartNewAsync();
        await host.Get<FarmStore>().SaveAsync(Small, null, default);

        var made = await RunAsync(
            "token",
            "create",
            "First [owner]",
            "--store",
            host.Store,
            "--url",
            "https://farm.example/water"
        );
        var owner = new Client(host, null, made.Out.Trim());
        var session = (await owner.GetAsync("session")).Json;
        var listed = await RunAsync("token", "list", "--store", host.Store);

        Assert.Contains(
            $"Sign in: https://farm.example/water/#token={owner.Token}",
            made.Error,
            StringComparison.Ordinal
        );
        Assert.Equal("owner", (string?)session["role"]);
        Assert.Equal("small", (string?)session["farm"]);
        Assert.Matches($@"{session["tokenId"]}.*First \[owner\].*owner", listed.Out);
        Assert.DoesNotContain(owner.Token![^32..], listed.Out, StringComparison.Ordinal);
        Assert.Equal(0, (await RunAsync("token", "revoke", $"{session["tokenId"]}", "--store", host.Store)).Exit);
        Assert.Equal(1, (await RunAsync("token", "revoke", $"{session["tokenId"]}", "--store", host.Store)).Exit);
        (await owner.SendAsync("GET", "session")).Is(401);

        var key = await RunAsync("token", "create", "probe", "--role", "device", "--store", host.Store);
        (await new Client(host, null, key.Out.Trim()).PostAsync("telemetry", new { @do = 6 })).Is(200);
    }

    private static Task<PondProcess.Result> RunAsync(params string[] args) => PondProcess.RunAsync(args);
}
