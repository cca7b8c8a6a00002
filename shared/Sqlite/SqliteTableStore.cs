using System.Globalization;
using Microsoft.Data.Sqlite;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Sqlite;

/// <summary>Keeps rows within the limits of Table Storage, so that what works here works on Azure too.</summary>
internal sealed class SqliteTableStore(Database database) : ITableStore
{
    private const int RowsInAPage = 256;

    private readonly GroupCommit commits = new(database.Writer);

    public Task<StoredRow?> GetAsync(string partition, string key, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        TableLimits.CheckKey(partition);
        TableLimits.CheckKey(key);
        var found = database.Reader.Query(
            "SELECT key, value, version FROM rows WHERE part = ?1 AND key = ?2",
            ReadRow,
            partition,
            key
        );
        return Task.FromResult(found.FirstOrDefault());
    }

    public IAsyncEnumerable<StoredRow> RangeAsync(
        string partition,
        string from,
        string before,
        CancellationToken cancellation
    ) => Range(partition, from, before, cancellation).ToAsyncEnumerable();

    public Task<bool> CommitAsync(string partition, IReadOnlyList<Write> writes, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        TableLimits.CheckCommit(partition, writes);
        return commits.RunAsync(() => TryApply(partition, writes));
    }

    private static StoredRow ReadRow(SqliteDataReader reader) =>
        new(reader.GetString(0), (byte[])reader.GetValue(1), reader.GetString(2));

    private IEnumerable<StoredRow> Range(string partition, string from, string before, CancellationToken cancellation)
    {
        TableLimits.CheckKey(partition);
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            var page = database.Reader.Query(
                "SELECT key, value, version FROM rows WHERE part = ?1 AND key >= ?2 AND key < ?3 ORDER BY key LIMIT ?4",
                ReadRow,
                partition,
                from,
                before,
                RowsInAPage
            );
            foreach (var row in page)
            {
                yield return row;
            }

            if (page.Count < RowsInAPage)
            {
                yield break;
            }

            // No key sorts between a key and itself followed by a space, the least character that keys hold.
            from = page[^1].Key + ' ';
        }
    }

    /// <summary>Writes nothing, and returns false, if any row is not as its write expects it to be.</summary>
    private bool TryApply(string partition, IReadOnlyList<Write> writes)
    {
        var conditional = writes.Where(write => write.Kind != WriteKind.Put);
        if (!conditional.All(write => write.IsAllowedAt(VersionOf(partition, write.Key))))
        {
            return false;
        }

        // A counted version would come back when a row is deleted and made again, so it is random.
        var version = Random.Shared.NextInt64().ToString("x", CultureInfo.InvariantCulture);
        foreach (var write in writes)
        {
            Apply(partition, write, version);
        }

        return true;
    }

    /// <summary>This asks the writer, because an earlier change of the same group is not committed yet.</summary>
    private string? VersionOf(string partition, string key)
    {
        var versions = database.Writer.Query(
            "SELECT version FROM rows WHERE part = ?1 AND key = ?2",
            reader => reader.GetString(0),
            partition,
            key
        );
        return versions.FirstOrDefault();
    }

    private void Apply(string partition, Write write, string version)
    {
        if (write.Kind == WriteKind.Delete)
        {
            database.Writer.Execute("DELETE FROM rows WHERE part = ?1 AND key = ?2", partition, write.Key);
            return;
        }

        database.Writer.Execute(
            "INSERT INTO rows VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET version = ?3, value = ?4",
            partition,
            write.Key,
            version,
            write.Value
        );
    }
}
