using System.Text.Json;
using Microsoft.Azure.Functions.Worker;
using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Functions;

/// <summary>Takes the devices' messages from IoT Hub, a batch at a time.</summary>
public sealed class IngestFunction(Ingest ingest, RepeatedFaults faults)
{
    private const int WithoutEnd = -1;

    /// <summary>
    /// The hub's checkpoint moves on even when a function throws, unless a retry policy is running. Bad messages are
    /// set aside and do not throw, so what is retried here is a fault of the store or the queue.
    /// </summary>
    [Function("Ingest")]
    [FixedDelayRetry(WithoutEnd, "00:00:05")]
    public Task RunAsync(
        [EventHubTrigger("%PondHubName%", Connection = "PondHub", ConsumerGroup = "pond", IsBatched = true)]
            byte[][] bodies,
        DateTime[] enqueuedTimeUtcArray,
        Dictionary<string, JsonElement>[] systemPropertiesArray,
        CancellationToken cancellation
    )
    {
        // If the host left out an empty message, every later reading would be given to the wrong device.
        ArgumentOutOfRangeException.ThrowIfNotEqual(bodies.Length, systemPropertiesArray.Length);

        List<DeviceMessage> messages = [];
        for (var i = 0; i < bodies.Length; i++)
        {
            var device = DeviceOf(systemPropertiesArray[i]);
            var arrived = AsUtc(enqueuedTimeUtcArray[i]);
            messages.Add(new DeviceMessage(device, arrived, bodies[i]));
        }

        return faults.RunAsync(() => ingest.RunAsync(messages, cancellation), cancellation);
    }

    private static string? DeviceOf(Dictionary<string, JsonElement> properties) =>
        properties.TryGetValue("iothub-connection-device-id", out var id) ? id.ToString() : null;

    // The time is in UTC, but the host passes it on without its zone.
    private static DateTimeOffset AsUtc(DateTime time) => DateTime.SpecifyKind(time, DateTimeKind.Utc);
}
