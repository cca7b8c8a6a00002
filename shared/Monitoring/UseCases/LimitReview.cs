using Microsoft.Extensions.Logging;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Sending;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>
/// Brings ponds' alerts into line with a change of their limits. A pond's state then names the new limits, and so tells
/// any process that still holds the old ones to read the settings again.
/// </summary>
public sealed class LimitReview(
    FarmStore farms,
    PondStore ponds,
    ITableStore store,
    IWorkQueue queue,
    TimeProvider clock,
    ILogger<LimitReview> logger
)
{
    /// <summary>
    /// Follows the saving of a farm's settings. They stay saved whatever happens here, so a pond that fails is only
    /// logged, and is left to its next reading or the next sweep.
    /// </summary>
    /// <returns>What the change did to the ponds' alerts.</returns>
    public async Task<IReadOnlyList<LimitEffect>> RunAsync(Farm farm, CancellationToken cancellation)
    {
        // The notifier starts after the last pond, so that it can name them all in one message.
        var outcomes = await Concurrently.SelectAsync(
            farm.Ponds,
            pond => TryJudgeAsync(farm, pond, cancellation),
            cancellation
        );
        var withNews = farm.Ponds.Where((_, index) => outcomes[index].HasNews).Select(pond => pond.Id).ToList();
        if (withNews.Count > 0)
        {
            await TryRequestNotifyAsync(new(farm.Id, withNews), cancellation);
        }

        return [.. outcomes.SelectMany(outcome => outcome.Effects)];
    }

    /// <summary>
    /// The pond with the limits to judge it by. If its state names others than the caller holds, either may be out of
    /// date. Only then are the settings read.
    /// </summary>
    internal async ValueTask<Pond> WithCurrentLimitsAsync(
        PondState state,
        Farm farm,
        Pond pond,
        CancellationToken cancellation
    )
    {
        if (!state.WasJudgedByOtherThan(pond.Limits))
        {
            return pond;
        }

        var current = await farms.FindAsync(farm.Id, cancellation);
        var limits = (current?.FindPond(pond.Id) ?? pond).Limits;
        return pond with { Oxygen = limits.Oxygen, Ph = limits.Ph, Temperature = limits.Temperature };
    }

    private async Task<Outcome> TryJudgeAsync(Farm farm, Pond pond, CancellationToken cancellation)
    {
        List<LimitEffect> effects = [];
        try
        {
            var document = await ponds.OpenAsync(farm.Id, pond.Id, cancellation);
            if (!document.Value.WasJudgedByOtherThan(pond.Limits))
            {
                return Outcome.Nothing;
            }

            var saved = await store.UpdateAsync(document, JudgeAsync, cancellation);
            return new(HasNews: saved.Outbox.Count > 0, effects);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            logger.PondFailed(error, "Judging by the saved limits", farm.Id, pond.Id);
            return Outcome.Nothing;
        }

        async Task<IReadOnlyList<Write>> JudgeAsync(PondState state)
        {
            state.RequireWhole();
            var before = state.Copy();
            var current = await WithCurrentLimitsAsync(state, farm, pond, cancellation);
            if (state.WasJudgedByOtherThan(current.Limits))
            {
                new PondRules(state, farm, current, clock.GetUtcNow()).OnLimitsChanged();
            }

            effects = LimitEffect.Between(pond.Id, before, state);
            return [];
        }
    }

    private async Task TryRequestNotifyAsync(NotifyRequest request, CancellationToken cancellation)
    {
        try
        {
            await request.SendAsync(queue, cancellation);
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            logger.PondFailed(error, "The request to notify", request.Farm, string.Join(',', request.Ponds));
        }
    }

    /// <param name="HasNews">The notifier has something to take from the pond.</param>
    /// <param name="Effects">What the change did to its alerts.</param>
    private sealed record Outcome(bool HasNews, IReadOnlyList<LimitEffect> Effects)
    {
        public static readonly Outcome Nothing = new(HasNews: false, []);
    }
}
