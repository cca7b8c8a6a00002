using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Tests.Fakes;
using static ServerlessPond.Monitoring.Tests.Escalation.WakingFarm;

namespace ServerlessPond.Monitoring.Tests.Escalation;

/// <summary>Which of a person's channels is used, when, and how loudly.</summary>
public class ChannelOrderTests
{
    private const double Critical = 1.5;
    private const double Warning = 3.5;

    [Fact]
    public async Task A_free_channel_goes_first_and_the_paid_ones_follow_two_minutes_later()
    {
        var farm = With(Text, Call, Ntfy);

        await farm.ByHandAsync(Critical);
        await farm.WaitAsync(1.9);
        Assert.Equal([1, 0, 0], Counts(farm, Medium.Ntfy, Medium.Sms, Medium.Call));

        await farm.WaitAsync(0.1);
        Assert.Equal([1, 1, 1], Counts(farm, Medium.Ntfy, Medium.Sms, Medium.Call));
    }

    [Fact]
    public async Task An_answer_by_the_free_channel_saves_the_text_and_the_call()
    {
        var farm = With(Text, Call, Telegram);

        await farm.ByHandAsync(Critical);
        await farm.PressNewestAsync(Medium.Telegram);
        await farm.WaitAsync(30);

        Assert.Equal([1, 0, 0], Counts(farm, Medium.Telegram, Medium.Sms, Medium.Call));
    }

    [Fact]
    public async Task Someone_can_ask_for_all_their_channels_at_once()
    {
        var farm = With(Watch(Text, Call, Ntfy) with { AllAtOnce = true });

        await farm.ByHandAsync(Critical);

        Assert.Equal([1, 1, 1], Counts(farm, Medium.Ntfy, Medium.Sms, Medium.Call));
    }

    [Fact]
    public async Task No_text_waits_for_a_webhook_and_nobody_is_called_who_has_not_chosen_calls()
    {
        var farm = With(Text, Siren);

        await farm.ByHandAsync(Critical);
        Assert.Equal([1, 1], Counts(farm, Medium.Webhook, Medium.Sms));

        await farm.WaitAsync(60);
        Assert.Empty(farm.By(Medium.Call).Attempts);
    }

    [Theory]
    [InlineData(SendOutcome.Retry)]
    [InlineData(SendOutcome.Refused)]
    public async Task A_channel_that_fails_hands_over_at_once_to_the_next_and_not_to_the_next_tier(SendOutcome outcome)
    {
        var farm = With(Call, Ntfy);
        farm.By(Medium.Ntfy).Answer = _ => outcome;

        await farm.ByHandAsync(Critical);

        Assert.Single(farm.By(Medium.Call).Accepted);
        Assert.Equal(1, farm.Alerts.Open.Single().Tier);
    }

    [Fact]
    public async Task When_the_last_channel_that_wakes_is_refused_the_next_tier_is_told_at_once_with_no_secret()
    {
        var farm = With(Call, Ntfy);
        farm.By(Medium.Ntfy).Answer = _ => SendOutcome.Refused;
        farm.By(Medium.Call).Answer = _ => SendOutcome.Refused;

        await farm.ByHandAsync(Critical);

        Assert.Contains(farm.TextsTo(TestFarm.ManagerPhone), IsAlarm);
        Assert.Contains(farm.Email.Accepted, mail =>
            mail.Body.StartsWith("Messages to Watch by ntfy are not arriving.", StringComparison.Ordinal)
        );
        Assert.All(farm.Email.Accepted, mail => Assert.DoesNotContain(Ntfy.Address, mail.Body));
    }

    [Fact]
    public async Task When_the_only_channel_fails_twice_the_next_tier_does_not_wait()
    {
        var farm = With(Ntfy);
        farm.By(Medium.Ntfy).Answer = _ => SendOutcome.Retry;

        await farm.ByHandAsync(Critical);
        Assert.Empty(farm.TextsTo(TestFarm.ManagerPhone));

        await farm.WaitAsync(0.5);
        Assert.Contains(farm.TextsTo(TestFarm.ManagerPhone), IsAlarm);
    }

