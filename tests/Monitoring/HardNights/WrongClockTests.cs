using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.HardNights;

/// <summary>Nights on which a device's clock or the server's is wrong.</summary>
public class WrongClockTests : HardNight
{
    [Fact]
    public async Task A_device_whose_clock_has_stopped_is_taken_at_its_time_of_arrival_and_rings()
    {
        StartAt(19);
        var stopped = Farm.Now.AddHours(1);
        var messages = new List<DeviceMessage>();

        await RunUntilAsync(27.5, hour =>
        {
            messages.Add(Farm.Message(TestFarm.Json(TimeMath.Earlier(stopped, Farm.Now), Math.Round(Fall(hour), 2))));
            return Farm.SendAsync([messages[^1]]);
        });

        Assert.Equal(27.5, HourOf(First(ToWatch, "Start aerators NOW").Time));
        AssertSaid(ToWatch, "the clock of probe is wrong");

        await Farm.SendAsync(messages);
        Assert.Equal(messages.Select(message => message.Enqueued), Farm.History.Select(one => one.Reading.Time));
    }

    [Theory]
    [InlineData(5.5, 45, false)]
    [InlineData(5.5, 45, true)]
    [InlineData(5.5, 15, false)]
    [InlineData(24, 45, false)]
    [InlineData(24, 45, true)]
    [InlineData(24, 15, true)]
    public async Task Nothing_from_a_fast_server_clock_hides_the_present(
        double hoursFast,
        int minutes,
        bool deviceHasClock
    )
    {
        StartAt(20);
        await LearnAsync(Healthy);
        var error = TimeSpan.Zero;
        Task ReportAsync(double oxygen) =>
            Farm.SendAsync(deviceHasClock ? TestFarm.Json(Farm.Now - error, Math.Round(oxygen, 2)) : Body(oxygen));
        await RunUntilAsync(21, hour => ReportAsync(Healthy(hour)));

        error = TimeSpan.FromHours(hoursFast);
        Farm.Memory.Now += error;
        await RunUntilAsync(Hour + (minutes / 60.0), hour => ReportAsync(Healthy(hour - hoursFast)));
        await Farm.AckAsync();
        Farm.Memory.Now -= error;
        error = TimeSpan.Zero;
        Farm.Sms.Accepted.Clear();

        await RunUntilAsync(23.5, hour => ReportAsync(hour < 23 ? Healthy(hour) : 1.0));

        var alarms = ToWatch.FindAll(sent => Says(sent, "oxygen 1.0 mg/L") && Says(sent, "Start aerators NOW"));
        Assert.Equal([23.25, 23.42], alarms.Select(sent => Math.Round(HourOf(sent.Time), 2)));

        await Farm.RunAsync(JobKind.Forecast);
        Assert.InRange(
            new PondTrackers(Farm.State, Settings.Zone)[Variable.Oxygen].LastTime!.Value,
            Farm.Now.AddHours(-1),
            Farm.Now
        );
    }

    [Fact]
    public async Task An_alarm_that_rang_under_a_fast_clock_goes_on_when_it_is_put_right()
    {
        StartAt(46);
        await ReportUntilAsync(46.75, hour => Wobble(1, hour));
        await Farm.AckAsync();
        StartAt(22.75);
        Farm.Sms.Accepted.Clear();

        await ReportUntilAsync(23.25, hour => Wobble(1, hour));

        Assert.InRange(HourOf(First(ToWatch, "Start aerators NOW").Time), 22.75, 23);
        AssertNobodyIsReassured();
    }

    [Fact]
    public async Task Local_times_with_no_offset_pass_the_autumn_clock_change()
    {
        Farm = new(
            Settings with
            {
                TimeZone = "America/New_York",
            },
            new() { Now = new(2026, 11, 1, 3, 0, 0, TimeSpan.Zero) }
        );
        var times = new List<DateTimeOffset>();

        for (var step = 0; step < 24; step++)
        {
            await Farm.PassAsync(15);
            times.Add(Farm.Now);
            var local = Farm.Settings.Zone.Local(Farm.Now);
            await Farm.SendAsync(
                Body(Wobble(7, step), FormattableString.Invariant($",\"time\":\"{local.DateTime:s}\""))
            );
        }

        Assert.Equal(times, Farm.History.Select(one => one.Reading.Time));
        Assert.All(Farm.History, one => Assert.Empty(one.Flags));
        Assert.Equal(0, Farm.State.Changes);
    }
}
