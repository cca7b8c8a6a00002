using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>Moves a pond's state on to another crop, or to being empty.</summary>
internal sealed class CropChange(PondState state, Farm farm, Pond pond, DateTimeOffset now)
{
    /// <summary>Ends every alert, and forgets the probes, so that none of them is missed while it is out.</summary>
    public static void LeaveEmpty(PondState state, DateTimeOffset now)
    {
        AlertEndings.EndAll(state, AlertEnding.Emptied, now);
        state.Sources.Clear();
        state.JudgedBy = null;
        state.Backlog = null;
        state.Evening = null;
        state.Warned = null;
        state.FarUnderOn = null;
    }

    /// <param name="crop">The newest crop in the log, if it has one.</param>
    /// <param name="recent">The pond's history for <see cref="PondMemory.OfUsual"/>, oldest first.</param>
    public void Apply(Crop? crop, IReadOnlyList<HistoryEntry> recent)
    {
        var wasEmpty = state.IsEmpty;
        var wasStocked = state.Crop?.Stocked;
        state.Crop = crop;
        new PondTrackers(state, farm.Zone).Drop();
        PondMemory.Relearn(state, farm, recent);

        // A pond that stays stocked has only been given another date, so its probes and alerts go on as they were.
        if (state.IsEmpty)
        {
            LeaveEmpty(state, now);
        }
        else if (wasEmpty)
        {
            WatchAgain(recent);
        }
        else if (wasStocked is { } formerStart)
        {
            CountReadingsBefore(formerStart, recent);
        }
    }

    /// <summary>
    /// A crop begins earlier once its stocking is withdrawn. The readings that it gains may never have been judged, or
    /// were forgotten at a harvest, so they count as restored ones do.
    /// </summary>
    private void CountReadingsBefore(DateTimeOffset formerStart, IReadOnlyList<HistoryEntry> recent)
    {
        var gained = PondMemory
            .OfCrop(state, recent)
            .Where(entry => entry.Withdrawn is null && entry.Reading.Time < formerStart)
            .Where(entry => now - entry.Reading.Time <= PondMemory.OfSources)
            .ToList();
        if (gained.Count > 0)
        {
            new ReadingCorrection(state, farm, pond, gained, now).Apply(recent);
        }
    }

    /// <summary>
    /// A stocking may be noted late, so the readings since then count. Only fresh ones raise anything.
    /// </summary>
    private void WatchAgain(IReadOnlyList<HistoryEntry> recent)
    {
        var entries = PondMemory.LastOfEachSource([.. PondMemory.OfCrop(state, recent)]);
        state.Sources = ReadingReplay.Run(farm, pond, entries, now, state.Habit).Sources;
        new PondRules(state, farm, pond, now).OnRecordsChanged();
    }
}
