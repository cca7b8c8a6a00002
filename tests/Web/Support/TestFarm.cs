using System.Globalization;
using System.Text.Json.Nodes;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Web.Access;

namespace ServerlessPond.Web.Tests.Support;

/// <summary>
/// A farm of one test's own, with a token for each role. It is midday there.
/// </summary>
internal sealed class TestFarm
{
    public const string Markup = "<img src=x onerror=alert(1)> & \"North\"";

    private static int count;

    private readonly Dictionary<Role, string> tokens = [];

    private TestFarm(Installation host, Contract contract, string north)
    {
        var number = Interlocked.Increment(ref count);
        Anyone = new(host, contract, null);
        Settings = new()
        {
            Id = $"farm-{number}",
            Name = "Test farm",
            TimeZone = Midday.Zone,
            Ponds =
            [
                new() { Id = "south", Name = "South" },
                new()
                {
                    Id = north,
                    Name = Markup,
                    Species = "prawn",
                    Devices = ["probe"],
                },
            ],
            Recipients =
            [
                new()
                {
                    Name = "Watch",
                    Phone = $"+1202555{number:00}01",
                    Email = $"watch-{number}@farm.example",
                },
                new()
                {
                    Name = "Manager",
                    Phone = $"+1202555{number:00}02",
                    Tier = 2,
                    Owner = true,
                },
            ],
        };
    }

    public static DateTimeOffset Now => TimeProvider.System.GetUtcNow();

    public Farm Settings { get; }

    public Installation Host => Anyone.Host;

    public Client Anyone { get; }

    public Client Owner => As(Role.Owner);

    public Client Operator => As(Role.Operator);

    public Client Viewer => As(Role.Viewer);

    public Client Device => As(Role.Device);

    public Recipient Watch => Settings.Recipients[0];

    public static async Task<TestFarm> CreateAsync(Installation host, string north = "north")
    {
        var document = await new Client(host, Contract: null, Token: null).GetAsync("openapi.json");
        var farm = new TestFarm(host, new Contract(document.Text), north);
        await host.Get<FarmStore>().SaveAsync(farm.Settings, null, default);
        var store = new TokenStore(host.Get<ITableStore>(), TimeProvider.System);
        foreach (var role in Enum.GetValues<Role>())
        {
            var name = role == Role.Device ? "probe" : $"The {role.Key()}";
            var made = await store.CreateAsync(farm.Settings, role, name, default);
            farm.tokens[role] = made.Token;
        }

        return farm;
    }

    /// <summary>Four days of a simulated daily swing, every two hours until ten minutes ago, lowest at 06:00.</summary>
    public string Swing(double low)
    {
        var rows = Enumerable.Range(-48, 49).Select(Row);
        return "time,do,ph,temp\n" + string.Concat(rows);

        string Row(int step)
        {
            var time = Settings.Zone.Local(Now.AddHours(2 * step).AddMinutes(-10));
            var phase = PhaseAt(time);
            var oxygen = low + (3 * phase);
            var ph = 7.6 + (0.2 * phase);
            return string.Create(
                CultureInfo.InvariantCulture,
                $"{time:yyyy-MM-ddTHH:mm:sszzz},{oxygen:0.00},{ph:0.00},{27 + phase:0.0}\n"
            );
        }
    }

    /// <summary>
    /// Imports the swing, and adds a present reading: the probe's for north, and one by hand for south.
    /// </summary>
    public async Task WatchSwingAsync(string pond, double low)
    {
        (await Operator.PostAsync($"ponds/{pond}/imports", Swing(low))).Is(200);
        var reading = new { @do = Math.Round(low + (3 * PhaseAt(Settings.Zone.Local(Now))), 2) };
        if (pond == "north")
        {
            (await Device.PostAsync("telemetry", reading)).Is(200);
        }
        else
        {
            (await Operator.PostAsync($"ponds/{pond}/readings", reading)).Is(201);
        }
    }

    public Client As(Role role) => Anyone with { Token = tokens[role] };

    /// <summary>Enters a low hand reading, and returns the pond's alert.</summary>
    public async Task<JsonNode> RaiseAsync(double oxygen = 2.1, string pond = "north")
    {
        (await Operator.PostAsync($"ponds/{pond}/readings", new { @do = oxygen })).Is(201);
        return (await Viewer.GetAsync($"ponds/{pond}")).Json["alerts"]![0]!;
    }

    /// <summary>The oxygen of each of the pond's recent readings, oldest first.</summary>
    public async Task<List<double>> OxygenAsync(string pond)
    {
        var readings = await Viewer.GetAsync($"ponds/{pond}/readings");
        return readings.Items.ConvertAll(reading => (double)reading["do"]!);
    }

    public async Task<JsonNode> OpenAlertAsync() => Assert.Single((await Viewer.GetAsync("alerts")).Items);

    public async Task<TwilioServer.Text> TextAsync(Recipient to, string saying = "")
    {
        await Eventually.TrueAsync(() => Host.Twilio.Received.Any(Matches), $"a text to {to.Name}");
        return Host.Twilio.Received.First(Matches);

        bool Matches(TwilioServer.Text text) =>
            text.To == to.Phone && text.Body.Contains(saying, StringComparison.Ordinal);
    }

    /// <summary>The path, on the host, of the link in the first email.</summary>
    public async Task<string> LinkAsync()
    {
        await Eventually.TrueAsync(() => Mail().Any(), "an email");
        var link = Mail().First().Split('\n').Single(IsAnswerLink);
        return Host.Local(link.Trim()).AbsolutePath;

        static bool IsAnswerLink(string line) =>
            line.StartsWith("https:", StringComparison.Ordinal) && line.Contains("/ack/", StringComparison.Ordinal);

        IEnumerable<string> Mail() =>
            Host
                .Mail.Received.Where(mail => mail.To.Mailboxes.Single().Address == Watch.Email)
                .Select(mail => mail.TextBody!);
    }

    /// <summary>The messages, once there are at least so many and none is waiting.</summary>
    public async Task<List<JsonNode>> SettledMessagesAsync(int least)
    {
        List<JsonNode> messages = [];
        await Eventually.TrueByApiAsync(
            async () =>
            {
                messages = (await Owner.GetAsync("messages")).Items;
                return messages.Count >= least
                    && messages.TrueForAll(message => (string)message["status"]! != "pending");
            },
            "the messages to go out"
        );
        return messages;
    }

    private static double PhaseAt(DateTimeOffset local) =>
        1 - Math.Cos(2 * Math.PI * (local.TimeOfDay.TotalHours - 6) / 24);
}
