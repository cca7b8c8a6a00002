using CsCheck;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.Ponds;

public class LimitAlertTests
{
    private readonly TestFarm farm = new();

    [Fact]
    public async Task Water_that_hovers_at_the_limit_makes_one_alert()
    {
        farm.Apply(farm.Settings with { Ponds = [TestFarm.North with { Oxygen = new(3, 3) }], EscalateMinutes = 120 });

        await farm.ReportAsync(2.9, 3.1, 2.9, 3.1, 2.9, 3.1, 2.9, 3.1);

        Assert.Equal(Severity.Critical, farm.Level());
        Assert.Equal(1, farm.State.Changes);
        Assert.Equal([45, 100], farm.Sms.Accepted.Select(sent => sent.Time.TimeOfDay.TotalMinutes));
    }

    [Fact]
    public async Task One_spike_pages_nobody_and_is_flagged()
    {
        await farm.ReportAsync(7.0, 0.4, 7.0, 7.1);

        Assert.Empty(farm.Texts);
        Assert.Equal(["", "do: spike", "", ""], farm.History.Select(one => string.Join(',', one.Flags)));
    }

    [Fact]
    public async Task A_crash_is_critical_at_the_second_low_reading_whatever_the_gate_thinks()
    {
        await farm.ImportAsync(TestFarm.North, 7, low: 6);
        await farm.ReportAsync(7.0, 0.4);
        Assert.Null(farm.Level());

        await farm.ReportAsync(0.4);

        Assert.Equal("North: oxygen 0.4 mg/L at 00:45, under 3.0. Start aerators NOW. Reply ACK", farm.Texts[^1]);
        Assert.Equal("CRITICAL: North: oxygen 0.4 mg/L at 00:45, under 3.0", farm.Email.Accepted[^1].Message.Subject);
    }

