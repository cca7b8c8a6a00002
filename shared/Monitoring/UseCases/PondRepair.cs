using Microsoft.Extensions.Logging;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>
/// Makes a pond's state again from its last hours of history, when the stored one is damaged or a rule fails on it.
/// That is a fault of ours, so no reading is turned away for it, and the owners are told.
/// </summary>
public sealed class PondRepair(
    PondStore ponds,
    History history,
    PondLog log,
    TimeProvider clock,
    ILogger<PondRepair> logger
)
{
    /// <summary>Opens the state, which is a rebuilt one if the stored row is damaged.</summary>
    /// <exception cref="UnreadableRowException">A later release wrote it.</exception>
    internal Task<Document<PondState>> OpenAsync(Farm farm, Pond pond, CancellationToken cancellation)
    {
        return ponds.OpenOrRebuildAsync(farm.Id, pond.Id, RebuildNewAsync, cancellation);

        async Task<PondState> RebuildNewAsync(Exception error)
        {
            var state = new PondState();
            await RebuildAsync(state, farm, pond, error, cancellation);
            return state;
        }
    }

    /// <summary>Keeps the state's sound alerts, so that answers to them stand, and works out the rest again.</summary>
    internal async Task RebuildAsync(
        PondState state,
        Farm farm,
        Pond pond,
        Exception cause,
        CancellationToken cancellation
    )
    {
        logger.PondFailed(cause, "The stored state", farm.Id, pond.Id);
        var now = clock.GetUtcNow();
        var entries = await history
            .ReadAsync(farm.Id, pond.Id, now - ReadingReplay.Reach, now + History.MaxAhead, cancellation)
            .ToListAsync(cancellation);
        state.Crop = await log.NewestCropAsync(farm.Id, pond.Id, cancellation);

        // The rules run on a state of their own, so that what they raise and clear along the way is told to nobody.
        PondState replayed;
        try
        {
            replayed = ReadingReplay.Run(farm, pond, PondMemory.OfCrop(state, entries), now);
        }
        catch (Exception error)
        {
            logger.PondFailed(error, "Rebuilding the state", farm.Id, pond.Id);
            replayed = new();
        }

        state.StartAgainFrom(replayed, now);
        if (state.IsEmpty)
        {
            CropChange.LeaveEmpty(state, now);
        }
    }
}
