using Microsoft.Extensions.Logging;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Cli.Serve.Links;

/// <summary>Finds the devices of all farms that have a link, and follows changes to their settings.</summary>
internal sealed partial class LinkedDevices(FarmStore farms, TimeProvider clock, ILogger<LinkedDevices> logger)
{
    private static readonly TimeSpan RememberFor = TimeSpan.FromSeconds(5);

    private volatile Listing? last;

    public async Task<IReadOnlyList<LinkedDevice>> ListAsync(CancellationToken cancellation)
    {
        var listing = last;
        if (listing is null || clock.GetElapsedTime(listing.Timestamp) > RememberFor)
        {
            listing = new(clock.GetTimestamp(), await ReadAsync(cancellation));
            last = listing;
        }

        return listing.Devices;
    }

    private static IEnumerable<LinkedDevice> LinkedIn(Farm farm)
    {
        foreach (var device in farm.DeviceSettings ?? [])
        {
            var hasLink = device.Topic is not null || device.Modbus is not null;
            if (hasLink && farm.PondOf(device.Id) is { } pond)
            {
                yield return new(farm.Id, pond.Id, device);
            }
        }
    }

    private async Task<List<LinkedDevice>> ReadAsync(CancellationToken cancellation)
    {
        var devices = new List<LinkedDevice>();
        await foreach (var entry in farms.ListAsync(after: null, cancellation))
        {
            if (await ReadFarmAsync(entry.Farm, cancellation) is { } farm)
            {
                devices.AddRange(LinkedIn(farm));
            }
        }

        return devices;
    }

    /// <summary>One farm's damaged settings must not stop the probes of the others.</summary>
    private async Task<Farm?> ReadFarmAsync(string id, CancellationToken cancellation)
    {
        try
        {
            return await farms.FindAsync(id, cancellation);
        }
        catch (InputException error)
        {
            LogUnreadable(id, error.Message);
            return null;
        }
    }

    [LoggerMessage(LogLevel.Error, "The devices of {Farm} are not linked: {Reason}")]
    private partial void LogUnreadable(string farm, string reason);

    private sealed record Listing(long Timestamp, IReadOnlyList<LinkedDevice> Devices);
}
