using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.Escalation;

public class EscalationTests
{
    private readonly TestFarm farm = new(
        TestFarm.Usual with
        {
            Ponds = [TestFarm.North with { Devices = [] }],
            Recipients =
            [
                TestFarm.Watch,
                TestFarm.Manager,
                new()
                {
                    Name = "Neighbour",
                    Phone = "+12025550103",
                    Tier = 5,
                },
            ],
        }
    );

    [Fact]
    public async Task A_critical_alert_reminds_and_climbs_the_tiers_until_someone_answers()
    {
        await farm.PassAsync(1);
        await farm.ByHandAsync(2);
        await farm.PassAsync(25);
        Assert.Equal(["1 01", "11 01", "11 02", "21 01", "21 02", "21 03"], TextsSent());

        Assert.Equal(
            "Manager",
            Assert.Single(await farm.Replies.AcknowledgeAsync(TestFarm.ManagerPhone, default)).Incident.Acknowledged!.By
        );
        await farm.PassAsync(50);
        await farm.ByHandAsync(6);
        await farm.PassAsync(120);

        Assert.Equal(6, farm.Texts.Count);
        Assert.Empty(farm.Memory.Queued);
    }

    [Fact]
    public async Task Reminders_slow_down_after_three_hours_and_never_stop()
    {
        farm.Apply(farm.Settings with { Recipients = [TestFarm.Watch] });
        await farm.ByHandAsync(2);

        await farm.PassAsync(6 * 60);

        Assert.Equal(
            [.. Enumerable.Range(0, 19).Select(n => n * 10), 235, 290, 345],
            farm.Email.Accepted.Select(sent => (int)sent.Time.TimeOfDay.TotalMinutes)
        );
    }

    [Fact]
    public async Task A_reply_answers_only_what_that_phone_was_told()
    {
        await farm.ByHandAsync(2);

        Assert.Empty(await farm.Replies.AcknowledgeAsync(TestFarm.ManagerPhone, default));
        Assert.Empty(await farm.Replies.AcknowledgeAsync("+12025550199", default));
        Assert.Single(farm.Alerts.Ringing(farm.Now));
    }

    [Fact]
    public async Task An_acknowledged_warning_rings_again_when_it_turns_critical()
    {
        await farm.ByHandAsync(3.5);
        await farm.AnswerAllAsync();
        await farm.PassAsync(30);

        await farm.ByHandAsync(2.5);

        Assert.Equal(["0 01", "30 01"], TextsSent());
    }

    [Fact]
    public async Task Whoever_answered_a_warning_hears_at_once_when_it_turns_critical()
    {
        await farm.ByHandAsync(3.5);
        await farm.PassAsync(125);
        await farm.Replies.AcknowledgeAsync(TestFarm.ManagerPhone, default);

        await farm.ByHandAsync(2.5);

        Assert.Equal(["125 01", "125 02"], TextsSent().TakeLast(2));
    }

    [Theory]
    [InlineData(true, 4.8, 6.0, 2.6)]
    [InlineData(true, 2.5, 2.1, 1.7)]
    [InlineData(false, 2.5, 3.6, 2.0)]
    public async Task An_acknowledged_low_rings_again_if_it_relapses_or_falls_much_further(
        bool rings,
        params double[] later
    )
    {
        farm.Apply(TestFarm.Usual);
        await farm.ReportAsync(2.9, 2.8);
        await farm.Replies.AcknowledgeAsync(TestFarm.WatchPhone, default);

        await farm.ReportAsync(later);
        await farm.PassAsync(1);

        Assert.Equal(rings ? ["30 01", "75 01"] : ["30 01"], TextsSent());
    }

    [Fact]
    public async Task A_reply_does_not_answer_an_alert_whose_SMS_has_not_gone_yet()
    {
        farm.Apply(
            farm.Settings with
            {
                Ponds = [.. farm.Settings.Ponds, new() { Id = "south", HandMeters = ["meter"] }],
            }
        );
        await farm.ByHandAsync(3.5);
        farm.Sms.Answer = _ => SendOutcome.Retry;
        await farm.SendAsync("""{"do":1}""", "meter");

        Assert.Equal(
            "north",
            Assert.Single(await farm.Replies.AcknowledgeAsync(TestFarm.WatchPhone, default)).Incident.Pond
        );
    }

    [Fact]
    public async Task An_answered_hand_reading_is_asked_about_until_the_pond_is_measured_again()
    {
        await farm.ByHandAsync(2);
        await farm.AnswerAllAsync();
        await farm.PassAsync(60);
        Assert.Equal(["0 01", "55 01"], TextsSent());
        Assert.Contains("under 3.0. Measure it again. Start aerators NOW", farm.Texts[^1], StringComparison.Ordinal);

        await farm.ByHandAsync(1.8);
        await farm.PassAsync(10);

        Assert.Equal("North: oxygen 1.8 mg/L at 01:00, under 3.0. Start aerators NOW. Reply ACK", farm.Texts[^1]);
    }

