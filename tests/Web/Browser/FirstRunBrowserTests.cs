using System.Text.Json.Nodes;

namespace ServerlessPond.Web.Tests.Browser;

/// <summary>Runs <c>first-run.mjs</c>, and plays the phones that it makes ring.</summary>
public sealed class FirstRunBrowserTests
{
    [SkippableFact]
    public async Task A_new_user_goes_from_the_printed_link_to_a_ringing_phone_and_a_first_alarm()
    {
        await using var host = await NewInstallation.PrepareAsync();
        await host.StartAsync(KeyValuePair.Create("Pond:PublicUrl", (string?)Installation.PublicUrl));
        var zone = Midday.NamedZoneAt(TestFarm.Now);
        var given = new JsonObject
        {
            ["root"] = host.Url.AbsoluteUri,
            ["code"] = host.Code,
            ["ntfy"] = host.Ntfy.Url.AbsoluteUri,
            ["publicUrl"] = Installation.PublicUrl,
            ["name"] = TestFarm.Markup,
            ["zone"] = zone,
        };

        var journey = Journey.RunAsync("first-run.mjs", given);
        await Eventually.TrueAsync(
            () => Task.FromResult(journey.IsCompleted || host.Ntfy.Arrivals.Count >= 2),
            "the test",
            Journey.Limit
        );
        foreach (var test in host.Ntfy.Arrivals.Take(2).ToList())
        {
            Assert.True(test.IsRinging);
            await host.Ntfy.AnswerAsync(test);
        }

        await journey;

        var stored = await PondProcess.RunAsync(["settings", "--store", host.Store]);
        var farm = JsonNode.Parse(stored.Out)!["farms"]!.AsArray().Single()!;
        var people = farm["recipients"]!.AsArray();
        Assert.Equal($"{zone} 13.756", $"{farm["timeZone"]} {farm["latitude"]}");
        Assert.Equal(["shrimp", "shrimp"], farm["ponds"]!.AsArray().Select(pond => (string?)pond!["species"]));
        Assert.Equal(["Asha 1", "Ravi 2"], people.Select(person => $"{person!["name"]} {person["tier"]}"));

        // Two tests came before the alarm.
        var alarm = await host.Ntfy.ArrivalAsync((string)people[0]!["contacts"]![0]!["address"]!, skip: 2);
        Assert.Contains("Start aerators NOW", alarm.Text, StringComparison.Ordinal);
    }
}
