using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using static ServerlessPond.Web.Tests.Compatibility.FirstReleaseStore;

namespace ServerlessPond.Web.Tests.Compatibility;

/// <summary>
/// What users get from <c>format-1-full.db</c>, a simulated store with every kind of row and every field filled.
/// Commit 6e63ac0 wrote it, and it must never be rewritten: it stands for the stores that users already have.
/// </summary>
public sealed class FirstReleaseStoreTests : IAsyncLifetime
{
    private const string Evening = "from=2026-01-30T17:00:00Z";
    private const string AllMessages = "messages?limit=200";

    /// <summary>The GET requests whose answers are pinned, by the name of their snapshot.</summary>
    private static readonly Dictionary<string, string[]> Requests = new()
    {
        ["farm"] = ["/health", "session", "settings", "presets", "tokens"],
        ["ponds"] = ["ponds", "ponds/north", "ponds/nursery"],
        ["outlooks"] = ["ponds/north/outlook", "ponds/north/outlook.csv", "ponds/east/outlook", "ponds/tank/outlook"],
        ["readings"] =
        [
            $"ponds/north/readings?{Evening}",
            "ponds/north/readings?from=2026-01-01T00:00:00Z&limit=2",
            "ponds/nursery/readings",
            "ponds/west/readings.csv",
            "ponds/cage/trend?hours=2",
        ],
        ["alerts"] = ["alerts", "alerts?state=cleared"],
        ["messages"] = [AllMessages],
    };

    private FirstReleaseStore store = null!;

    public static TheoryData<string> Snapshots => [.. Requests.Keys];

    public async Task InitializeAsync() => store = await OpenAsync();

    public async Task DisposeAsync() => await store.DisposeAsync();

    [Theory]
    [MemberData(nameof(Snapshots))]
    public async Task An_owner_and_a_viewer_get_the_same_answers_as_before(string snapshot)
    {
        List<string> sections = [];
        foreach (var path in Requests[snapshot])
        {
            var owners = await ReadAsync(OwnerToken, path);
            var viewers = await ReadAsync(ViewerToken, path);
            if (owners == viewers)
            {
                sections.Add($"# GET {path}, as an owner or a viewer\n{owners}");
            }
            else
            {
                sections.Add($"# GET {path}, as an owner\n{owners}");
                sections.Add($"# GET {path}, as a viewer\n{viewers}");
            }
        }

        Match(snapshot, sections);
    }

    [Fact]
    public async Task Alerts_that_are_still_in_an_outbox_are_shown()
    {
        var opening = await ReadAsync(HillOwnerToken, "alerts");

        // The stored alerts of lake are still open, so only the outboxes can make this list empty.
        var clearing = await ReadAsync(LakeOwnerToken, "alerts");

        Match("outboxes", [$"# GET alerts, on hill\n{opening}", $"# GET alerts, on lake\n{clearing}"]);
    }

    [Fact]
    public async Task The_tokens_of_an_operator_and_a_device_keep_their_roles()
    {
        var session = await store.As(OperatorToken).GetAsync("session");
        Assert.Equal("operator", (string?)session.Json["role"]);

        (await store.As(DeviceToken).PostAsync("telemetry", """{"do":4.56}""")).Is(200);
        var pond = await store.As(OperatorToken).GetAsync("ponds/north");
        Assert.Equal(4.56, (double)pond.Json["latest"]!["do"]!["value"]!);
    }

    [Fact]
    public async Task A_reading_that_is_sent_again_is_known_as_a_repeat()
    {
        const string Path = "ponds/north/readings?from=2026-01-30T06:30:00Z&before=2026-01-30T06:31:00Z";
        var stored = Assert.Single((await store.As(ViewerToken).GetAsync(Path)).Items);

        var repeat = new JsonObject { ["time"] = stored["time"]!.DeepClone(), ["do"] = stored["do"]!.DeepClone() };
        (await store.As(DeviceToken).PostAsync("telemetry", repeat)).Is(200);

        Assert.Single((await store.As(ViewerToken).GetAsync(Path)).Items);
    }

