using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.UseCases;

public class CurrentAlertsTests
{
    private readonly TestFarm farm = new();

    [Fact]
    public async Task An_alert_whose_end_the_notifier_takes_during_the_read_is_not_shown_as_open()
    {
        await farm.ByHandAsync(2.1);
        await farm.PassAsync(1);
        await farm.Get<Ingest>().ByHandAsync(farm.Settings, TestFarm.North, new(farm.Now, 7), default);
        Assert.Single(farm.Alerts.Open);
        farm.Memory.Before = NotifyBeforeThePondIsReadAsync;

        var (alerts, _) = await farm.Get<CurrentAlerts>().ReadAsync(farm.Settings, farm.Settings.Ponds, default);

        Assert.Empty(farm.State.Outbox);
        Assert.Empty(alerts.Open);
    }

    private async Task NotifyBeforeThePondIsReadAsync(string call, string partition)
    {
        if (partition == Partitions.OfPond("farm", "north"))
        {
            farm.Memory.Before = null;
            await farm.DrainAsync();
        }
    }
}
