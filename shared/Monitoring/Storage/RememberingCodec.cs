using System.Collections.Concurrent;

namespace ServerlessPond.Monitoring.Storage;

/// <summary>
/// The stored format, for the large rows that every reading and sweep opens. It remembers each row's last bytes with
/// their value, and copies that value when the store gives the same bytes again. The row is still read every time, so
/// another process's write is never missed.
/// </summary>
internal sealed class RememberingCodec<T> : IRowCodec<T>
    where T : class, ICopyable<T>
{
    /// <summary>
    /// Enough for the largest farm, in about 12 MB. The first rows keep their places, because a fleet is visited in a
    /// circle, and the row that was used longest ago is the next to be needed.
    /// </summary>
    internal const int MaxRows = 256;

    private readonly ConcurrentDictionary<RowAddress, Remembered> rows = new();

    public byte[] Encode(string partition, string key, T value)
    {
        var bytes = StoredFormat.Encode(value);
        var address = new RowAddress(partition, key);
        if (Recall(address, bytes) is null)
        {
            Remember(address, bytes, value);
        }

        return bytes;
    }

    public T Decode(string partition, StoredRow row)
    {
        var address = new RowAddress(partition, row.Key);
        if (Recall(address, row.Value) is { } known)
        {
            return known.Copy();
        }

        var value = row.Decode<T>();
        Remember(address, row.Value, value);
        return value;
    }

    /// <summary>Null if damage has left a part of the value null. Its user finds and mends that.</summary>
    private static T? TryCopy(T value)
    {
        try
        {
            return value.Copy();
        }
        catch (Exception error) when (error is NullReferenceException or ArgumentNullException)
        {
            return null;
        }
    }

    /// <summary>The remembered value, if the row had these very bytes. It must not be changed.</summary>
    private T? Recall(RowAddress address, byte[] bytes)
    {
        var isSame = rows.TryGetValue(address, out var known) && known.Bytes.AsSpan().SequenceEqual(bytes);
        return isSame ? known!.Value : null;
    }

    /// <summary>Threads that add rows at the same moment may pass the limit by a few, which does no harm.</summary>
    private void Remember(RowAddress address, byte[] bytes, T value)
    {
        var hasRoom = rows.ContainsKey(address) || rows.Count < MaxRows;
        if (hasRoom && TryCopy(value) is { } copy)
        {
            rows[address] = new(bytes, copy);
        }
    }

    private sealed record RowAddress(string Partition, string Key);

    private sealed record Remembered(byte[] Bytes, T Value);
}
