using Microsoft.Extensions.Logging;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Sending;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>
/// Looks over one farm: finds silent probes, posts the evening and morning messages, gives early warnings, and restarts
/// whatever a crash left unsent.
/// </summary>
public sealed class Sweep(
    PondRepair repair,
    LimitReview limitReview,
    FarmAlertsStore farmAlerts,
    KnownWeather knownWeather,
    ChannelSet channels,
    ITableStore store,
    IWorkQueue queue,
    TimeProvider clock,
    ILogger<Sweep> logger
)
{
    /// <summary>Does all that it can, and then throws if any pond failed.</summary>
    internal async Task RunAsync(Farm farm, Downtime? downtime, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var ponds = new PondSweep(repair, limitReview, knownWeather, store, logger, farm, downtime, now);
        var states = await ponds.RunAsync(cancellation);
        var alerts = await PostNoticesAsync(farm, new DailyNotices(farm, states, downtime, now), cancellation);

        var withNews = PondsWithNews(alerts, states);
        var isWorkDue = new DeliveryPlanner(alerts, farm, channels, now).NextDue() is { } due && due <= now;
        if (withNews.Count > 0 || isWorkDue)
        {
            await new NotifyRequest(farm.Id, withNews).SendAsync(queue, cancellation);
        }

        ponds.Failure.ThrowIfAny();
    }

    private static List<string> PondsWithNews(FarmAlerts alerts, IReadOnlyDictionary<string, PondState> states) =>
        [.. states.Keys.Where(pond => alerts.IsBehind(pond, states[pond])).Order()];

    /// <summary>Returns the farm's alerts as they then are.</summary>
    private async Task<FarmAlerts> PostNoticesAsync(Farm farm, DailyNotices notices, CancellationToken cancellation)
    {
        var alerts = await farmAlerts.GetAsync(farm.Id, cancellation);
        if (!notices.AreDue(alerts))
        {
            return alerts;
        }

        return await farmAlerts.UpdateAsync(farm.Id, notices.Post, cancellation);
    }
}
