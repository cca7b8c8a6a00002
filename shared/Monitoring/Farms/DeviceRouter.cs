using System.Collections.Concurrent;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.Farms;

/// <summary>Finds a device's farm. A message from IoT Hub names none, so each id there is routed to one farm.</summary>
internal sealed class DeviceRouter(ITableStore store, SettingsCache settings)
{
    private readonly ConcurrentDictionary<string, string> farmsByHubDevice = new();

    /// <summary>The farm, if it lists the device.</summary>
    public async Task<Farm?> FindListingAsync(string farmId, string device, CancellationToken cancellation)
    {
        var farm = await settings.FindAsync(farmId, cancellation);
        if (farm is null || Lists(farm, device))
        {
            return farm;
        }

        // Before a reading is turned away, look at the settings as they are now.
        settings.Forget(farmId);
        farm = await settings.FindAsync(farmId, cancellation);
        return Lists(farm, device) ? farm : null;
    }

    /// <summary>The farm that gets a device's messages from the hub, if it lists the device.</summary>
    public async Task<Farm?> FindOnHubAsync(string device, CancellationToken cancellation)
    {
        if (farmsByHubDevice.TryGetValue(device, out var lastFarmId))
        {
            var lastFarm = await settings.FindAsync(lastFarmId, cancellation);
            if (Lists(lastFarm, device))
            {
                return lastFarm;
            }
        }

        var routedTo = await store.FindAsync<string>(Partitions.Devices, Keys.Of(device), cancellation);
        var farm = await FindListingAsync(routedTo ?? NamedAfter(device), device, cancellation);
        if (farm is not null)
        {
            farmsByHubDevice[device] = farm.Id;
        }

        return farm;
    }

    /// <summary>Decides and stores the route of each device of some farms, before their settings are saved.</summary>
    public async Task<IReadOnlyList<HubRoute>> RouteAsync(IReadOnlyList<Farm> farms, CancellationToken cancellation)
    {
        var applied = farms.Select(farm => farm.Id).ToHashSet();
        var claims = farms
            .SelectMany(farm => farm.AllDevices(), (farm, device) => (Device: device, Farm: farm.Id))
            .GroupBy(claim => claim.Device, claim => claim.Farm)
            .ToList();
        var routes = await Concurrently.SelectAsync(
            claims,
            claim => DecideAsync(claim.Key, [.. claim], applied, cancellation),
            cancellation
        );

        await store.PutAsync(
            Partitions.Devices,
            routes.Select(route => (Keys.Of(route.Device), route.Owner ?? "")),
            cancellation
        );
        return routes;
    }

    public void ForgetRoutes() => farmsByHubDevice.Clear();

    private static bool Lists(Farm? farm, string device) => farm?.PondOf(device) is not null;

    /// <summary>The farm in an id such as <c>FARM.north</c>; empty if the id has no dot.</summary>
    private static string NamedAfter(string device) => device[..Math.Max(0, device.IndexOf('.'))];

    /// <summary>Decides which farm gets a device's messages from the hub.</summary>
    private async Task<HubRoute> DecideAsync(
        string device,
        List<string> claimants,
        HashSet<string> applied,
        CancellationToken cancellation
    )
    {
        var namesake = NamedAfter(device);
        if (applied.Contains(namesake) || await settings.FindAsync(namesake, cancellation) is not null)
        {
            return new(device, claimants, namesake);
        }

        if (await FindOnHubAsync(device, cancellation) is { } holder)
        {
            var givesItUp = applied.Contains(holder.Id) && !claimants.Contains(holder.Id);
            if (!givesItUp)
            {
                return new(device, claimants, holder.Id);
            }
        }

        return new(device, claimants, claimants.Count == 1 ? claimants[0] : null);
    }
}
