using System.Text.Json.Nodes;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Web.Tests.Api;

public abstract partial class ApiTests
{
    [SkippableFact]
    public async Task A_calm_verdict_holds_only_as_long_as_its_oxygen_reading_is_current()
    {
        var farm = await NewFarmAsync();
        await farm.WatchSwingAsync("south", low: 6);

        var pond = (await farm.Viewer.GetAsync("ponds/south")).Json;

        // This pond has no probe, so a reading is current for three hours.
        var oxygen = pond["latest"]!["do"]!;
        var expiry = ((DateTimeOffset)oxygen["time"]!).AddHours(3);
        Assert.Equal("safe", (string?)pond["verdict"]!["standing"]);
        Assert.Equal(expiry, (DateTimeOffset)oxygen["currentUntil"]!);
        Assert.Equal(expiry, (DateTimeOffset)pond["verdict"]!["holdsUntil"]!);
        Assert.Null(pond["verdict"]!["aerateBy"]);
    }

    [SkippableFact]
    public async Task A_verdict_of_trouble_is_current_when_it_is_given_however_old_its_reading()
    {
        var farm = await NewFarmAsync();
        var reading = new { @do = 2.1, time = TestFarm.Now.AddHours(-5) };
        (await farm.Operator.PostAsync("ponds/south/readings", reading)).Is(201);
        var asked = TestFarm.Now;

        var verdict = (await farm.Viewer.GetAsync("ponds/south")).Json["verdict"]!;

        Assert.Equal("critical", (string?)verdict["standing"]);
        Assert.InRange((DateTimeOffset)verdict["holdsUntil"]!, asked.AddHours(3), TestFarm.Now.AddHours(3));
    }

    [SkippableFact]
    public async Task The_advice_to_aerate_gives_way_to_a_measured_low_that_overtakes_the_forecast()
    {
        var farm = await NewFarmAsync();
        await farm.WatchSwingAsync("south", low: 2);
        var before = (await farm.Viewer.GetAsync("ponds/south")).Json;

        await farm.RaiseAsync(0.2, "south");
        var after = (await farm.Viewer.GetAsync("ponds/south")).Json["verdict"]!;

        Assert.Equal("at-risk", (string?)before["verdict"]!["standing"]);
        Assert.Equal((string)before["tonight"]!["aerateBy"]!, (string?)before["verdict"]!["aerateBy"]);
        Assert.False((bool)before["verdict"]!["forecastWithheld"]!);
        Assert.Equal("critical", (string?)after["standing"]);
        Assert.Null(after["aerateBy"]);
        Assert.True((bool)after["forecastWithheld"]!);
    }

    [SkippableFact]
    public async Task A_pond_whose_state_is_damaged_stays_critical_while_its_alert_is_open()
    {
        var farm = await NewFarmAsync();
        await farm.RaiseAsync(pond: "south");
        await farm.SettledMessagesAsync(2);
        var store = farm.Host.Get<ITableStore>();
        var partition = Partitions.OfPond(farm.Settings.Id, "south");
        await store.CommitAsync(partition, [Write.Put("state", "{"u8.ToArray())], default);

        var ponds = await farm.Viewer.GetAsync("ponds");
        await store.PutAsync(partition, "state", new JsonObject(), default);

        ponds.Is(200, "South cannot be read");
        Assert.Equal(["critical", "not-watched"], ponds.Items.Select(pond => (string)pond["verdict"]!["standing"]!));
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
        Assert.Equal(10, outlook["nights"]!.AsArray().Count);
        Assert.Equal(960, outlook["variables"]![0]!["mean"]!.AsArray().Count);
        Assert.Equal(
            1 + (3 * 960),
            (await farm.Viewer.GetAsync("ponds/north/outlook.csv")).Text.TrimEnd().Split('\n').Length
        );
        Assert.InRange(Assert.Single(trend)!["values"]!.AsArray().Min(value => (double)value!), 1.5, 1.7);

        await farm.RaiseAsync(pond: "south");
        Assert.Equal("south", (string?)(await farm.Viewer.GetAsync("ponds")).Items[0]["id"]);
    }

    [SkippableFact]
    public async Task A_critical_limit_with_a_slipped_decimal_point_is_warned_of()
    {
        var farm = await NewFarmAsync();
        var before = await farm.Viewer.GetAsync("ponds");
        var slipped = farm.Settings.Ponds[0] with { Oxygen = new(4, 0.3) };
        await farm.Host.Get<FarmStore>().ApplyAsync([farm.Settings with { Ponds = [slipped] }], default);

        var after = await farm.Viewer.GetAsync("ponds");

        Assert.DoesNotContain("critical oxygen limit", before.Text, StringComparison.Ordinal);
        after.Is(200, "South: the critical oxygen limit is only 0.3 mg/L, and the usual one is 3.0.");
    }

    [SkippableFact]
    public async Task One_damaged_pond_is_named_and_does_not_hide_the_others()
    {
        var farm = await NewFarmAsync();
        var store = farm.Host.Get<ITableStore>();
        var partition = Partitions.OfPond(farm.Settings.Id, "south");
        await farm.RaiseAsync();
        await store.CommitAsync(partition, [Write.Put("state", "{"u8.ToArray())], default);

        var ponds = await farm.Viewer.GetAsync("ponds");
        await store.PutAsync(partition, [("state", new JsonObject())], default);

        Assert.Contains("South cannot be read", (string)ponds.Json["warnings"]![0]!, StringComparison.Ordinal);
        Assert.Single(ponds.Items[0]["alerts"]!.AsArray());
    }
}
