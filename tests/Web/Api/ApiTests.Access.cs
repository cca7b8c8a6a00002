using System.Text;
using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Tests.Api;

public abstract partial class ApiTests
{
    private const string Everyone = "viewer operator owner";
    private const string Staff = "operator owner";
    private const string Machines = "device gateway";

    /// <summary>
    /// Who may call what. It is written out here, apart from the routes, so that a change to either shows.
    /// </summary>
    private static readonly Dictionary<string, string> Allowed = new()
    {
        ["GET /api/v1/session"] = Everyone,
        ["POST /api/v1/session"] = Everyone,
        ["DELETE /api/v1/session"] = Everyone,
        ["GET /api/v1/presets"] = Everyone,
        ["GET /api/v1/ponds"] = Everyone,
        ["GET /api/v1/ponds/{pond}"] = Everyone,
        ["GET /api/v1/ponds/{pond}/outlook"] = Everyone,
        ["GET /api/v1/ponds/{pond}/outlook.csv"] = Everyone,
        ["GET /api/v1/ponds/{pond}/trend"] = Everyone,
        ["GET /api/v1/ponds/{pond}/readings"] = Everyone,
        ["GET /api/v1/ponds/{pond}/readings.csv"] = Everyone,
        ["GET /api/v1/weather.csv"] = Everyone,
        ["GET /api/v1/ponds/{pond}/imports"] = Everyone,
        ["GET /api/v1/ponds/{pond}/crops"] = Everyone,
        ["GET /api/v1/ponds/{pond}/log"] = Everyone,
        ["GET /api/v1/alerts"] = Everyone,
        ["GET /api/v1/messages"] = Everyone,
        ["POST /api/v1/alerts/{alert}/ack"] = Staff,
        ["POST /api/v1/alerts/ack"] = Staff,
        ["GET /api/v1/plausible"] = Staff,
        ["POST /api/v1/ponds/{pond}/readings"] = Staff,
        ["POST /api/v1/ponds/{pond}/imports/preview"] = Staff,
        ["POST /api/v1/ponds/{pond}/imports"] = Staff,
        ["POST /api/v1/ponds/{pond}/log"] = Staff,
        ["PUT /api/v1/ponds/{pond}/readings/{reading}/withdrawal"] = Staff,
        ["DELETE /api/v1/ponds/{pond}/readings/{reading}/withdrawal"] = Staff,
        ["PUT /api/v1/ponds/{pond}/imports/{import}/withdrawal"] = Staff,
        ["DELETE /api/v1/ponds/{pond}/imports/{import}/withdrawal"] = Staff,
        ["PUT /api/v1/ponds/{pond}/log/{entry}/withdrawal"] = Staff,
        ["DELETE /api/v1/ponds/{pond}/log/{entry}/withdrawal"] = Staff,
        ["PUT /api/v1/ponds/{pond}/mute"] = Staff,
        ["DELETE /api/v1/ponds/{pond}/mute"] = Staff,
        ["POST /api/v1/test-alert"] = "owner",
        ["GET /api/v1/reach"] = "owner",
        ["GET /api/v1/settings"] = "owner",
        ["PUT /api/v1/settings"] = "owner",
        ["GET /api/v1/tokens"] = "owner",
        ["POST /api/v1/tokens"] = "owner",
        ["DELETE /api/v1/tokens/{token}"] = "owner",
        ["GET /api/v1/devices"] = Everyone,
        ["GET /api/v1/set-aside"] = "owner",
        ["POST /api/v1/set-aside/replay"] = "owner",
        ["POST /api/v1/telemetry"] = Machines,
    };

    private static readonly string[] Open =
    [
        "GET /health",
        "GET /api/v1/openapi.json",
        "GET /api/v1/setup",
        "POST /api/v1/setup",
    ];

    /// <summary>
    /// These are not the API. They hold nothing of a farm's, or are let in by a signature or a device's key, which
    /// other tests try.
    /// </summary>
    private static readonly string[] Undocumented =
    [
        "GET /",
        "GET /manifest.webmanifest",
        "GET /service-worker.js",
        "GET /assets/{version}/{*file}",
        "GET /ack/{link}",
        "POST /ack/{link}",
        "POST /twilio/status/{farm}/{delivery}",
        "POST /twilio/reply",
        "POST /twilio/call/{farm}/{delivery}",
        "POST /twilio/call/{farm}/{delivery}/key",
        "POST /ntfy/answer",
        "POST /telegram/update",
        "GET /update",
        "POST /update",
        "GET /update.json",
        "POST /update.json",
        "POST /api/v1/{key}/telemetry",
    ];

    [SkippableFact]
    public async Task The_routes_the_document_and_the_table_of_roles_agree()
    {
        var documented = (await NewFarmAsync()).Anyone.Contract!.Operations.ToDictionary(
            one => $"{one.Method} {one.Path}",
            one =>
                string.Join(' ', one.Operation["security"]!.AsArray().Select(choice => (string)choice!["token"]![0]!))
        );
        await using var services = new ServiceCollection()
            .AddSqliteStorage(null)
            .AddMonitoring(new InstallationSettings())
            .AddWeb()
            .BuildServiceProvider();

        Assert.Equal(Allowed.Concat(Open.Select(line => KeyValuePair.Create(line, ""))).ToDictionary(), documented);
        Assert.Equal(
            documented.Keys.Concat(Undocumented).Order(),
            services.GetRequiredService<Router>().Routes.Select(route => route.MethodAndPath).Order()
        );
    }

