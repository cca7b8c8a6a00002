using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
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
        var failures = new ConcurrentQueue<Exception>();
        var states = await SweepPondsAsync(farm, downtime, now, failures, cancellation);

        var alerts = await farmAlerts.GetAsync(farm.Id, cancellation);
        var notices = new DailyNotices(farm, states, downtime, now);
        if (notices.AreDue(alerts))
        {
            alerts = await farmAlerts.UpdateAsync(farm.Id, notices.Post, cancellation);
        }

        var withNews = states
            .Where(pond => alerts.IsBehind(pond.Key, pond.Value))
            .Select(pond => pond.Key)
            .Order()
            .ToList();
        var isWorkDue = new DeliveryPlanner(alerts, farm, channels, now).NextDue() is { } due && due <= now;
        if (withNews.Count > 0 || isWorkDue)
        {
            await new NotifyRequest(farm.Id, withNews).SendAsync(queue, cancellation);
        }

        if (failures.TryPeek(out var failure))
        {
            ExceptionDispatchInfo.Throw(failure);
        }
    }

    /// <summary>Runs the rules on every pond, and returns the states of those that did not fail.</summary>
    private async Task<IReadOnlyDictionary<string, PondState>> SweepPondsAsync(
        Farm farm,
        Downtime? downtime,
        DateTimeOffset now,
        ConcurrentQueue<Exception> failures,
        CancellationToken cancellation
    )
    {
        var read = new ConcurrentDictionary<string, Document<PondState>>();
        await ForEachAsync(farm.Ponds, async pond => read[pond.Id] = await repair.OpenAsync(farm, pond, cancellation));

        var readable = farm.Ponds.Where(pond => read.ContainsKey(pond.Id)).ToList();
        var outage = readable.Max(pond => TryFindOutage(new(read[pond.Id].Value, farm, pond, now), downtime));

        var weather = await knownWeather.AtAsync(farm, cancellation);
        var swept = new ConcurrentDictionary<string, PondState>();
        await ForEachAsync(readable, async pond =>
            swept[pond.Id] = await store.UpdateAsync(
                read[pond.Id],
                state => ApplyOrRebuildAsync(state, pond),
                cancellation
            )
        );
        return swept;

        async Task<IReadOnlyList<Write>> ApplyOrRebuildAsync(PondState state, Pond pond)
        {
            try
            {
                ApplyRules(state, pond);
            }
            catch (Exception error)
            {
                await repair.RebuildAsync(state, farm, pond, error, cancellation);
                ApplyRules(state, pond);
            }

            return [];
        }

        void ApplyRules(PondState state, Pond pond)
        {
            if (state.IsEmpty)
            {
                return;
            }

            new PondRules(state, farm, pond, now).OnSweep(outage, downtime);
            new EarlyWarningRule(state, farm, pond, now).OnSweep(() => TryForecast(state, farm, pond, now, weather));
            TryNoteWeather(state, farm, pond, now, weather);
        }

        Task ForEachAsync(IEnumerable<Pond> some, Func<Pond, Task> work) =>
            Concurrently.ForEachAsync(some, pond => TryAsync(pond, work), cancellation);

        async Task TryAsync(Pond pond, Func<Pond, Task> work)
        {
            try
            {
                await work(pond);
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                logger.PondFailed(error, "The sweep", farm.Id, pond.Id);
                failures.Enqueue(error);
            }
        }
    }

    private static DateTimeOffset? TryFindOutage(PondRules rules, Downtime? downtime)
    {
        try
        {
            return rules.Outage(downtime);
        }
        catch (Exception)
        {
            // The pond's own sweep meets the same fault, and logs and mends it. The other ponds must not wait.
            return null;
        }
    }

    private void TryNoteWeather(PondState state, Farm farm, Pond pond, DateTimeOffset now, FarmWeather? weather)
    {
        if (weather is null)
        {
            return;
        }

        try
        {
            new DullSpell(state, farm, pond, weather, now).NoteInEvening();
        }
        catch (Exception error)
        {
            logger.PondFailed(error, "The forecast of a dull spell", farm.Id, pond.Id);
        }
    }

    /// <summary>A forecast that fails must not take the silence check down with it.</summary>
    private NightRisk? TryForecast(PondState state, Farm farm, Pond pond, DateTimeOffset now, FarmWeather? weather)
    {
        try
        {
            return PondForecast.Tonight(state, farm, pond, now, weather);
        }
        catch (Exception error)
        {
            logger.PondFailed(error, "Tonight's forecast", farm.Id, pond.Id);
            return null;
        }
    }
}
