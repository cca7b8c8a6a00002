using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>What a pond's state remembers of its history, and how that is learnt again.</summary>
internal static class PondMemory
{
    /// <summary>A source's readings bear on how it is judged for no longer than this.</summary>
    public static readonly TimeSpan OfSources = TimeSpan.FromDays(3);

    /// <summary>This covers the habit and the nightly lows of a pond that is measured every day.</summary>
    public static readonly TimeSpan OfUsual = TimeSpan.FromDays(16);

    /// <summary>Those of the entries that belong to the crop which is in the pond.</summary>
    public static IEnumerable<HistoryEntry> OfCrop(PondState state, IEnumerable<HistoryEntry> entries) =>
        entries.Where(entry => state.IsOfCrop(entry.Reading.Time));

    /// <summary>
    /// Those of the entries that bear on how their sources are judged. A source that has been quiet for days is judged
    /// by the last that it said, so that it does not seem to have said nothing.
    /// </summary>
    public static IEnumerable<HistoryEntry> LastOfEachSource(IReadOnlyList<HistoryEntry> entries)
    {
        var newest = entries
            .GroupBy(entry => entry.Source, entry => entry.Reading.Time)
            .ToDictionary(times => times.Key, times => times.Max());
        return entries.Where(entry => newest[entry.Source] - entry.Reading.Time <= OfSources);
    }

    /// <summary>Learns what is usual again. The filters take longer, and are left for a refit.</summary>
    public static void Relearn(PondState state, Farm farm, IReadOnlyList<HistoryEntry> entries)
    {
        state.Revision++;
        state.NeedsRefit = true;
        state.NightlyLows.Clear();
        state.Habit = new();

        var trackers = new PondTrackers(state, farm.Zone);
        foreach (var entry in entries)
        {
            // The newest values are shown even for an empty pond, whose water is tested before it is stocked.
            var believed = entry.Believed();
            state.NoteLatest(believed);
            if (state.IsOfCrop(believed.Time))
            {
                trackers.Remember(believed);
            }
        }
    }
}
