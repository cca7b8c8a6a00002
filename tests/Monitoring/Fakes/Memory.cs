using System.Runtime.CompilerServices;
using Microsoft.Extensions.Time.Testing;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.Tests.Fakes;

/// <summary>
/// The stores, queues and clock in memory, with a hook around every call. The store tests hold the real ones to the
/// same contract.
/// </summary>
internal class Memory : ITableStore, IBlobStore, IWorkQueue
{
    private static readonly DateTimeOffset Start = new(2026, 1, 30, 0, 0, 0, TimeSpan.FromHours(5.5));

    private readonly Dictionary<string, SortedDictionary<string, StoredRow>> partitions = [];
    private readonly Lock gate = new();
    private long version;
    private TimeSpan offset = Start.Offset;

    public FakeTimeProvider Clock { get; } = new(Start.ToUniversalTime());

    /// <summary>The clock's time, at the offset that it was last set with. It can be set back.</summary>
    public DateTimeOffset Now
    {
        get => Clock.GetUtcNow().ToOffset(offset);
        set
        {
            offset = value.Offset;
            Clock.AdjustTime(value.ToUniversalTime());
        }
    }

    public Dictionary<string, byte[]> Blobs { get; } = [];

    public List<(string Queue, string Body, DateTimeOffset Due)> Queued { get; } = [];

    /// <summary>Called with the name of each call and what it is about, before it takes effect.</summary>
    public Func<string, string, Task>? Before { get; set; }

    public Func<string, string, Task>? After { get; set; }

    public IEnumerable<StoredRow> Rows(string partition) => Partition(partition).Values;

    public IEnumerable<(string Partition, StoredRow Row)> AllRows() =>
        partitions.SelectMany(partition => partition.Value.Values.Select(row => (partition.Key, row)));

    public Task<StoredRow?> GetAsync(string partition, string key, CancellationToken cancellation) =>
        CallAsync("get", partition, () => Partition(partition).GetValueOrDefault(key));

    public async IAsyncEnumerable<StoredRow> RangeAsync(
        string partition,
        string from,
        string before,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        var rows = await CallAsync("range", partition, () =>
            Rows(partition)
                .Where(row => string.CompareOrdinal(row.Key, from) >= 0 && string.CompareOrdinal(row.Key, before) < 0)
                .ToList()
        );
        foreach (var row in rows)
        {
            yield return row;
        }
    }

    public virtual Task<bool> CommitAsync(
        string partition,
        IReadOnlyList<Write> writes,
        CancellationToken cancellation
    ) => CallAsync("commit", partition, () => TryCommit(partition, writes));

    public Task PutAsync(string name, byte[] content, string contentType, CancellationToken cancellation) =>
        CallAsync("put blob", name, () => Blobs[name] = content);

    public Task<byte[]?> GetAsync(string name, CancellationToken cancellation) =>
        CallAsync("get blob", name, () => Blobs.GetValueOrDefault(name));

    public Task<bool> ExistsAsync(string name, CancellationToken cancellation) =>
        CallAsync("get blob", name, () => Blobs.ContainsKey(name));

    public Task SendAsync(string queue, string body, DateTimeOffset? due, CancellationToken cancellation) =>
        CallAsync("enqueue", queue, () =>
        {
            Queued.Add((queue, body, due ?? Now));
            return true;
        });

    public Task<IReadOnlyList<DeadLetter>> DeadLettersAsync(string queue, int most, CancellationToken cancellation) =>
        throw new NotSupportedException();

    public Task<int> ReplayDeadLettersAsync(string queue, CancellationToken cancellation) =>
        throw new NotSupportedException();

    public async Task<T> CallAsync<T>(string name, string subject, Func<T> effect)
    {
        await (Before?.Invoke(name, subject) ?? Task.CompletedTask);
        T result;
        lock (gate)
        {
            result = effect();
        }

        await (After?.Invoke(name, subject) ?? Task.CompletedTask);
        return result;
    }

    private bool TryCommit(string partition, IReadOnlyList<Write> writes)
    {
        TableLimits.CheckCommit(partition, writes);
        var rows = Partition(partition);
        if (!writes.All(write => write.IsAllowedAt(rows.GetValueOrDefault(write.Key)?.Version)))
        {
            return false;
        }

        foreach (var write in writes)
        {
            rows.Remove(write.Key);
            if (write.Kind != WriteKind.Delete)
            {
                version++;
                rows[write.Key] = new(write.Key, write.Value, $"{version}");
            }
        }

        return true;
    }

    private SortedDictionary<string, StoredRow> Partition(string name)
    {
        if (!partitions.TryGetValue(name, out var rows))
        {
            rows = new(StringComparer.Ordinal);
            partitions[name] = rows;
        }

        return rows;
    }
}
