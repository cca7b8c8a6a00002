using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Cli.Serve.Links;

/// <summary>Hands what the links give to ingest. When a call ends, what it was given is on disk.</summary>
internal sealed partial class LinkInbox(
    Ingest ingest,
    LastMessageStore lastMessages,
    TimeProvider clock,
    ILogger<LinkInbox> logger
)
{
    private readonly ConcurrentDictionary<string, string> failuresByDevice = new();

    public Task TakeAsync(LinkedDevice device, byte[] body, string? topic = null)
    {
        NoteWorking(device);
        return RunAsync(new(device.Settings.Id, clock.GetUtcNow(), body, device.FarmId) { Topic = topic });
    }

    /// <summary>Takes a message on a topic that no device has, which is then set aside.</summary>
    public Task TakeStrayAsync(byte[] body, string topic) =>
        RunAsync(new(Device: null, clock.GetUtcNow(), body) { Topic = topic });

    /// <summary>
    /// Logs a failure and shows it as the device's last message, once for as long as it stays the same. No reading
    /// comes meanwhile, so the sweep finds the pond not watched, as it would for any silent probe.
    /// </summary>
    public async Task ReportFailureAsync(LinkedDevice device, string reason)
    {
        if (failuresByDevice.GetValueOrDefault(device.Name) == reason)
        {
            return;
        }

        LogFailure(device.Name, reason);
        await RunAsync(new(device.Settings.Id, clock.GetUtcNow(), LinkMessages.OfFailure(reason), device.FarmId));
        failuresByDevice[device.Name] = reason;
    }

    /// <summary>
    /// Notes that a device's link is up, though no message has come by it yet. The failure that is shown may be from
    /// before this process started.
    /// </summary>
    public Task NoteConnectedAsync(LinkedDevice device, CancellationToken cancellation)
    {
        NoteWorking(device);
        return lastMessages.ForgetLinkFailureAsync(device.FarmId, device.PondId, device.Settings.Id, cancellation);
    }

    private void NoteWorking(LinkedDevice device)
    {
        if (failuresByDevice.TryRemove(device.Name, out _))
        {
            LogRecovery(device.Name);
        }
    }

    // A reading that is stored must also raise its alarm, so stopping the server does not cut this short.
    private Task<IngestResult> RunAsync(DeviceMessage message) => ingest.RunAsync([message], CancellationToken.None);

    [LoggerMessage(LogLevel.Warning, "Device {Device} cannot be reached. {Reason}")]
    private partial void LogFailure(string device, string reason);

    [LoggerMessage(LogLevel.Warning, "Device {Device} can be reached again.")]
    private partial void LogRecovery(string device);
}
