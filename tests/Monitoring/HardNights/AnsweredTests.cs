using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.HardNights;

/// <summary>Nights on which an alarm is answered, and could then be forgotten.</summary>
public class AnsweredTests : HardNight
{
    [Fact]
    public async Task Answered_oxygen_that_does_not_rise_is_asked_about_and_then_goes_up_a_tier()
    {
        StartAt(24);
        await LearnAsync(Healthy);

        await RunUntilAsync(
            28.5,
            async hour =>
            {
                await Farm.SendAsync(Body(Math.Max(Wobble(0.3, hour), 1.2 - (hour - 24.5))));
                await Farm.AckAsync();
            },
            minutes: 5
        );

        var first = HourOf(ToWatch[0].Time);
        Assert.InRange(HourOf(First(ToWatch, "It has not risen enough. Start aerators NOW").Time) - first, 0.75, 1.5);
        Assert.All(ToWatch.Zip(ToWatch.Skip(1)), pair =>
            Assert.InRange(pair.Second.Time - pair.First.Time, TimeSpan.FromMinutes(30), TimeSpan.FromHours(1))
        );
        Assert.InRange(HourOf(First(Farm.TextsTo(OwnerPhone), "It has not risen").Time) - first, 1.5, 4);
    }

    [Fact]
    public async Task An_answer_from_someone_not_yet_told_stops_nothing_and_they_hear_that_it_still_rings()
    {
        await Farm.ReportAsync(1.2, 1.2);

        var reply = await Farm.Replies.ReceiveAsync(OwnerPhone, "ACK", default);

        Assert.Equal(
            "North has an alarm that was not sent to you. It is still ringing. Answer in the dashboard.",
            reply
        );
        Assert.Null(Assert.Single(Farm.Alerts.Open).Acknowledged);
    }

    [Fact]
    public async Task Answered_oxygen_that_keeps_rising_is_left_in_peace()
    {
        await Farm.ReportAsync(1.2, 1.2);
        await Farm.AckAsync();

        await ReportUntilAsync(6.5, hour => 1.2 + (0.6 * (hour - 0.5)));

        Assert.Single(Farm.Texts);
    }

    [Fact]
    public async Task An_answer_to_one_dip_does_not_cover_the_lasting_low_that_follows()
    {
        await Farm.ReportAsync(3.7, 3.6, 2.9);
        await Farm.AckAsync();

        await Farm.ReportAsync(3.3, 3.2, 3.2, 3.1, 2.9, 2.8);

        Assert.Equal(Farm.Now, First(ToWatch, "oxygen 2.8 mg/L").Time);
    }

    [Fact]
    public async Task The_way_back_from_an_answered_jolt_is_no_rise()
    {
        await Farm.ReportAsync(1.5, 1.52, 0.3);
        await Farm.PassAsync(6);
        await Farm.AckAsync();

        await Farm.HoldAsync(1.5, 60);

        AssertSaid(ToWatch, "It has not risen");
    }

    [Fact]
    public async Task Answered_lows_from_two_sensors_under_one_key_are_still_asked_about()
    {
        await Farm.ReportAsync(2.6, 5.5, 2.6, 5.5, 2.6);
        await Farm.AckAsync();

        await Farm.ReportAsync(5.5, 2.6, 5.5, 2.6);

        AssertSaid(ToWatch, "It has not risen");
    }

    [Fact]
    public async Task An_answered_low_whose_probe_then_dies_is_still_asked_about()
    {
        await Farm.ReportAsync(1.2, 1.2);
        await RunUntilAsync(4.5, _ => Farm.AckAsync(), minutes: 5);

        AssertSaid(Farm.TextsTo(OwnerPhone), "Measure it again");
    }

    [Fact]
    public async Task Usual_lows_are_asked_about_together_every_few_hours_and_go_up_no_tier()
    {
        static double LowEveryNight(double hour) =>
            Math.Max(Wobble(0.6, hour), 2.5 - (7 * Math.Cos(2 * Math.PI * (hour - 3) / 24)));

        Farm.Apply(Settings with { Ponds = TestFarm.Ponds(3) });
        StartAt(17);
        await LearnAsync(LowEveryNight);

        await RunUntilAsync(
            30.75,
            async hour =>
            {
                await Farm.SendAsync([
                    .. Farm
                        .Settings.AllDevices()
                        .Select((device, i) => Farm.Message(Body(LowEveryNight(hour - (i / 4.0))), device)),
                ]);
                await Farm.AckAsync();
            },
            minutes: 5
        );

        var askings = ToWatch.FindAll(sent => HourOf(sent.Time) > 23);
        Assert.InRange(askings.Count, 2, 3);
        Assert.All(askings, sent =>
            Assert.All(Farm.Settings.Ponds, pond => Assert.True(Says(sent, pond.Title), sent.Body))
        );
        Assert.All(askings.Zip(askings.Skip(1)), pair =>
            Assert.InRange((pair.Second.Time - pair.First.Time).TotalHours, 2, 3)
        );
        Assert.DoesNotContain(Farm.TextsTo(OwnerPhone), sent => HourOf(sent.Time) > 18);
    }

    [Fact]
    public async Task Another_probe_that_turns_critical_rings_afresh_and_is_named()
    {
        static double Usual(double hour) => Wobble(0.4, hour);

        Farm.Apply(Settings with { Ponds = [TestFarm.North with { Devices = ["mud", "probe"] }] });
        StartAt(24);
        await LearnAsync(Usual);

        await RunUntilAsync(27.5, async hour =>
        {
            await Farm.SendAsync([Farm.Message(Body(Usual(hour)), "mud"), Farm.Message(Body(Fall(hour)))]);
            await Farm.AckAsync();
        });

        Assert.Equal(27.5, HourOf(First(ToWatch, "oxygen 2.85 mg/L at 03:30, under 3.0, on probe; mud shows 0.").Time));
    }

    [Fact]
    public async Task An_answer_does_not_cover_an_alarm_whose_text_was_undelivered()
    {
        Farm.Apply(Settings with { Ponds = [TestFarm.North, new() { Id = "south", HandMeters = ["meter"] }] });
        await Farm.SendAsync(Body(3.5), "meter");
        await Farm.ByHandAsync(1.5);
        await Farm.Actions.ReportAsync("farm", First(ToWatch, "North").Delivery, "The phone is off.", default);

        Assert.Equal("south", Assert.Single(await Farm.AckAsync()).Incident.Pond);
    }

    [Theory]
    [InlineData("My laptop", true, true)]
    [InlineData("owner", false, true)]
    [InlineData("Shed tablet", false, false)]
    public async Task An_owner_who_answered_under_a_tokens_name_is_rung_at_once_on_a_relapse(
        string token,
        bool isOwner,
        bool isRung
    )
    {
        await Farm.ReportAsync(2.5, 2.4);
        await Farm.AnswerAllAsync(token, isOwner);

        await Farm.ReportAsync(4.0, 4.4, 2.2);

        Assert.Equal(Farm.Now, ToWatch[^1].Time);
        Assert.Equal(isRung, Farm.TextsTo(OwnerPhone).Count == 1);
    }
}
