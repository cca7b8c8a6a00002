using Microsoft.Azure.Functions.Worker;
using ServerlessPond.Azure;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Functions;

/// <summary>
/// Sends the alerts. It has its own instances, and a class of its own, so that a cold one makes nothing that only the
/// sweeps and the models need.
/// </summary>
public sealed class NotifyFunction(Notifier notifier)
{
    [Function("Notify")]
    public Task RunAsync(
        [ServiceBusTrigger(IWorkQueue.Alerts, Connection = AzureStorage.BusConnection, IsBatched = false)] string body,
        CancellationToken cancellation
    ) => notifier.RunAsync(body, cancellation);
}
