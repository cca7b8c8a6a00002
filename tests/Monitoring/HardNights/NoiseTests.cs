using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.HardNights;

/// <summary>Nights on which the service could say too much, and so stop being believed.</summary>
public class NoiseTests : HardNight
{
    [Fact]
    public async Task Thirty_ponds_that_turn_critical_half_a_second_apart_make_two_texts()
    {
        Farm.Apply(Settings with { Ponds = TestFarm.Ponds(30) });
        await ReportAllAsync(3.4);
        await Farm.PassAsync(15);

        foreach (var device in Farm.Settings.AllDevices())
        {
            await Farm.SendAsync(Body(2.5), device);
            await Farm.PassAsync(0.5 / 60);
        }

        await Farm.PassAsync(5);
        Assert.Equal([15, 16], ToWatch.Select(sent => Math.Round(HourOf(sent.Time) * 60, 2)));
        Assert.Equal(30, (await Farm.AckAsync()).Count);
    }

    [Fact]
    public async Task An_app_that_cuts_its_message_still_names_each_of_thirty_critical_ponds()
    {
        const int CharactersShown = 1000;
        var watch = TestFarm.Watch with { Contacts = [Escalation.WakingFarm.Ntfy] };
        Farm.Apply(Settings with { Ponds = TestFarm.Ponds(30), Recipients = [watch] });
        await ReportAllAsync(2.5);
        await Farm.PassAsync(15);
        await ReportAllAsync(2.4);
        await Farm.PassAsync(5);

        var longest = Farm.By(Medium.Ntfy).Accepted.MaxBy(sent => sent.Message.Alerts.Count)!;
        var shown = longest.Message.Body[..CharactersShown];
        var named = longest.Message.Alerts.Select(id => $"Pond {id.Split('.')[0][1..]}").ToList();
        Assert.True(named.Count >= 29);
        Assert.All(named, pond => Assert.Matches($"{pond}[: ]", shown));
    }

    [Theory]
    [InlineData(11, 2)]
    [InlineData(24, 0)]
    public async Task A_gateway_that_comes_back_makes_at_most_two_texts_and_none_at_night(int start, int texts)
    {
        Farm.Apply(Settings with { Ponds = TestFarm.Ponds(8) });
        StartAt(start);
        var minute = 0;

        await RunUntilAsync(
            start + 4,
            async hour =>
            {
                minute++;
                var isGatewayUp = minute is <= 45 or > 135;
                if (isGatewayUp && minute % 15 < 8)
                {
                    await Farm.SendAsync(Body(Healthy(hour)), $"probe{(minute % 15) + 1}");
                }
            },
            minutes: 1
        );

        Assert.Equal(texts, ToWatch.Count(sent => Says(sent, "any more")));
        Assert.Equal(texts, Farm.TextsTo(OwnerPhone).Count(sent => Says(sent, "any more")));
    }

    [Fact]
    public async Task Good_news_wakes_nobody_and_one_summary_comes_in_the_morning()
    {
        StartAt(25);
        await Farm.ReportAsync(2.5, 1.7);
        await Farm.AckAsync();

        await ReportUntilAsync(34, hour => Math.Min(Wobble(6.2, hour), 1.7 + (3 * (hour - 25.5))));

        Assert.Equal([25.5, 31], ToWatch.Select(sent => HourOf(sent.Time)));
        Assert.Matches(
            @"^Last night North: lowest oxygen 1\.7 mg/L\. Oxygen is 6\.\d+ mg/L at 07:00\.$",
            ToWatch[1].Body
        );
    }

    [Fact]
    public async Task A_warning_that_the_evening_foretold_wakes_nobody_but_the_critical_low_does()
    {
        StartAt(17);
        await LearnAsync(hour => Healthy(hour) - 4);

        await ReportUntilAsync(27, hour => Healthy(hour) - 4);

        Assert.StartsWith("Tonight North", ToWatch[0].Body, StringComparison.Ordinal);
        Assert.Contains("Start aerators NOW", ToWatch[1].Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_warning_just_after_an_answer_waits()
    {
        Farm.Apply(
            Settings with
            {
                Ponds = [TestFarm.North with { Devices = [] }, new() { Id = "south", HandMeters = ["meter"] }],
            }
        );
        await Farm.ByHandAsync(3.5);
        await Farm.PassAsync(15);
        await Farm.AckAsync();
        await Farm.SendAsync(Body(3.6), "meter");

        await Farm.PassAsync(90);

        Assert.Equal([0, 1.25], ToWatch.Select(sent => HourOf(sent.Time)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task After_the_service_was_down_probes_get_one_interval_and_the_owner_hears_once(bool probesReturn)
    {
        Farm.Apply(Settings with { Ponds = TestFarm.Ponds(8) });
        StartAt(11);
        await RunUntilAsync(12, hour => ReportAllAsync(Healthy(hour)));
        StartAt(13);

        await RunUntilAsync(13.5, hour => probesReturn ? ReportAllAsync(Healthy(hour)) : Task.CompletedTask);

        Assert.Single(ToOwner, sent => Says(sent, "The service was down from 11:55 to 13:00"));
        Assert.Equal(probesReturn ? [] : [25], ToWatch.Select(sent => sent.Time.Minute));
    }

    [Theory]
    [InlineData(8, 0, 105)]
    [InlineData(4.4, 0, 45)]
    [InlineData(8, 1.4, 45)]
    public async Task A_gap_that_is_usual_for_the_link_is_waited_out_only_in_high_steady_water(
        double oxygen,
        double fallPerHour,
        int minutes
    )
    {
        StartAt(6);
        for (var gap = 0; gap < 2; gap++)
        {
            await ReportUntilAsync(Hour + 2, hour => Wobble(oxygen, hour));
            await Farm.PassAsync(75);
        }

        var end = Hour + 2;
        await ReportUntilAsync(end, hour => Wobble(oxygen + (fallPerHour * (end - hour)), hour));
        await Farm.PassAsync(150);

        Assert.Equal(minutes, Math.Round((HourOf(Farm.State.Open(AlertKind.Silent)!.Opened) - end) * 60));
    }

    [Fact]
    public async Task Water_with_no_oxygen_is_not_a_stuck_probe()
    {
        await RunUntilAsync(7, _ => Farm.SendAsync("""{"do":0.0,"temp":27}"""));

        Assert.Equal([AlertKind.LowOxygen], Farm.State.Alerts.Select(alert => alert.Kind));
    }

    [Fact]
    public async Task One_reading_that_is_sent_twice_does_not_confirm_itself()
    {
        await Farm.ReportAsync(7, 7.1);
        await Farm.PassAsync(15);
        await Farm.SendAsync(Body(2));
        Farm.Memory.Now += TimeSpan.FromMilliseconds(5);
        await Farm.SendAsync(Body(2));

        await Farm.ReportAsync(7);

        Assert.Empty(Farm.Texts);
    }

    private Task<IngestResult> ReportAllAsync(double oxygen) =>
        Farm.SendAsync([.. Farm.Settings.AllDevices().Select(device => Farm.Message(Body(oxygen), device))]);
}
