using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;

namespace ServerlessPond.Functions;

/// <summary>
/// Sends what telemetry is waiting. Metrics otherwise leave once a minute, and an idle instance may be gone by then.
/// The alarm for a stopped sweep would then ring though the sweep had run.
/// </summary>
/// <param name="metrics">Null if nothing is exported.</param>
/// <param name="logs">Null if nothing is exported.</param>
public sealed class TelemetryFlush(MeterProvider? metrics = null, LoggerProvider? logs = null)
{
    private const int TimeLimitMilliseconds = 5000;

    public async Task AfterAsync(Task work)
    {
        try
        {
            await work;
        }
        finally
        {
            metrics?.ForceFlush(TimeLimitMilliseconds);
            logs?.ForceFlush(TimeLimitMilliseconds);
        }
    }
}
