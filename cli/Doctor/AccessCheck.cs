using ServerlessPond.Cli.Access;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Web.Access;

namespace ServerlessPond.Cli.Doctor;

/// <summary>
/// Finds whether each device's next message can get in. Its last reading may be fresh though its key has gone. A device
/// on IoT Hub, MQTT or Modbus needs no key.
/// </summary>
internal sealed class AccessCheck(StoreContext context, Farm farm, bool hasHub)
{
    /// <summary>Whether <c>pond serve</c> itself fetches a device's messages, by MQTT or Modbus.</summary>
    public static bool HasLink(Farm farm, string device) =>
        farm.SettingsOf(device) is { Topic: not null } or { Modbus: not null };

    /// <summary>The remedy for a device that has no way in yet.</summary>
    public static string HowToConnect(string device) => $"Connect it. {KeyCommand(device, Role.Device)} makes its key.";

    /// <summary>By the id of each probe and hand meter.</summary>
    public async Task<Dictionary<string, DeviceAccess>> RunAsync(CancellationToken cancellation)
    {
        var keys = await context.Tokens().ListAsync(farm.Id, cancellation).ToListAsync(cancellation);
        var devices = farm.AllDevices().ToList();
        var found = await Concurrently.SelectAsync(
            devices,
            device => CheckAsync(device, keys, cancellation),
            cancellation
        );
        return devices.Zip(found).ToDictionary();
    }

    private static bool CanPostFor(Grant key, string device) =>
        key.Role == Role.Gateway || (key.Role == Role.Device && key.Name == device);

    private static string KeyCommand(string holder, Role role)
    {
        var name = holder.Contains(' ', StringComparison.Ordinal) ? $"\"{holder}\"" : holder;
        return $"`pond token create {name} --role {role.Key()}`";
    }

    private static Obstacle Revoked(string device, DeviceMessage last, List<Grant> keys)
    {
        var holder = last.Gateway ?? device;
        var role = last.Gateway is null ? Role.Device : Role.Gateway;
        var finding = $"The {role.Key()} key that it last used has been revoked, so its messages are refused.";
        if (keys.Exists(key => key.Role == role && key.Name == holder))
        {
            return new(finding, $"See that {holder} has its other key. This passes once a message has come with that.");
        }

        return new(finding, $"{KeyCommand(holder, role)} makes a new key. Put that into {holder}.");
    }

    private async Task<DeviceAccess> CheckAsync(string device, List<Grant> keys, CancellationToken cancellation)
    {
        var pond = farm.PondOf(device)!;
        var last = await context.Get<LastMessageStore>().FindNewestAsync(farm, pond, device, cancellation);
        return new(last, await FindObstacleAsync(device, last, keys, cancellation));
    }

    private async Task<Obstacle?> FindObstacleAsync(
        string device,
        DeviceMessage? last,
        List<Grant> keys,
        CancellationToken cancellation
    )
    {
        if (HasLink(farm, device))
        {
            return await FindLinkFailureAsync(device, cancellation);
        }

        if (last is { KeyId: { } keyId })
        {
            return keys.Exists(key => key.Id == keyId) ? null : Revoked(device, last, keys);
        }

        // Only a link names the farm with no key. That some key could be used does not show that the device has it.
        if (last is { Farm: not null })
        {
            return new(
                "It last reported by an MQTT topic or a Modbus port that it no longer has.",
                "Give that back in its settings, or give it a key. This passes once a message has come."
            );
        }

        var mayUseHub = last is not null || hasHub;
        if (keys.Exists(key => CanPostFor(key, device)) || (mayUseHub && await IsRoutedAsync(device, cancellation)))
        {
            return null;
        }

        if (mayUseHub)
        {
            return new(
                "It has no key, and IoT Hub does not bring that id to this farm.",
                $"{HowToConnect(device)} For IoT Hub, give it an id that starts with '{farm.Id}.'."
            );
        }

        return new("It has no key, MQTT topic or Modbus port, so nothing from it can get in.", HowToConnect(device));
    }

    private async Task<Obstacle?> FindLinkFailureAsync(string device, CancellationToken cancellation)
    {
        var newestFirst = await context.Get<LastMessageStore>().ReportAsync(farm, device, cancellation);
        if (newestFirst is not [{ IsLinkFailure: true } failure, ..])
        {
            return null;
        }

        return new($"It cannot be reached. {failure.Problem}", "Measure the pond by hand until that is mended.");
    }

    private async Task<bool> IsRoutedAsync(string device, CancellationToken cancellation)
    {
        var owner = await context.Get<FarmStore>().OfDeviceAsync(device, farmId: null, cancellation);
        return owner?.Id == farm.Id;
    }
}
