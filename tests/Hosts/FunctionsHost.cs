using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Azure.Messaging.ServiceBus;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace ServerlessPond.Hosts;

/// <summary>
/// Stands in for the Azure Functions host around the real worker. It feeds the Service Bus triggers from their queues
/// and passes HTTP requests on. Timers and hub batches run when a test says so: it has no schedules, checkpoints or
/// retry policies.
/// </summary>
public sealed class FunctionsHost : IAsyncDisposable
{
    private readonly IReadOnlyList<FunctionMetadata> functions = FunctionMetadata.ReadAll();
    private readonly List<IAsyncDisposable> listeners = [];
    private readonly HttpClient toWorker = Loopback.Client();
    private Dictionary<string, string?> settings = [];
    private WebApplication front = null!;

    public WorkerProcess Worker { get; private set; } = null!;

    /// <summary>
    /// The app's public address, which is also its <c>Pond:PublicUrl</c> unless the settings give one.
    /// </summary>
    public Uri Url => front.Url();

    /// <summary>What the worker has logged, each line led by its level.</summary>
    public ConcurrentQueue<string> Log { get; } = new();

    /// <summary>How often each function has been invoked.</summary>
    public ConcurrentDictionary<string, int> Runs { get; } = new();

    public static async Task<FunctionsHost> StartAsync(IEnumerable<KeyValuePair<string, string?>> settings)
    {
        var host = new FunctionsHost { settings = new(settings) };
        host.front = await Loopback.ServeAsync(host.ForwardAsync);
        host.settings.TryAdd("Pond:PublicUrl", host.Url.AbsoluteUri);
        try
        {
            await host.StartWorkerAsync();
            return host;
        }
        catch
        {
            await host.DisposeAsync();
            throw;
        }
    }

    public async Task StartWorkerAsync()
    {
        Worker = await WorkerProcess.StartAsync(settings, Log);
        var hostJson = JsonNode.Parse(await File.ReadAllTextAsync(Path.Combine(Tools.WorkerFolder, "host.json")))!;
        var options = new ServiceBusProcessorOptions
        {
            MaxConcurrentCalls = (int)hostJson["extensions"]!["serviceBus"]!["maxConcurrentCalls"]!,
        };
        foreach (var function in functions.Where(function => function.TriggerType == "serviceBusTrigger"))
        {
            var client = new ServiceBusClient(settings[(string)function.Trigger["connection"]!]);
            var processor = client.CreateProcessor((string)function.Trigger["queueName"]!, options);
            processor.ProcessMessageAsync += received =>
                InvokeAsync(function, new { @string = received.Message.Body.ToString() });
            processor.ProcessErrorAsync += failure =>
            {
                Log.Enqueue($"Error {function.Name}: {failure.Exception.Message}");
                return Task.CompletedTask;
            };
            listeners.AddRange([processor, client]);
            await processor.StartProcessingAsync();
        }
    }

    /// <summary>
    /// Kills the worker at once, and stops listening. <see cref="StartWorkerAsync"/> brings up another.
    /// </summary>
    public async Task KillWorkerAsync()
    {
        if (Worker is { } worker)
        {
            await worker.DisposeAsync();
        }

        foreach (var listener in listeners)
        {
            await listener.DisposeAsync();
        }

        listeners.Clear();
        Worker = null!;
    }

    /// <summary>
    /// Gives the Event Hubs trigger one batch, in the shape that the host's extension gives IoT Hub's messages.
    /// </summary>
    public Task SendBatchAsync(IReadOnlyList<HubMessage> batch) =>
        InvokeAsync(
            functions.Single(function => function.TriggerType == "eventHubTrigger"),
            new { collectionBytes = new { bytes = batch.Select(message => message.Body) } },
            new
            {
                // UTC, though nothing in the text says so.
                EnqueuedTimeUtcArray = Json(
                    batch.Select(message =>
                        message.Enqueued.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ss.FFF", CultureInfo.InvariantCulture)
                    )
                ),
                SystemPropertiesArray = Json(batch.Select(SystemProperties)),
            }
        );

    public Task FireTimerAsync(string name) =>
        InvokeAsync(
            functions.Single(function => function.Name == name && function.TriggerType == "timerTrigger"),
            Json(new { IsPastDue = false })
        );

    public async ValueTask DisposeAsync()
    {
        await KillWorkerAsync();
        await front.DisposeAsync();
        toWorker.Dispose();
    }

    private static object Json(object value) => new { json = JsonSerializer.Serialize(value) };

    private static Dictionary<string, object> SystemProperties(HubMessage message, int index)
    {
        var properties = new Dictionary<string, object>
        {
            ["x-opt-sequence-number"] = index,
            ["iothub-message-source"] = "Telemetry",
        };
        if (message.Device is { } device)
        {
            properties["iothub-connection-device-id"] = device;
        }

        return properties;
    }

    private Task InvokeAsync(
        FunctionMetadata function,
        object data,
        object? triggerMetadata = null,
        string? invocationId = null
    )
    {
        Runs.AddOrUpdate(function.Name, 1, (_, runs) => runs + 1);
        var worker = Worker ?? throw new InvalidOperationException("The worker is not running.");
        return worker.InvokeAsync(function, data, triggerMetadata, invocationId);
    }

    /// <summary>
    /// The real host sends the invocation over gRPC and the request itself over HTTP, and the worker pairs them by a
    /// header.
    /// </summary>
    private async Task ForwardAsync(HttpContext context)
    {
        await Worker.WaitForWebServerAsync();
        var request = context.Request;
        var id = Guid.NewGuid().ToString();
        var function = functions.Single(function => function.TriggerType == "httpTrigger");
        var routeValues = new Dictionary<string, object>
        {
            [((string)function.Trigger["route"]!).Trim('{', '*', '}')] = new { @string = request.Path.Value![1..] },
        };
        var invocation = InvokeAsync(function, new { http = new { } }, routeValues, id);

        using var forwarded = Relay.Request(request, Worker.HttpUrl);
        forwarded.Headers.Add("x-ms-invocation-id", id);
        forwarded.Headers.Add("X-Forwarded-Host", request.Host.Value);
        forwarded.Headers.Add("X-Forwarded-Proto", request.Scheme);
        using var response = await toWorker.SendAsync(forwarded, HttpCompletionOption.ResponseHeadersRead);
        await Relay.AnswerAsync(context.Response, response);
        await invocation;
    }
}
