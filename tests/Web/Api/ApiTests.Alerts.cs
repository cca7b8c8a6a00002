using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Web.Tests.Api;

public abstract partial class ApiTests
{
    [SkippableFact]
    public async Task An_alert_shows_at_once_with_its_newest_value_and_keeps_its_first_acknowledgement()
    {
        var farm = await NewFarmAsync();
        await farm.RaiseAsync(2.4);
        var alert = await farm.RaiseAsync(2.1);

        (await farm.Operator.PostAsync($"alerts/{alert["id"]}/ack")).Is(200);
        (await farm.Owner.PostAsync($"alerts/{alert["id"]}/ack")).Is(200);

        Assert.Equal("low-oxygen", (string?)alert["kind"]);
        Assert.Equal("critical", (string?)alert["severity"]);
        Assert.StartsWith("oxygen 2.1 mg/L", (string)alert["what"]!, StringComparison.Ordinal);
        Assert.Equal("The operator", (string?)(await farm.OpenAlertAsync())["acknowledged"]!["by"]);
        (await farm.Owner.PostAsync("alerts/north.99/ack")).Is(404, "not open");
    }

    [SkippableFact]
    public async Task A_button_that_showed_a_warning_does_not_silence_what_has_since_turned_critical()
    {
        var farm = await NewFarmAsync();
        var id = (await farm.RaiseAsync(3.6))["id"];
        var link = await farm.LinkAsync();
        (await farm.Anyone.GetAsync(link)).Is(200, "action=\"?seen=warning\"");
        await farm.RaiseAsync(2.1);

        (await farm.Operator.PostAsync($"alerts/{id}/ack?seen=warning")).Is(409, "turned critical");
        (await farm.Anyone.PostAsync($"{link}?seen=warning")).Is(303);

        Assert.Null((await farm.OpenAlertAsync())["acknowledged"]);
        (await farm.Anyone.GetAsync(link)).Is(200, "action=\"?seen=critical\"");
    }

    [SkippableFact]
    public async Task Cleared_alerts_and_messages_come_in_pages_and_only_an_owner_sees_addresses()
    {
        var farm = await NewFarmAsync();
        var first = (string)(await farm.RaiseAsync())["id"]!;
        await farm.SettledMessagesAsync(2);
        (await farm.Operator.PostAsync("ponds/north/readings", new { @do = 7 })).Is(201);
        await farm.SettledMessagesAsync(4);

        // More news for the same person would be gathered for a while, so another takes over.
        var relief = farm.Watch with { Name = "Relief" };
        await farm.Host.Get<FarmStore>().ApplyAsync([farm.Settings with { Recipients = [relief] }], default);
        var second = (string)(await farm.RaiseAsync(pond: "south"))["id"]!;
        await farm.SettledMessagesAsync(6);
        (await farm.Operator.PostAsync("ponds/south/readings", new { @do = 7 })).Is(201);
        var all = await farm.SettledMessagesAsync(8);

        var paged = await farm.Viewer.AllAsync("messages?limit=3");
        var from = (DateTimeOffset)all[5]["created"]!;
        var before = (DateTimeOffset)all[0]["created"]!;
        var between = await farm.Viewer.AllAsync($"messages?limit=1&from={from:o}&before={before:o}");

        Assert.Equal(
            [second, first],
            (await farm.Viewer.AllAsync("alerts?state=cleared&limit=1")).Select(alert => (string)alert["id"]!)
        );
        Assert.Equal(all.Select(one => (string)one["id"]!), paged.Select(one => (string)one["id"]!));
        Assert.Equal(all[2..6].Select(one => (string)one["id"]!), between.Select(one => (string)one["id"]!));
        Assert.Equal(
            ["recovery", "recovery", "alarm", "alarm"],
            (await farm.Viewer.AllAsync($"messages?limit=3&alert={first}")).Select(one => (string)one["purpose"]!)
        );
        Assert.Contains(all, one => (string?)one["to"] == farm.Watch.Phone);
        Assert.DoesNotMatch("1202555|watch-|/ack/", string.Concat(paged.Select(one => one.ToJsonString())));
    }

    [SkippableFact]
    public async Task A_muted_pond_sends_nothing_until_it_is_unmuted()
    {
        var farm = await NewFarmAsync();
        (await farm.Operator.SendAsync("PUT", "ponds/north/mute", new { until = TestFarm.Now.AddDays(31) })).Is(
            400,
            "30 days"
        );
        (await farm.Operator.SendAsync("PUT", "ponds/north/mute", new { until = TestFarm.Now.AddHours(1) })).Is(204);

        Assert.NotNull((await farm.RaiseAsync(2.1))["mutedUntil"]);
        await farm.RaiseAsync(2.7, "south");
        Assert.All(await farm.SettledMessagesAsync(2), message =>
            Assert.DoesNotContain("north", message["alerts"]!.ToJsonString(), StringComparison.Ordinal)
        );

        (await farm.Operator.SendAsync("DELETE", "ponds/north/mute")).Is(204);
        await farm.TextAsync(farm.Watch, "2.1");
    }

