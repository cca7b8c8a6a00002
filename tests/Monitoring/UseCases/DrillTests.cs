using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Tests.Escalation;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.UseCases;

public class DrillTests
{
    private readonly TestFarm farm = WakingFarm.With(WakingFarm.Ntfy, WakingFarm.Siren);

    private Drills Drills => farm.Get<Drills>();

    [Fact]
    public async Task A_drill_whose_command_was_killed_stops_ringing_and_is_removed()
    {
        var scratch = await Drills.StartAsync(farm.Settings, farm.Settings.Recipients[0], default);
        await farm.Get<Ingest>().ByHandAsync(scratch, scratch.Ponds[0], new(farm.Now, 1.5), default);
        await farm.WaitAsync(1);
        Assert.NotEmpty(farm.By(Medium.Ntfy).Ringing);

        await farm.WaitAsync(11);

        Assert.Empty(farm.By(Medium.Ntfy).Ringing);
        Assert.Empty(farm.By(Medium.Webhook).Attempts);
        Assert.DoesNotContain(farm.Memory.AllRows(), row => row.Partition.Contains(scratch.Id));
    }

    [Fact]
    public async Task A_drill_is_refused_while_a_real_alarm_rings()
    {
        await farm.ByHandAsync(1.5);

        var error = await Assert.ThrowsAsync<InputException>(() =>
            Drills.StartAsync(farm.Settings, farm.Settings.Recipients[0], default)
        );

        Assert.StartsWith("A real alarm is ringing", error.Message);
    }

    [Theory]
    [InlineData("farm")]
    [InlineData("drill-hall")]
    public async Task A_real_farm_is_never_removed_whatever_its_id(string id)
    {
        farm.Apply(farm.Settings with { Id = id });

        await Assert.ThrowsAsync<InputException>(() => Drills.TryEndAsync(id, default));

        Assert.NotNull(await farm.Get<FarmStore>().FindAsync(id, default));
    }
}
