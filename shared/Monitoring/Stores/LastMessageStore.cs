using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.Stores;

/// <summary>
/// Keeps each device's last message, so that an owner can see what was read from it. The rows are in the pond's
/// partition and go into the transaction of its readings, so they cost no call of their own.
/// </summary>
public sealed class LastMessageStore(ITableStore store)
{
    private const int MaxBytesKept = 64 * 1024;
    private const int MaxRowsAtOnce = 16;

    /// <summary>Newest first. A device that publishes on several MQTT topics has a message for each.</summary>
    public async Task<IReadOnlyList<MessageReport>> ReportAsync(
        Farm farm,
        string device,
        CancellationToken cancellation
    )
    {
        if (farm.PondOf(device) is not { } pond)
        {
            return [];
        }

        var kept = await NewestFirst(farm, pond, device, cancellation).Take(MaxRowsAtOnce).ToListAsync(cancellation);

        // A message with no topic, such as a link's failure, is outdated by any that came after it.
        var current = kept.Where((last, index) => index == 0 || last.Message.Topic is not null);
        return [.. current.Select(last => MessageReport.Of(last, farm))];
    }

    /// <summary>The last that a device itself sent to a pond, if that is kept. Its body may be cut short.</summary>
    public async Task<DeviceMessage?> FindNewestAsync(
        Farm farm,
        Pond pond,
        string device,
        CancellationToken cancellation
    )
    {
        var messages = NewestFirst(farm, pond, device, cancellation).Select(last => last.Message);
        return await messages.FirstOrDefaultAsync(message => !LinkMessages.IsFailure(message), cancellation);
    }

    /// <summary>Stops showing why a device could not be reached, if that is shown.</summary>
    public async Task ForgetLinkFailureAsync(string farm, string pond, string device, CancellationToken cancellation)
    {
        var partition = Partitions.OfPond(farm, pond);
        var row = await store.GetAsync(partition, KeyOf(device, topic: null), cancellation);
        if (row is not null && LinkMessages.IsFailure(row.Decode<LastMessage>().Message))
        {
            // This fails only if a newer message has taken its place, which does as well.
            await store.CommitAsync(partition, [Write.Delete(row)], cancellation);
        }
    }

    /// <summary>The writes that keep the newest of these messages, which are all of one pond.</summary>
    internal static List<Write> RowsOf(IEnumerable<DeviceMessage> messages)
    {
        var newest = messages.OrderBy(message => message.Enqueued).Reverse().DistinctBy(KeyOf).Take(MaxRowsAtOnce);
        return [.. newest.Select(message => Write.Put(KeyOf(message), StoredFormat.Encode(Shortened(message))))];
    }

    private static string PrefixOf(string device) => $"last-message|{Keys.Of(device)}|";

    private static string KeyOf(DeviceMessage message) => KeyOf(message.Device!, message.Topic);

    private static string KeyOf(string device, string? topic) => PrefixOf(device) + Keys.Of(topic ?? "");

    private static LastMessage Shortened(DeviceMessage message)
    {
        if (message.Body.Length <= MaxBytesKept)
        {
            return new(message, IsCut: false);
        }

        return new(message with { Body = message.Body[..MaxBytesKept] }, IsCut: true);
    }

    private IAsyncEnumerable<LastMessage> NewestFirst(
        Farm farm,
        Pond pond,
        string device,
        CancellationToken cancellation
    ) =>
        store
            .PrefixAsync(Partitions.OfPond(farm.Id, pond.Id), PrefixOf(device), cancellation)
            .Select(row => row.Decode<LastMessage>())
            .OrderByDescending(last => last.Message.Enqueued);
}