    [Fact]
    public async Task Reminders_pause_while_the_water_is_coming_back_and_resume_if_it_falls_again()
    {
        farm.Apply(TestFarm.Usual);
        await farm.ReportAsync(2.5, 2.4, 5, 5.1);
        Assert.Equal(["30 01", "40 01"], TextsSent());

        await farm.ReportAsync(2.2);

        Assert.Equal(["30 01", "40 01", "75 01"], TextsSent());
    }

    [Fact]
    public async Task Quiet_hours_hold_a_warning_until_they_end_and_never_a_critical_alert()
    {
        farm.Apply(
            farm.Settings with
            {
                Recipients = [TestFarm.Watch with { QuietHours = new(new(22, 0), new(1, 7)) }],
            }
        );
        await farm.ByHandAsync(3.5);
        await farm.PassAsync(70);
        Assert.Equal(["67 01"], TextsSent());

        await farm.AnswerAllAsync();
        await farm.PassAsync((23 * 60) - 70);
        await farm.ByHandAsync(2.5);

        Assert.Equal("1380 01", TextsSent().Last());
    }

    [Fact]
    public async Task A_muted_pond_is_quiet_until_the_mute_ends_and_then_rings()
    {
        await farm.Actions.MuteAsync(farm.Settings, farm.Settings.Ponds[0], farm.Now.AddMinutes(92), "Watch", default);
        await farm.ByHandAsync(2);
        await farm.AnswerAllAsync();

        await farm.PassAsync(95);

        Assert.Equal(["92 01"], TextsSent());
        Assert.Empty(farm.Alerts.Mutes);
    }

    [Fact]
    public async Task A_mute_needs_an_end_and_can_be_lifted()
    {
        var pond = farm.Settings.Ponds[0];
        await Assert.ThrowsAsync<InputException>(() =>
            farm.Actions.MuteAsync(farm.Settings, pond, farm.Now.AddDays(31), "Watch", default)
        );
        await farm.Actions.MuteAsync(farm.Settings, pond, farm.Now.AddDays(1), "Watch", default);
        await farm.ByHandAsync(2);
        Assert.Empty(farm.Texts);

        await farm.Actions.MuteAsync(farm.Settings, pond, null, "Watch", default);
        await farm.DrainAsync();

        Assert.Single(farm.Texts);
    }

    [Fact]
    public async Task An_answer_given_just_after_a_mute_is_lifted_stands()
    {
        await farm.ByHandAsync(2);
        await farm.Actions.MuteAsync(farm.Settings, farm.Settings.Ponds[0], farm.Now.AddDays(1), "Watch", default);
        await farm.Actions.MuteAsync(farm.Settings, farm.Settings.Ponds[0], null, "Watch", default);
        await farm.AnswerAllAsync();

        await farm.PassAsync(30);

        Assert.Single(farm.Texts);
    }

    [Fact]
    public async Task An_undelivered_critical_SMS_escalates_at_once_and_only_once()
    {
        await farm.ByHandAsync(2);
        await farm.PassAsync(1);
        for (var callback = 0; callback < 2; callback++)
        {
            await farm.Actions.ReportAsync(
                "farm",
                farm.Sms.Accepted[0].Delivery,
                "The phone is switched off.",
                default
            );
            await farm.DrainAsync();
        }

        Assert.Equal(["0 01", "1 02"], TextsSent());
        Assert.Equal(DeliveryStatus.Failed, farm.Journal.Single(delivery => delivery.To == TestFarm.WatchPhone).Status);
    }

    [Fact]
    public async Task A_pond_that_is_removed_stops_ringing()
    {
        await farm.ByHandAsync(2);
        farm.Apply(farm.Settings with { Ponds = [] });

        await farm.PassAsync(60);

        Assert.Single(farm.Texts);
        Assert.Empty(farm.Alerts.Incidents);
    }

    [Fact]
    public async Task A_pond_whose_state_is_deleted_stops_ringing_and_can_alarm_again()
    {
        await farm.ByHandAsync(2);
        await farm.Memory.CommitAsync(
            "pond|farm|north",
            [Write.Delete(farm.Memory.Rows("pond|farm|north").Single(row => row.Key == "state"))],
            default
        );
        await farm.PassAsync(30);

        await farm.ByHandAsync(1);

        Assert.Equal(["0 01", "30 01"], TextsSent());
    }

    /// <summary>Each SMS as its minute of the day and the end of its number.</summary>
    private IEnumerable<string> TextsSent() =>
        farm.Sms.Accepted.Select(sent => $"{sent.Time.TimeOfDay.TotalMinutes} {sent.To[^2..]}");
}
