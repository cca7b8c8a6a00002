using System.Diagnostics.CodeAnalysis;
using Microsoft.Azure.Functions.Worker;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Functions;

/// <summary>Schedules are in UTC. A run that fails is not retried, because the next one does the same work.</summary>
[SuppressMessage("Style", "IDE0060", Justification = "A trigger is declared on a parameter.")]
public sealed class TimerFunctions(Scheduler scheduler, TelemetryFlush flush)
{
    [Function("Sweep")]
    public Task SweepAsync([TimerTrigger(Timetable.SweepCron)] TimerInfo timer, CancellationToken cancellation) =>
        flush.AfterAsync(scheduler.StartAsync(JobKind.Sweep, cancellation));

    [Function("Forecast")]
    public Task ForecastAsync([TimerTrigger(Timetable.ForecastCron)] TimerInfo timer, CancellationToken cancellation) =>
        scheduler.StartAsync(JobKind.Forecast, cancellation);

    [Function("Refit")]
    public Task RefitAsync([TimerTrigger(Timetable.RefitCron)] TimerInfo timer, CancellationToken cancellation) =>
        scheduler.StartAsync(JobKind.Refit, cancellation);
}
