using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.Escalation;

public class DeliveryTests
{
    private readonly TestFarm farm = new(TestFarm.Usual with { Ponds = [TestFarm.North with { Devices = [] }] });

    [Fact]
    public async Task While_the_SMS_provider_is_down_email_goes_at_once_and_SMS_retries_with_growing_pauses()
    {
        var back = farm.Now.AddMinutes(20);
        farm.Sms.Answer = _ => farm.Now < back ? SendOutcome.Retry : SendOutcome.Accepted;

        await farm.ByHandAsync(2);
        Assert.Single(farm.Email.Accepted);
        await farm.PassAsync(25);

        Assert.Equal(
            [0, 0.5, 1.5, 3.5, 7.5, 12.5, 17.5, 22.5],
            farm.Sms.Attempts.Select(sent => sent.Time.TimeOfDay.TotalMinutes)
        );
        Assert.Single(farm.Texts);
        Assert.Single(farm.Email.Accepted, sent => sent.Message.Subject == "Test farm: SMS is not going out.");
    }

    [Fact]
    public async Task An_owner_with_only_a_phone_still_hears_that_the_cap_is_reached()
    {
        farm.Apply(farm.Settings with { SmsPerDay = 1, Recipients = [TestFarm.Watch with { Email = null }] });
        await farm.ByHandAsync(2);

        await farm.PassAsync(30);

        Assert.Equal(["Test farm: Today's cap of 1 SMS is reached."], farm.Texts[1..]);
    }

    [Fact]
    public async Task A_bad_number_is_not_retried_the_others_get_theirs_and_the_owner_is_told_once()
    {
        farm.Apply(
            farm.Settings with
            {
                Recipients = [TestFarm.Watch, new() { Name = "Helper", Phone = "+12025550199" }, TestFarm.Manager],
            }
        );
        farm.Sms.Answer = message =>
            message.To.EndsWith("99", StringComparison.Ordinal) ? SendOutcome.Refused : SendOutcome.Accepted;

        await farm.ByHandAsync(2);
        await farm.PassAsync(9);
        Assert.Equal(
            [TestFarm.WatchPhone, "+12025550199", TestFarm.ManagerPhone],
            farm.Sms.Attempts.Select(sent => sent.To)
        );
        await farm.PassAsync(30);

        var complaint = Assert.Single(farm.Email.Accepted, sent =>
            sent.Body.Contains("opted out", StringComparison.Ordinal)
        );
        Assert.Equal(TestFarm.Manager.Email, complaint.To);
        Assert.Equal("Test farm: Messages to Helper at +12025550199 are not arriving.", complaint.Message.Subject);
    }

    [Fact]
    public async Task A_retry_that_comes_due_after_the_alert_has_cleared_is_no_alarm()
    {
        farm.SkipToMorning();
        farm.Sms.Answer = _ => SendOutcome.Retry;
        await farm.ByHandAsync(2);
        await farm.PassAsync(2);
        await farm.ByHandAsync(6);
        farm.Sms.Answer = _ => SendOutcome.Accepted;

        await farm.PassAsync(30);

        Assert.Equal("North: oxygen back to 6.0 mg/L at 09:02 (was 2.0 at 09:00).", Assert.Single(farm.Texts));
    }

    [Fact]
    public async Task A_recovery_that_is_held_up_is_dropped_if_the_pond_is_low_again()
    {
        farm.SkipToMorning();
        await farm.ByHandAsync(2);
        farm.Sms.Answer = _ => SendOutcome.Retry;
        await farm.PassAsync(1);
        await farm.ByHandAsync(6);
        await farm.PassAsync(1);
        await farm.ByHandAsync(1.5);
        farm.Sms.Answer = _ => SendOutcome.Accepted;

        await farm.PassAsync(5);

        Assert.Equal(["North: oxygen 2.0", "North: oxygen 1.5"], farm.Texts.Select(text => text[..17]));
    }

    [Fact]
    public async Task A_redelivered_queue_message_sends_nothing_again()
    {
        await farm.Get<Ingest>().ByHandAsync(farm.Settings, farm.Settings.Ponds[0], new(farm.Now, 2), default);
        var (queue, body, _) = Assert.Single(farm.Memory.Queued);

        await farm.DrainAsync();
        await farm.HandleAsync(queue, body);

        Assert.Single(farm.Texts);
        Assert.Single(farm.Email.Accepted);
        Assert.Single(farm.Memory.Queued);
    }

    [Fact]
    public async Task The_sweep_sends_an_alert_whose_queue_message_was_lost()
    {
        await farm.Get<Ingest>().ByHandAsync(farm.Settings, farm.Settings.Ponds[0], new(farm.Now, 2), default);
        farm.Memory.Queued.Clear();

        await farm.PassAsync(1);

        Assert.Single(farm.Texts);
    }