    [SkippableFact]
    public async Task A_test_alert_reaches_every_tier_and_is_limited_to_five_an_hour()
    {
        var farm = await NewFarmAsync();
        for (var i = 0; i < 5; i++)
        {
            (await farm.Owner.PostAsync("test-alert")).Is(202);
        }

        var refusal = (await farm.Owner.PostAsync("test-alert")).Is(429, "5 test alerts an hour");

        Assert.InRange(int.Parse(refusal.Headers["Retry-After"], null), 1, 3600);
        await farm.TextAsync(farm.Settings.Recipients[1], "The owner");
    }

    [SkippableFact]
    public async Task An_emails_link_shows_the_alert_as_it_stands_and_only_its_button_acts()
    {
        var farm = await NewFarmAsync();
        await farm.RaiseAsync(2.4);
        var link = await farm.LinkAsync();
        await farm.RaiseAsync(1.7);

        var page = (await farm.Anyone.GetAsync(link)).Is(200, "Oxygen 1.7 mg/L").Is(200, "&lt;img src=x");
        Assert.DoesNotMatch("<img|<script", page.Text);
        Assert.Null((await farm.OpenAlertAsync())["acknowledged"]);
        (await farm.Anyone.PostAsync(link[..^1])).Is(404, "Nothing was acknowledged");
        Assert.Null((await farm.OpenAlertAsync())["acknowledged"]);

        var posted = (await farm.Anyone.PostAsync(link)).Is(303);
        Assert.Equal(link, new Uri(new Uri(farm.Host.Url, link), posted.Headers["Location"]).AbsolutePath);
        Assert.DoesNotContain(
            "<form",
            (await farm.Anyone.GetAsync(link)).Is(200, "Acknowledged by Watch").Text,
            StringComparison.Ordinal
        );
    }

    [SkippableFact]
    public async Task An_old_link_neither_hides_nor_answers_a_newer_alert_and_dies_with_its_recipient()
    {
        var farm = await NewFarmAsync();
        await farm.RaiseAsync();
        var link = await farm.LinkAsync();

        (await farm.Operator.PostAsync("ponds/north/readings", new { @do = 7 })).Is(201);
        (await farm.Anyone.GetAsync(link)).Is(200, "This has cleared");
        await farm.RaiseAsync();
        (await farm.Anyone.PostAsync(link)).Is(303);
        (await farm.Anyone.GetAsync(link)).Is(200, "There is a newer alert");
        Assert.Null((await farm.OpenAlertAsync())["acknowledged"]);

        await farm
            .Host.Get<FarmStore>()
            .SaveAsync(farm.Settings with { Recipients = [farm.Settings.Recipients[1]] }, null, default);
        (await farm.Anyone.SendAsync("GET", link)).Is(404, "no longer works");
    }

    [SkippableFact]
    public async Task Many_alerts_are_answered_at_once_but_not_one_that_is_unlisted_worse_or_of_another_farm()
    {
        var farm = await NewFarmAsync();
        var other = await NewFarmAsync();
        var north = (string)(await farm.RaiseAsync())["id"]!;
        var south = (string)(await farm.RaiseAsync(pond: "south"))["id"]!;
        (await farm.Operator.PostAsync(SouthReadings, new { ph = 5.5 })).Is(201);
        var alerts = new[] { new { id = north, seen = "critical" }, new { id = south, seen = "warning" } };

        var stranger = (await other.Owner.PostAsync("alerts/ack", new { alerts })).Is(200).Json;
        var answer = (await farm.Operator.PostAsync("alerts/ack", new { alerts })).Is(200).Json;

        Assert.Equal(2, stranger["notOpen"]!.AsArray().Count);
        Assert.Equal(
            $$"""{"acknowledged":["{{north}}"],"turnedCritical":["{{south}}"],"notOpen":[]}""",
            answer.ToJsonString()
        );
        var open = (await farm.Viewer.GetAsync("alerts")).Items;
        Assert.Equal(3, open.Count);
        Assert.Equal(north, (string?)Assert.Single(open, alert => alert["acknowledged"] is not null)["id"]);
    }

    [SkippableTheory]
    [InlineData("""{"alerts":[]}""")]
    [InlineData("""{"alerts":[null]}""")]
    [InlineData("""{"alerts":[{"id":"north.1"}]}""")]
    [InlineData("""{"alerts":[{"id":"north.1","seen":"warning"},{"id":"north.1","seen":"critical"}]}""")]
    public async Task A_list_of_alerts_must_say_once_how_each_was_seen(string body)
    {
        var farm = await NewFarmAsync();

        (await farm.Operator.PostAsync("alerts/ack", body)).Is(400, "alerts");
    }
}
