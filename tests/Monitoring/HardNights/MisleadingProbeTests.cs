using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.HardNights;

/// <summary>Nights on which a probe's trouble could pass for good news.</summary>
public class MisleadingProbeTests : HardNight
{
    [Theory]
    [InlineData(15, 6.5, 7.9, 7.93, 7.88, 7.9)]
    [InlineData(15, 3.8, 5.6, 7.1, 7.9, 7.92, 7.9, 7.91)]
    [InlineData(15, 8.11, 7.83, 8.02, 7.98, 7.75)]
    [InlineData(5, 4.78, 6.22, 6.99, 7.42, 7.65, 7.78, 7.85, 7.9, 7.91, 7.9, 7.89, 7.9, 7.91)]
    public async Task A_probe_that_dries_by_steps_clears_nothing(int minutes, params double[] drying)
    {
        await Farm.ReportAsync(2.4, 2.2, 2.1);

        foreach (var oxygen in drying)
        {
            await Farm.PassAsync(minutes);
            await Farm.SendAsync(Body(oxygen));
        }

        await Farm.HoldAsync(7.9, 60);
        Assert.True(Farm.Verdict() is { Cause: Cause.Critical, Oxygen.Value: 2.1 }, $"{Farm.Verdict()}");
        Assert.Equal(Severity.Critical, Farm.Level(AlertKind.Faulty));
    }

    [Fact]
    public async Task A_probe_that_lies_flat_at_saturation_against_the_ponds_habit_is_not_watching()
    {
        StartAt(11);
        await LearnAsync(Healthy);

        await ReportUntilAsync(18.25, hour => Wobble(7.9, hour));

        Assert.Equal(Cause.OutOfWater, Farm.Verdict().Cause);
        AssertNobodyIsReassured();
    }

    [Fact]
    public async Task Four_times_saturation_proves_nothing_and_is_soon_taken_for_percent()
    {
        await Farm.ReportAsync(36);
        Assert.Equal(PondStatus.NotWatched, Farm.Verdict().Status);

        await Farm.ReportAsync(35, 33, 19, 8);

        Assert.Equal(Cause.SendsPercent, Farm.Verdict().Cause);
    }

    [Fact]
    public async Task A_reading_that_is_stamped_a_little_ahead_does_not_hide_the_lows_after_it()
    {
        await Farm.SendAsync(TestFarm.Json(Farm.Now.AddMinutes(8), 7));

        await RunUntilAsync(2 / 60.0, hour => Farm.SendAsync(Body(1.5 - hour)), minutes: 1);

        AssertSaid(ToWatch, "oxygen 1.47 mg/L at 00:02, under 3.0. Start aerators NOW");
    }

    [Fact]
    public async Task A_pond_that_goes_out_of_sight_while_low_is_asked_about_until_it_is_measured()
    {
        await Farm.ReportAsync(3.6, 3.2);
        await RunUntilAsync(4.5, _ => Farm.AckAsync(), minutes: 5);
        Assert.Equal(2, ToWatch.Count(sent => Says(sent, "NOT WATCHED: aerate NOW")));

        await Farm.ByHandAsync(6);
        await WaitUntilAsync(6.9);

        Assert.DoesNotContain(ToWatch, sent => HourOf(sent.Time) >= 4.5);
    }

    [Theory]
    [InlineData(3.2, "Start aerators NOW")]
    [InlineData(7.0, "no probe is silent any more. IN DOUBT, a low of 0.3")]
    public async Task A_probe_that_comes_back_with_a_critical_reading_is_not_good_news(double before, string words)
    {
        StartAt(8);
        await Farm.ReportAsync(before + 0.1, before);
        await RunUntilAsync(10.5, _ => Farm.AckAsync(), minutes: 5);

        await Farm.SendAsync(Body(0.3));

        Assert.Equal(Farm.Now, First(ToWatch, words).Time);
    }

