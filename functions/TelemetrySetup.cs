using Azure.Monitor.OpenTelemetry.Exporter;
using Microsoft.Azure.Functions.Worker.OpenTelemetry;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using OpenTelemetry;
using ServerlessPond.Azure;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Functions;

internal static class TelemetrySetup
{
    /// <summary>
    /// Exports logs, traces and the pipeline's metrics to Application Insights. Without it, logs go to the host, which
    /// prints them.
    /// </summary>
    public static void AddTelemetry(this IHostApplicationBuilder builder)
    {
        // ASP.NET Core's own entries would repeat every request's address, and an acknowledgement link is a secret.
        builder.Logging.AddFilter("Microsoft", LogLevel.Warning);

        builder.Services.AddSingleton<TelemetryFlush>();
        builder.Services.AddSingleton<RepeatedFaults>();

        var configuration = builder.Configuration;
        if (string.IsNullOrEmpty(configuration["APPLICATIONINSIGHTS_CONNECTION_STRING"]))
        {
            return;
        }

        builder
            .Services.AddOpenTelemetry()
            .UseFunctionsWorkerDefaults()
            .WithMetrics(metrics => metrics.AddMeter(PipelineMetrics.MeterName))
            .UseAzureMonitorExporter(exporter =>
            {
                // Otherwise an error is dropped whenever the host has chosen not to sample its run.
                exporter.EnableTraceBasedLogsSampler = false;

                // No alarm reads these, and they would be most of the day's allowance of logs.
                exporter.EnableLiveMetrics = false;
                exporter.EnablePerformanceCounters = false;
                exporter.EnableStandardMetrics = false;
                if (!string.IsNullOrEmpty(configuration["APPLICATIONINSIGHTS_AUTHENTICATION_STRING"]))
                {
                    exporter.Credential = AzureStorage.Identity(configuration);
                }
            });
    }
}
