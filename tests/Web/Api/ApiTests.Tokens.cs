using System.Text;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Web.Tests.Api;

public abstract partial class ApiTests
{
    [SkippableFact]
    public async Task A_token_is_stored_only_as_a_hash_and_dies_when_it_is_revoked()
    {
        var farm = await NewFarmAsync();
        var made = (await farm.Owner.PostAsync("tokens", new { name = "Relief", role = "operator" })).Is(201).Json;
        var relief = farm.Anyone with { Token = (string)made["token"]! };
        var rows = await farm
            .Host.Get<ITableStore>()
            .PrefixAsync(Partitions.OfFarm(farm.Settings.Id), "", default)
            .ToListAsync();

        Assert.Equal("Relief", (string?)(await relief.GetAsync("session")).Json["name"]);
        Assert.DoesNotContain(
            relief.Token![^32..],
            string.Concat(rows.Select(row => row.Key + Encoding.UTF8.GetString(row.Value))),
            StringComparison.Ordinal
        );
        Assert.Equal(
            6,
            (await farm.Owner.AllAsync("tokens?limit=2")).DistinctBy(token => (string)token["id"]!).Count()
        );
        string[] wrongTokens = [relief.Token[..^1], relief.Token + "x", "pond...", "pond.a/b.c#d.e", new('.', 3000)];
        foreach (var wrong in wrongTokens)
        {
            Assert.Equal(
                "Bearer",
                (await (relief with { Token = wrong }).SendAsync("GET", "session")).Is(401).Headers["WWW-Authenticate"]
            );
        }

        (await farm.Owner.SendAsync("DELETE", $"tokens/{made["id"]}")).Is(204);
        (await relief.SendAsync("GET", "session")).Is(401);
        (await farm.Owner.SendAsync("DELETE", $"tokens/{(await farm.Owner.GetAsync("session")).Json["tokenId"]}")).Is(
            409,
            "the token you are using"
        );
        (await farm.Owner.PostAsync("tokens", new { name = "stray", role = "device" })).Is(
            400,
            "no pond lists 'stray'"
        );
        (await farm.Owner.PostAsync("tokens", new { name = "Two\nlines", role = "viewer" })).Is(400, "on one line");
        (await farm.Owner.PostAsync("tokens", new { name = "A", role = "admin" })).Is(400, "'role'");
        (await farm.Owner.PostAsync("tokens", new { name = "A" })).Is(400, "role (required)");
    }

    [SkippableFact]
    public async Task The_cookie_is_out_of_scripts_reach_and_cannot_be_used_by_a_forged_form()
    {
        var farm = await NewFarmAsync();
        var set = (await farm.Operator.SendAsync("POST", "session", null, ("Origin", "https://farm.example")))
            .Is(200)
            .Headers["Set-Cookie"]
            .Split("; ");
        var cookie = ("Cookie", set[0]);
        var reading = new { @do = 7 };

        Assert.Superset(new HashSet<string> { "httponly", "samesite=strict", "secure" }, set.ToHashSet());
        Assert.DoesNotContain("secure", (await farm.Operator.PostAsync("session")).Headers["Set-Cookie"].Split("; "));
        (await farm.Anyone.SendAsync("POST", "ponds/north/readings", reading, cookie)).Is(403, "X-Pond-Request");
        Assert.Empty((await farm.Anyone.SendAsync("GET", "ponds/north/readings", null, cookie)).Is(200).Items);
        (await farm.Anyone.SendAsync("POST", "ponds/north/readings", reading, cookie, ("X-Pond-Request", "1"))).Is(201);

        var preflight = await farm.Anyone.SendAsync(
            "OPTIONS",
            "ponds/north/readings",
            null,
            ("Origin", "https://other.example"),
            ("Access-Control-Request-Method", "POST")
        );
        Assert.DoesNotContain("Access-Control-Allow-Origin", preflight.Is(405).Headers.Keys);
        Assert.StartsWith(
            "pond=; expires=Thu, 01 Jan 1970",
            (await farm.Operator.SendAsync("DELETE", "session")).Headers["Set-Cookie"],
            StringComparison.Ordinal
        );
    }

    [SkippableFact]
    public async Task A_failure_is_logged_without_the_link_or_the_token()
    {
        var farm = await NewFarmAsync();
        await farm.RaiseAsync();
        var link = await farm.LinkAsync();
        await farm.SettledMessagesAsync(2);
        await farm
            .Host.Get<ITableStore>()
            .CommitAsync(Partitions.OfFarm(farm.Settings.Id), [Write.Put("settings", "not JSON"u8.ToArray())], default);

        (await farm.Anyone.SendAsync("GET", link)).Is(500, "damaged");
        (await farm.Owner.SendAsync("GET", "messages")).Is(500, "damaged");
        await farm.Host.Get<FarmStore>().SaveAsync(farm.Settings, null, default);

        await Eventually.TrueAsync(
            () => farm.Host.Log.Any(line => line.Contains("GET /api/v1/messages failed", StringComparison.Ordinal)),
            "the log"
        );
        var log = string.Join('\n', farm.Host.Log);
        Assert.Contains("GET /ack/{link} failed", log, StringComparison.Ordinal);
        Assert.All(
            [link[^24..], farm.Owner.Token![^32..], farm.Operator.Token![^32..], TwilioServer.AuthToken],
            secret => Assert.DoesNotContain(secret, log, StringComparison.Ordinal)
        );
    }

    [SkippableFact]
    public async Task A_role_is_read_in_any_case_and_answered_in_lower_case()
    {
        var owner = (await NewFarmAsync()).Owner;

        var made = (await owner.PostAsync("tokens", new { name = "Relief", role = "Operator" })).Is(201);

        Assert.Equal("operator", (string?)made.Json["role"]);
        (await owner.PostAsync("tokens", new { name = "Relief", role = 1 })).Is(400, "'role'");
    }
}
