using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>
/// Reads a pond's log. Stockings and harvests have keys of their own, so that finding the crop reads only a few rows.
/// </summary>
public sealed class PondLog(ITableStore store)
{
    private const string CropPrefix = "crop|";
    private const string OtherPrefix = "log|";

    /// <summary>Newest first, with those that are withdrawn.</summary>
    public async Task<List<LogEntry>> ReadAsync(
        string farm,
        string pond,
        TimeRange range,
        CancellationToken cancellation
    )
    {
        var rows = store.RangeAsync(
            Partitions.OfPond(farm, pond),
            OtherPrefix + Keys.Descending(range.Before),
            OtherPrefix + Keys.Descending(range.From) + Keys.End,
            cancellation
        );
        var entries = await rows.Select(row => row.Decode<LogEntry>()).ToListAsync(cancellation);
        entries.AddRange(await CropEntriesAsync(farm, pond, cancellation));
        entries.RemoveAll(entry => !range.Contains(entry.Time));
        return [.. entries.OrderBy(entry => entry.Id, StringComparer.Ordinal)];
    }

    /// <summary>Oldest first.</summary>
    public async Task<List<Crop>> CropsAsync(string farm, string pond, CancellationToken cancellation) =>
        Crops.From(await CropEntriesAsync(farm, pond, cancellation));

    internal static Write RowOf(LogEntry entry)
    {
        var prefix = entry.IsOfCrop ? CropPrefix : OtherPrefix;
        return Write.Put(prefix + entry.Id, StoredFormat.Encode(entry));
    }

    /// <summary>
    /// Null if none was ever noted. It is also null if an entry is damaged, because a pond that may hold stock must be
    /// watched.
    /// </summary>
    internal async Task<Crop?> NewestCropAsync(string farm, string pond, CancellationToken cancellation)
    {
        try
        {
            return (await CropsAsync(farm, pond, cancellation)).LastOrDefault();
        }
        catch (DamagedRowException)
        {
            return null;
        }
    }

    internal async Task<List<LogEntry>> CropEntriesAsync(string farm, string pond, CancellationToken cancellation)
    {
        var rows = store.PrefixAsync(Partitions.OfPond(farm, pond), CropPrefix, cancellation);
        return await rows.Select(row => row.Decode<LogEntry>()).ToListAsync(cancellation);
    }

    internal async Task<LogEntry?> FindAsync(string farm, string pond, string id, CancellationToken cancellation)
    {
        if (!RecordIds.IsWellFormed(id))
        {
            return null;
        }

        var partition = Partitions.OfPond(farm, pond);
        return await store.FindAsync<LogEntry>(partition, OtherPrefix + id, cancellation)
            ?? await store.FindAsync<LogEntry>(partition, CropPrefix + id, cancellation);
    }
}
