using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Web.Tests.Api;

public abstract partial class ApiTests
{
    private const string SouthReadings = "ponds/south/readings";

    [SkippableFact]
    public async Task A_hand_reading_that_is_sent_again_is_stored_once_and_not_questioned_again()
    {
        var farm = await NewFarmAsync();
        var reading = new
        {
            @do = 13,
            time = TestFarm.Now.AddMinutes(-1),
            confirmed = false,
        };

        var first = (await farm.Operator.PostAsync(SouthReadings, reading)).Is(201);

        // So soon after this low, a new 13 would be questioned.
        await farm.RaiseAsync(pond: "south");
        var repeats = await Task.WhenAll(
            farm.Operator.PostAsync(SouthReadings, reading),
            farm.Owner.PostAsync(SouthReadings, reading)
        );

        Assert.All(repeats, repeat => Assert.Equal(first.Text, repeat.Is(201).Text));
        Assert.Equal([13, 2.1], await farm.OxygenAsync("south"));
        (await farm.Operator.PostAsync(SouthReadings, new { @do = 13, confirmed = false })).Is(422);
    }

    [SkippableFact]
    public async Task An_unlikely_hand_value_is_questioned_and_ends_an_alarm_only_when_it_is_confirmed()
    {
        var farm = await NewFarmAsync();
        await farm.RaiseAsync(pond: "south");

        var question = await farm.Operator.PostAsync(SouthReadings, new { @do = 24, confirmed = false });

        Assert.Equal("implausible-reading", (string?)question.Is(422, "oxygen of 24 mg/L").Json["code"]);
        Assert.Equal([2.1], await farm.OxygenAsync("south"));
        await farm.OpenAlertAsync();

        (await farm.Operator.PostAsync(SouthReadings, new { @do = 24, confirmed = true })).Is(201);
        Assert.Empty((await farm.Viewer.GetAsync("alerts")).Items);
    }

    [SkippableTheory]
    [InlineData(1.2, 422)]
    [InlineData(3.6, 201)]
    public async Task Hours_after_a_low_a_missed_decimal_point_is_questioned_if_the_low_was_critical(
        double low,
        int status
    )
    {
        var farm = await NewFarmAsync();
        (await farm.Operator.PostAsync(SouthReadings, new { @do = low, time = TestFarm.Now.AddHours(-5) })).Is(201);

        var answer = await farm.Operator.PostAsync(SouthReadings, new { @do = 11, confirmed = false });

        answer.Is(status);
    }

    [SkippableFact]
    public async Task A_program_that_cannot_be_asked_has_unlikely_oxygen_stored_but_not_believed_until_it_confirms_it()
    {
        var farm = await NewFarmAsync();
        await farm.RaiseAsync(pond: "south");
        var time = TestFarm.Now;

        var stored = await farm.Operator.PostAsync(
            SouthReadings,
            new
            {
                @do = 24,
                ph = 7.7,
                time,
            }
        );

        stored.Is(201, "not believed");
        var pond = (await farm.Viewer.GetAsync("ponds/south")).Json;
        Assert.Equal("critical", (string?)pond["verdict"]!["standing"]);
        Assert.Equal(2.1, (double)pond["latest"]!["do"]!["value"]!);
        Assert.Equal(7.7, (double)pond["latest"]!["ph"]!["value"]!);

        var confirmed = new
        {
            @do = 24,
            ph = 7.7,
            time,
            confirmed = true,
        };
        (await farm.Operator.PostAsync(SouthReadings, confirmed)).Is(201);
        (await farm.Operator.PostAsync(SouthReadings, confirmed)).Is(201);
        Assert.Equal([2.1, 24, 24], await farm.OxygenAsync("south"));
        Assert.Empty((await farm.Viewer.GetAsync("alerts")).Items);
    }

    [SkippableFact]
    public async Task Unconfirmed_oxygen_is_still_not_believed_when_the_pond_is_worked_out_again()
    {
        var farm = await NewFarmAsync();
        var earlier = (await farm.Operator.PostAsync(SouthReadings, new { @do = 6 })).Is(201).Json["id"];
        await farm.RaiseAsync(pond: "south");
        (await farm.Operator.PostAsync(SouthReadings, new { @do = 24 })).Is(201);

        (await farm.Operator.SendAsync("PUT", $"{SouthReadings}/{earlier}/withdrawal")).Is(200);

        var pond = (await farm.Viewer.GetAsync("ponds/south")).Json;
        Assert.Equal("critical", (string?)pond["verdict"]!["standing"]);
        Assert.Equal(2.1, (double)pond["latest"]!["do"]!["value"]!);
    }

    [SkippableFact]
    public async Task Low_oxygen_is_never_questioned_and_an_impossible_value_is_never_taken()
    {
        var farm = await NewFarmAsync();
        await farm.WatchSwingAsync("south", low: 7);

        (await farm.Operator.PostAsync(SouthReadings, new { temp = 2.8, confirmed = false })).Is(422, "temperature");
        (await farm.Operator.PostAsync(SouthReadings, new { @do = 74, confirmed = true })).Is(400, "cannot have");
        (
            await farm.Operator.PostAsync(
                SouthReadings,
                new
                {
                    @do = 0.9,
                    temp = 2.8,
                    confirmed = false,
                }
            )
        ).Is(201);

        var alerts = (await farm.Viewer.GetAsync("alerts")).Items;
        Assert.Contains(alerts, alert => (string?)alert["kind"] == "low-oxygen");
    }

    [SkippableFact]
    public async Task The_plausible_values_follow_each_ponds_own_day()
    {
        const int Dawn = 6;
        const int Evening = 18;
        var farm = await NewFarmAsync();
        await farm.WatchSwingAsync("south", low: 4.5);

        var ponds = (await farm.Operator.GetAsync("plausible")).Items;

        Assert.Equal(["south", "north"], ponds.Select(pond => (string)pond["pond"]!));
        Assert.InRange((double)ponds[0]["doMaxByHour"]![Dawn]!, 9, 12);
        Assert.InRange((double)ponds[0]["doMaxByHour"]![Evening]!, 17, 19.9);
        Assert.InRange((double)ponds[0]["temp"]!["min"]!, 19, 21);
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
        Assert.Equal(earlier, (DateTimeOffset)stored["time"]!);
        Assert.Equal("by hand", (string)stored["source"]!);
    }
}
