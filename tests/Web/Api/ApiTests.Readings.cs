using System.Net.Http.Json;
using System.Text.Json.Nodes;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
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
        Assert.Equal((6.1, 27.0), ((double)latest["do"]!["value"]!, (double)latest["temp"]!["value"]!));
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
    public async Task A_hand_reading_is_on_the_farms_clock_and_a_bad_one_is_refused_with_its_cause()
    {
        var farm = await NewFarmAsync();
        var earlier = farm.Settings.Zone.Local(
            DateTimeOffset.FromUnixTimeSeconds(TestFarm.Now.AddHours(-2).ToUnixTimeSeconds())
        );
        (string Body, string Cause)[] bad =
        [
            ("{}", "at least one value"),
            ("""{"do":61}""", "Water cannot have"),
            ("""{"oxygen":6}""", "'oxygen' is unknown"),
            ("""{"do":"6"}""", "'do'"),
            ("""{"do":6,"time":"2999-01-01T00:00"}""", "future"),
            ("""{"do":6,"time":"03/04/2025"}""", "'time' must be"),
            ("""{"do":6,"time":"0001-01-01"}""", "'time' must be"),
            ("""{"do":1e999}""", ""),
            ("""{"time":"\ud800"}""", ""),
            ("null", "JSON object"),
            ("[", "JSON object"),
            ("", "JSON object"),
        ];

        foreach (var (body, cause) in bad)
        {
            (await farm.Operator.PostAsync("ponds/south/readings", body)).Is(400, cause);
        }

        (await farm.Operator.PostAsync("ponds/south/readings", new { @do = 6, time = $"{earlier.DateTime:s}" })).Is(
            201
        );
        var stored = Assert.Single((await farm.Viewer.GetAsync("ponds/south/readings")).Items);
        Assert.Equal((earlier, "by hand"), ((DateTimeOffset)stored["time"]!, (string)stored["source"]!));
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

    [SkippableFact]
    public async Task An_upload_is_previewed_without_being_stored_and_asks_what_it_cannot_know()
    {
        var farm = await NewFarmAsync();
        const string File = "Date;Time;DO (mg/L);Temp (°F)\n03/04/2024;06:00;1,5;80,6\n03/04/2024;07:00;2,5;80,6\n";
        const string Held = "ponds/north/readings?from=2024-01-01";

        var question = (await farm.Operator.PostAsync("ponds/north/imports/preview", File)).Is(422).Json;
        var preview = (
            await farm.Operator.PostAsync(
                $"ponds/north/imports/preview?{question["option"]}={question["choices"]![0]}",
                File
            )
        )
            .Is(200)
            .Json;
        Assert.Equal(
            (farm.Settings.Zone.At(new(2024, 4, 3), new(6, 0)), 27),
            ((DateTimeOffset)preview["sample"]![0]!["time"]!, (double)preview["sample"]![0]!["temp"]!)
        );
        Assert.Empty((await farm.Viewer.GetAsync(Held)).Items);

        Assert.Equal(
            2,
            (int)
                (await farm.Operator.PostAsync("ponds/north/imports?date-order=day-first", File)).Is(200).Json["added"]!
        );
        Assert.Equal(
            0,
            (int)
                (await farm.Operator.PostAsync("ponds/north/imports?date-order=day-first", File)).Is(200).Json["added"]!
        );
        Assert.Equal(2, (await farm.Viewer.GetAsync(Held)).Items.Count);
        Assert.Empty((await farm.Viewer.GetAsync("alerts")).Items);
        (await farm.Operator.PostAsync("ponds/north/imports", "a shopping list")).Is(400);
    }

    [SkippableFact]
    public async Task A_preview_asks_about_a_night_and_lists_what_it_ignores()
    {
        const string File = "Date,DO PM,DO AM,Keeper\n2024-04-03,9,3,Ana";
        const string Preview = "ponds/north/imports/preview";
        var farm = await NewFarmAsync();

        var question = (await farm.Operator.PostAsync(Preview, File)).Is(422).Json;
        var answer = $"{question["option"]}={question["choices"]![0]}";
        var preview = (await farm.Operator.PostAsync($"{Preview}?{answer}", File)).Is(200).Json;

        Assert.Equal(farm.Settings.Zone.At(new(2024, 4, 4), new(6, 0)), (DateTimeOffset)preview["report"]!["last"]!);
        Assert.Equal("Keeper", (string?)preview["report"]!["ignoredColumns"]![0]!["heading"]);
    }

    [SkippableFact]
    public async Task A_download_has_one_header_and_imports_again_whole()
    {
        var farm = await NewFarmAsync();
        var sent = Enumerable
            .Range(0, 6)
            .Select(i => new
            {
                time = TestFarm.Now.AddDays(-5 * i).ToUnixTimeSeconds(),
                @do = 6 + i,
                temp = i == 2 ? -127 : 27,
            });
        (await farm.Device.PostAsync("telemetry", sent)).Is(200);

        var file = await farm.Viewer.GetAsync("ponds/north/readings.csv");
        (await farm.Operator.PostAsync("ponds/south/imports", file.Text)).Is(200);

        Assert.Equal(
            $"attachment; filename=\"{farm.Settings.Id}-north-readings.csv\"",
            file.Headers["Content-Disposition"]
        );
        Assert.Equal(7, file.Text.TrimEnd().Split('\n').Length);
        Assert.Equal(file.Text, (await farm.Viewer.GetAsync("ponds/south/readings.csv")).Text);
    }

    [SkippableFact]
    public async Task Ponds_are_ranked_by_tonights_risk_unless_one_is_critical_now()
    {
        var farm = await NewFarmAsync();
        Assert.Empty((await farm.Viewer.GetAsync("ponds/north/outlook")).Json["variables"]!.AsArray());
        await farm.WatchSwingAsync("south", low: 6);
        await farm.WatchSwingAsync("north", low: 1.5);

        var ponds = (await farm.Viewer.GetAsync("ponds")).Items;
        var outlook = (await farm.Viewer.GetAsync("ponds/north/outlook")).Json;
        var trend = (await farm.Viewer.GetAsync("ponds/north/trend?hours=48&buckets=4&variable=do")).Json[
            "variables"
        ]!.AsArray();

        Assert.Equal(
            [("north", true), ("south", false)],
            ponds.Select(pond => ((string)pond["id"]!, (bool)pond["tonight"]!["atRisk"]!))
        );
        Assert.Equal(
            (10, 960),
            (outlook["nights"]!.AsArray().Count, outlook["variables"]![0]!["mean"]!.AsArray().Count)
        );
        Assert.Equal(
            1 + (3 * 960),
            (await farm.Viewer.GetAsync("ponds/north/outlook.csv")).Text.TrimEnd().Split('\n').Length
        );
        Assert.InRange(Assert.Single(trend)!["values"]!.AsArray().Min(value => (double)value!), 1.5, 1.7);

        await farm.RaiseAsync(pond: "south");
        Assert.Equal("south", (string?)(await farm.Viewer.GetAsync("ponds")).Items[0]["id"]);
    }

    [SkippableFact]
    public async Task One_damaged_pond_is_named_and_does_not_hide_the_others()
    {
        var farm = await NewFarmAsync();
        var (store, partition) = (farm.Host.Get<ITableStore>(), Partitions.OfPond(farm.Settings.Id, "south"));
        await farm.RaiseAsync();
        await store.CommitAsync(partition, [Write.Put("state", "{"u8.ToArray())], default);

        var ponds = await farm.Viewer.GetAsync("ponds");
        await store.PutAsync(partition, [("state", new JsonObject())], default);

        Assert.Contains("South cannot be read", (string)ponds.Json["warnings"]![0]!, StringComparison.Ordinal);
        Assert.Single(ponds.Items[0]["alerts"]!.AsArray());
    }
}