    [Fact]
    public async Task One_low_reading_and_then_silence_is_critical_once_the_next_is_overdue()
    {
        await farm.ReportAsync(7.1, 7.0, 0.4);
        await farm.PassAsync(21);
        Assert.Empty(farm.Texts);

        await farm.PassAsync(5);

        Assert.StartsWith("North: oxygen 0.4 mg/L at 00:45", Assert.Single(farm.Texts), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_hourly_probes_single_low_stays_critical_until_the_water_is_clearly_safe()
    {
        farm.Apply(farm.Settings with { SilentMinutes = 180 });
        var levels = new List<Severity?>();
        foreach (var oxygen in new[] { 6, 2.5, 3.2, 3.3, 6, 6.1 })
        {
            await farm.SendAsync(TestFarm.Json(farm.Now, oxygen));
            await farm.PassAsync(60);
            levels.Add(farm.Level());
        }

        Assert.Equal([null, Severity.Critical, Severity.Critical, Severity.Critical, Severity.Critical, null], levels);
    }

    [Fact]
    public async Task One_hand_reading_is_critical_at_once_and_one_clears_it()
    {
        farm.Apply(farm.Settings with { Ponds = [TestFarm.North with { Devices = [] }] });
        farm.SkipToMorning();
        await farm.ByHandAsync(2.0);
        Assert.Equal(Severity.Critical, farm.Level());

        await farm.PassAsync(5);
        await farm.ByHandAsync(4.1);

        Assert.Equal("North: oxygen back to 4.1 mg/L at 09:05 (was 2.0 at 09:00).", farm.Texts[^1]);
    }

    [Fact]
    public async Task A_low_hand_reading_stands_against_a_probe_that_disagrees_until_it_is_measured_again()
    {
        await farm.ByHandAsync(2.0);
        await farm.HoldAsync(7, 300);
        Assert.Equal(Severity.Critical, farm.Level());

        await farm.ByHandAsync(6.5);

        Assert.Null(farm.Level());
    }

    [Fact]
    public async Task An_alert_warns_worsens_eases_in_silence_and_clears_with_a_recovery()
    {
        farm.Apply(farm.Settings with { EscalateMinutes = 120 });
        farm.SkipToMorning();
        await farm.ReportAsync(5, 3.9, 3.7);
        Assert.Equal(Severity.Warning, farm.Level());

        await farm.ReportAsync(2.9, 2.5);
        Assert.Equal(Severity.Critical, farm.Level());

        await farm.HoldAsync(3.8, 60);
        Assert.Equal(Severity.Warning, farm.Level());

        await farm.ReportAsync(4.6, 5, 5.5);
        Assert.Equal(Severity.Warning, farm.Level());

        await farm.ReportAsync(6);
        Assert.Equal(
            [
                "North: oxygen 3.7 mg/L at 09:45, under 4.0. Aerate now, and hold feed. Reply ACK",
                "North: oxygen 2.9 mg/L at 10:00, under 3.0. Start aerators NOW. Reply ACK",
                "North: oxygen back to 6.0 mg/L at 12:15 (was 2.5 at 10:15).",
            ],
            farm.Texts
        );
        var cleared = await farm.Get<FarmAlertsStore>().ClearedAsync("farm", null, default).ToListAsync();
        Assert.Equal(1, Assert.Single(cleared).Alert.Number);
        Assert.Empty(farm.Alerts.Incidents);
        Assert.Empty(farm.State.Outbox);
    }

    [Theory]
    [InlineData(""","ph":9.8""", "North: pH 9.8 at 00:30, over 9.5. Check the water. Reply ACK")]
    [InlineData(""","ph":5.5""", "North: pH 5.5 at 00:30, under 6.0. Check the water. Reply ACK")]
    [InlineData(""","temp":37.2""", "North: temperature 37.2 C at 00:30, over 36.0. Check the water. Reply ACK")]
    public async Task Ph_and_temperature_out_of_range_warn(string field, string sms)
    {
        for (var i = 0; i < 2; i++)
        {
            await farm.PassAsync(15);
            await farm.SendAsync(TestFarm.Json(farm.Now, 7, field));
        }

        Assert.Equal([sms], farm.Texts);
    }

    [Theory]
    [InlineData("prawn", 4, 3)]
    [InlineData("catfish", 4, 3)]
    [InlineData("carp", 4, 3)]
    [InlineData("tilapia", 3, 2.3)]
    [InlineData("trout", 6.5, 5)]
    public async Task A_species_alarms_under_its_presets_limits(string species, double warning, double critical)
    {
        farm.Apply(farm.Settings with { Ponds = [TestFarm.North with { Species = species }] });
        var levels = new List<Severity?>();
        foreach (var oxygen in new[] { warning, warning - 0.01, critical, critical - 0.01 })
        {
            await farm.ReportAsync(oxygen, oxygen);
            levels.Add(farm.Level());
        }

        Assert.Equal([null, Severity.Warning, Severity.Warning, Severity.Critical], levels);
    }

    [Fact]
    public async Task An_old_critical_low_in_a_backlog_does_not_hide_a_present_warning()
    {
        double[] oxygen = [2.5, 2.4, .. Enumerable.Range(0, 12).Select(i => 3.1 + (i % 2 * 0.1))];

        var readings = oxygen.Select((value, i) => TestFarm.Json(farm.Now.AddMinutes(15 * (i - 13)), value));

        await farm.SendAsync($"[{string.Join(',', readings)}]");

        Assert.Equal(Severity.Warning, farm.Level());
    }

    [Fact]
    public async Task A_stuck_probe_does_not_overrule_a_hand_reading()
    {
        await farm.ReportAsync([.. Enumerable.Repeat(7.0, 14)]);
        await farm.ByHandAsync(2);

        await farm.ReportAsync([.. Enumerable.Repeat(7.0, 12)]);

        Assert.Equal(Severity.Critical, farm.Level());
    }

    [Fact]
    public async Task A_late_reading_can_confirm_a_low()
    {
        await farm.SendAsync(TestFarm.Json(farm.Now.AddMinutes(-10), 2.4));
        await farm.SendAsync(TestFarm.Json(farm.Now, 4.9));
        await farm.SendAsync(TestFarm.Json(farm.Now.AddMinutes(-5), 2.2));

        Assert.Equal(
            "North: oxygen 4.9 mg/L at 00:00, was 2.2 at 23:55. Keep aerating. Reply ACK",
            Assert.Single(farm.Texts)
        );
    }

    [Fact]
    public Task Two_lows_in_a_row_always_have_a_critical_alert_open_and_none_opens_without_a_low() =>
        Gen.Double[0.1, 6]
            .Array[2, 30]
            .SampleAsync(
                async values =>
                {
                    var pond = new TestFarm();
                    for (var i = 0; i < values.Length; i++)
                    {
                        await pond.ReportAsync(values[i]);
                        var soFar = values[..(i + 1)];
                        if (pond.Level() == Severity.Critical)
                        {
                            Assert.Contains(soFar, value => value < 3);
                            Assert.True(soFar.Count(value => value < 4) >= 2);
                        }
                        else
                        {
                            Assert.False(soFar is [.., < 3, < 3]);
                        }
                    }
                },
                seed: "0N0XIzNsQ0O2",
                iter: 40,
                threads: 1
            );
}
