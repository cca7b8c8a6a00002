namespace ServerlessPond.Functions;

/// <summary>
/// Lets a fault that lasts be reported once in ten minutes. The host logs every run that fails, and a partition that
/// failed every five seconds would reach the day's cap on logs, which blinds Azure's own alarms.
/// </summary>
public sealed class RepeatedFaults(TimeProvider clock)
{
    private static readonly TimeSpan ReportedEvery = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(5);

    private readonly Lock gate = new();
    private long? lastReported;

    /// <summary>Throws a fault if it is time to report one. Otherwise it tries the work again by itself.</summary>
    public async Task RunAsync(Func<Task> work, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                await work();
                return;
            }
            catch (Exception) when (!cancellation.IsCancellationRequested)
            {
                if (TakeTurnToReport())
                {
                    throw;
                }
            }

            await Task.Delay(Pause, clock, cancellation);
        }
    }

    private bool TakeTurnToReport()
    {
        lock (gate)
        {
            if (lastReported is { } last && clock.GetElapsedTime(last) < ReportedEvery)
            {
                return false;
            }

            lastReported = clock.GetTimestamp();
            return true;
        }
    }
}
