using Microsoft.Azure.Functions.Worker;
using ServerlessPond.Azure;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Functions;

/// <summary>Flex Consumption gives each of these its own instances, so a sweep never waits behind a model.</summary>
public sealed class QueueFunctions(Scheduler scheduler, TelemetryFlush flush)
{
    /// <summary>
    /// One limit in host.json sets how many messages each of the three queues handles at once. Jobs are bound by the
    /// processor, so several at once would each be slower, and could all run out of time.
    /// </summary>
    private static readonly SemaphoreSlim OneJobAtATime = new(1);

    [Function("SweepPage")]
    public Task SweepPageAsync(
        [ServiceBusTrigger(IWorkQueue.Sweeps, Connection = AzureStorage.BusConnection, IsBatched = false)] string body,
        CancellationToken cancellation
    ) => flush.AfterAsync(scheduler.RunAsync(body, cancellation));

    [Function("Job")]
    public async Task JobAsync(
        [ServiceBusTrigger(IWorkQueue.Jobs, Connection = AzureStorage.BusConnection, IsBatched = false)] string body,
        CancellationToken cancellation
    )
    {
        await OneJobAtATime.WaitAsync(cancellation);
        try
        {
            await scheduler.RunAsync(body, cancellation);
        }
        finally
        {
            OneJobAtATime.Release();
        }
    }
}
