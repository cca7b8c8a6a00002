using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>A share of a timer's work, as the sweeps and jobs queues carry it.</summary>
internal abstract record Job
{
    public Task SendAsync(IWorkQueue queue, CancellationToken cancellation) =>
        SendAsync(queue, due: null, cancellation);

    public Task SendAsync(IWorkQueue queue, DateTimeOffset? due, CancellationToken cancellation) =>
        JobMessage.Of(this).SendAsync(queue, due, cancellation);

    /// <summary>Lists the fleet, after a farm if one is given, and hands out pages.</summary>
    public sealed record ListFleet(JobKind Kind, string? After = null) : Job;

    /// <summary>Does the work for some farms. The last page ends the fleet.</summary>
    public sealed record Page(JobKind Kind, IReadOnlyList<string> Farms, bool IsLast) : Job;

    /// <summary>Asks for the weather at a farm's place, if that is still due.</summary>
    public sealed record FetchWeather(string Farm) : Job;

    /// <summary>Removes the scratch farm of a drill.</summary>
    public sealed record EndDrill(string Farm) : Job;

    /// <summary>Slow work, which gets a message for each pond.</summary>
    public abstract record ForPond(string Farm, string Pond) : Job;

    public sealed record SlowForecast(string Farm, string Pond) : ForPond(Farm, Pond);

    public sealed record Refit(string Farm, string Pond) : ForPond(Farm, Pond);

    public sealed record Contest(string Farm, string Pond, Variable Variable) : ForPond(Farm, Pond);
}
