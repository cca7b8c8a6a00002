using System.Text.Json.Nodes;

namespace ServerlessPond.Web.Tests.Serve;

public sealed class FirstRunTests : IAsyncLifetime
{
    private NewInstallation host = null!;

    private Client Anyone => new(host, Contract: null, Token: null);

    public async Task InitializeAsync() => host = await NewInstallation.PrepareAsync();

    public async Task DisposeAsync() => await host.DisposeAsync();

    [Fact]
    public async Task With_no_store_only_the_printed_link_makes_a_farm_and_only_once()
    {
        await host.StartAsync();
        var contract = new Contract((await Anyone.GetAsync("openapi.json")).Text);
        var holder = new Client(host, contract, host.Code);
        Assert.DoesNotContain(host.Log, line => line.StartsWith("warning", StringComparison.Ordinal));
        (await Anyone.SendAsync("GET", "/health")).Is(503, "No farm is set up");
        foreach (var stranger in new[] { Anyone, Anyone with { Token = host.Code[..^1] } })
        {
            (await stranger.SendAsync("GET", "setup")).Is(401);
            (await stranger.PostAsync("setup", Answers())).Is(401);
        }

        // The code opens the first run, and nothing else.
        (await holder.SendAsync("GET", "settings")).Is(401);
        Assert.True((bool)(await holder.GetAsync("setup")).Json["needsNtfyServer"]!);
        var made = (await holder.PostAsync("setup", Answers())).Is(201);
        await host.UntilRestartedAsync();

        var owner = holder with { Token = (string)made.Json["token"]! };
        var session = (await owner.GetAsync("session")).Json;
        Assert.Equal("Asha", (string?)session["name"]);
        Assert.Equal("owner", (string?)session["role"]);
        Assert.Contains(owner.Token, made.Headers["Set-Cookie"], StringComparison.Ordinal);
        await Anyone.GetAsync("/health");
        Assert.Equal("setup-closed", (string?)(await holder.PostAsync("setup", Answers())).Is(403).Json["code"]);
        Assert.DoesNotContain(owner.Token, string.Concat(host.Log), StringComparison.Ordinal);
        Assert.Single(host.Log, line => line.Contains(holder.Token!, StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_restart_ends_the_old_link_and_one_after_the_claim_prints_none_and_still_rings()
    {
        await host.StartAsync();
        var oldCode = host.Code;
        await host.StartAsync();
        (await (Anyone with { Token = oldCode }).PostAsync("setup", Answers())).Is(401, "out of date");

        // A second server that cannot have the port must leave the first one's link alone.
        var second = await PondProcess.RunAsync(["serve", "--store", host.Store, "--port", $"{host.Url.Port}"]);
        Assert.Equal(1, second.Exit);
        Assert.Equal("", second.Out);
        var holder = Anyone with { Token = host.Code };
        var owner = Anyone with { Token = (string)(await holder.PostAsync("setup", Answers())).Is(201).Json["token"]! };

        await host.StartAsync();
        Assert.Equal("", host.Code);
        (await holder.SendAsync("GET", "setup")).Is(403);
        var topic = (string)(await owner.GetAsync("reach")).Items[0]["contacts"]![0]!["address"]!;
        (await owner.PostAsync("test-alert")).Is(202);
        Assert.True((await host.Ntfy.ArrivalAsync(topic)).IsRinging);

        // A server that is killed while it is sending leaves a claim, which the command would wait a minute for.
        await Eventually.TrueByApiAsync(
            async () => (await owner.GetAsync("messages")).Items is [var test] && (string?)test["status"] != "pending",
            "the test to be recorded"
        );
        await host.KillAsync();
        var tested = await PondProcess.RunAsync(["alerts", "test", "--store", host.Store]);
        Assert.True(tested.Exit == 0, tested.Error);
        await host.Ntfy.ArrivalAsync(topic, skip: 1);
    }

    [Fact]
    public async Task Of_tabs_that_race_one_makes_its_farm_and_the_others_make_nothing()
    {
        await host.StartAsync(
            new("Ntfy:Url", host.Ntfy.Url.AbsoluteUri),
            new("Pond:PublicUrl", Installation.PublicUrl)
        );
        var holder = Anyone with { Token = host.Code };
        Assert.Contains($"  {Installation.PublicUrl}#setup={host.Code}", host.Log);
        (await holder.PostAsync("setup", Answers())).Is(400, "has an ntfy server already");

        var answers = await Task.WhenAll(Enumerable.Range(1, 8).Select(ClaimAsync));

        var won = Assert.Single(answers, answer => answer.Status != 403).Is(201).Json;
        var stored = await PondProcess.RunAsync(["settings", "--store", host.Store]);
        Assert.Single(JsonNode.Parse(stored.Out)!["farms"]!.AsArray());
        Assert.Equal($"{Installation.PublicUrl}#token={won["token"]}", (string?)won["link"]);

        Task<Answer> ClaimAsync(int tab)
        {
            var own = Answers();
            own["name"] = $"Tab {tab}";
            own.Remove("ntfyServer");
            return holder.PostAsync("setup", own);
        }
    }

    [Fact]
    public async Task A_wrong_answer_is_named_and_does_not_cost_the_link()
    {
        await host.StartAsync();
        var holder = Anyone with { Token = host.Code };

        await RefusedAsync("timeZone", "\"Mars/Olympus\"", "is not an IANA name");
        await RefusedAsync("name", "\" \"", "name must be 1 to 80");
        await RefusedAsync("name", "\"Two\\nlines\"", "control character");
        await RefusedAsync("latitude", "16.5", "both latitude and longitude");
        await RefusedAsync("ponds", "[]", "'ponds' must list");
        await RefusedAsync("ponds", """[{"name":"A","species":"eel"}]""", "species 'eel' has no preset");
        await RefusedAsync("people", "[null]", "'people' must list");
        await RefusedAsync("people", """[{"name":"A"},{"name":"A "}]""", "listed more than once");
        await RefusedAsync("ntfyServer", "null", "'ntfyServer' must be");
        await RefusedAsync("ntfyServer", "\"not an address\"", "'ntfyServer' must be");

        (await holder.PostAsync("setup", Answers())).Is(201);

        async Task RefusedAsync(string field, string json, string cause)
        {
            var answers = Answers();
            answers[field] = JsonNode.Parse(json);
            (await holder.PostAsync("setup", answers)).Is(400, cause);
        }
    }

    [Fact]
    public async Task A_farm_that_is_applied_meanwhile_ends_the_link()
    {
        await host.StartAsync();

        var applied = await PondProcess.RunAsync([
            "apply",
            Repository.PathOf("examples/farm.json"),
            "--store",
            host.Store,
        ]);

        Assert.Equal(0, applied.Exit);
        (await (Anyone with { Token = host.Code }).PostAsync("setup", Answers())).Is(403, "has no farm yet");
    }

    private JsonObject Answers() =>
        new()
        {
            ["name"] = "Riverside",
            ["timeZone"] = Midday.Zone,
            ["ponds"] = new JsonArray(new JsonObject { ["name"] = "North", ["species"] = "shrimp" }),
            ["people"] = new JsonArray(new JsonObject { ["name"] = "Asha" }),
            ["ntfyServer"] = host.Ntfy.Url.AbsoluteUri,
        };
}
