using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>
/// A farm's alerts as they stand now. The stored ones have the values of their last message, and lack what is still on
/// the queue.
/// </summary>
public sealed class CurrentAlerts(FarmAlertsStore farmAlerts, PondStore ponds, AlertActions actions)
{
    /// <summary>The ponds that some alerts' ids belong to.</summary>
    public static List<Pond> PondsOf(Farm farm, IEnumerable<string> alertIds) =>
        [.. farm.Ponds.IntersectBy(alertIds.Select(id => id.Split('.')[0]), pond => pond.Id)];

    /// <summary>
    /// The alerts brought up to date for some ponds, and their states in the same order: null for one that cannot be
    /// read.
    /// </summary>
    public async Task<(FarmAlerts Alerts, PondState?[] States)> ReadAsync(
        Farm farm,
        IReadOnlyList<Pond> some,
        CancellationToken cancellation
    )
    {
        var alerts = await farmAlerts.GetAsync(farm.Id, cancellation);
        var states = await ReadStatesAsync(farm, some, cancellation);
        if (some.Zip(states).Any(pair => HasLostChanges(alerts, pair.First, pair.Second)))
        {
            alerts = await farmAlerts.GetAsync(farm.Id, cancellation);
            states = await ReadStatesAsync(farm, some, cancellation);
        }

        Merge(alerts, some, states);
        return (alerts, states);
    }

    /// <summary>
    /// Acknowledges those of the alerts that are no worse than <paramref name="seen"/>, and returns all as they then
    /// are.
    /// </summary>
    public Task<FarmAlerts> AcknowledgeAsync(
        Farm farm,
        IReadOnlyList<string> alertIds,
        Severity seen,
        Answerer by,
        CancellationToken cancellation
    ) => AcknowledgeAsync(farm, alertIds.Distinct().ToDictionary(id => id, _ => seen), by, cancellation);

    /// <summary>The same, where each alert was seen at a severity of its own.</summary>
    public async Task<FarmAlerts> AcknowledgeAsync(
        Farm farm,
        IReadOnlyDictionary<string, Severity> seenById,
        Answerer by,
        CancellationToken cancellation
    )
    {
        var some = PondsOf(farm, seenById.Keys);
        await farmAlerts.UpdateAsync(farm.Id, alerts => MergeAsync(alerts, farm, some, cancellation), cancellation);
        await actions.AcknowledgeAsync(farm, WasSeen, by, cancellation);
        return await farmAlerts.GetAsync(farm.Id, cancellation);

        bool WasSeen(Incident incident) =>
            seenById.TryGetValue(incident.Id, out var seen) && incident.Alert.Finding.Severity <= seen;
    }

    /// <summary>
    /// Whether the notifier has emptied a pond's outbox since the alerts were read. The end of an alert would then be
    /// in neither.
    /// </summary>
    private static bool HasLostChanges(FarmAlerts alerts, Pond pond, PondState? state)
    {
        if (state is null)
        {
            return false;
        }

        var lastTaken = state.Changes - state.Outbox.Count;
        return lastTaken > alerts.Seen.GetValueOrDefault(pond.Id);
    }

    private static void Merge(FarmAlerts alerts, IReadOnlyList<Pond> some, PondState?[] states)
    {
        foreach (var (pond, state) in some.Zip(states))
        {
            if (state is not null)
            {
                alerts.Merge(pond.Id, state);
            }
        }
    }

    private async Task MergeAsync(
        FarmAlerts alerts,
        Farm farm,
        IReadOnlyList<Pond> some,
        CancellationToken cancellation
    ) => Merge(alerts, some, await ReadStatesAsync(farm, some, cancellation));

    private Task<PondState?[]> ReadStatesAsync(Farm farm, IReadOnlyList<Pond> some, CancellationToken cancellation) =>
        Concurrently.SelectAsync(some, pond => ponds.FindWholeAsync(farm.Id, pond.Id, cancellation), cancellation);
}
