using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.Readings;

public class CropTests
{
    private const int MinutesInADay = 24 * 60;

    private readonly TestFarm farm = new();

    [Fact]
    public async Task A_harvest_ends_what_was_ringing_and_says_why()
    {
        farm.SkipToMorning();
        await farm.ReportAsync(2.2, 2.1);
        await farm.PassAsync(2);
        Assert.Equal(Severity.Critical, farm.Level());

        await farm.LogAsync(LogKind.Harvested);
        await farm.PassAsync(60);

        Assert.Empty(farm.Alerts.Open);
        Assert.Equal("North: the alert ended because the pond is empty.", farm.Texts[^1]);
        Assert.True((await farm.Get<Heartbeat>().CheckAsync(default)).Healthy);
    }

    [Fact]
    public async Task An_empty_pond_keeps_its_readings_and_raises_nothing_whatever_its_probe_does()
    {
        await farm.ImportAsync(TestFarm.North, days: 4, low: 1);
        await farm.LogAsync(LogKind.Harvested);
        var stored = farm.History.Count;

        await farm.ReportAsync(0.2, 0.1, -127, -127, -127, -127, 95, 96, 97, 8);
        await farm.SendAsync("not a reading");
        await farm.ByHandAsync(0.5);
        await farm.PassAsync(3 * MinutesInADay);

        Assert.Equal(0, farm.State.Changes);
        Assert.Empty(farm.Texts);
        Assert.Equal(stored + 11, farm.History.Count);
        Assert.Equal(0.5, farm.State.Latest[Variable.Oxygen].Value);
        Assert.Null(PondForecast.Tonight(farm.State, farm.Settings, TestFarm.North, farm.Now));
    }

    [Fact]
    public async Task Just_after_a_stocking_a_probe_is_neither_safe_nor_said_never_to_have_reported()
    {
        await farm.ReportAsync(7, 7.1);
        await farm.LogAsync(LogKind.Harvested);
        await farm.ReportAsync(7.2);
        await farm.PassAsync(1);

        await farm.LogAsync(LogKind.Stocked);
        var atOnce = farm.Verdict();
        await farm.PassAsync(60);

        Assert.Equal(PondStatus.NotWatched, atOnce.Status);
        const string Truth = "probe has not reported since the pond was stocked";
        Assert.Contains(Truth, Wording.English(farm.Settings.Zone, farm.Now).Describe(atOnce));
        Assert.Equal(Cause.NotSinceStocking, farm.Verdict().Cause);
        Assert.Contains(Truth, farm.Texts[0]);
    }

    [Fact]
    public async Task A_stocking_noted_a_week_late_finds_the_probe_that_stopped_since_then_silent()
    {
        await farm.LogAsync(LogKind.Harvested);
        var stocked = farm.Now.AddMinutes(1);
        await farm.ReportAsync(7, 7.1);
        farm.Memory.Now = farm.Now.AddDays(7);

        await farm.LogAsync(LogKind.Stocked, stocked);

        Assert.Equal(Cause.Silent, farm.Verdict().Cause);
    }

    [Fact]
    public async Task An_empty_pond_is_never_called_safe_or_muted()
    {
        await farm.LogAsync(LogKind.Harvested);
        await farm.Actions.MuteAsync(farm.Settings, TestFarm.North, farm.Now.AddHours(4), Records.Person, default);

        await farm.ReportAsync(7, 7.1);

        Assert.Equal(PondStatus.Empty, farm.Verdict().Status);
        Assert.Equal(PondStanding.Empty, farm.Verdict().StandingWith(null, TestFarm.North.Limits.Oxygen, []));
    }

    [Theory]
    [InlineData(1, "Test farm: every pond is empty")]
    [InlineData(2, "Test farm: no pond at risk tonight")]
    public async Task The_evening_message_names_an_empty_pond_and_counts_it_in_no_headline(int ponds, string subject)
    {
        farm.Apply(TestFarm.Usual with { Ponds = TestFarm.Ponds(ponds) });
        farm.Memory.Now = farm.Now.AddHours(16);
        foreach (var pond in farm.Settings.Ponds)
        {
            await farm.ImportAsync(pond, days: 6, low: 6);
        }

        await farm.LogAsync(LogKind.Harvested);
        await farm.LiveAsync(3, _ => 6);

        var mail = Assert.Single(farm.Email.Accepted);
        Assert.Equal(subject, mail.Message.Subject);
        Assert.Contains(
            "Pond 1: EMPTY, so it raises no alerts until it is stocked.",
            mail.Body,
            StringComparison.Ordinal
        );
        Assert.Empty(farm.Texts);
    }

