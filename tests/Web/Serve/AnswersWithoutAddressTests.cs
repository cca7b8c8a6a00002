using System.Text.Json.Nodes;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Web.Tests.Serve;

public sealed class AnswersWithoutAddressTests
{
    private const string Topic = "pond-the-topic-of-the-watch";
    private const long Chat = 5_000_000_001;

    [Fact]
    public async Task With_no_public_address_a_test_is_answered_in_ntfy_and_an_alarm_in_Telegram()
    {
        await using var ntfy = await StandIn.StartAsync<NtfyServer>();
        await using var telegram = await StandIn.StartAsync<TelegramServer>();
        await using var host = await OneMachine.PrepareAsync();
        await host.StartWithAsync([.. ntfy.Settings, .. telegram.Settings]);
        var farm = await TestFarm.CreateAsync(host);
        Recipient[] people =
        [
            new() { Name = "Watch", Contacts = [new(Medium.Ntfy, Topic)] },
            new() { Name = "Relief", Contacts = [new(Medium.Telegram, "the-joining-code-of-the-relief")] },
        ];
        await host.Get<FarmStore>().SaveAsync(farm.Settings with { Recipients = people }, null, default);

        var relief = (await ReachAsync(farm))[1];
        Assert.Equal("not-joined", (string?)relief["waking"]);
        await telegram.JoinAsync(new((string)relief["contacts"]![0]!["link"]!), Chat);

        var testing = PondProcess.RunAsync(["alerts", "test", "--wait", "2", "--store", host.Store]);
        await ntfy.AnswerAsync(await ntfy.ArrivalAsync(Topic));
        await telegram.AnswerAsync(await telegram.ArrivalAsync($"{Chat}"));
        var tested = await testing;
        Assert.Matches(@"Watch +│ yes, ntfy keeps ringing +│ \d\d:\d\d", tested.Out);
        Assert.Matches(@"Relief +│ NOT SURELY, Telegram chimes only once +│ \d\d:\d\d", tested.Out);
        Assert.All(await ReachAsync(farm), person => Assert.NotNull(person["proved"]));

        await farm.RaiseAsync();
        await ntfy.ArrivalAsync(Topic, skip: 1);
        await telegram.AnswerAsync(await telegram.ArrivalAsync($"{Chat}", skip: 1));
        await Eventually.TrueAsync(() => !ntfy.IsAnythingRinging, "the watch's phone to stop ringing");

        Assert.Equal("Relief", (string?)(await farm.OpenAlertAsync())["acknowledged"]!["by"]);
        Assert.All([ntfy.Secret, telegram.Secret, Topic], secret =>
            Assert.DoesNotContain(secret, string.Concat(host.Log))
        );
    }

    [Fact]
    public async Task A_test_that_nobody_answers_proves_nothing_and_fails_the_command_that_waits_for_it()
    {
        await using var ntfy = await StandIn.StartAsync<NtfyServer>();
        await using var host = await OneMachine.PrepareAsync();
        await host.StartWithAsync([.. ntfy.Settings]);
        var farm = await TestFarm.CreateAsync(host);
        Recipient watch = new() { Name = "Watch", Contacts = [new(Medium.Ntfy, Topic)] };
        await host.Get<FarmStore>().SaveAsync(farm.Settings with { Recipients = [watch] }, null, default);

        var tested = await PondProcess.RunAsync(["alerts", "test", "--wait", "1", "--store", host.Store]);

        Assert.Contains("NOT PROVED", tested.Out, StringComparison.Ordinal);
        Assert.Contains("No answer came from Watch.", tested.Error, StringComparison.Ordinal);
        Assert.NotEqual(0, tested.Exit);
    }

    private static async Task<List<JsonNode>> ReachAsync(TestFarm farm) => (await farm.Owner.GetAsync("reach")).Items;
}
