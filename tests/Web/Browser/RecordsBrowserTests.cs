using System.Text.Json.Nodes;

namespace ServerlessPond.Web.Tests.Browser;

/// <summary>Runs the journeys of <c>records.mjs</c> in real Chromium, against <c>pond serve</c>.</summary>
public sealed class RecordsBrowserTests(SharedInstallation shared) : IClassFixture<SharedInstallation>
{
    [SkippableFact]
    public async Task Withdrawing_a_mistyped_reading_brings_the_alarm_back_and_a_wrong_file_is_withdrawn_whole()
    {
        var farm = await NewFarmAsync();
        (await farm.Operator.PostAsync("ponds/south/imports?name=south.csv", farm.Swing(low: 6))).Is(200);
        (
            await farm.Operator.PostAsync("ponds/south/readings", new { @do = 2.4, time = TestFarm.Now.AddMinutes(-5) })
        ).Is(201);
        (await farm.Owner.PostAsync("ponds/south/readings", new { @do = 7.4 })).Is(201);

        await RunAsync("withdrawal", farm, file: farm.Swing(low: 1));

        Assert.Equal("critical", (string?)(await farm.OpenAlertAsync())["severity"]);
        var imports = (await farm.Viewer.GetAsync("ponds/south/imports")).Items;
        Assert.Equal(["The operator", null], imports.Select(import => (string?)import["withdrawn"]?["by"]));
    }

    [SkippableFact]
    public async Task A_pond_is_harvested_and_restocked_and_its_log_is_drawn_on_the_chart()
    {
        var farm = await NewFarmAsync();
        var stocking = new { kind = "stocked", time = TestFarm.Now.AddDays(-99) };
        (await farm.Operator.PostAsync("ponds/south/log", stocking)).Is(201);
        await farm.WatchSwingAsync("south", low: 5);
        await farm.RaiseAsync(pond: "south");

        await RunAsync("crop", farm);

        var log = (await farm.Viewer.GetAsync("ponds/south/log")).Items;
        Assert.Equal(["stocked", "harvested", "liming", "stocked"], log.Select(entry => (string?)entry["kind"]));
        Assert.Empty((await farm.Viewer.GetAsync("ponds/south/outlook")).Json["nights"]!.AsArray());
    }

    [SkippableFact]
    public async Task An_uploaded_past_season_is_charted_and_downloaded()
    {
        var start = new DateTimeOffset(2023, 3, 1, 12, 0, 0, TimeSpan.Zero);
        var rows = Enumerable.Range(0, 800).Select(SimulatedRow);

        await RunAsync("pastSeason", await NewFarmAsync(), file: "time,do,ph\n" + string.Concat(rows));

        string SimulatedRow(int step)
        {
            var oxygen = 7 - (step / 400.0) + (2.5 * Math.Sin(step * Math.PI / 3));
            return FormattableString.Invariant($"{start.AddHours(4 * step):O},{oxygen:0.00},{7 + (oxygen / 9):0.00}\n");
        }
    }

    private static Task<string> RunAsync(string journey, TestFarm farm, string? file = null)
    {
        var given = new JsonObject
        {
            ["journey"] = journey,
            ["root"] = farm.Host.Url.AbsoluteUri,
            ["token"] = farm.Operator.Token,
            ["viewer"] = farm.Viewer.Token,
            ["markup"] = TestFarm.Markup,
            ["file"] = file,
        };
        return Journey.RunAsync("records.mjs", given);
    }

    private async Task<TestFarm> NewFarmAsync()
    {
        Journey.RequireTools();
        return await shared.NewFarmOnOneMachineAsync();
    }
}