    [Fact]
    public async Task Restocking_starts_the_forecast_afresh_and_a_refit_brings_none_of_the_last_crop_back()
    {
        await farm.ImportAsync(TestFarm.North, days: 8, low: 1.5);
        await farm.LogAsync(LogKind.Harvested);
        await farm.PassAsync(10 * 60);

        await farm.LogAsync(LogKind.Stocked);

        Assert.Null(PondForecast.Tonight(farm.State, farm.Settings, TestFarm.North, farm.Now));
        Assert.Equal(PondStatus.NotWatched, farm.Verdict().Status);

        await farm.LiveAsync(48, _ => 6);
        await farm.Get<TrackerRefit>().RunAsync(farm.Settings, TestFarm.North, default);

        var tonight = PondForecast.Tonight(farm.State, farm.Settings, TestFarm.North, farm.Now)!;
        Assert.InRange(tonight.Minimum, 5, 7);
        Assert.Null(tonight.Usual);
        Assert.All(farm.State.NightlyLows.Values, low => Assert.True(low > 5));
        Assert.All(farm.State.Habit!.Means.OfType<double>(), mean => Assert.True(mean > 5));
        Assert.Equal(3, farm.State.Crop!.DayOfCulture(farm.Settings.Zone, farm.Now));
    }

    [Fact]
    public async Task A_restocked_pond_misses_a_probe_that_was_not_put_back_and_rings_for_a_low()
    {
        await farm.ReportAsync(6, 6.1);
        await farm.LogAsync(LogKind.Harvested);
        await farm.PassAsync(MinutesInADay);

        await farm.LogAsync(LogKind.Stocked);
        await farm.PassAsync(10);
        Assert.Empty(farm.State.Alerts);

        await farm.PassAsync(180);
        Assert.Equal(Severity.Critical, farm.Level(AlertKind.Silent));

        await farm.ReportAsync(2.2, 2.1);
        Assert.Equal(Severity.Critical, farm.Level());
    }

    [Fact]
    public async Task A_stocking_that_is_noted_late_rings_for_the_low_that_the_pond_has_now()
    {
        await farm.LogAsync(LogKind.Harvested);
        await farm.PassAsync(60);
        var stocked = farm.Now;
        await farm.ReportAsync(2.3, 2.2, 2.1);

        await farm.LogAsync(LogKind.Stocked, stocked);

        Assert.Equal(Severity.Critical, Assert.Single(farm.Alerts.Open).Alert.Finding.Severity);
    }

    [Fact]
    public async Task Dating_the_crop_that_is_in_the_pond_leaves_its_alarm_alone()
    {
        await farm.ReportAsync(2.2, 2.1);
        var changes = farm.State.Changes;

        await farm.LogAsync(LogKind.Stocked, farm.Now.AddDays(-40));

        Assert.Equal(Severity.Critical, farm.Level());
        Assert.Equal(changes, farm.State.Changes);
        Assert.Equal(41, farm.State.Crop!.DayOfCulture(farm.Settings.Zone, farm.Now));
    }

    [Fact]
    public async Task Withdrawing_a_mistaken_harvest_brings_back_the_forecast_and_the_alarm()
    {
        await farm.ImportAsync(TestFarm.North, days: 6, low: 5);
        await farm.ReportAsync(2.2, 2.1);
        var lows = farm.State.NightlyLows;
        var harvest = await farm.LogAsync(LogKind.Harvested);

        await farm.Get<Logbook>().MarkAsync(farm.Settings, TestFarm.North, harvest.Id, farm.Mark(), default);

        Assert.Equal(Severity.Critical, farm.Level());
        Assert.Equal(lows, farm.State.NightlyLows);
        Assert.NotNull(PondForecast.Tonight(farm.State, farm.Settings, TestFarm.North, farm.Now));
    }

