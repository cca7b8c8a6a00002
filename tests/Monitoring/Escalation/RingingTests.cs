using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Tests.Fakes;
using static ServerlessPond.Monitoring.Tests.Escalation.WakingFarm;

namespace ServerlessPond.Monitoring.Tests.Escalation;

/// <summary>When a loud message is stopped, and what the press of a button does.</summary>
public class RingingTests
{
    [Theory]
    [InlineData("dashboard")]
    [InlineData("reply")]
    [InlineData("mute")]
    [InlineData("recovery")]
    public async Task Everything_stops_ringing_as_soon_as_the_alarm_does(string ending)
    {
        var farm = With(Watch(Text, Call, Ntfy, Pushover, Siren) with { AllAtOnce = true });
        await farm.ByHandAsync(1.5);
        await farm.WaitAsync(1);
        Assert.Equal(4, farm.CountRinging());

        Task ended = ending switch
        {
            "dashboard" => farm.AnswerAllAsync("Manager"),
            "reply" => farm.AckAsync(),
            "mute" => farm.Actions.MuteAsync(farm.Settings, TestFarm.North, farm.Now.AddHours(1), "Manager", default),
            _ => farm.ByHandAsync(7),
        };
        await ended;
        await farm.DrainAsync();

        Assert.Equal(0, farm.CountRinging());
        Assert.Empty(farm.Alerts.Rings);
    }

    [Fact]
    public async Task A_reminder_takes_the_place_of_the_alarm_before_it_but_only_once_it_is_accepted()
    {
        var farm = With(Pushover);
        var pushover = farm.By(Medium.Pushover);
        await farm.ByHandAsync(1.5);

        pushover.Answer = _ => SendOutcome.Retry;
        await farm.WaitAsync(10);
        Assert.Equal([pushover.Accepted[0].Message.Id], pushover.Ringing);

        pushover.Answer = _ => SendOutcome.Accepted;
        await farm.WaitAsync(1);
        Assert.Equal([pushover.Accepted[1].Message.Id], pushover.Ringing);
    }

    [Fact]
    public async Task A_request_to_stop_that_fails_is_made_again()
    {
        var farm = With(Siren);
        await farm.ByHandAsync(1.5);
        farm.By(Medium.Webhook).AnswerToStop = SendOutcome.Retry;
        await farm.AnswerAllAsync();
        await farm.WaitAsync(5);
        Assert.Equal(1, farm.CountRinging());

        farm.By(Medium.Webhook).AnswerToStop = SendOutcome.Accepted;
        await farm.WaitAsync(1);

        Assert.Equal(0, farm.CountRinging());
    }

    [Fact]
    public async Task A_provider_that_must_be_asked_has_its_answer_fetched_before_anyone_is_called()
    {
        var farm = With(Pushover, Call);
        await farm.ByHandAsync(1.5);
        await farm.WaitAsync(1);

        farm.By(Medium.Pushover).Answered.Add(farm.By(Medium.Pushover).Accepted[0].Message.Id);
        await farm.WaitAsync(0.25);
        Assert.Equal("Watch", farm.Alerts.Open.Single().Acknowledged?.By);

        await farm.WaitAsync(10);
        Assert.Empty(farm.By(Medium.Call).Attempts);
    }

    [Fact]
    public async Task The_button_of_a_warning_does_not_answer_the_critical_alert_that_it_became()
    {
        var farm = With(Ntfy);
        await farm.ByHandAsync(3.5);
        await farm.WaitAsync(5);
        await farm.ByHandAsync(1.5);

        var reply = await farm.PressAsync(Medium.Ntfy, farm.By(Medium.Ntfy).Accepted[0].Delivery);

        Assert.StartsWith("That message is out of date", reply);
        Assert.Null(farm.Alerts.Open.Single().Acknowledged);
    }

    [Fact]
    public async Task The_button_of_an_alarm_that_is_over_does_not_say_that_nothing_waits_while_a_new_one_rings()
    {
        var farm = With(Ntfy);
        await farm.ByHandAsync(1.5);
        await farm.WaitAsync(5);
        await farm.ByHandAsync(6);
        await farm.WaitAsync(5);
        await farm.ByHandAsync(1.4);

        var reply = await farm.PressAsync(Medium.Ntfy, farm.By(Medium.Ntfy).Accepted[0].Delivery);

        Assert.StartsWith("That message is out of date", reply);
        Assert.Null(farm.Alerts.Open.Single().Acknowledged);
    }

    [Fact]
    public async Task The_button_of_a_low_does_not_answer_a_far_worse_one_which_is_told_in_its_own_message()
    {
        var farm = With(Ntfy);
        await farm.ByHandAsync(2.6);
        await farm.WaitAsync(0.5);
        await farm.ByHandAsync(0.9);

        var reply = await farm.PressAsync(Medium.Ntfy, farm.By(Medium.Ntfy).Accepted[0].Delivery);
        await farm.WaitAsync(0.5);

        Assert.StartsWith("That message is out of date", reply);
        Assert.Null(farm.Alerts.Open.Single().Acknowledged);
        Assert.Contains("oxygen 0.9 mg/L", farm.By(Medium.Ntfy).Accepted[^1].Body);
    }

    [Fact]
    public async Task The_phone_of_someone_who_is_taken_off_the_farm_is_stopped()
    {
        var farm = With(Pushover);
        await farm.ByHandAsync(1.5);

        farm.Apply(farm.Settings with { Recipients = [TestFarm.Manager] });
        await farm.WaitAsync(1);

        Assert.Empty(farm.By(Medium.Pushover).Ringing);
        Assert.Null(farm.Alerts.Open.Single().Acknowledged);
    }

    [Fact]
    public async Task An_answer_that_arrives_twice_does_not_answer_the_next_asking()
    {
        var farm = With(Ntfy);
        await farm.ByHandAsync(1.5);
        await farm.PressNewestAsync(Medium.Ntfy);
        await farm.WaitAsync(56);
        Assert.Equal(2, farm.By(Medium.Ntfy).Accepted.Count);

        await farm.PressAsync(Medium.Ntfy, farm.By(Medium.Ntfy).Accepted[0].Delivery);
        await farm.DrainAsync();

        Assert.Null(farm.Alerts.Open.Single().Acknowledged);
        Assert.Equal(1, farm.CountRinging());
    }

    [Fact]
    public async Task A_button_stops_working_when_its_address_is_removed()
    {
        var farm = With(Ntfy);
        await farm.ByHandAsync(1.5);
        farm.Apply(farm.Settings with { Recipients = [Watch(Text)] });

        Assert.Null(await farm.PressNewestAsync(Medium.Ntfy));
        Assert.Null(farm.Alerts.Open.Single().Acknowledged);
    }
}
