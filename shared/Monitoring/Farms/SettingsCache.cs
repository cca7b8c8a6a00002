using System.Collections.Concurrent;

namespace ServerlessPond.Monitoring.Farms;

/// <summary>Remembers farms' settings for a minute, so that a reading need not fetch them.</summary>
internal sealed class SettingsCache(Func<string, CancellationToken, Task<Farm?>> readAsync, TimeProvider clock)
{
    private static readonly TimeSpan KeepFor = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<string, CachedRead> reads = new();

    public async Task<Farm?> FindAsync(string id, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        if (!reads.TryGetValue(id, out var read) || !read.IsUsable(now))
        {
            // Callers share the read, so one caller's cancellation must not end it.
            read = new(now, readAsync(id, CancellationToken.None));
            reads[id] = read;
        }

        var farm = await read.Farm.WaitAsync(cancellation);
        if (farm is null)
        {
            Forget(id);
        }

        return farm;
    }

    public void Forget(string id) => reads.TryRemove(id, out _);

    /// <summary>
    /// Learns from a read that was made for another reason, such as to check a key. So a change by another process is
    /// mostly noticed at once, and at no cost.
    /// </summary>
    public void ForgetUnless(string id, Farm current)
    {
        if (reads.TryGetValue(id, out var read) && read.GaveOtherThan(current))
        {
            Forget(id);
        }
    }

    private sealed record CachedRead(DateTimeOffset Started, Task<Farm?> Farm)
    {
        public bool IsUsable(DateTimeOffset now) =>
            (now - Started).Duration() <= KeepFor && !Farm.IsFaulted && !Farm.IsCanceled;

        /// <summary>Settings that have not changed are decoded once, so they are the same object.</summary>
        public bool GaveOtherThan(Farm current) =>
            Farm.IsCompletedSuccessfully && !ReferenceEquals(Farm.Result, current);
    }
}
