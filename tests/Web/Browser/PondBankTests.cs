using System.Text.Json.Nodes;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Web.Tests.Browser;

/// <summary>Runs the journeys of <c>pond-bank.mjs</c> in real Chromium, behind a proxy that can fail.</summary>
public sealed class PondBankTests(SharedInstallation shared) : IClassFixture<SharedInstallation>
{
    [SkippableFact]
    public async Task A_round_with_no_signal_and_a_lost_answer_stores_each_reading_once()
    {
        var farm = await NewFarmAsync(ponds: 5);
        await HarvestAsync(farm, "p5");
        await farm.WatchSwingAsync("p3", low: 6);

        await RunAsync("offlineRound", farm);

        Assert.Equal([6.5], await farm.OxygenAsync("p1"));
        Assert.Equal([2.4], await farm.OxygenAsync("p2"));
        Assert.Equal([21], await farm.OxygenAsync("p4"));
        await farm.TextAsync(farm.Watch, "Pond 2");
    }

    [SkippableFact]
    public async Task Waiting_readings_outlast_a_false_success_a_revoked_link_and_a_refusal()
    {
        var farm = await NewFarmAsync(ponds: 3);

        await RunAsync("nothingIsLost", farm);

        Assert.Equal([1.2, 1.3], (await farm.OxygenAsync("p1")).Order());
        Assert.Equal([6.3], await farm.OxygenAsync("p3"));
    }

    [SkippableFact]
    public async Task A_waiting_reading_goes_to_no_other_farm_and_in_no_other_name_unasked()
    {
        var farm = await NewFarmAsync(ponds: 2);
        var other = await NewFarmAsync(ponds: 2);

        await RunAsync("sharedPhone", farm, other);

        Assert.Equal([6.1], await farm.OxygenAsync("p1"));
        Assert.Equal([6.2], await farm.OxygenAsync("p2"));
        Assert.Empty(await other.OxygenAsync("p1"));
    }

    [SkippableFact]
    public async Task A_round_drops_no_value_unasked_and_says_when_a_low_has_woken_nobody()
    {
        var farm = await NewFarmAsync(ponds: 4);

        await RunAsync("nobodyIsTold", farm);

        Assert.Equal([1.5], await farm.OxygenAsync("p1"));
        Assert.Equal([1.2], await farm.OxygenAsync("p2"));
        Assert.Empty(await farm.OxygenAsync("p3"));
        Assert.Equal([1.1], await farm.OxygenAsync("p4"));
    }

    [SkippableFact]
    public async Task An_installed_dashboard_moves_on_to_a_new_release_and_opens_it_offline() =>
        await RunAsync("newRelease", await NewFarmAsync(ponds: 2));

    [SkippableFact]
    public async Task Sixty_ponds_fit_a_few_screens_and_one_button_answers_only_what_was_shown()
    {
        const int Ponds = 60;
        var lows = new Dictionary<int, double>
        {
            [17] = 2.2,
            [42] = 2.5,
            [45] = 1.8,
            [48] = 3.6,
        };
        var farm = await NewFarmAsync(Ponds);
        foreach (var number in Enumerable.Range(1, Ponds))
        {
            var reading = new { @do = lows.GetValueOrDefault(number, defaultValue: 5 + (number % 7 * 0.4)) };
            (await farm.Owner.PostAsync($"ponds/p{number}/readings", reading)).Is(201);
        }

        await HarvestAsync(farm, "p2");

        await RunAsync("sixtyPonds", farm);

        var alerts = (await farm.Viewer.GetAsync("alerts")).Items;
        var byAnswer = alerts.ToLookup(alert => alert["acknowledged"] is not null, alert => (string)alert["pond"]!);
        Assert.Equal(["p42", "p45"], byAnswer[true].Order());
        Assert.Equal(["p17", "p44", "p48"], byAnswer[false].Order());
    }

    [SkippableFact]
    public async Task A_ponds_words_table_and_chart_give_the_same_lows()
    {
        var farm = await NewFarmAsync(ponds: 1);
        await farm.WatchSwingAsync("p1", low: 2.2);

        await RunAsync("wordsAndChart", farm);
    }

    private static async Task HarvestAsync(TestFarm farm, string pond) =>
        (await farm.Owner.PostAsync($"ponds/{pond}/log", new { kind = "harvested" })).Is(201);

    private static Task<string> RunAsync(string journey, TestFarm farm, TestFarm? other = null)
    {
        var given = new JsonObject
        {
            ["journey"] = journey,
            ["root"] = $"http://127.0.0.1:{Loopback.FreePort()}/farm/",
            ["server"] = farm.Host.Url.AbsoluteUri,
            ["token"] = farm.Operator.Token,
            ["owner"] = farm.Owner.Token,
            ["stranger"] = other?.Operator.Token,
        };
        return Journey.RunAsync("pond-bank.mjs", given);
    }

    /// <summary>A farm with no probe, whose ponds are p1, p2 and so on.</summary>
    private async Task<TestFarm> NewFarmAsync(int ponds)
    {
        Journey.RequireTools();
        var farm = await shared.NewFarmOnOneMachineAsync();
        var list = Enumerable.Range(1, ponds).Select(number => new Pond { Id = $"p{number}", Name = $"Pond {number}" });
        await farm.Host.Get<FarmStore>().SaveAsync(farm.Settings with { Ponds = [.. list] }, null, default);
        return farm;
    }
}
