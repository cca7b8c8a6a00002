using System.Globalization;
using System.Text.RegularExpressions;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.Ponds;

public class ForecastAlertTests
{
    [Fact]
    public async Task The_evening_message_ranks_the_ponds_at_risk()
    {
        var lows = new Dictionary<string, double>
        {
            ["p1"] = 6,
            ["p2"] = 2.7,
            ["p3"] = 1.2,
        };
        var farm = await AtNoonAsync(TestFarm.Usual with { Ponds = TestFarm.Ponds(3) }, pond => lows[pond.Id]);

        await farm.LiveAsync(7, pond => lows[pond.Id]);

        var sms = Assert.Single(farm.Sms.Accepted);
        var mail = Assert.Single(farm.Email.Accepted);
        Assert.Equal(new TimeSpan(18, 0, 0), sms.Time.TimeOfDay);
        Assert.Matches(
            @"^Tonight Pond 3: low of 1\.\d mg/L, >?9\d% under 3\.0\. Aerate by 0[01]:\d\d\. "
                + @"As usual\. Also Pond 2 2\.\d >?\d\d% by 0[2-4]:\d\d\.$",
            sms.Body
        );
        Assert.Equal("Test farm: 2 ponds at risk tonight", mail.Message.Subject);
        Assert.Matches(@"^1\. Pond 3: .*\n2\. Pond 2: .*\nPond 1: low of [56]\.\d mg/L near 0[56]:\d\d", mail.Body);
    }

    [Fact]
    public async Task A_night_far_under_the_ponds_usual_low_is_called_unusual()
    {
        var farm = await AtNoonAsync(TestFarm.Usual, _ => 5.5);

        await farm.LiveAsync(54.25, _ => 1.5);

        Assert.Contains(farm.Texts, text => Regex.IsMatch(text, @"^Tonight North: .* UNUSUAL \(usually 5\.\d\)\.$"));
    }

    [Fact]
    public async Task A_safe_night_is_told_by_email_alone_and_has_no_early_warning()
    {
        var farm = await AtNoonAsync(TestFarm.Usual, _ => 6);

        await farm.LiveAsync(24, _ => 6);

        Assert.Equal("Test farm: no pond at risk tonight", Assert.Single(farm.Email.Accepted).Message.Subject);
        Assert.Empty(farm.Texts);
    }

    [Fact]
    public async Task A_night_that_turns_worse_gets_one_early_warning_before_any_limit_is_crossed()
    {
        var farm = await AtNoonAsync(TestFarm.Usual with { Ponds = [TestFarm.North with { Oxygen = new(3, 3) }] }, _ =>
            4.6
        );
        await farm.LiveAsync(7, _ => 4.6);
        var turn = farm.Now;
        Assert.Empty(farm.Texts);

        await farm.LiveAsync(11, _ => 4.6 - Math.Min(3.5, 0.9 * (farm.Now - turn).TotalHours));

        Assert.Matches(
            @"^North: tonight looks worse, low of [123]\.\d mg/L near 0\d:\d\d, "
                + @">?\d\d% chance under 3\.0\. Aerate (by|now)",
            farm.Texts[0]
        );
        Assert.InRange(
            farm.State.Open(AlertKind.LowOxygen)!.Opened - farm.Sms.Accepted[0].Time,
            TimeSpan.FromMinutes(30),
            TimeSpan.FromHours(8)
        );
        Assert.Single(await farm.Get<FarmAlertsStore>().ClearedAsync("farm", null, default).ToListAsync(), incident =>
            incident.Alert.Kind == AlertKind.ForecastLowOxygen
        );
        Assert.Equal(Severity.Critical, farm.Level());
        Assert.Null(farm.Level(AlertKind.ForecastLowOxygen));
    }

