using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.Ponds;

/// <summary>Two processes share a store. One takes the readings, and the other changes the limits.</summary>
public class LimitChangeTests
{
    private readonly TestFarm service = new();
    private readonly TestFarm other;

    public LimitChangeTests()
    {
        other = new(memory: service.Memory);
        service.SkipToMorning();
    }

    [Fact]
    public async Task A_limit_raised_over_the_present_oxygen_rings_at_once()
    {
        await service.ReportAsync(5.1);

        await ChangeAsync(WithOxygen(7, 6));

        Assert.Equal(Severity.Critical, service.Level());
        Assert.Contains("Start aerators NOW", Assert.Single(service.Texts));
    }

    [Fact]
    public async Task A_process_that_still_holds_the_old_limits_does_not_end_the_alert()
    {
        await service.ReportAsync(5.2, 5.1);
        await ChangeAsync(WithOxygen(7, 6));

        await service.SendAsync("""{"do":5.0}""");

        Assert.Equal(Severity.Critical, service.Level());
        Assert.Single(service.Texts);
    }

    [Fact]
    public async Task A_process_that_still_holds_the_old_limits_does_not_raise_an_alert_again()
    {
        await service.ReportAsync(2.6, 2.5);
        await ChangeAsync(WithOxygen(2, 1.5));

        await service.SendAsync("""{"do":2.4}""");

        Assert.Null(service.Level());
    }

    [Fact]
    public async Task A_sweep_that_read_the_settings_just_before_the_change_does_not_end_the_alert()
    {
        await service.ReportAsync(5.2, 5.1);
        await ChangeAsync(WithOxygen(7, 6));

        await service.Get<Sweep>().RunAsync(TestFarm.Usual, downtime: null, default);

        Assert.Equal(Severity.Critical, service.Level());
    }

    [Fact]
    public async Task If_the_change_is_only_saved_the_next_sweep_rings_though_no_more_readings_come()
    {
        await service.ReportAsync(5.1);
        other.Apply(TestFarm.Usual with { Ponds = [WithOxygen(7, 6)] });
        await service.SendAsync("""{"do":5.0}""");

        await service.RunAsync(JobKind.Sweep);

        Assert.Equal(Severity.Critical, service.Level());
        Assert.Single(service.Texts);
    }

    [Fact]
    public async Task A_pond_that_cannot_be_reached_fails_no_change_and_is_left_to_the_sweep()
    {
        await service.ReportAsync(5.1);
        other.Apply(TestFarm.Usual with { Ponds = [WithOxygen(7, 6)] });
        service.Memory.Before = (_, _) => throw new IOException("The store is down.");

        await other.Get<LimitReview>().RunAsync(other.Settings, default);
        service.Memory.Before = null;
        Assert.Null(service.Level());
        await service.RunAsync(JobKind.Sweep);

        Assert.Equal(Severity.Critical, service.Level());
    }

    [Fact]
    public async Task Any_fresh_read_of_the_settings_ends_the_use_of_old_ones()
    {
        var farms = service.Get<FarmStore>();
        await farms.FindCachedAsync("farm", default);
        other.Apply(TestFarm.Usual with { Name = "Renamed" });

        await farms.FindAsync("farm", default);

        Assert.Equal("Renamed", (await farms.FindCachedAsync("farm", default))?.Name);
    }

    [Fact]
    public async Task Readings_under_limits_that_have_not_changed_do_not_read_the_settings()
    {
        await service.ReportAsync(5.1);
        await ChangeAsync(WithOxygen(4.5, 3.5));
        await service.SendAsync("""{"do":5.2}""");
        await service.SendAsync("""{"do":5.3}""");
        List<string> subjects = [];
        service.Memory.Before = (_, subject) =>
        {
            subjects.Add(subject);
            return Task.CompletedTask;
        };

        await service.SendAsync("""{"do":5.4}""");

        Assert.NotEmpty(subjects);
        Assert.All(subjects, subject => Assert.Contains(Partitions.OfPond("farm", "north"), subject));
    }

    [Fact]
    public async Task A_limit_lowered_under_a_long_low_ends_its_alert_and_claims_no_recovery()
    {
        await service.HoldAsync(2.3, minutes: 180);
        await service.PassAsync(2);

        await ChangeAsync(WithOxygen(2.2, 2));
        await service.PassAsync(5);

        Assert.Null(service.Level());
        Assert.Equal(
            "North: low oxygen: the alert ended because the limits were changed, not because the water changed "
                + "(oxygen 2.31 mg/L at 12:00, limit now 2.2).",
            service.Texts[^1]
        );
    }

