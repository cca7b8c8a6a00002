using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Sending;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.HardNights;

/// <summary>Nights on which the message does not arrive.</summary>
public class UndeliveredTests : HardNight
{
    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.75, 0)]
    [InlineData(0.75, 0.03)]
    public async Task A_power_cut_in_20_ponds_is_no_flood_and_the_cap_never_ends_the_alarm(
        double minutesApart,
        double hoursOfSpread
    )
    {
        Farm.Apply(Settings with { Ponds = TestFarm.Ponds(20) });
        StartAt(24);
        var step = 0;

        await RunUntilAsync(
            32,
            async hour =>
            {
                step++;
                var reporting = Enumerable.Range(0, 20).Where(pond => step % 20 == (minutesApart == 0 ? 0 : pond));
                await Farm.SendAsync([
                    .. reporting.Select(pond =>
                        Farm.Message(Body(Fall(hour - (pond * hoursOfSpread))), $"probe{pond + 1}")
                    ),
                ]);
                if (hour < 26.83)
                {
                    await Farm.AckAsync();
                }
            },
            minutes: 0.75
        );

        Assert.InRange(ToWatch.Count(sent => HourOf(sent.Time) <= 29), 5, 30);
        AssertRingsHourlyUntil(32);
    }

    [Fact]
    public async Task A_long_name_spends_the_cap_sooner_but_the_alarm_goes_on_and_the_owner_hears_at_once()
    {
        Farm.Apply(Settings with { Ponds = [TestFarm.North with { Name = "ఉత్తర చెరువు" }] });
        StartAt(25);

        await ReportUntilAsync(32, hour => Wobble(1.5, hour));

        Assert.InRange(HourOf(First(ToOwner, "cap of 40").Time), 25, 28);
        AssertRingsHourlyUntil(32);
    }

    [Fact]
    public async Task A_reply_of_STOP_is_told_to_the_owner_and_that_number_is_not_tried_until_START()
    {
        Assert.Null(await Farm.Replies.ReceiveAsync(WatchPhone, " Stop ", default));
        await Farm.DrainAsync();
        AssertSaid(ToOwner, "Watch replied STOP");

        await Farm.ReportAsync(1.5, 1.4, 1.3);
        Assert.DoesNotContain(Farm.Sms.Attempts, sent => sent.To == WatchPhone);
        Assert.Equal(0.5, HourOf(First(Farm.TextsTo(OwnerPhone), "Start aerators NOW").Time));

        await Farm.Replies.ReceiveAsync(WatchPhone, "START", default);
        await Farm.ReportAsync(1.2);
        AssertSaid(ToWatch, "Start aerators NOW");
    }

    [Fact]
    public async Task A_number_that_is_refused_is_tried_once_and_costs_nothing()
    {
        Farm.Sms.Answer = message => message.To == WatchPhone ? SendOutcome.Refused : SendOutcome.Accepted;

        await ReportUntilAsync(3, hour => Wobble(1.5, hour));

        Assert.Single(Farm.Sms.Attempts, sent => sent.To == WatchPhone);
        Assert.Equal(Farm.Texts.Count, Farm.Alerts.Allowance!.SmsSegments);
        Assert.Equal(0.5, HourOf(First(ToOwner, "Messages to Watch").Time));
    }

    [Fact]
    public async Task A_refused_number_is_tried_hourly_if_it_is_the_only_one_and_health_fails()
    {
        Farm.Apply(Settings with { Recipients = [Watch] });
        Farm.Sms.Answer = _ => SendOutcome.Refused;

        await ReportUntilAsync(3, hour => Wobble(1.5, hour));

        Assert.Equal([30, 85, 140], Farm.Sms.Attempts.Select(sent => Math.Round(HourOf(sent.Time) * 60)));
        Assert.False((await Farm.Get<Heartbeat>().CheckAsync(default)).Healthy);
    }

    [Fact]
    public async Task Past_the_cap_a_critical_text_that_was_undelivered_is_still_owed()
    {
        Farm.Apply(Settings with { SmsPerDay = 0, Recipients = [Watch] });
        await Farm.ReportAsync(1.5, 1.4);
        await Farm.Actions.ReportAsync("farm", ToWatch[0].Delivery, "The phone is off.", default);

        await Farm.ReportAsync(1.3, 1.2);

        Assert.Equal(
            [30, 40],
            ToWatch.Where(sent => Says(sent, "Start aerators NOW")).Select(sent => Math.Round(HourOf(sent.Time) * 60))
        );
    }

    [Fact]
    public async Task Health_fails_while_an_alarm_can_go_by_no_channel()
    {
        Farm = new(Settings, hasEmail: false);
        Farm.Sms.Answer = _ => Hour < 1.5 ? SendOutcome.Retry : SendOutcome.Accepted;
        var health = new List<bool>();

        await RunUntilAsync(2, async hour =>
        {
            await Farm.SendAsync(Body(Wobble(1.5, hour)));
            health.Add((await Farm.Get<Heartbeat>().CheckAsync(default)).Healthy);
        });

        Assert.Equal([true, false, false, false, false, false, true, true], health);
    }

    [Fact]
    public async Task Health_holds_while_one_channel_still_works()
    {
        Farm.Sms.Answer = _ => SendOutcome.Retry;

        await ReportUntilAsync(1, hour => Wobble(1.5, hour));

        Assert.True((await Farm.Get<Heartbeat>().CheckAsync(default)).Healthy);
    }

    [Fact]
    public async Task With_no_email_set_up_word_of_a_dead_number_goes_by_SMS()
    {
        Farm = new(Settings, hasEmail: false);
        Farm.Sms.Answer = message => message.To == WatchPhone ? SendOutcome.Refused : SendOutcome.Accepted;

        await Farm.ReportAsync(1.5, 1.4);

        AssertSaid(Farm.TextsTo(OwnerPhone), "Messages to Watch");
    }

    [Fact]
    public async Task Word_that_email_is_down_goes_by_SMS_even_to_an_owner_who_wants_only_critical_texts()
    {
        Farm.Apply(Settings with { Recipients = [Watch, Owner with { CriticalSmsOnly = true }] });
        Farm.Email.Answer = _ => SendOutcome.Retry;

        await ReportUntilAsync(1, hour => Wobble(1.5, hour));

        AssertSaid(Farm.TextsTo(OwnerPhone), "Email is not going out");
    }

    [Fact]
    public async Task Where_no_reply_can_arrive_the_text_has_a_short_link_that_cannot_be_altered()
    {
        Farm.Sms.Traits = ChannelTraits.Sms with { AnsweredBy = _ => AnswerMethod.Link };

        await Farm.ByHandAsync(2);

        var text = Assert.Single(ToWatch);
        var token = text.Body.Split("Start aerators NOW. Answer: https://farm.example/ack/")[1];
        var links = Farm.Get<AckLinks>();
        Assert.Equal(1, SmsSegments.Count(text.Body));
        Assert.Equal(("farm", text.Delivery), links.Read(token));
        Assert.All(Enumerable.Range(0, token.Length), at =>
            Assert.Null(links.Read(token.Remove(at, 1).Insert(at, token[at] == '1' ? "2" : "1")))
        );
        Assert.DoesNotContain(token, Assert.Single(Farm.Journal).Text!.Body, StringComparison.Ordinal);

        Farm.Memory.Now += TimeSpan.FromHours(24);
        Assert.Null(links.Read(token));
    }

    private void AssertRingsHourlyUntil(double end)
    {
        List<double> hours =
        [
            .. ToWatch.Where(sent => Says(sent, "Start aerators NOW")).Select(sent => HourOf(sent.Time)),
            end,
        ];
        Assert.True(hours.Count > 1);
        Assert.All(hours.Zip(hours.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 0, 1));
    }
}
