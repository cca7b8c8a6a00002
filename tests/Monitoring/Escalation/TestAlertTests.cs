using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Tests.Fakes;
using static ServerlessPond.Monitoring.Tests.Escalation.WakingFarm;

namespace ServerlessPond.Monitoring.Tests.Escalation;

/// <summary>What a test alert proves of each of a person's channels.</summary>
public class TestAlertTests
{
    [Fact]
    public async Task A_test_rings_like_an_alarm_and_stops_by_itself()
    {
        var farm = With(Ntfy, Siren);

        await SendTestAsync(farm);
        Assert.Equal(2, farm.CountRinging());

        await farm.WaitAsync(5);
        Assert.Equal(0, farm.CountRinging());
        Assert.Null(ReachOf(farm, Ntfy).Proved);
    }

    [Fact]
    public async Task An_answered_test_proves_only_the_channel_that_it_was_answered_by()
    {
        var farm = With(Text, Call, Ntfy);
        var sent = farm.Now;
        await SendTestAsync(farm);
        await farm.WaitAsync(1);

        Assert.Equal("Thank you. The test is answered.", await farm.Replies.ReceiveAsync(Text.Address, "ok", default));
        await farm.PressNewestAsync(Medium.Ntfy);

        Assert.Equal(new(Text, Waking.Chimes, sent), ReachOf(farm, Text));
        Assert.Equal(new(Ntfy, Waking.Rings, sent), ReachOf(farm, Ntfy));
        Assert.Equal(new(Call, Waking.Rings, Proved: null), ReachOf(farm, Call));
    }

    [Fact]
    public async Task A_test_that_could_not_be_sent_is_not_left_queued()
    {
        var farm = With(Ntfy);
        farm.By(Medium.Ntfy).Answer = _ => SendOutcome.Retry;

        await SendTestAsync(farm);
        Assert.Equal(Waking.Failing, ReachOf(farm, Ntfy).Waking);
        await farm.WaitAsync(20);

        Assert.Single(farm.By(Medium.Ntfy).Attempts);
        Assert.Equal(DeliveryStatus.Failed, farm.Journal.Single(test => test.Medium == Medium.Ntfy).Status);
    }

    private static async Task SendTestAsync(TestFarm farm)
    {
        await farm.Actions.TestAsync(farm.Settings, "Manager", default);
        await farm.DrainAsync();
    }

    private static ContactReach ReachOf(TestFarm farm, Contact contact) =>
        new Reach(farm.Alerts, farm.Settings, farm.Get<ChannelSet>(), farm.Now).Of(contact);
}