    [Theory]
    [InlineData(9.8, "pH 9.8 at 09:00, limit now 10.0")]
    [InlineData(5.5, "pH 5.5 at 09:00, limit now 5.0")]
    public async Task The_end_of_a_pH_alert_gives_its_value_and_the_limit_on_that_side(double ph, string reading)
    {
        await service.SendAsync(TestFarm.Json(service.Now, 8, FormattableString.Invariant($",\"ph\":{ph}")));
        await ChangeAsync(TestFarm.North with { Ph = new(6.5, 9) });

        await ChangeAsync(TestFarm.North with { Ph = new(5, 10) });

        var body = service.Email.Accepted[^1].Body;
        Assert.StartsWith("North: pH out of range: the alert ended because the limits", body);
        Assert.Contains($"({reading})", body);
    }

    [Fact]
    public async Task The_end_of_an_alert_says_that_a_silent_pond_is_not_watched()
    {
        await service.ReportAsync(2.6, 2.5);
        await service.PassAsync(49);

        await ChangeAsync(WithOxygen(2, 1.8));

        Assert.EndsWith(
            "(oxygen 2.5 mg/L at 09:30, limit now 2.0). NOT WATCHED, no oxygen reading since 09:30. Check it by hand.",
            service.Texts[^1]
        );
    }

    [Fact]
    public async Task A_text_on_several_ends_gives_the_value_and_the_caveat_of_each()
    {
        var ponds = TestFarm.Ponds(2);
        service.Apply(TestFarm.Usual with { Ponds = ponds });
        await service.SendAsync("""{"do":2.4}""", "probe1");
        await service.SendAsync("""{"do":2.5}""", "probe2");
        await service.PassAsync(100);

        await ChangeAsync([.. ponds.Select(pond => pond with { Oxygen = new(2, 1.8) })]);

        Assert.EndsWith("Also Pond 2 O2 2.5 (limits changed) NOT WATCHED.", service.Texts[^1]);
    }

    [Theory]
    [InlineData(2, 1.8, 70, 0)]
    [InlineData(2, 1.8, 10, 600)]
    [InlineData(4, 2, 70, 0)]
    public async Task A_restored_limit_brings_back_the_critical_low_of_a_silent_probe(
        double warning,
        double critical,
        int minutesBefore,
        int minutesBetween
    )
    {
        await service.ReportAsync(2.6, 2.55, 2.5);
        await service.PassAsync(minutesBefore);
        await ChangeAsync(WithOxygen(warning, critical));
        await service.PassAsync(minutesBetween);
        Assert.NotEqual(Severity.Critical, service.Level());
        var textsBefore = service.Texts.Count;

        await ChangeAsync(TestFarm.North);
        await service.PassAsync(5);

        Assert.Equal(Cause.Critical, service.Verdict().Cause);
        Assert.Contains(service.Texts.Skip(textsBefore), text => text.Contains("oxygen 2.5 mg/L at 09:45, under 3.0"));
    }

    [Fact]
    public async Task A_restored_limit_brings_back_an_old_hand_reading_that_a_probe_disagrees_with()
    {
        await service.ByHandAsync(2.5);
        await service.HoldAsync(7, minutes: 420);
        await ChangeAsync(WithOxygen(2, 1.8));
        await service.ReportAsync(7.1);
        Assert.Null(service.Level());

        await ChangeAsync(TestFarm.North);

        Assert.Equal(Severity.Critical, service.Level());
    }

    [Fact]
    public async Task A_restored_limit_brings_back_the_pH_alert_of_a_silent_probe()
    {
        await service.SendAsync("""{"do":8,"ph":9.8}""");
        await service.PassAsync(100);
        Assert.Equal(Severity.Warning, service.Level(AlertKind.Ph));
        await ChangeAsync(TestFarm.North with { Ph = new(6, 10) });
        Assert.Null(service.Level(AlertKind.Ph));

        await ChangeAsync(TestFarm.North);

        Assert.Equal(Severity.Warning, service.Level(AlertKind.Ph));
    }

    [Fact]
    public async Task A_raised_limit_judges_the_last_known_water_however_old_it_is()
    {
        await service.ReportAsync(5.2, 5.1);
        await service.PassAsync(300);

        await ChangeAsync(WithOxygen(7, 6));

        Assert.Equal(Severity.Critical, service.Level());
    }

