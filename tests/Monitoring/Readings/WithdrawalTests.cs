using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.Readings;

public class WithdrawalTests
{
    private static readonly Farm ByHand = TestFarm.Usual with { Ponds = [TestFarm.North with { Devices = [] }] };

    [Fact]
    public async Task Withdrawing_a_false_all_clear_rings_again_for_the_low_before_it()
    {
        var farm = InTheMorning(ByHand);
        await farm.ByHandAsync(2.4);
        await farm.AckAsync();
        await farm.PassAsync(20);
        await farm.ByHandAsync(24);
        Assert.Null(farm.Level());
        await farm.PassAsync(20);
        var sentBefore = farm.Texts.Count;

        await farm.WithdrawAsync(24);
        await farm.PassAsync(5);

        Assert.Equal(Severity.Critical, farm.Level());
        Assert.Matches(@"oxygen 2\.4 mg/L.*Start aerators NOW", farm.Texts[sentBefore]);
        Assert.Equal(2.4, farm.State.Latest[Variable.Oxygen].Value);
        Assert.Equal(Cause.Critical, farm.Verdict().Cause);
    }

    [Fact]
    public async Task Withdrawing_a_hand_reading_that_overruled_a_silent_probe_brings_its_low_back()
    {
        var farm = InTheMorning(TestFarm.Usual with { SilentMinutes = 15 });
        foreach (var oxygen in (double[])[2.6, 2.5, 2.4])
        {
            await farm.PassAsync(5);
            await farm.SendAsync(TestFarm.Json(farm.Now, oxygen));
        }

        await farm.PassAsync(30);
        await farm.ByHandAsync(7);
        Assert.Null(farm.Level());

        await farm.WithdrawAsync(7);

        Assert.Equal(Severity.Critical, farm.Level());
        Assert.NotNull(farm.Level(AlertKind.Silent));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Withdrawing_a_false_low_ends_its_alarm_and_claims_no_recovery(bool hasEarlierReading)
    {
        var farm = InTheMorning(hasEarlierReading ? ByHand : TestFarm.Usual);
        if (hasEarlierReading)
        {
            await farm.ByHandAsync(6.5);
            await farm.PassAsync(10);
        }

        await farm.ByHandAsync(0.65);
        await farm.PassAsync(2);

        await farm.WithdrawAsync(0.65);
        await farm.PassAsync(10);

        Assert.Empty(farm.Alerts.Open);
        var caveat = hasEarlierReading ? "" : " NOT WATCHED, probe has never reported. Check it by hand.";
        Assert.Equal(
            "North: the alert ended because a reading was withdrawn, not because the water changed." + caveat,
            farm.Texts[^1]
        );
        Assert.DoesNotContain(farm.Email.Accepted, mail => mail.Body.Contains("back to", StringComparison.Ordinal));
        Assert.Equal(hasEarlierReading ? PondStatus.Safe : PondStatus.NotWatched, farm.Verdict().Status);
    }

    [Fact]
    public async Task A_real_low_keeps_its_alarm_and_its_answer_when_a_lower_false_one_is_withdrawn()
    {
        var farm = InTheMorning(ByHand);
        await farm.ByHandAsync(2.5);
        await farm.PassAsync(5);
        await farm.ByHandAsync(0.25);
        await farm.AckAsync();
        var alarm = farm.State.Open(AlertKind.LowOxygen)!;

        await farm.WithdrawAsync(0.25);

        var mended = farm.State.Open(AlertKind.LowOxygen)!;
        Assert.Equal(alarm.Number, mended.Number);
        Assert.Equal(2.5, ((LimitFinding)mended.Finding).Worst.Value);
        Assert.NotNull(Assert.Single(farm.Alerts.Open).Acknowledged);
    }

    [Fact]
    public async Task Working_the_past_out_again_rings_for_no_old_night()
    {
        var farm = new TestFarm(ByHand);
        await farm.ByHandAsync(1.9);
        await farm.PassAsync(30);
        await farm.ByHandAsync(19);
        await farm.PassAsync(12 * 60);
        var sent = farm.Sms.Accepted.Count + farm.Email.Accepted.Count;

        await farm.WithdrawAsync(19);
        await farm.PassAsync(60);

        Assert.Empty(farm.State.Alerts);
        Assert.Equal(sent, farm.Sms.Accepted.Count + farm.Email.Accepted.Count);
        Assert.NotEqual(PondStatus.Safe, farm.Verdict().Status);
    }

    [Fact]
    public async Task A_low_whose_probe_fell_silent_long_ago_outlasts_the_withdrawal_of_another_reading()
    {
        var farm = InTheMorning(TestFarm.Usual);
        await farm.ByHandAsync(6.1);
        await farm.ReportAsync(5, 2.2);
        await farm.PassAsync(8 * 60);
        var alerts = farm.State.Alerts.ConvertAll(alert => alert.Number);
        Assert.Equal(Severity.Critical, farm.Level());

        await farm.WithdrawAsync(6.1);
        await farm.WithdrawAsync(5);

        Assert.Equal(alerts, farm.State.Alerts.ConvertAll(alert => alert.Number));
    }

    [Fact]
    public async Task A_restored_low_rings_again_while_it_is_fresh()
    {
        var farm = InTheMorning(ByHand);
        await farm.ByHandAsync(2.1);
        await farm.WithdrawAsync(2.1);
        Assert.Null(farm.Level());

        await farm.RestoreAsync(2.1);

        Assert.Equal(Severity.Critical, farm.Level());
        Assert.Null(Assert.Single(farm.History).Entry.Withdrawn);
    }

    [Fact]
    public async Task A_withdrawn_reading_that_is_sent_again_stays_withdrawn()
    {
        var farm = InTheMorning(TestFarm.Usual);
        await farm.ReportAsync(6, 0.3);
        await farm.WithdrawAsync(0.3);

        await farm.SendAsync(TestFarm.Json(farm.Now, 0.3));

        Assert.Equal(Records.Person, farm.History[^1].Entry.Withdrawn?.By);
        Assert.Equal(PondStatus.Safe, farm.Verdict().Status);
    }

    [Fact]
    public async Task The_forecast_and_what_is_usual_are_as_if_the_reading_had_never_been_entered()
    {
        var mistaken = new TestFarm(ByHand);
        var faultless = new TestFarm(ByHand);
        await mistaken.ImportAsync(ByHand.Ponds[0], days: 6, low: 5);
        await faultless.ImportAsync(ByHand.Ponds[0], days: 6, low: 5);
        await mistaken.PassAsync(10);
        await faultless.PassAsync(10);
        await mistaken.ByHandAsync(0.777);
        Assert.NotEqual(faultless.State.NightlyLows, mistaken.State.NightlyLows);

        await mistaken.WithdrawAsync(0.777);

        Assert.Equal(faultless.State.NightlyLows, mistaken.State.NightlyLows);
        Assert.Equal(faultless.State.Habit!.Means, mistaken.State.Habit!.Means);
        Assert.Equal(faultless.State.Latest, mistaken.State.Latest);
        Assert.Equal(faultless.State.Warned, mistaken.State.Warned);
        Assert.Equal(Tonight(faultless).Minimum, Tonight(mistaken).Minimum, tolerance: 0.01);
    }

    [Fact]
    public async Task A_rebuilt_state_passes_over_what_is_withdrawn()
    {
        var farm = InTheMorning(ByHand);
        await farm.ByHandAsync(0.6);
        await farm.WithdrawAsync(0.6);
        await farm.Memory.CommitAsync(Partitions.OfPond("farm", "north"), [Write.Put("state", [.. "{"u8])], default);

        await farm.PassAsync(10);

        Assert.NotNull(farm.State.Rebuilt);
        Assert.Empty(farm.State.Alerts);
    }

    [Fact]
    public async Task A_withdrawn_import_takes_its_forecast_along_and_brings_back_all_but_what_was_withdrawn_singly()
    {
        var farm = new TestFarm(ByHand);
        var pond = ByHand.Ponds[0];
        var count = await farm.ImportAsync(pond, days: 6, low: 5);
        var import = Assert.Single(await farm.Get<ImportList>().ReadAsync("farm", "north", default)).Value;
        var withdrawals = farm.Get<Withdrawals>();
        await withdrawals.MarkReadingAsync(ByHand, pond, farm.History[0].Entry.Id(), farm.Mark(), default);

        await withdrawals.MarkImportAsync(ByHand, pond, import.Id, farm.Mark(), default);

        Assert.Equal(count, import.Readings);
        Assert.Equal(count, farm.History.Count(one => one.Entry.Withdrawn is not null));
        Assert.Null(PondForecast.Tonight(farm.State, ByHand, pond, farm.Now));
        Assert.Empty(farm.State.Latest);
        Assert.Empty(farm.State.NightlyLows);
        Assert.Equal(0, await farm.ImportAsync(pond, days: 6, low: 5));

        await withdrawals.MarkImportAsync(ByHand, pond, import.Id, mark: null, default);

        Assert.Equal(farm.History[0].Entry, Assert.Single(farm.History, one => one.Entry.Withdrawn is not null).Entry);
        Assert.InRange(Tonight(farm).Minimum, 4.3, 5.3);
    }

    [Theory]
    [InlineData(0, 0.3, false)]
    [InlineData(0, 3, true)]
    [InlineData(330, 0, true)]
    [InlineData(10 * 24 * 60, 3, false)]
    public async Task A_file_disagrees_if_it_has_other_values_for_the_same_times(
        int minutesEarly,
        double more,
        bool disagrees
    )
    {
        var farm = new TestFarm(ByHand);
        await farm.ImportAsync(ByHand.Ponds[0], days: 2, low: 5);
        var shift = TimeSpan.FromMinutes(minutesEarly);
        var readings = farm.History.ConvertAll(one => new Reading(one.Reading.Time - shift, one.Reading.Oxygen + more));
        var stored = farm.History.Count;

        var plan = await farm.Get<Importer>().PlanAsync(ByHand, ByHand.Ponds[0], new(readings, Sources: null), default);

        Assert.Equal(disagrees ? [Variable.Oxygen] : [], plan.Disagreements.Select(found => found.Variable));
        Assert.Equal(stored, farm.History.Count);
    }

    private static TestFarm InTheMorning(Farm settings)
    {
        var farm = new TestFarm(settings);
        farm.SkipToMorning();
        return farm;
    }

    private static NightRisk Tonight(TestFarm farm) =>
        PondForecast.Tonight(farm.State, farm.Settings, farm.Settings.Ponds[0], farm.Now)!;
}
