using System.Text.Json.Nodes;

namespace ServerlessPond.Web.Tests.Api;

public abstract partial class ApiTests
{
    private const string TwoOldDays =
        "time,do\n2022-03-01T06:00:00Z,4.1\n2022-03-01T12:00:00Z,8.2\n2024-05-01T06:00:00Z,3.3\n";

    [SkippableFact]
    public async Task A_reading_names_who_entered_it_and_stays_listed_and_exported_when_it_is_withdrawn()
    {
        var farm = await NewFarmAsync();
        var id = (string)(await farm.Operator.PostAsync("ponds/south/readings", new { @do = 0.6 })).Is(201).Json["id"]!;
        var path = $"ponds/south/readings/{id}/withdrawal";

        (await farm.Owner.SendAsync("PUT", path)).Is(200);
        (await farm.Operator.SendAsync("PUT", path)).Is(200);

        var listed = Assert.Single((await farm.Viewer.GetAsync("ponds/south/readings")).Items);
        Assert.Equal("The operator", (string?)listed["by"]);
        Assert.Equal("The owner", (string?)listed["withdrawn"]!["by"]);
        Assert.Equal("withdrawn", (string?)listed["flags"]![0]);
        Assert.Matches(
            ",0.6,,,,,by hand,withdrawn,The operator,,\\S+ by The owner,,",
            (await farm.Viewer.GetAsync("ponds/south/readings.csv")).Text
        );
        Assert.Empty((await farm.Viewer.GetAsync("ponds/south/trend")).Json["variables"]!.AsArray());
        Assert.Empty((await farm.Viewer.GetAsync("ponds/south")).Json["alerts"]!.AsArray());

        Assert.Null((await farm.Operator.SendAsync("DELETE", path)).Is(200).Json["withdrawn"]);
        Assert.Equal("critical", await StandingOfAsync(farm, "south"));
    }

    [SkippableFact]
    public async Task A_records_id_means_nothing_in_another_pond_or_farm()
    {
        var farm = await NewFarmAsync();
        var other = await NewFarmAsync();
        var ids = await AddRecordsAsync(farm);
        string[] paths =
        [
            $"readings/{ids.Reading}",
            $"imports/{ids.Import}",
            $"log/{ids.Entry}",
            "readings/a%23b",
            "log/1",
        ];

        foreach (var path in paths)
        {
            (await other.Owner.SendAsync("PUT", $"ponds/north/{path}/withdrawal")).Is(404, "This pond has no");
            (await farm.Owner.SendAsync("PUT", $"ponds/south/{path}/withdrawal")).Is(404, "This pond has no");
        }

        Assert.Empty((await other.Viewer.GetAsync("ponds/north/imports")).Items);
        Assert.Empty((await other.Viewer.GetAsync("ponds/north/log")).Items);
    }

    [SkippableFact]
    public async Task Readings_page_from_the_newest_back_through_shared_instants_and_empty_years()
    {
        var farm = await NewFarmAsync();
        var rows = Enumerable.Range(1, 5).Select(number => $"2023-01-01T06:00:00Z,{number},p{number}\n");
        (await farm.Operator.PostAsync("ponds/south/imports", "time,do,source\n" + string.Concat(rows))).Is(200);
        (await farm.Operator.PostAsync("ponds/south/imports", TwoOldDays)).Is(200);
        (await farm.Operator.PostAsync("ponds/south/readings", new { @do = 7 })).Is(201);

        var oldestFirst = await farm.Viewer.AllAsync("ponds/south/readings?from=2020-01-01");
        var newestFirst = await farm.Viewer.AllAsync("ponds/south/readings?order=newest&limit=2");
        var byHand = await farm.Viewer.AllAsync("ponds/south/readings?order=newest&source=by hand");

        Assert.Equal(9, oldestFirst.Count);
        Assert.Equal(oldestFirst.Select(IdOf).Reverse(), newestFirst.Select(IdOf));
        Assert.Equal(7, (double)Assert.Single(byHand)["do"]!);
        Assert.Equal("The operator", (string?)oldestFirst[0]["by"]);

        static string IdOf(JsonNode reading) => (string)reading["id"]!;
    }

    [SkippableFact]
    public async Task A_harvested_pond_is_empty_and_listed_last_until_it_is_stocked()
    {
        var farm = await NewFarmAsync();
        await farm.RaiseAsync(pond: "south");

        await LogAsync(farm, "harvested", TestFarm.Now.AddDays(-12));

        var last = (await farm.Viewer.GetAsync("ponds")).Items[^1];
        Assert.Equal("south", (string?)last["id"]);
        Assert.Equal("empty", (string?)last["verdict"]!["status"]);
        Assert.Empty((await farm.Viewer.GetAsync("alerts")).Items);
        (await farm.Operator.PostAsync("ponds/south/log", new { kind = "harvested" })).Is(400, "empty already");

        await LogAsync(farm, "stocked", TestFarm.Now.AddDays(-9));

        Assert.Equal(10, (int)(await farm.Viewer.GetAsync("ponds/south")).Json["crop"]!["day"]!);
        Assert.Equal("critical", await StandingOfAsync(farm, "south"));
    }