    [Fact]
    public async Task A_raised_limit_does_not_ring_for_an_old_reading_that_newer_ones_have_overtaken()
    {
        await service.ByHandAsync(4.5);
        await service.HoldAsync(8, minutes: 420);

        await ChangeAsync(WithOxygen(6, 5));

        Assert.Null(service.Level());
    }

    [Fact]
    public async Task After_a_change_of_limits_late_readings_again_raise_nothing()
    {
        await service.ReportAsync(2.6, 2.5);
        await ChangeAsync(WithOxygen(2, 1.8));
        await service.PassAsync(300);

        await service.SendAsync(TestFarm.Json(service.Now.AddMinutes(-200), 1.5));
        await service.SendAsync(TestFarm.Json(service.Now.AddMinutes(-185), 1.4));

        Assert.Null(service.Level());
    }

    [Fact]
    public async Task Water_that_eases_to_a_warning_stops_the_reminders_with_no_message()
    {
        await service.ReportAsync(2.6, 2.5, 3.6);
        var sent = service.Journal.Count;

        await service.HoldAsync(3.7, minutes: 150);

        Assert.Equal(Severity.Warning, service.Level());
        Assert.Equal(sent, service.Journal.Count);
    }

    [Theory]
    [InlineData(new[] { 2.6, 2.5 }, 4, 2)]
    [InlineData(new[] { 1.5, 1.4, 2.2, 2.6 }, 2, 1.8)]
    public async Task A_limit_that_eases_an_alert_does_as_the_water_does_and_a_further_fall_rings(
        double[] oxygen,
        double warning,
        double critical
    )
    {
        await service.ReportAsync(oxygen);
        var sent = service.Journal.Count;

        var effects = await ChangeAsync(WithOxygen(warning, critical));
        await service.ReportAsync(2.55);

        Assert.Equal(LimitEffectKind.Eased, Assert.Single(effects).Kind);
        Assert.Equal(sent, service.Journal.Count);

        await service.ReportAsync(1.5, 1.45);

        Assert.Matches(@"oxygen 1\.(5|45) mg/L .* Start aerators NOW", service.Texts[^1]);
    }

    [Fact]
    public async Task Lowering_only_the_critical_limit_leaves_a_warning()
    {
        await service.HoldAsync(2.3, minutes: 180);

        await ChangeAsync(WithOxygen(4, 2));

        Assert.Equal(Severity.Warning, service.Level());
    }

    [Fact]
    public async Task A_low_that_was_under_the_new_limit_too_must_still_recover()
    {
        await service.ReportAsync(1.5, 1.4);
        await service.HoldAsync(2.3, minutes: 180);

        await ChangeAsync(WithOxygen(2.2, 2));

        Assert.Equal(Severity.Critical, service.Level());
    }

    [Fact]
    public async Task A_new_species_judges_pH_and_temperature_again()
    {
        await service.SendAsync("""{"do":8,"ph":9.3,"temp":27}""");

        await ChangeAsync(TestFarm.North with { Species = "trout" });

        Assert.Equal([AlertKind.Temperature, AlertKind.Ph], service.State.Alerts.Select(alert => alert.Kind));
    }

    [Fact]
    public async Task A_change_of_another_limit_lets_no_oxygen_spike_ring()
    {
        await service.ReportAsync(7, 7.1, 2.5);

        await ChangeAsync(TestFarm.North with { Ph = new(7, 9) });

        Assert.Null(service.Level());
    }

    [Fact]
    public async Task Once_the_change_has_been_judged_one_spike_again_wakes_nobody()
    {
        await service.ReportAsync(7, 7.1);
        await ChangeAsync(WithOxygen(6, 5));

        await service.ReportAsync(4.5, 7);

        Assert.Null(service.Level());
        Assert.Empty(service.Texts);
    }

    [Fact]
    public async Task An_empty_pond_raises_nothing_whatever_its_limits()
    {
        await service.ReportAsync(5.1);
        await service.LogAsync(LogKind.Harvested);

        await ChangeAsync(WithOxygen(7, 6));

        Assert.Empty(service.State.Alerts);
    }

    private static Pond WithOxygen(double warning, double critical) =>
        TestFarm.North with
        {
            Oxygen = new(warning, critical),
        };

    private async Task<IReadOnlyList<LimitEffect>> ChangeAsync(params Pond[] ponds)
    {
        other.Apply(TestFarm.Usual with { Ponds = ponds });
        var effects = await other.Get<LimitReview>().RunAsync(other.Settings, default);
        await service.DrainAsync();
        return effects;
    }
}
