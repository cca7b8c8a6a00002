using System.Net.Http.Json;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Web.Tests.Api;

public abstract partial class ApiTests
{
    [SkippableFact]
    public async Task A_device_posts_what_it_would_send_to_the_hub_and_a_repeat_changes_nothing()
    {
        var farm = await NewFarmAsync();
        var time = TestFarm.Now.ToUnixTimeSeconds();
        var message = $$"""
            [{"time":{{time - 60}},"DO":"6,5","tempF":80.6},{"time":{{time}},"do":6.1,"temp":-127},{"do":"wet"}]
            """;

        (await farm.Device.PostAsync("telemetry", message)).Is(200);
        var receipt = (await farm.Device.PostAsync("telemetry", message)).Is(200, "not a number").Json;

        var readings = (await farm.Viewer.GetAsync("ponds/north/readings")).Items;
        var latest = (await farm.Viewer.GetAsync("ponds/north")).Json["latest"]!;
        Assert.Equal(2, (int)receipt["accepted"]!);
        Assert.Equal(
            [(6.5, 27.0, 0), (6.1, -127.0, 1)],
            readings.Select(one => ((double)one["do"]!, (double)one["temp"]!, one["flags"]!.AsArray().Count))
        );
        Assert.Equal(6.1, (double)latest["do"]!["value"]!);
        Assert.Equal(27.0, (double)latest["temp"]!["value"]!);
    }

    [SkippableFact]
    public async Task A_message_that_cannot_be_used_is_refused_with_its_cause_and_kept()
    {
        var farm = await NewFarmAsync();

        (await farm.Device.PostAsync("telemetry", "do: 6.1")).Is(400, "not JSON");

        Assert.Contains(await farm.Host.Get<SetAsideStore>().ListAsync(default).ToListAsync(), kept =>
            kept.Message.Farm == farm.Settings.Id
        );
    }

    [SkippableFact]
    public async Task A_body_past_its_limit_is_refused_whether_or_not_it_states_its_length()
    {
        var farm = await NewFarmAsync();

        (await farm.Device.PostAsync("telemetry", """{"do":6}""".PadRight(256 * 1024))).Is(200);
        (await farm.Operator.PostAsync("ponds/north/readings", """{"do":6}""".PadRight((16 * 1024) + 1))).Is(
            413,
            "16 KiB"
        );
        (
            await farm.Operator.PostAsync(
                "ponds/north/readings",
                JsonContent.Create(new { time = new string(' ', 16 * 1024) })
            )
        ).Is(413, "16 KiB");
    }

    [SkippableFact]
    public async Task Pages_of_readings_miss_and_repeat_nothing_even_within_one_instant()
    {
        var farm = await NewFarmAsync();
        var start = TestFarm.Now.AddMinutes(-9).ToUnixTimeSeconds();
        var sent = Enumerable
            .Range(0, 11)
            .Select(i => new { time = start + (i / 4 * 60), @do = 6 + (i / 16.0) })
            .ToList();
        (await farm.Device.PostAsync("telemetry", sent)).Is(200);

        foreach (var limit in (int[])[1, 3, 4, 11])
        {
            Assert.Equal(
                sent.Select(one => one.@do),
                (await farm.Viewer.AllAsync($"ponds/north/readings?limit={limit}"))
                    .Select(one => (double)one["do"]!)
                    .Order()
            );
        }

        // The offset's plus sign is not escaped, as people type it.
        var second = DateTimeOffset.FromUnixTimeSeconds(start + 60).ToOffset(TimeSpan.FromHours(2));
        Assert.Equal(
            4,
            (await farm.Viewer.GetAsync($"ponds/north/readings?from={second:o}&before={second.AddMinutes(1):o}"))
                .Items
                .Count
        );
    }

    [SkippableFact]
    public async Task A_query_past_its_limit_is_refused_and_names_the_limit()
    {
        var viewer = (await NewFarmAsync()).Viewer;
        (string Path, string Cause)[] bad =
        [
            ("ponds/north/readings?limit=5001", "1 to 5000"),
            ("ponds/north/readings?after=9999999999999999.0", "'after'"),
            ("ponds/north/readings?from=soon", "'from'"),
            ("ponds/north/readings?from=2025/02/01", "'from'"),
            ("ponds/north/readings?from=9000-01-01", "'from'"),
            ("ponds/north/readings?from=2025-02-01&before=2025-01-01", "earlier"),
            ("ponds/north/readings.csv?crop=last", "'crop'"),
            ("ponds/north/readings?order=random", "oldest or newest"),
            ("ponds/north/readings?source=probe", "order=newest"),
            ("ponds/north/trend?hours=745", "1 to 744"),
            ("ponds/north/trend?buckets=0", "1 to 1000"),
            ("ponds/north/trend?variable=light", "'variable'"),
            ("alerts?state=all", "open or cleared"),
            ("alerts?state=cleared&after=a%23b", "cursor"),
            ("messages?limit=201", "1 to 200"),
            ("messages?after=a/b", "cursor"),
        ];

        foreach (var (path, cause) in bad)
        {
            (await viewer.SendAsync("GET", path)).Is(400, cause);
        }
    }
}
