using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.HardNights;

/// <summary>Nights on which the first word could come too late.</summary>
public class LateTests : HardNight
{
    [Theory]
    [InlineData(1, true)]
    [InlineData(5, true)]
    [InlineData(15, true)]
    [InlineData(15, false)]
    public async Task A_failed_aerator_is_told_as_a_fast_fall_with_when_the_limit_will_be_reached(
        int minutes,
        bool hasHistory
    )
    {
        StartAt(24);
        if (hasHistory)
        {
            await LearnAsync(Healthy);
        }

        await ReportUntilAsync(26.25, Fall, minutes);

        Assert.Matches(
            @"down 1\.5 an hour\. At this pace it is under 3\.0 by 03:2[345]\. Check the aerators now\.",
            First(ToWatch, "falling fast").Body
        );
    }

    [Theory]
    [InlineData(24, 40)]
    [InlineData(10, 70)]
    public async Task A_new_ponds_fall_warns_once_it_has_lasted_long_enough(int hour, int minutesToWarning)
    {
        StartAt(hour);
        for (var minutes = 0; minutes <= minutesToWarning; minutes += 5)
        {
            Assert.Null(Farm.Level(AlertKind.FallingFast));
            await Farm.SendAsync(Body(6.5 - (minutes * 0.035)));
            await Farm.PassAsync(5);
        }

        Assert.Equal(Severity.Warning, Farm.Level(AlertKind.FallingFast));
    }

    [Fact]
    public async Task A_warning_of_unusual_oxygen_comes_back_when_a_raised_limit_is_restored()
    {
        StartAt(10);
        await LearnAsync(Healthy);
        await ReportUntilAsync(18.25, hour => Wobble(Math.Min(Healthy(hour), 4.9 + (0.4 * (18 - hour))), hour));
        var usual = Farm.Settings;
        Farm.Apply(usual with { Ponds = [usual.Ponds[0] with { Oxygen = new(7, 6) }] });
        await Farm.RunAsync(JobKind.Sweep);
        Assert.Null(Farm.Level(AlertKind.FarUnderUsual));

        Farm.Apply(usual);
        await Farm.RunAsync(JobKind.Sweep);

        Assert.Equal(Severity.Warning, Farm.Level(AlertKind.FarUnderUsual));
    }

    [Fact]
    public async Task A_pond_that_falls_as_fast_every_evening_is_not_warned_of()
    {
        static double SteepEvening(double hour)
        {
            var hourOfDay = ((hour % 24) + 24) % 24;
            var rising = 4.3 + (Math.Max(0, hourOfDay - 8) * 0.75);
            var falling = Math.Max(4.3, 11.8 - (1.5 * (hourOfDay - 18)));
            return Wobble(hourOfDay < 18 ? rising : falling, hour);
        }

        StartAt(17);
        await LearnAsync(SteepEvening);

        await ReportUntilAsync(26, SteepEvening);

        Assert.DoesNotContain(Everything, sent => Says(sent, "falling fast"));
    }

    [Fact]
    public async Task A_bloom_that_dies_is_a_warning_by_itself_and_is_in_the_evening_message()
    {
        StartAt(10);
        await LearnAsync(Healthy);

        await ReportUntilAsync(18.25, hour => Wobble(Math.Min(Healthy(hour), 4.9 + (0.4 * (18 - hour))), hour));

        Assert.Matches(
            @"far under the usual (9\.\d|10\.0)\. It may be under 3\.0 by \d\d:\d\d",
            First(ToWatch, "far under the usual").Body
        );
        Assert.Equal(18, HourOf(First(ToWatch, "Tonight North: Oxygen is far under its usual").Time));
        AssertNobodyIsReassured();
    }

    [Fact]
    public async Task An_hourly_probes_pace_is_learnt_and_a_critical_reading_after_a_low_one_counts_at_once()
    {
        StartAt(22);
        await Farm.SendAsync(Body(Fall(22)));

        await ReportUntilAsync(28, Fall, minutes: 60);

        Assert.Equal(28, HourOf(First(ToWatch, "oxygen 2.1 mg/L at 04:00, under 3.0. Start aerators NOW").Time));
        Assert.DoesNotContain(ToWatch, sent => Says(sent, "no current reading"));
    }

    [Fact]
    public async Task A_failing_battery_does_not_teach_the_service_to_wait_all_night()
    {
        StartAt(14);
        await ReportUntilAsync(16, Healthy);
        await ReportUntilAsync(24, Healthy, minutes: 120);
        await Farm.AckAsync();

        await WaitUntilAsync(27.01);

        Assert.InRange(HourOf(First(ToWatch, "no current reading from probe since 00:00").Time), 24, 27);
    }
}