    [Fact]
    public async Task After_voicemail_it_calls_again_and_then_tells_the_next_tier()
    {
        var farm = With(Call);

        await farm.ByHandAsync(Critical);
        await farm.LetCallGoToVoicemailAsync();
        await farm.WaitAsync(1);
        Assert.Equal([2, 0], Counts(farm, Medium.Call, Medium.Sms));

        await farm.LetCallGoToVoicemailAsync();
        Assert.True(IsAlarm(Assert.Single(farm.TextsTo(TestFarm.ManagerPhone))));

        await farm.WaitAsync(8);
        Assert.Equal(2, farm.By(Medium.Call).Accepted.Count);
    }

    [Fact]
    public async Task The_end_of_a_call_in_which_1_was_pressed_leads_to_no_other()
    {
        var farm = With(Call);

        await farm.ByHandAsync(Critical);
        await farm.PressNewestAsync(Medium.Call);
        await farm.LetCallGoToVoicemailAsync();
        await farm.WaitAsync(30);

        Assert.Equal(DeliveryStatus.Delivered, Assert.Single(farm.Journal).Status);
    }

    [Fact]
    public async Task A_call_counts_once_toward_the_cap_which_slows_calls_and_texts_alike_and_ends_neither()
    {
        var farm = With(Watch(Text, Call), smsPerDay: 0);

        await farm.ByHandAsync(Critical);
        Assert.Equal(1, farm.Journal.Single(delivery => delivery.Medium == Medium.Call).Cost);
        await farm.LetCallGoToVoicemailAsync();
        await farm.WaitAsync(54);
        Assert.Single(farm.By(Medium.Call).Accepted);

        await farm.WaitAsync(1);
        Assert.Equal(2, farm.By(Medium.Call).Accepted.Count);
        Assert.Equal(2, farm.TextsTo(TestFarm.WatchPhone).Count(IsAlarm));
    }

    [Fact]
    public async Task Someone_who_has_replied_STOP_is_still_called_on_that_number()
    {
        var farm = With(Text, Call);
        await farm.Replies.ReceiveAsync(TestFarm.WatchPhone, "STOP", default);

        await farm.ByHandAsync(Critical);

        Assert.Single(farm.By(Medium.Call).Accepted);
        Assert.Empty(farm.TextsTo(TestFarm.WatchPhone));
    }

    [Theory]
    [InlineData(false, Loudness.Normal, 0)]
    [InlineData(true, Loudness.Loud, 1)]
    public async Task A_warning_is_loud_only_for_someone_who_asks(bool loudWarnings, Loudness expected, int calls)
    {
        var farm = With(Watch(Call, Ntfy) with { LoudWarnings = loudWarnings });

        await farm.ByHandAsync(Warning);
        await farm.WaitAsync(5);

        Assert.Equal(expected, Assert.Single(farm.By(Medium.Ntfy).Accepted).Message.Loudness);
        Assert.Equal(calls, farm.By(Medium.Call).Accepted.Count);
    }

    [Fact]
    public async Task Good_news_at_night_comes_to_an_app_without_a_sound()
    {
        var farm = With(Call, Ntfy);

        await farm.ByHandAsync(Critical);
        await farm.WaitAsync(1);
        await farm.ByHandAsync(7);
        await farm.WaitAsync(5);

        Assert.Equal(
            [Loudness.Loud, Loudness.Silent],
            farm.By(Medium.Ntfy).Accepted.Select(sent => sent.Message.Loudness)
        );
        Assert.Empty(farm.By(Medium.Call).Attempts);
    }

    private static bool IsAlarm(Sent sent) => sent.Message.Purpose == Purpose.Alarm;

    private static int[] Counts(TestFarm farm, params Medium[] media) =>
        Array.ConvertAll(media, medium => farm.By(medium).Accepted.Count);
}
