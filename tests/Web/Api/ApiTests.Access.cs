using System.Text;
using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Monitoring;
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
        var farm = await NewFarmAsync();
        var other = await NewFarmAsync(north: "other");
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
            var method = line.Split(' ')[0];
            var template = line.Split(' ')[1];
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