    [SkippableFact]
    public async Task The_log_keeps_an_entry_once_newest_first_with_its_words_as_text()
    {
        var farm = await NewFarmAsync();
        var liming = new
        {
            kind = "liming",
            note = TestFarm.Markup,
            time = "2024-02-01T10:00",
        };
        (await farm.Operator.PostAsync("ponds/south/log", liming)).Is(201);
        (await farm.Operator.PostAsync("ponds/south/log", liming)).Is(201);
        (await farm.Owner.PostAsync("ponds/south/log", new { kind = "stocked", time = "2024-03-01" })).Is(201);
        (await farm.Owner.PostAsync("ponds/south/log", new { kind = "deaths" })).Is(201);

        var log = await farm.Viewer.AllAsync("ponds/south/log?limit=1");

        Assert.Equal(["deaths", "stocked", "liming"], log.Select(entry => (string?)entry["kind"]));
        Assert.Equal(TestFarm.Markup, (string?)log[2]["note"]);
        Assert.Single((await farm.Viewer.GetAsync("ponds/south/log?from=2024-02-01T10:00&before=2024-03-01")).Items);
        (await farm.Operator.PostAsync("ponds/south/log", new { kind = "party" })).Is(400, "'kind'");
        (await farm.Operator.PostAsync("ponds/south/log", new { kind = "note", note = new string('x', 301) })).Is(
            400,
            "300"
        );
    }

    [SkippableFact]
    public async Task Any_range_or_crop_is_charted_and_exported()
    {
        var farm = await NewFarmAsync();
        (await farm.Operator.PostAsync("ponds/south/imports", TwoOldDays)).Is(200);
        await LogAsync(farm, "harvested", new(2022, 4, 1, 0, 0, 0, TimeSpan.Zero));
        await LogAsync(farm, "stocked", new(2024, 4, 1, 0, 0, 0, TimeSpan.Zero));

        Assert.Equal([4.1, 8.2], await OxygenAsync("crop=1"));
        Assert.Equal([3.3], await OxygenAsync("crop=2"));
        Assert.Equal([4.1, 8.2, 3.3], await OxygenAsync("from=2020-01-01&before=2025-01-01"));

        var everything = (await farm.Viewer.GetAsync("ponds/south/readings.csv?from=1950-01-01")).Text;
        var firstCrop = (await farm.Viewer.GetAsync("ponds/south/readings.csv?crop=1")).Text;
        Assert.Equal(6, everything.TrimEnd().Split('\n').Length);
        Assert.Equal(everything.Split('\n')[..4], firstCrop.TrimEnd().Split('\n'));

        var crops = await farm.Viewer.GetAsync("ponds/south/crops");
        Assert.Equal(2, crops.Items.Count);
        Assert.Equal(2022, ((DateTimeOffset)crops.Json["firstReading"]!).Year);
        (await farm.Viewer.SendAsync("GET", "ponds/south/trend?crop=3")).Is(400, "This pond has 2 crops");
        (await farm.Viewer.SendAsync("GET", "ponds/south/trend?crop=1&from=2020-01-01")).Is(400, "either");
        (await farm.Viewer.SendAsync("GET", "ponds/south/trend?crop=1&hours=3")).Is(400, "only one");

        async Task<IEnumerable<double>> OxygenAsync(string query)
        {
            var trend = await farm.Viewer.GetAsync($"ponds/south/trend?{query}");
            return trend.Json["variables"]![0]!["values"]!.AsArray().Select(value => (double)value!);
        }
    }

    private static async Task LogAsync(TestFarm farm, string kind, DateTimeOffset time) =>
        (await farm.Operator.PostAsync("ponds/south/log", new { kind, time })).Is(201);

    private static async Task<string?> StandingOfAsync(TestFarm farm, string pond) =>
        (string?)(await farm.Viewer.GetAsync($"ponds/{pond}")).Json["verdict"]!["standing"];

    /// <summary>Gives the pond called north one record of each kind that can be withdrawn.</summary>
    private static async Task<RecordsToWithdraw> AddRecordsAsync(TestFarm farm)
    {
        var reading = (await farm.Operator.PostAsync("ponds/north/readings", new { ph = 7.7 })).Is(201);
        var import = (await farm.Operator.PostAsync("ponds/north/imports", TwoOldDays)).Is(200);
        var entry = (await farm.Operator.PostAsync("ponds/north/log", new { kind = "liming" })).Is(201);
        return new((string)reading.Json["id"]!, (string)import.Json["id"]!, (string)entry.Json["id"]!);
    }

    private sealed record RecordsToWithdraw(string Reading, string Import, string Entry);
}