    [Fact]
    public async Task A_link_in_an_old_email_still_acknowledges()
    {
        var before = await ReadAsync(token: null, AcknowledgementLink);
        (await store.As(null).PostAsync($"{AcknowledgementLink}?seen=critical")).Is(303);
        var after = await ReadAsync(token: null, AcknowledgementLink);

        Assert.Contains("Acknowledged by Zoë at 23:35", after, StringComparison.Ordinal);
        Match("link", [$"# Before the button is pressed\n{before}", $"# After it\n{after}"]);
    }

    [Fact]
    public async Task The_queued_alerts_go_out()
    {
        await store.HandleQueueAsync("alerts");

        // News that follows the first is gathered for a minute.
        store.Clock.Advance(TimeSpan.FromMinutes(1));
        await store.HandleQueueAsync("alerts");

        var texts = store.Twilio.Received.Select(text => $"# SMS to {text.To}\n{text.Body}\n");
        var emails = store.Mail.Received.Select(mail => $"# Email to {mail.To}: {mail.Subject}\n{mail.TextBody}");

        // Messages that are due together are sent at once, so they arrive in any order.
        Match("sent", texts.Concat(emails).Order(StringComparer.Ordinal));
    }

    [Fact]
    public async Task The_queued_sweeps_and_jobs_are_done()
    {
        const int StoredSweeps = 3;
        const int StoredJobs = 10;

        // A job can queue further jobs.
        Assert.InRange(await store.HandleQueueAsync("sweeps"), StoredSweeps, int.MaxValue);
        Assert.InRange(await store.HandleQueueAsync("jobs"), StoredJobs, int.MaxValue);

        var health = await store.As(null).GetAsync("/health");
        Assert.Equal(
            new DateTimeOffset(2026, 1, 30, 18, 5, 0, TimeSpan.Zero),
            (DateTimeOffset)health.Json["lastSweep"]!
        );

        // Only the queued job can have stored an outlook for this pond, and only it names the pond's own model.
        var outlook = await store.As(ViewerToken).GetAsync("ponds/nursery/outlook");
        Assert.Contains("dlm", outlook.Text, StringComparison.Ordinal);
    }

    private static void Match(string snapshot, IEnumerable<string> sections) =>
        Snapshot.Match($"tests/Web/Compatibility/Snapshots/{snapshot}.txt", string.Join('\n', sections));

    /// <summary>Takes out what depends on running the model now, and shortens what is long.</summary>
    private static Answer Trim(string path, Answer answer)
    {
        switch (path)
        {
            case "ponds":
                // The order of the ponds follows tonight's risk, and so the model.
                var ponds = answer.Items.OrderBy(pond => (string?)pond["id"], StringComparer.Ordinal).ToList();
                ponds.ForEach(AnswerText.HideTonight);
                answer.Json["items"] = new JsonArray([.. ponds.Select(pond => pond.DeepClone())]);
                return answer;
            case "ponds/north":
            case "ponds/nursery":
                AnswerText.HideTonight(answer.Json);
                return answer;
            case "ponds/north/outlook":
                // This pond holds a contest, so its outlook is the stored one.
                AnswerText.ShortenOutlook(answer.Json);
                return answer;
            case "ponds/north/outlook.csv":
                var lines = Regex.Split(answer.Text.TrimEnd(), "\r?\n");
                return answer with
                {
                    Text = string.Join('\n', [.. lines[..3], $"... {lines.Length} lines", lines[^1]]),
                };
            case "ponds/east/outlook":
                AnswerText.HideForecast(answer.Json);
                return answer;
            default:
                return answer;
        }
    }

    private async Task<string> ReadAsync(string? token, string path) =>
        AnswerText.Of(Trim(path, await store.As(token).SendAsync("GET", path)));
}
