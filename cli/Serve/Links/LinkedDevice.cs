using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Cli.Serve.Links;

/// <summary>A device that has a topic or a Modbus port.</summary>
internal sealed record LinkedDevice(string FarmId, string PondId, DeviceSettings Settings)
{
    /// <summary>What the log calls it. No other device has the same name.</summary>
    public string Name => $"{FarmId}/{Settings.Id}";
}
