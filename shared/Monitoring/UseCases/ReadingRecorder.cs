using Microsoft.Extensions.Logging;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>
/// Commits a pond's readings. One transaction holds the history rows, the filters, the alerts and the outbox.
/// </summary>
public sealed class ReadingRecorder(
    PondRepair repair,
    LimitReview limitReview,
    History history,
    KnownWeather knownWeather,
    ITableStore store,
    TimeProvider clock,
    ILogger<ReadingRecorder> logger
)
{
    // The state takes one of a transaction's writes.
    private const int RowsBesideTheState = ITableStore.MaxWrites - 1;

    /// <summary>Runs the rules on one reading. A test puts a rule that fails in its place.</summary>
    internal Func<PondRules, IncomingReading, HistoryEntry> RunRules { get; set; } =
        (rules, reading) => rules.OnReading(reading);

    /// <summary>Returns whether the farm's notifier then has anything to take from the pond.</summary>
    /// <exception cref="UnreadableRowException">A later release wrote the pond's state.</exception>
    internal async Task<bool> RecordAsync(PondReadings readings, CancellationToken cancellation)
    {
        var oldestFirst = readings.Items.OrderBy(item => item.Entry.Reading.Time).ThenBy(item => item.Enqueued);
        var lastMessages = LastMessageStore.RowsOf(readings.Messages);

        // A message with no readings still takes one transaction, which notes that it came.
        var chunks = oldestFirst.Chunk(RowsBesideTheState - lastMessages.Count).DefaultIfEmpty([]);
        var hasNews = false;
        foreach (var chunk in chunks)
        {
            var started = clock.GetUtcNow();
            var saved = await CommitAsync(readings with { Items = chunk }, lastMessages, cancellation);
            var isJustRebuilt = saved.Rebuilt is { } rebuilt && rebuilt >= started;
            hasNews = saved.Outbox.Count > 0 || isJustRebuilt;
        }

        return hasNews;
    }

    /// <summary>An empty pond keeps its readings and shows the newest, but no rule or filter sees them.</summary>
    private static List<Write> KeepOnly(PondState state, PondReadings readings, HashSet<string> seen)
    {
        var (farm, pond, items) = readings;
        var writes = new List<Write>();
        foreach (var sent in items.Where(sent => seen.Add(sent.Entry.Key())))
        {
            var celsius = state.LatestValue(Variable.Temperature);
            var entry = sent.InMgPerLitre(farm, pond, celsius, state.LatestValue(Variable.Salinity)).Entry;
            state.NoteReadingAt(entry.Reading.Time);
            state.NoteLatest(entry.Believed());
            writes.Add(History.RowOf(entry));
        }

        return writes;
    }

    /// <summary>Commits readings that fit in one transaction, and returns the state after them.</summary>
    private async Task<PondState> CommitAsync(
        PondReadings readings,
        List<Write> lastMessages,
        CancellationToken cancellation
    )
    {
        var document = await repair.OpenAsync(readings.Farm, readings.Pond, cancellation);
        return await store.UpdateAsync(document, ChangeAsync, cancellation);

        async Task<IReadOnlyList<Write>> ChangeAsync(PondState state)
        {
            var pond = await limitReview.WithCurrentLimitsAsync(state, readings.Farm, readings.Pond, cancellation);
            var rows = await ApplyAsync(state, readings with { Pond = pond }, cancellation);

            // A message whose readings are all stored already is a repeat, which must change nothing.
            var isRepeat = readings.Items.Count > 0 && rows.Count == 0;
            return isRepeat ? [] : [.. rows, .. lastMessages];
        }
    }

    /// <summary>
    /// Steps the state through the readings, and returns their history rows. No fault of the rules stops that.
    /// </summary>
    private async Task<IReadOnlyList<Write>> ApplyAsync(
        PondState state,
        PondReadings readings,
        CancellationToken cancellation
    )
    {
        var stored = await StoredKeysAsync(state, readings, cancellation);
        var weather = await knownWeather.AtAsync(readings.Farm, cancellation);
        try
        {
            return Apply(state, readings, [.. stored], weather);
        }
        catch (Exception error)
        {
            await repair.RebuildAsync(state, readings.Farm, readings.Pond, error, cancellation);
        }

        try
        {
            return Apply(state, readings, [.. stored], weather);
        }
        catch (Exception error)
        {
            logger.PondFailed(error, "The rules", readings.Farm.Id, readings.Pond.Id);
            return ApplyRaw(state, readings, stored);
        }
    }

    private List<Write> Apply(PondState state, PondReadings readings, HashSet<string> seen, FarmWeather? weather)
    {
        state.RequireWhole();
        if (state.IsEmpty)
        {
            return KeepOnly(state, readings, seen);
        }

        var (farm, pond, items) = readings;
        var rules = new PondRules(state, farm, pond, clock.GetUtcNow());
        foreach (var message in readings.Unreadable)
        {
            rules.OnUnreadable(message.Device!, message.Enqueued);
        }

        var trackers = new PondTrackers(state, farm.Zone, LogFailedFilter) { Site = farm.Site, Weather = weather };
        var writes = new List<Write>();
        foreach (var sent in items)
        {
            // History has a reading from a stopped clock under its time of arrival, so a repeat may have either key.
            var sentKey = sent.Entry.Key();
            var mended = state.Sources.GetValueOrDefault(sent.Entry.Source).MendStoppedClock(sent);
            var key = mended == sent ? sentKey : mended.Entry.Key();
            if (seen.Contains(sentKey) || !seen.Add(key))
            {
                continue;
            }

            var entry = RunRules(rules, sent);
            if (state.IsOfCrop(entry.Reading.Time))
            {
                trackers.Observe(entry.Believed());
            }

            writes.Add(Write.Put(key, StoredFormat.Encode(entry)));
        }

        trackers.Save();
        return writes;

        void LogFailedFilter(Exception error) => logger.PondFailed(error, "A filter", farm.Id, pond.Id);
    }

    /// <summary>
    /// With the rules failing, no source is believed, so the pond is not called safe. A raw low still rings.
    /// </summary>
    private List<Write> ApplyRaw(PondState state, PondReadings readings, HashSet<string> seen)
    {
        var (farm, pond, items) = readings;
        state.Sources.Clear();
        var writes = new List<Write>();
        foreach (var sent in items.Where(sent => seen.Add(sent.Entry.Key())))
        {
            var entry = sent.InMgPerLitre(farm, pond, lastCelsius: null, lastSalinity: null).Entry;
            state.NoteReadingAt(entry.Reading.Time);
            RawLowRule.Apply(state, pond, entry.Reading, clock.GetUtcNow());
            writes.Add(History.RowOf(entry));
        }

        return writes;
    }

    /// <summary>
    /// A reading newer than its source's last cannot be a repeat, so history is read only for late ones.
    /// </summary>
    private async Task<HashSet<string>> StoredKeysAsync(
        PondState state,
        PondReadings readings,
        CancellationToken cancellation
    )
    {
        var times = new List<DateTimeOffset>();
        foreach (var sent in readings.Items)
        {
            // The state may be one that the rules are about to fail on.
            var source = state.Sources?.GetValueOrDefault(sent.Entry.Source);
            if ((source?.Newest ?? state.Newest) is { } newest && sent.Entry.Reading.Time <= newest)
            {
                times.Add(sent.Entry.Reading.Time);
                times.Add(source.MendStoppedClock(sent).Entry.Reading.Time);
            }
        }

        if (times.Count == 0)
        {
            return [];
        }

        var stored = history.ReadAsync(
            readings.Farm.Id,
            readings.Pond.Id,
            times.Min(),
            times.Max().AddMilliseconds(1),
            cancellation
        );
        return await stored.Select(entry => entry.Key()).ToHashSetAsync(cancellationToken: cancellation);
    }
}