    [Fact]
    public async Task A_limit_that_was_raised_by_mistake_and_put_back_does_not_use_up_the_early_warning()
    {
        var meant = TestFarm.Usual with { Ponds = [TestFarm.North with { Oxygen = new(3, 3) }] };
        var mistaken = TestFarm.Usual with { Ponds = [TestFarm.North with { Oxygen = new(12, 12) }] };
        var farm = await AtNoonAsync(meant, _ => 4.6);
        await farm.LiveAsync(6.5, _ => 4.6);
        farm.Apply(mistaken);
        await farm.LiveAsync(0.25, _ => 4.6);
        Assert.Equal(Severity.Critical, farm.Level());
        farm.Apply(meant);
        await farm.LiveAsync(0.25, _ => 4.6);
        var turn = farm.Now;

        await farm.LiveAsync(11, _ => 4.6 - Math.Min(3.5, 0.9 * (farm.Now - turn).TotalHours));

        Assert.Single(farm.Texts, text => text.StartsWith("North: tonight looks worse", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(5.4, false)]
    public async Task A_limit_lowered_under_the_forecast_low_ends_the_early_warning_at_once(double limit, bool ends)
    {
        var farm = await AtNoonAsync(WithLimit(3), _ => 4.6);
        await farm.LiveAsync(7, _ => 4.6);
        farm.Apply(WithLimit(5.5));
        await farm.LiveAsync(0.25, _ => 4.6);
        Assert.NotNull(farm.Level(AlertKind.ForecastLowOxygen));

        farm.Apply(WithLimit(limit));
        var effects = await farm.Get<LimitReview>().RunAsync(farm.Settings, default);

        Assert.Equal(ends, farm.Level(AlertKind.ForecastLowOxygen) is null);
        Assert.Equal(ends, effects is [{ Kind: LimitEffectKind.Ended, Alert.Ending: AlertEnding.LimitsChanged }]);

        static Farm WithLimit(double oxygen) =>
            TestFarm.Usual with
            {
                Ponds = [TestFarm.North with { Oxygen = new(oxygen, oxygen) }],
            };
    }

    [Fact]
    public async Task An_early_warning_gives_way_to_a_measured_low_whose_advice_is_more_urgent()
    {
        var farm = await AtNoonAsync(
            TestFarm.Usual with
            {
                Ponds = [TestFarm.North with { Oxygen = new(3.2, 3) }],
            },
            _ => 4.6
        );
        await farm.LiveAsync(7, _ => 4.6);
        var turn = farm.Now;
        while (farm.Level(AlertKind.ForecastLowOxygen) is null && farm.Now < turn.AddHours(11))
        {
            await farm.LiveAsync(0.25, _ => 4.6 - Math.Min(3.5, 0.9 * (farm.Now - turn).TotalHours));
        }

        Assert.Equal([AlertKind.ForecastLowOxygen], farm.State.Alerts.Select(alert => alert.Kind));
        await farm.ByHandAsync(3.1);
        Assert.Equal([AlertKind.LowOxygen], farm.State.Alerts.Select(alert => alert.Kind));
    }

    [Theory]
    [InlineData("2026-03-07T12:00:00-05:00")]
    [InlineData("2026-10-31T12:00:00-04:00")]
    public async Task A_night_with_a_clock_change_has_one_evening_outlook_in_the_right_local_times(string noon)
    {
        var memory = new Memory { Now = DateTimeOffset.Parse(noon, CultureInfo.InvariantCulture) };
        var farm = new TestFarm(TestFarm.Usual with { TimeZone = "America/New_York" }, memory);
        await farm.ImportAsync(TestFarm.North, 10, low: 2);

        await farm.LiveAsync(6.25, _ => 2);
        var risk = farm.State.Evening!.Risk!;
        await farm.LiveAsync(28, _ => 2);

        var evenings = farm.Sms.Accepted.FindAll(sent => sent.Body.StartsWith("Tonight", StringComparison.Ordinal));
        Assert.Equal([18, 18], evenings.Select(sent => farm.Settings.Zone.Local(sent.Time).TimeOfDay.TotalHours));
        Assert.Equal(
            noon.Contains("-03-", StringComparison.Ordinal) ? 23 : 25,
            (evenings[1].Time - evenings[0].Time).TotalHours
        );

        // The pond follows the sun, which does not move with the clocks.
        Assert.InRange(risk.MinimumTime.ToOffset(memory.Now.Offset).TimeOfDay.TotalHours, 5.25, 6.75);
        Assert.NotEqual(memory.Now.Offset, risk.MinimumTime.Offset);
        Assert.Contains(
            string.Create(CultureInfo.InvariantCulture, $"Aerate by {farm.Settings.Zone.Local(risk.AerateBy):HH:mm}."),
            evenings[0].Body,
            StringComparison.Ordinal
        );
    }

    private static async Task<TestFarm> AtNoonAsync(Farm settings, Func<Pond, double> low)
    {
        var farm = new TestFarm(settings);
        farm.Memory.Now = farm.Now.AddHours(12);
        foreach (var pond in settings.Ponds)
        {
            await farm.ImportAsync(pond, 10, low(pond));
        }

        return farm;
    }
}