    [Theory]
    [InlineData(true, true)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(false, false)]
    public async Task Undoing_a_harvest_and_a_stocking_in_either_order_brings_back_the_alarm(
        bool isHarvestFirst,
        bool isByHand
    )
    {
        await (isByHand ? farm.ByHandAsync(2.1) : farm.ReportAsync(2.2, 2.1));
        await farm.PassAsync(1);
        var harvest = await farm.LogAsync(LogKind.Harvested);
        await farm.PassAsync(1);
        var stocking = await farm.LogAsync(LogKind.Stocked);
        Assert.Empty(farm.State.Alerts);

        LogEntry[] mistakes = isHarvestFirst ? [harvest, stocking] : [stocking, harvest];
        foreach (var mistake in mistakes)
        {
            await farm.Get<Logbook>().MarkAsync(farm.Settings, TestFarm.North, mistake.Id, farm.Mark(), default);
        }

        Assert.Equal(Severity.Critical, farm.Level());
    }

    [Fact]
    public async Task Withdrawing_the_date_of_the_crop_that_is_in_the_pond_leaves_its_alarm_alone()
    {
        await farm.ReportAsync(2.2, 2.1);
        await farm.PassAsync(1);
        var stocking = await farm.LogAsync(LogKind.Stocked);
        var changes = farm.State.Changes;

        await farm.Get<Logbook>().MarkAsync(farm.Settings, TestFarm.North, stocking.Id, farm.Mark(), default);

        Assert.Equal(Severity.Critical, farm.Level());
        Assert.Equal(changes, farm.State.Changes);
    }

    [Theory]
    [InlineData(false, PondStatus.Empty)]
    [InlineData(true, PondStatus.NotWatched)]
    public async Task A_damaged_state_is_rebuilt_with_its_crop_and_none_of_the_last_ones_lows(
        bool isRestocked,
        PondStatus status
    )
    {
        await farm.ReportAsync(1.2, 1.1);
        await farm.LogAsync(LogKind.Harvested);
        await farm.PassAsync(5);
        if (isRestocked)
        {
            await farm.LogAsync(LogKind.Stocked);
        }

        var crop = farm.State.Crop;
        await farm.Memory.CommitAsync(Partitions.OfPond("farm", "north"), [Write.Put("state", [.. "{"u8])], default);
        await farm.PassAsync(10);

        Assert.NotNull(farm.State.Rebuilt);
        Assert.Equal(crop, farm.State.Crop);
        Assert.Empty(farm.State.Alerts);
        Assert.Empty(farm.State.NightlyLows);
        Assert.Equal(status, farm.Verdict().Status);
    }

    [Fact]
    public async Task Stockings_and_harvests_take_turns_in_the_past()
    {
        var stocking = await farm.LogAsync(LogKind.Stocked, farm.Now.AddDays(-3));
        Assert.Equal(stocking, await farm.LogAsync(LogKind.Stocked, stocking.Time));

        await RefusedAsync(LogKind.Stocked, farm.Now, "Note its harvest first");
        await RefusedAsync(LogKind.Harvested, farm.Now.AddDays(-4), "Give a later time");
        await RefusedAsync(LogKind.Harvested, farm.Now.AddDays(1), "in the future");
        await RefusedAsync(LogKind.Note, farm.Now, "Write something");
        await farm.LogAsync(LogKind.Harvested, farm.Now.AddDays(-1));
        await RefusedAsync(LogKind.Harvested, farm.Now, "empty already");

        async Task RefusedAsync(LogKind kind, DateTimeOffset time, string cause)
        {
            var error = await Assert.ThrowsAsync<InputException>(() => farm.LogAsync(kind, time));
            Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task An_old_exports_harvest_does_not_empty_a_pond_that_has_been_in_use_since()
    {
        await farm.ReportAsync(6, 6.1);
        var harvest = new LogEntry(farm.Now.AddDays(-30), LogKind.Harvested, Note: null, Records.Person);
        var file = new ImportFile([], Sources: null)
        {
            Records = new([], [harvest], new Dictionary<string, ImportRecord>()),
        };
        var importer = farm.Get<Importer>();

        var plan = await importer.PlanAsync(farm.Settings, TestFarm.North, file, default);
        await importer.StoreAsync(plan, progress: null, default);

        Assert.Contains("it stays watched", Assert.Single(plan.Cautions()), StringComparison.Ordinal);
        Assert.Equal(PondStatus.Safe, farm.Verdict().Status);
        Assert.NotNull(
            Assert.Single(await farm.Get<PondLog>().ReadAsync("farm", "north", TimeRange.All, default)).Withdrawn
        );
    }
}
