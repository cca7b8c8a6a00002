using System.Text;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.HardNights;

/// <summary>Nights on which a stored row is damaged, or a rule fails.</summary>
public class DamageTests : HardNight
{
    [Theory]
    [InlineData("""{"format":1,"val""")]
    [InlineData("""{"format":1,"value":{"probes":{"probe":null}}}""")]
    [InlineData("""{"format":1,"value":{"alerts":null,"latest":null}}""")]
    public async Task A_damaged_state_is_rebuilt_its_lows_ring_and_the_owner_is_told(string damaged)
    {
        StartAt(10);
        await LearnAsync(Healthy);
        await Farm.ReportAsync(6, 1.5);
        await Farm.Memory.CommitAsync(
            "pond|farm|north",
            [Write.Put("state", Encoding.UTF8.GetBytes(damaged))],
            default
        );
        Farm.Memory.Now = Farm.Now.AddMinutes(15);

        var result = await Farm.SendAsync(Body(1.4));

        Assert.Equal(1, result.Accepted);
        Assert.Empty(result.Problems);
        AssertSaid(ToWatch, "oxygen 1.4 mg/L at 10:45, under 3.0. Start aerators NOW");
        AssertSaid(ToOwner, "rebuild its record of North");

        await Farm.RunAsync(JobKind.Forecast);
        Assert.NotNull(PondForecast.Tonight(Farm.State, Settings, TestFarm.North, Farm.Now));
    }

    [Theory]
    [InlineData("pond|farm|north", "state")]
    [InlineData("farm|farm", "board")]
    public async Task The_sweep_alone_mends_a_damaged_row_and_the_alarm_goes_on(string partition, string key)
    {
        StartAt(10);
        await Farm.ReportAsync(1.5, 1.4);
        await Farm.Memory.CommitAsync(partition, [Write.Put(key, [1, 2, 3])], default);
        Farm.Sms.Accepted.Clear();

        await Farm.PassAsync(11);

        AssertSaid(ToWatch, "Start aerators NOW");
        AssertSaid(ToOwner, "rebuild its record");
        Assert.Equal([1, 2, 3], Farm.Memory.Rows(partition).Single(row => row.Key == $"damaged-{key}").Value);
    }

    [Fact]
    public async Task While_a_rule_throws_readings_are_kept_raw_lows_ring_and_the_owner_is_told_once()
    {
        StartAt(10);
        Farm.Get<ReadingRecorder>().RunRules = (_, _) => throw new InvalidOperationException();

        await Farm.ReportAsync(7, 6.9);
        Assert.NotEqual(PondStatus.Safe, Farm.Verdict().Status);
        await Farm.ReportAsync(1.5, 1.4, 1.3);

        Assert.Equal(5, Farm.History.Count);
        Assert.Empty(await Farm.Get<SetAsideStore>().ListAsync(default).ToListAsync());
        Assert.Equal(10.75, HourOf(First(ToWatch, "Start aerators NOW").Time));
        Assert.Single(ToOwner, sent => Says(sent, "rebuild its record"));
        AssertNobodyIsReassured();
    }

    [Fact]
    public async Task A_filter_of_a_later_format_is_left_untouched()
    {
        byte[] later = [200, 1, 2, 3];
        await Farm.ReportAsync(7);
        await Farm.Memory.UpdateAsync(
            await Farm.Get<PondStore>().OpenAsync("farm", "north", default),
            state =>
            {
                state.Trackers[Variable.Oxygen] = later;
            },
            default
        );

        await Farm.ReportAsync(2, 1.9);
        await Farm.RunAsync(JobKind.Refit);

        Assert.Equal(later, Farm.State.Trackers[Variable.Oxygen]);
        Assert.Equal(Severity.Critical, Farm.Level());
    }
}
