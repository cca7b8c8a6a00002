using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>Reads the imports that a pond has had.</summary>
public sealed class ImportList(ITableStore store)
{
    private const string Prefix = "import|";

    /// <summary>By id.</summary>
    public async Task<Dictionary<string, ImportRecord>> ReadAsync(
        string farm,
        string pond,
        CancellationToken cancellation
    )
    {
        var rows = store.PrefixAsync(Partitions.OfPond(farm, pond), Prefix, cancellation);
        var records = await rows.Select(row => row.Decode<ImportRecord>()).ToListAsync(cancellation);
        return records.ToDictionary(record => record.Id);
    }

    internal static Write RowOf(ImportRecord record) => Write.Put(Prefix + record.Id, StoredFormat.Encode(record));

    internal async Task<ImportRecord?> FindAsync(string farm, string pond, string id, CancellationToken cancellation)
    {
        if (!RecordIds.IsWellFormed(id))
        {
            return null;
        }

        return await store.FindAsync<ImportRecord>(Partitions.OfPond(farm, pond), Prefix + id, cancellation);
    }
}
