using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Sending;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Monitoring.WeatherProviders;

namespace ServerlessPond.Monitoring.Tests.Storage;

/// <summary>
/// <c>format-1-full.jsonl</c> was written by commit 6e63ac0 from simulated farms. It has every kind of row, blob and
/// queue message, and every field filled. <c>format-2.jsonl</c> is a sample of the rows that release 1.1 wrote in these
/// tests, chosen to hold each field that they fill. Never rewrite either: if these tests fail, users' stores have
/// become unreadable.
/// </summary>
public class FullStoreTests
{
    private static readonly List<JsonNode> Lines = LinesOf("format-1-full.jsonl");

    [Theory]
    [InlineData("format-1-full.jsonl", 500)]
    [InlineData("format-2.jsonl", 100)]
    public void Nothing_in_a_row_is_dropped_on_reading(string file, int rowsAbove)
    {
        // The Web tests read the tokens and the signing key, which are not this project's.
        var rows = LinesOf(file)
            .Where(line => line["key"] is { } key && ((string)key!).Split('|')[0] is not ("token" or "signing-key"))
            .ToList();

        Assert.True(rows.Count > rowsAbove);
        Assert.All(rows, line =>
        {
            var bytes = line["row"] is { } plain
                ? Encoding.UTF8.GetBytes(plain.ToJsonString())
                : Convert.FromBase64String((string)line["gzip"]!);
            var row = new StoredRow((string)line["key"]!, bytes, "");

            // Twice, so that what this release writes is read too.
            var once = row with { Value = ReadAndWrite((string)line["partition"]!, row) };
            var twice = row with { Value = ReadAndWrite((string)line["partition"]!, once) };
            JsonAssert.Holds(row.Decode<JsonNode>(), twice.Decode<JsonNode>());
        });
    }

    [Fact]
    public void Nothing_in_an_outlook_is_dropped_on_reading()
    {
        var outlooks = Lines
            .Where(line => ((string?)line["blob"])?.EndsWith(".json", StringComparison.Ordinal) == true)
            .Select(line => Convert.FromBase64String((string)line["content"]!))
            .ToList();

        Assert.NotEmpty(outlooks);
        Assert.All(outlooks, json =>
            JsonAssert.Holds(JsonNode.Parse(json), JsonNode.Parse(Outlook.FromJson(json).ToJson()))
        );
    }

    [Fact]
    public void Nothing_in_a_queued_message_is_dropped_on_reading()
    {
        var messages = Lines.Where(line => line["queue"] is not null && line["deadReason"] is null).ToList();

        Assert.NotEmpty(messages);
        Assert.All(messages, line =>
        {
            var body = line["body"]!.ToJsonString();
            object read =
                (string)line["queue"]! == IWorkQueue.Alerts
                    ? NotifyRequest.Parse(body)
                    : JobMessage.Of(JobMessage.Parse(body));
            JsonAssert.Holds(line["body"], JsonSerializer.SerializeToNode(read, StoredFormat.Json));
        });
    }

    private static List<JsonNode> LinesOf(string file)
    {
        var lines = File.ReadLines(Repository.PathOf($"tests/Monitoring/Storage/{file}"));
        return [.. lines.Select(line => JsonNode.Parse(line)!)];
    }

    private static byte[] ReadAndWrite(string partition, StoredRow row) =>
        (partition.Split('|')[0], row.Key.Split('|')[0]) switch
        {
            ("pond", "state") => Again<PondState>(row),
            ("pond", "reading") => Again<HistoryEntry>(row),
            ("pond", "contest") => Again<HeldContest>(row),
            ("pond", "crop" or "log") => Again<LogEntry>(row),
            ("pond", "import") => Again<ImportRecord>(row),
            ("pond", "last-message") => Again<LastMessage>(row),
            ("farm", "settings") => Again<Farm>(row),
            ("farm", "board") => Again<FarmAlerts>(row),
            ("farm", "alert") => Again<Incident>(row),
            ("farm", "message") => Again<Delivery>(row),
            ("fleet", _) => Again<FleetEntry>(row),
            ("devices" or "phones", _) => Again<string>(row),
            ("set-aside", _) => Again<SetAsideMessage>(row),
            ("system", "sweep") => Again<Heartbeat.Beat>(row),
            ("system", "sweep-start") => Again<SweepLog>(row),
            ("system", "failed-drill") => Again<List<FailedSend>>(row),
            ("system", "unreachable") => Again<string>(row),
            ("system", "weather-pause") => Again<WeatherPause>(row),
            ("weather", "issued") => Again<IssuedForecast>(row),
            ("weather", "latest") => Again<PlaceWeather>(row),
            ("weather", "past") => Again<PastWeather>(row),
            _ => throw new InvalidOperationException($"No type is known for {partition} {row.Key}."),
        };

    private static byte[] Again<T>(StoredRow row) => StoredFormat.Encode(row.Decode<T>());
}
