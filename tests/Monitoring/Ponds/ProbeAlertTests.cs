using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.Ponds;

public class ProbeAlertTests
{
    private readonly TestFarm farm = new();

    [Fact]
    public async Task A_probe_stuck_for_hours_warns_then_wakes_and_clears_when_it_moves()
    {
        farm.SkipToMorning();
        await farm.ReportAsync([.. Enumerable.Repeat(7.2, 12)]);
        Assert.Empty(farm.Texts);

        await farm.ReportAsync(7.2);
        Assert.Equal(
            "North: oxygen on probe is stuck at 7.2 mg/L. Check the probe. Reply ACK",
            Assert.Single(farm.Texts)
        );

        await farm.ReportAsync([.. Enumerable.Repeat(7.2, 12)]);
        Assert.Equal(Severity.Critical, farm.Level(AlertKind.Stuck));

        await farm.ReportAsync(6.4);
        Assert.Equal("North: the probe is no longer stuck.", farm.Texts[^1]);
    }

    [Fact]
    public async Task A_probe_stuck_on_a_low_value_keeps_the_oxygen_alert_open_too()
    {
        await farm.ReportAsync([.. Enumerable.Repeat(1.5, 16)]);

        Assert.Equal([AlertKind.LowOxygen, AlertKind.Stuck], farm.State.Alerts.Select(alert => alert.Kind));
    }

    [Fact]
    public async Task A_gateway_that_drops_20_ponds_makes_one_message_and_reminders_until_acknowledged()
    {
        farm.Apply(farm.Settings with { Ponds = TestFarm.Ponds(20) });
        for (var minute = 0; minute < 60; minute++)
        {
            // The ponds report every 15 minutes, each at its own minute.
            var devices = farm.Settings.AllDevices().Where((_, index) => index % 15 == minute % 15);
            await farm.SendAsync([
                .. devices.Select(device => farm.Message(TestFarm.Json(farm.Now, 7 - (minute / 100.0)), device)),
            ]);
            await farm.PassAsync(1);
        }

        await farm.PassAsync(39);
        var sms = Assert.Single(farm.Texts);
        Assert.Equal(1, SmsSegments.Count(sms));
        Assert.Matches(
            @"^Pond \d+: no current reading from probe\d+ since 00:5\d .* NOT WATCHED: .*\+1\d more\. Reply ACK$",
            sms
        );
        Assert.Equal(20, Assert.Single(farm.Email.Accepted).Body.Split("CRITICAL").Length - 1);

        await farm.PassAsync(20);
        Assert.Equal(3, farm.Texts.Count);

        Assert.Equal(20, (await farm.Replies.AcknowledgeAsync(TestFarm.WatchPhone, default)).Count);
        await farm.PassAsync(120);
        Assert.Equal(3, farm.Texts.Count);
    }

    [Fact]
    public async Task A_reading_that_lands_while_the_silence_alert_is_being_raised_wins()
    {
        await farm.ReportAsync(7, 6.9);
        await farm.PassAsync(45);
        farm.Memory.Before = async (call, _) =>
        {
            if (call == "commit")
            {
                farm.Memory.Before = null;
                await farm.SendAsync(TestFarm.Json(farm.Now, 6.8));
            }
        };

        await farm.RunAsync(JobKind.Sweep);

        Assert.Equal(3, farm.History.Count);
        Assert.Empty(farm.State.Alerts);
        Assert.Empty(farm.Texts);
    }

    [Fact]
    public async Task A_reading_clears_the_silence_alert()
    {
        farm.SkipToMorning();
        await farm.ReportAsync(7, 6.9);
        await farm.PassAsync(46);
        await farm.SendAsync(TestFarm.Json(farm.Now, 6.8));

        Assert.Equal(
            [
                "North: no current reading from probe since 09:30 (oxygen 6.9). "
                    + "NOT WATCHED: check pond and probe NOW. Reply ACK",
                "North: no probe is silent any more.",
            ],
            farm.Texts
        );
    }

    [Fact]
    public async Task Readings_that_are_always_nearly_too_late_make_one_silence_and_not_one_each()
    {
        for (var i = 0; i < 12; i++)
        {
            await farm.SendAsync(TestFarm.Json(farm.Now.AddMinutes(-38), 7 + (i / 10.0)));
            await farm.PassAsync(15);
        }

        Assert.Equal([AlertKind.Silent, AlertKind.Clock], farm.State.Alerts.Select(alert => alert.Kind));
        Assert.Equal(2, farm.State.Changes);
    }

    [Fact]
    public async Task Silence_leaves_a_low_oxygen_alert_open()
    {
        await farm.ReportAsync(2.5, 2.4);
        await farm.PassAsync(600);

        Assert.Equal(Severity.Critical, farm.Level());
        Assert.Equal(Severity.Critical, farm.Level(AlertKind.Silent));
    }

    [Fact]
    public async Task A_pond_that_is_measured_by_hand_is_never_silent()
    {
        farm.Apply(farm.Settings with { Ponds = [TestFarm.North with { Devices = [], HandMeters = ["probe"] }] });
        await farm.ReportAsync(7);
        await farm.ByHandAsync(7);

        await farm.PassAsync(3 * 24 * 60);

        Assert.Empty(farm.Texts);
    }

    [Fact]
    public async Task A_probe_that_reports_hourly_is_given_longer()
    {
        farm.Apply(farm.Settings with { SilentMinutes = 70 });
        for (var hour = 0; hour < 4; hour++)
        {
            await farm.SendAsync(TestFarm.Json(farm.Now, 7 + (hour / 10.0)));
            await farm.PassAsync(60);
        }

        await farm.PassAsync(89);
        Assert.Empty(farm.Texts);

        await farm.PassAsync(2);
        Assert.Equal(Severity.Critical, farm.Level(AlertKind.Silent));
    }