    [Theory]
    [InlineData("", 15)]
    [InlineData(""","temp":27""", 15)]
    [InlineData(""","temp":27""", 5)]
    public async Task A_probe_that_is_lifted_out_clears_nothing_and_is_asked_about(string temperature, int minutes)
    {
        StartAt(26);
        await LearnAsync(Healthy);
        await RunUntilAsync(27, hour => Farm.SendAsync(Body(Wobble(1.9, hour), temperature)), minutes);

        await RunUntilAsync(
            43,
            async hour =>
            {
                await Farm.SendAsync(Body(Wobble(7.9, hour), temperature));
                await Farm.AckAsync();
            },
            minutes
        );

        Assert.InRange(HourOf(First(ToWatch, "in the water?").Time), 27, 28);
        Assert.Equal(Severity.Critical, Farm.Level());
        AssertNobodyIsReassured();

        // It is put back into water that has recovered.
        await RunUntilAsync(44.5, hour => Farm.SendAsync(Body(Healthy(hour), temperature)), minutes);
        Assert.Equal(PondStatus.Safe, Farm.Verdict().Status);
    }

    [Fact]
    public async Task Water_that_leaps_to_saturation_and_goes_on_moving_is_water()
    {
        StartAt(34);

        await Farm.ReportAsync(1.9, 2.0, 7.6, 8.1, 8.5, 8.9, 9.2, 9.6);

        AssertSaid(ToWatch, "back to");
        Assert.DoesNotContain(ToWatch, sent => Says(sent, "in the water"));
    }

    [Fact]
    public async Task A_probe_that_never_saw_a_low_cannot_clear_it_and_is_said_to_disagree()
    {
        StartAt(23);
        await ReportUntilAsync(25, hour => Wobble(6.5, hour));
        await Farm.ByHandAsync(1.8);

        await ReportUntilAsync(36, hour => Wobble(6.5, hour));

        AssertSaid(ToWatch, "oxygen 1.8 mg/L at 01:00, under 3.0, by hand; probe disagrees, at 6.");
        AssertNobodyIsReassured();

        await Farm.ByHandAsync(6.4);
        Assert.Equal(PondStatus.Safe, Farm.Verdict().Status);
    }

    [Fact]
    public async Task A_probe_that_saw_the_same_low_as_a_person_can_clear_it()
    {
        StartAt(30);
        await Farm.ReportAsync(3.3, 3.1);
        await Farm.ByHandAsync(2.7);

        await Farm.ReportAsync(3.6, 4.2, 4.8, 5.3, 5.9, 6.2);

        Assert.Equal(PondStatus.Safe, Farm.Verdict().Status);
    }

    [Fact]
    public async Task A_source_that_sent_percent_stays_distrusted_until_it_says_what_it_means()
    {
        StartAt(22);
        await RunUntilAsync(52, hour => Farm.SendAsync(Body(Math.Max(Wobble(12, hour), 80 - (12 * (hour - 22))))));

        AssertSaid(ToWatch, "NOT WATCHED");
        Assert.Equal(Cause.SendsPercent, Farm.Verdict().Cause);
        Assert.Null(Farm.State.LatestValue(Variable.Oxygen));
        Assert.Contains("percent", Assert.Single(Farm.History[^1].Flags).Reason, StringComparison.Ordinal);
        AssertNobodyIsReassured();

        await RunUntilAsync(52.5, _ => Farm.SendAsync("""{"doPercent":70,"temp":27}"""));
        Assert.Equal(PondStatus.Safe, Farm.Verdict().Status);
    }

    [Fact]
    public async Task A_hand_reading_that_agrees_restores_trust_in_a_probe()
    {
        await Farm.ReportAsync(85, 84, 83, 6.6, 6.5, 6.6, 6.4, 6.5);
        Assert.Equal(Cause.SendsPercent, Farm.Verdict().Cause);

        await Farm.ByHandAsync(6.3);

        Assert.Equal(PondStatus.Safe, Farm.Verdict().Status);
    }
}
