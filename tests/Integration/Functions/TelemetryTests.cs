using System.Collections.Concurrent;
using System.Net.NetworkInformation;
using Microsoft.AspNetCore.Http;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using Xunit.Abstractions;

namespace ServerlessPond.Integration.Tests.Functions;

/// <summary>
/// What the built worker sends to Application Insights, on which the operator's alarms depend. The exporter also calls
/// Microsoft's own hosts, so this runs only where there is no network, as <c>scripts/check-telemetry</c> arranges.
/// </summary>
public sealed class TelemetryTests(ITestOutputHelper output)
{
    private const int FailingPonds = 20;

    private readonly ConcurrentQueue<string> exported = new();

    private static bool HasOnlyLoopback =>
        NetworkInterface
            .GetAllNetworkInterfaces()
            .All(link => link.NetworkInterfaceType == NetworkInterfaceType.Loopback);

    [SkippableFact]
    public async Task A_sweep_is_reported_before_it_ends_and_no_error_is_lost_to_an_unsampled_trace()
    {
        Skip.IfNot(HasOnlyLoopback, "This machine has a network. Run scripts/check-telemetry.");
        await using var insights = await Loopback.ServeAsync(ReceiveAsync);
        await using var cloud = await LocalCloud.StartAsync(
            settings: new()
            {
                ["APPLICATIONINSIGHTS_CONNECTION_STRING"] =
                    $"InstrumentationKey={Guid.Empty};IngestionEndpoint={insights.Url()}",
                ["APPLICATIONINSIGHTS_STATSBEAT_DISABLED"] = "true",
                ["APPLICATIONINSIGHTS_SDKSTATS_DISABLED"] = "true",
            }
        );

        await cloud.Host.FireTimerAsync("Sweep");
        Assert.Contains(exported, item => item.Contains(PipelineMetrics.Sweeps.Name, StringComparison.Ordinal));
        output.WriteLine($"A lone sweep exported {exported.Sum(item => item.Length)} bytes.");

        await DamagePondsAsync(cloud);
        await cloud.Host.FireTimerAsync("Sweep");

        var errors = exported.Where(item => item.Contains("ExceptionData", StringComparison.Ordinal));
        Assert.Equal(FailingPonds, errors.Count());
        Assert.DoesNotContain(exported, item => item.Contains("PerformanceCounter", StringComparison.Ordinal));
    }

    /// <summary>The sweep logs an error for each pond whose state it must make again.</summary>
    private static async Task DamagePondsAsync(LocalCloud cloud)
    {
        var probes = Enumerable.Range(0, FailingPonds).Select(number => new SimulatedProbe($"probe-{number}"));
        var farm = TestFarm.Of("farm", [.. probes]);
        await cloud.Get<FarmStore>().ApplyAsync([farm], default);
        foreach (var pond in farm.Ponds)
        {
            Write damage = Write.Put("state", "not JSON"u8.ToArray());
            await cloud.Get<ITableStore>().CommitAsync(Partitions.OfPond(farm.Id, pond.Id), [damage], default);
        }
    }

    /// <summary>The exporter posts a line of JSON for each item.</summary>
    private async Task ReceiveAsync(HttpContext context)
    {
        using var reader = new StreamReader(context.Request.Body);
        var items = (await reader.ReadToEndAsync()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
        Array.ForEach(items, exported.Enqueue);
        await context.Response.WriteAsJsonAsync(new { itemsReceived = items.Length, itemsAccepted = items.Length });
    }
}