    [Fact]
    public async Task The_cap_slows_reminders_but_not_a_new_critical_alert_and_starts_again_at_midnight()
    {
        var south = TestFarm.North with { Id = "south", Name = "South", Devices = [], HandMeters = ["meter"] };
        farm.Apply(farm.Settings with { SmsPerDay = 2, Ponds = [.. farm.Settings.Ponds, south] });
        await farm.ByHandAsync(2);
        await farm.PassAsync(45);
        Assert.Equal(2, farm.Texts.Count);
        Assert.Single(farm.Email.Accepted, sent => sent.Body.Contains("cap of 2 SMS", StringComparison.Ordinal));

        await farm.SendAsync("""{"do":2.5}""", "meter");
        Assert.Equal(
            "South: oxygen 2.5 mg/L at 00:45, under 3.0. Start aerators NOW. Also North O2 2.0. Reply ACK",
            farm.Texts[^1]
        );

        await farm.PassAsync(23 * 60);
        var capped = farm.Sms.Accepted[2..];
        Assert.InRange(capped.Count, 23, 27);
        Assert.All(capped.Zip(capped.Skip(1)), pair =>
            Assert.InRange((pair.Second.Time - pair.First.Time).TotalMinutes, 45, 60)
        );

        await farm.AnswerAllAsync();
        await farm.PassAsync(30);
        await farm.ByHandAsync(6);
        await farm.ByHandAsync(2);
        var afterMidnight = farm.Texts.Count;
        await farm.PassAsync(11);
        Assert.Equal(afterMidnight + 1, farm.Texts.Count);
    }

    [Fact]
    public async Task Someone_who_wants_only_critical_SMS_gets_the_rest_by_email()
    {
        farm.Apply(farm.Settings with { Recipients = [TestFarm.Watch with { CriticalSmsOnly = true }] });
        await farm.ByHandAsync(3.5);
        Assert.Empty(farm.Texts);
        Assert.Single(farm.Email.Accepted);

        await farm.PassAsync(1);
        await farm.ByHandAsync(2.5);

        Assert.Single(farm.Texts);
    }

    [Fact]
    public async Task A_test_reaches_every_tier_in_quiet_hours_and_a_report_marks_it_delivered()
    {
        farm.Apply(
            farm.Settings with
            {
                Recipients =
                [
                    TestFarm.Watch,
                    TestFarm.Manager with
                    {
                        QuietHours = new(new(22, 0), new(6, 0)),
                        CriticalSmsOnly = true,
                    },
                ],
            }
        );

        await farm.Actions.TestAsync(farm.Settings, "Watch", default);
        await farm.DrainAsync();
        await farm.Actions.ReportAsync("farm", farm.Sms.Accepted[1].Delivery, null, default);

        Assert.Equal(2, farm.Texts.Count);
        Assert.Equal(2, farm.Email.Accepted.Count);
        Assert.Equal(
            $"https://farm.example/twilio/status/farm/{farm.Sms.Accepted[1].Delivery}",
            farm.Sms.Accepted[1].Message.StatusCallback!.AbsoluteUri
        );
        Assert.Equal(
            TestFarm.ManagerPhone,
            Assert.Single(farm.Journal, delivery => delivery.Status == DeliveryStatus.Delivered).To
        );
    }

    [Fact]
    public async Task Without_a_public_address_a_message_offers_no_reply_or_link()
    {
        var alone = new TestFarm(options: new());

        await alone.ByHandAsync(2);

        Assert.EndsWith("Start aerators NOW.", alone.Texts[0], StringComparison.Ordinal);
        Assert.DoesNotContain("http", alone.Email.Accepted[0].Body, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Étang <b>№2</b>", "Étang <b>№2</b>")]
    [InlineData("=1+1", "=1+1")]
    [InlineData("Two\r\nBcc: x@evil.example\u2028lines", "Two Bcc: x@evil.example lines")]
    public async Task A_ponds_name_stays_text_in_an_SMS_and_a_subject(string name, string shown)
    {
        // A name with a control character is refused now, but the first release may have stored one.
        var stored = farm.Settings with { Ponds = [TestFarm.North with { Name = name }] };
        await farm.Memory.PutAsync(Partitions.OfFarm(stored.Id), "settings", stored, default);
        farm.Apply(stored);

        await farm.ByHandAsync(2);

        Assert.StartsWith($"{shown}: oxygen 2.0", farm.Texts[0], StringComparison.Ordinal);
        Assert.StartsWith(
            $"CRITICAL: {shown}: oxygen 2.0",
            farm.Email.Accepted[0].Message.Subject,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task The_largest_farm_can_lose_every_pond_at_once()
    {
        var people = Enumerable
            .Range(10, 20)
            .Select(n => TestFarm.Watch with { Name = $"{n}".PadRight(80, 'x'), Phone = $"+120255501{n}" });
        farm.Apply(
            farm.Settings with
            {
                Ponds = [.. TestFarm.Ponds(200).Select(pond => pond with { Name = pond.Id.PadRight(80, 'é') })],
                Recipients = [.. people],
            }
        );
        farm.SkipToMorning();
        foreach (var oxygen in new[] { 1, 1.1, 7, 7.1 })
        {
            farm.Memory.Now = farm.Now.AddMinutes(50);
            await farm.SendAsync([
                .. farm
                    .Settings.AllDevices()
                    .Select(device =>
                        farm.Message(TestFarm.Json(farm.Now, oxygen, $",\"ph\":{(oxygen < 3 ? 5 : 8)}"), device)
                    ),
            ]);
        }

        Assert.Equal(40, farm.Texts.Count);
        Assert.Equal(400, await farm.Get<FarmAlertsStore>().ClearedAsync("farm", null, default).CountAsync());
        Assert.Empty(farm.Alerts.Incidents);
    }

    [Theory]
    [InlineData("not json")]
    [InlineData("""{"farm":"farm","ponds":[],"format":2}""")]
    public Task A_queue_message_that_is_not_understood_fails_so_that_it_is_dead_lettered(string body) =>
        Assert.ThrowsAsync<InputException>(() => farm.HandleAsync(IWorkQueue.Alerts, body));
}