    [SkippableFact]
    public async Task Every_route_lets_in_the_right_roles_and_nobody_else()
    {
        var (farm, other) = (await NewFarmAsync(), await NewFarmAsync(north: "other"));
        var alert = (string)(await farm.RaiseAsync())["id"]!;
        var spare = (string)(await farm.Owner.PostAsync("tokens", new { name = "Spare", role = "viewer" })).Json["id"]!;
        var records = await AddRecordsAsync(farm);
        var bodies = new Dictionary<string, object>
        {
            ["POST readings"] = new { ph = 7.5 },
            ["POST ack"] = new { alerts = new[] { new { id = "south.1", seen = "critical" } } },
            ["POST preview"] = "time,do\n2024-01-30T21:00:00Z,6.1\n",
            ["POST imports"] = "time,do\n2024-01-30T21:00:00Z,6.1\n",
            ["POST log"] = new { kind = "aerators-on" },
            ["PUT mute"] = new { until = TestFarm.Now.AddHours(1) },
            ["PUT settings"] = (await farm.Owner.GetAsync("settings")).Text,
            ["POST tokens"] = new { name = "Another", role = "viewer" },
            ["POST telemetry"] = new
            {
                device = "probe",
                time = TestFarm.Now,
                temp = 27.5,
            },
        };

        // The other farm's secret under this farm's name.
        var forged = farm.Anyone with
        {
            Token = other.Owner.Token!.Replace(other.Settings.Id, farm.Settings.Id, StringComparison.Ordinal),
        };
        foreach (var (line, roles) in Allowed)
        {
            var (method, template) = (line.Split(' ')[0], line.Split(' ')[1]);
            var path = new StringBuilder(template)
                .Replace("{pond}", "north")
                .Replace("{alert}", alert)
                .Replace("{token}", spare)
                .Replace("{reading}", records.Reading)
                .Replace("{import}", records.Import)
                .Replace("{entry}", records.Entry)
                .ToString();
            Task<Answer> CallAsync(Client client) =>
                client.SendAsync(
                    method,
                    path,
                    bodies.GetValueOrDefault($"{method} {template.Split('/')[^1]}"),
                    ("If-Match", "*")
                );

            Assert.Equal(
                (line, 401, 401),
                (line, (await CallAsync(farm.Anyone)).Status, (await CallAsync(forged)).Status)
            );
            var stranger = await CallAsync(roles == Machines ? other.Device : other.Owner);
            Assert.Equal((line, StatusForAnotherFarm(line)), (line, stranger.Status < 300 ? 200 : stranger.Status));
            Assert.DoesNotMatch($@"{farm.Settings.Id}\b|{spare}|""north[."" ]", stranger.Text);
            foreach (var role in Enum.GetValues<Role>())
            {
                var status = (await CallAsync(farm.As(role))).Status;
                Assert.Equal(
                    (line, role, roles.Contains(role.Key(), StringComparison.Ordinal) ? 200 : 403),
                    (line, role, status < 300 ? 200 : status)
                );
            }
        }

        // Both farms have a device called "probe", and each got only its own reading.
        Assert.Single((await farm.Viewer.GetAsync("ponds/north/readings")).Items, reading =>
            (string)reading["source"]! == "probe"
        );
        Assert.Single((await other.Viewer.GetAsync("ponds/other/readings")).Items);
    }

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
        foreach (
            var wrong in (string[])
                [relief.Token[..^1], relief.Token + "x", "pond...", "pond.a/b.c#d.e", new string('.', 3000)]
        )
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
        var (cookie, reading) = (("Cookie", set[0]), new { @do = 7 });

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
    public async Task Settings_are_checked_and_one_owner_cannot_undo_anothers_change()
    {
        var owner = (await NewFarmAsync()).Owner;
        var read = await owner.GetAsync("settings");
        var tag = ("If-Match", read.Headers["ETag"]);
        string With(string old, string text) => read.Text.Replace(old, text, StringComparison.Ordinal);

        (await owner.SendAsync("PUT", "settings", read.Text)).Is(428, "If-Match");
        (await owner.SendAsync("PUT", "settings", With("prawn", "shark"), tag)).Is(
            400,
            "species 'shark' has no preset"
        );
        (await owner.SendAsync("PUT", "settings", With("eveningHour", "evening"), tag)).Is(
            400,
            "evening is not a setting"
        );
        (await owner.SendAsync("PUT", "settings", With("prawn", "trout"), tag)).Is(204);
        (await owner.SendAsync("PUT", "settings", With("prawn", "carp"), tag)).Is(412, "Someone else");

        Assert.Equal(5, (double)(await owner.GetAsync("ponds/north")).Json["limits"]!["oxygen"]!["critical"]!);
    }

    [SkippableFact]
    public async Task A_role_is_read_in_any_case_and_answered_in_lower_case()
    {
        var owner = (await NewFarmAsync()).Owner;

        var made = (await owner.PostAsync("tokens", new { name = "Relief", role = "Operator" })).Is(201);

        Assert.Equal("operator", (string?)made.Json["role"]);
        (await owner.PostAsync("tokens", new { name = "Relief", role = 1 })).Is(400, "'role'");
    }

    /// <summary>What the holder of another farm's token gets when they use this farm's ids.</summary>
    private static int StatusForAnotherFarm(string route)
    {
        if (route.Contains('{'))
        {
            return 404;
        }

        return route == "PUT /api/v1/settings" ? 403 : 200;
    }
}
