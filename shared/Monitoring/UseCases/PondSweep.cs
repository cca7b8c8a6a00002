using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>
/// The part of one <see cref="Sweep"/> that runs the rules on a farm's ponds. A pond that fails stops no other.
/// </summary>
internal sealed class PondSweep(
    PondRepair repair,
    LimitReview limitReview,
    KnownWeather knownWeather,
    ITableStore store,
    ILogger logger,
    Farm farm,
    Downtime? downtime,
    DateTimeOffset now
)
{
    /// <summary>The caller throws this once it has acted on the ponds that did not fail.</summary>
    public FirstFailure Failure { get; } = new();

    /// <summary>Returns the states of the ponds that did not fail, by their ids.</summary>
    public async Task<IReadOnlyDictionary<string, PondState>> RunAsync(CancellationToken cancellation)
    {
        // All are read first, because a probe's silence is judged by that of the farm's other probes.
        var opened = await TryEachAsync(farm.Ponds, pond => repair.OpenAsync(farm, pond, cancellation), cancellation);
        var readable = farm.Ponds.Where(pond => opened.ContainsKey(pond.Id)).ToList();
        var outage = readable.Max(pond => TryFindOutage(opened[pond.Id].Value, pond));
        var weather = await knownWeather.AtAsync(farm, cancellation);
        return await TryEachAsync(readable, UpdateAsync, cancellation);

        Task<PondState> UpdateAsync(Pond pond) =>
            store.UpdateAsync(opened[pond.Id], state => ApplyOrRebuildAsync(state, pond), cancellation);

        async Task<IReadOnlyList<Write>> ApplyOrRebuildAsync(PondState state, Pond listed)
        {
            var pond = await limitReview.WithCurrentLimitsAsync(state, farm, listed, cancellation);
            try
            {
                ApplyRules(state, pond, outage, weather);
            }
            catch (Exception error)
            {
                await repair.RebuildAsync(state, farm, pond, error, cancellation);
                ApplyRules(state, pond, outage, weather);
            }

            return [];
        }
    }

    /// <summary>Each pond's result, by its id. A pond that fails is logged, and left out.</summary>
    private async Task<IReadOnlyDictionary<string, T>> TryEachAsync<T>(
        IEnumerable<Pond> ponds,
        Func<Pond, Task<T>> work,
        CancellationToken cancellation
    )
    {
        var results = new ConcurrentDictionary<string, T>();
        await Concurrently.ForEachAsync(ponds, TryAsync, cancellation);
        return results;

        async Task TryAsync(Pond pond)
        {
            try
            {
                results[pond.Id] = await work(pond);
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                logger.PondFailed(error, "The sweep", farm.Id, pond.Id);
                Failure.Note(error);
            }
        }
    }

    private void ApplyRules(PondState state, Pond pond, DateTimeOffset? outage, FarmWeather? weather)
    {
        state.RequireWhole();
        if (state.IsEmpty)
        {
            return;
        }

        new PondRules(state, farm, pond, now).OnSweep(outage, downtime);
        new EarlyWarningRule(state, farm, pond, now).OnSweep(() => TryForecast(state, pond, weather));
        TryNoteWeather(state, pond, weather);
    }

    private DateTimeOffset? TryFindOutage(PondState state, Pond pond)
    {
        try
        {
            return new PondRules(state, farm, pond, now).Outage(downtime);
        }
        catch (Exception)
        {
            // The pond's own sweep meets the same fault, and logs and mends it. The other ponds must not wait.
            return null;
        }
    }

    /// <summary>A forecast that fails must not take the silence check down with it.</summary>
    private NightRisk? TryForecast(PondState state, Pond pond, FarmWeather? weather)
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

    private void TryNoteWeather(PondState state, Pond pond, FarmWeather? weather)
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
}