    [Fact]
    public async Task A_probe_that_never_reports_is_a_warning_while_another_watches_the_pond()
    {
        farm.Apply(farm.Settings with { Ponds = [TestFarm.North with { Devices = ["probe", "spare"] }] });
        await farm.HoldAsync(7, 60);
        Assert.Equal("North: spare has never reported. Check the probe. Reply ACK", Assert.Single(farm.Texts));

        farm.Apply(TestFarm.Usual);
        await farm.HoldAsync(7, 15);

        Assert.Empty(farm.State.Alerts);
    }

    [Fact]
    public async Task A_device_that_sends_only_fault_codes_for_oxygen_is_faulty_and_then_silent()
    {
        await farm.ReportAsync(7);
        for (var i = 0; i < 4; i++)
        {
            await farm.PassAsync(15);
            await farm.SendAsync(TestFarm.Json(farm.Now, -9999, ""","temp":27"""));
        }

        Assert.StartsWith("North: oxygen on probe is out of range", farm.Texts[0], StringComparison.Ordinal);
        Assert.Equal(Severity.Critical, farm.Level(AlertKind.Silent));

        await farm.HoldAsync(7, 75);
        Assert.Empty(farm.State.Alerts);
    }

    [Fact]
    public async Task One_dead_probe_does_not_make_a_healthy_buffering_one_silent()
    {
        farm.Apply(farm.Settings with { Ponds = [TestFarm.North, .. TestFarm.Ponds(1)] });
        await farm.SendAsync(TestFarm.Json(farm.Now.AddMinutes(-15), 7.1), "probe1");
        await farm.SendAsync(TestFarm.Json(farm.Now, 7), "probe1");
        for (var upload = 0; upload < 3; upload++)
        {
            var buffered = Enumerable
                .Range(0, 6)
                .Select(i => TestFarm.Json(farm.Now.AddMinutes(-5 * i), 7 + (i / 10.0)));
            await farm.SendAsync($"[{string.Join(',', buffered)}]");
            await farm.PassAsync(30);
        }

        Assert.Equal(0, farm.State.Changes);
        Assert.Equal(1, farm.StateOf("p1").Changes);
    }

    [Fact]
    public async Task A_dead_probes_replacement_ends_the_silence_only_by_reporting()
    {
        await farm.ReportAsync(7, 6.9);
        await farm.PassAsync(50);
        farm.Apply(farm.Settings with { Ponds = [TestFarm.North with { Devices = ["new"] }] });
        await farm.PassAsync(60);
        Assert.Equal(1, farm.State.Changes);
        Assert.Equal(Severity.Critical, farm.Level(AlertKind.Silent));

        await farm.SendAsync("""{"do":7}""", "new");

        Assert.Empty(farm.State.Alerts);
    }

    [Fact]
    public async Task A_returning_gateway_is_not_an_all_clear_for_its_ponds()
    {
        farm.Apply(farm.Settings with { Ponds = TestFarm.Ponds(2) });
        farm.SkipToMorning();
        await farm.LiveAsync(0.5, _ => 5);
        await farm.PassAsync(46);

        await farm.SendAsync([farm.Message("""{"do":7}""", "probe1"), farm.Message("""{"do":7}""", "probe2")]);

        Assert.Equal("Pond 1: no probe is silent any more. Also Pond 2 not silent.", farm.Texts[^1]);
    }

    [Fact]
    public async Task An_answered_silence_is_said_again_every_evening()
    {
        await farm.ReportAsync(7, 6.9);
        await farm.PassAsync(46);
        await farm.Replies.AcknowledgeAsync(TestFarm.WatchPhone, default);

        await farm.PassAsync(48 * 60);

        Assert.Equal(
            [
                "Tonight North: NOT WATCHED, no oxygen reading since 00:30. Check it by hand.",
                "Tonight North: NOT WATCHED, no oxygen reading since 30 Jan 00:30. Check it by hand.",
            ],
            farm.Texts.Where(text => text.StartsWith("Tonight", StringComparison.Ordinal))
        );
    }

    [Fact]
    public async Task An_answer_about_one_sensor_does_not_cover_oxygen_and_a_removed_sensor_is_forgotten()
    {
        for (var i = 0; i < 7; i++)
        {
            await farm.AnswerAllAsync();
            await farm.PassAsync(5);
            await farm.SendAsync(TestFarm.Json(farm.Now, i < 4 ? 7 : -9999, ""","temp":-127"""));
        }

        Assert.StartsWith("North: temperature", Assert.Single(farm.Texts), StringComparison.Ordinal);
        Assert.Equal(Variable.Oxygen, Assert.Single(farm.Alerts.Ringing(farm.Now)).Alert.Finding.FailingVariable);

        // A warning leaves in peace someone who has just answered, but a pond that is not watched is no mere warning.
        await farm.PassAsync(35);
        Assert.Contains("NOT WATCHED", farm.Texts[^1], StringComparison.Ordinal);

        await farm.HoldAsync(7, 195);
        Assert.Empty(farm.State.Alerts);
    }

    [Fact]
    public async Task A_probe_that_keeps_spiking_is_faulty()
    {
        await farm.ReportAsync([.. Enumerable.Repeat(new[] { 7, 7.1, 0.5 }, 5).SelectMany(values => values), 7]);

        Assert.Equal("North: oxygen on probe is jumping about. Check the probe. Reply ACK", Assert.Single(farm.Texts));
    }
}
