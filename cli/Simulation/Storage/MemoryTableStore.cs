using System.Globalization;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Cli.Simulation;

/// <summary>A simulation's rows. A row's bytes come back as the very array that was written.</summary>
internal sealed class MemoryTableStore : ITableStore
{
    private static readonly Comparer<StoredRow> ByKey = Comparer<StoredRow>.Create(
        (first, second) => string.CompareOrdinal(first.Key, second.Key)
    );

    private readonly Lock gate = new();
    private readonly Dictionary<string, List<StoredRow>> partitions = [];
    private long commits;

    public Task<StoredRow?> GetAsync(string partition, string key, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        lock (gate)
        {
            return Task.FromResult(Find(RowsOf(partition), key));
        }
    }

    public IAsyncEnumerable<StoredRow> RangeAsync(
        string partition,
        string from,
        string before,
        CancellationToken cancellation
    )
    {
        cancellation.ThrowIfCancellationRequested();
        lock (gate)
        {
            var rows = RowsOf(partition);
            var start = PlaceOf(rows, from);
            var count = Math.Max(0, PlaceOf(rows, before) - start);
            return rows.GetRange(start, count).ToAsyncEnumerable();
        }
    }

    public Task<bool> CommitAsync(string partition, IReadOnlyList<Write> writes, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        TableLimits.CheckCommit(partition, writes);
        lock (gate)
        {
            var rows = RowsOf(partition);
            if (!writes.All(write => write.IsAllowedAt(Find(rows, write.Key)?.Version)))
            {
                return Task.FromResult(false);
            }

            commits++;
            var version = commits.ToString(CultureInfo.InvariantCulture);
            foreach (var write in writes)
            {
                Apply(rows, write, version);
            }

            return Task.FromResult(true);
        }
    }

    private static void Apply(List<StoredRow> rows, Write write, string version)
    {
        var row = new StoredRow(write.Key, write.Value, version);
        var index = rows.BinarySearch(row, ByKey);
        if (write.Kind == WriteKind.Delete)
        {
            rows.RemoveAt(index);
        }
        else if (index >= 0)
        {
            rows[index] = row;
        }
        else
        {
            rows.Insert(~index, row);
        }
    }

    private static StoredRow? Find(List<StoredRow> rows, string key)
    {
        var index = Search(rows, key);
        return index >= 0 ? rows[index] : null;
    }

    /// <summary>Where the row of that key is, or would be.</summary>
    private static int PlaceOf(List<StoredRow> rows, string key)
    {
        var index = Search(rows, key);
        return index >= 0 ? index : ~index;
    }

    private static int Search(List<StoredRow> rows, string key) => rows.BinarySearch(new(key, [], ""), ByKey);

    private List<StoredRow> RowsOf(string partition)
    {
        if (!partitions.TryGetValue(partition, out var rows))
        {
            rows = [];
            partitions[partition] = rows;
        }

        return rows;
    }
}
