using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.HardNights;

/// <summary>Nights on which the service is blind, and could look healthy.</summary>
public class BlindTests : HardNight
{
    [Theory]
    [InlineData("""{"do":null,"temp":27}""")]
    [InlineData("""{"sensor_b":1.2,"ph":7.9}""")]
    [InlineData("OXYGEN LOW")]
    public async Task A_probe_that_never_gives_oxygen_is_told_of_within_an_hour_and_every_evening(string body)
    {
        StartAt(12);
        await LearnAsync(Healthy);
        await RunUntilAsync(13.25, _ => Farm.SendAsync(body));
        Assert.InRange(HourOf(First(ToWatch, "NOT WATCHED").Time), 12, 13.25);
        await Farm.AckAsync();

        await RunUntilAsync(43, _ => Farm.SendAsync(body));

        Assert.Equal(
            [18, 42],
            ToWatch.Where(sent => Says(sent, "Tonight North: NOT WATCHED")).Select(sent => HourOf(sent.Time))
        );
        Assert.Equal(PondStatus.NotWatched, Farm.Verdict().Status);
        AssertNobodyIsReassured();
    }

    [Theory]
    [InlineData("stuck", "South: NOT WATCHED, south is stuck")]
    [InlineData("never reported", "South: NOT WATCHED, south has never reported")]
    [InlineData("muted", "South: MUTED until 21:00, so nobody will be woken. CRITICAL, oxygen 1.")]
    public async Task The_evening_names_a_pond_that_is_not_watched_or_is_muted(string trouble, string words)
    {
        Farm.Apply(
            Settings with
            {
                Ponds =
                [
                    TestFarm.North,
                    new()
                    {
                        Id = "south",
                        Name = "South",
                        Devices = ["south"],
                    },
                ],
            }
        );
        StartAt(13);
        await LearnAsync(Healthy);
        if (trouble == "muted")
        {
            await Farm.Actions.MuteAsync(Farm.Settings, Farm.Settings.Ponds[1], Farm.Now.AddHours(8), "Watch", default);
        }

        await RunUntilAsync(18.25, async hour =>
        {
            await Farm.SendAsync(Body(Healthy(hour)));
            if (trouble != "never reported")
            {
                await Farm.SendAsync(Body(trouble == "stuck" ? 8.8 : Wobble(1.5, hour)), "south");
            }

            await Farm.AckAsync();
        });

        Assert.Equal(18, HourOf(First(ToWatch, $"Tonight {words}").Time));
        AssertNobodyIsReassured();
    }

    [Fact]
    public async Task An_evening_message_that_is_held_up_says_how_the_pond_stands_when_it_goes()
    {
        StartAt(17);
        await LearnAsync(Healthy);
        Farm.Sms.Answer = _ => Hour < 18.6 ? SendOutcome.Retry : SendOutcome.Accepted;
        Farm.Email.Answer = Farm.Sms.Answer;

        await ReportUntilAsync(18.75, hour => hour < 18.4 ? Healthy(hour) : 1.4);

        AssertSaid(ToWatch, "Tonight North: IN DOUBT");
        AssertNobodyIsReassured();
    }

    [Fact]
    public async Task One_unconfirmed_low_does_not_ring_but_nothing_reassures_while_it_stands()
    {
        StartAt(22);
        await LearnAsync(Healthy);
        await ReportUntilAsync(23, Healthy);
        Assert.Equal(PondStatus.Safe, Farm.Verdict().Status);

        await ReportUntilAsync(23.25, _ => 1.4);

        Assert.DoesNotContain(ToWatch, sent => sent.Time == Farm.Now);
        Assert.Equal(PondStatus.Doubtful, Farm.Verdict().Status);
        Assert.Equal(1.4, Farm.Verdict().Oxygen!.Value.Value);
        Assert.Null(Farm.Verdict().Allow(PondForecast.Tonight(Farm.State, Settings, TestFarm.North, Farm.Now)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(15)]
    [InlineData(30)]
    public async Task Two_sensors_under_one_key_ring_though_every_other_reading_is_safe(int minutes)
    {
        StartAt(22);
        var count = 0;

        double EachSensorInTurn(double _)
        {
            count++;
            return count % 2 == 1 ? 1.8 : 4.7;
        }

        await ReportUntilAsync(31, EachSensorInTurn, minutes);

        Assert.InRange(HourOf(First(ToWatch, "Start aerators NOW").Time), 22, 22 + (5 * minutes / 60.0) + 1e-6);
        AssertSaid(ToOwner, "Start aerators NOW");
        AssertNobodyIsReassured();
    }
}
