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
            "North: the alert ended because the limits were changed, not because the water changed.",
            service.Texts[^1]
        );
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

    private async Task ChangeAsync(Pond pond)
    {
        other.Apply(TestFarm.Usual with { Ponds = [pond] });
        await other.Get<LimitReview>().RunAsync(other.Settings, default);
        await service.DrainAsync();
    }
}
