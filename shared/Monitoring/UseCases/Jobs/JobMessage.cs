using System.Text.Json;
using System.Text.Json.Serialization;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>How a <see cref="Job"/> is written on a queue. Which fields are present says what kind it is.</summary>
internal sealed record JobMessage(
    [property: JsonPropertyName("chore")] JobKind Kind,
    [property: JsonPropertyName("farms")] IReadOnlyList<string>? Farms = null,
    [property: JsonPropertyName("after")] string? After = null,
    [property: JsonPropertyName("pond")] string? Pond = null,
    [property: JsonPropertyName("contest")] Variable? Contest = null,
    [property: JsonPropertyName("last")] bool IsLast = false,
    [property: JsonPropertyName("format")] int Format = StoredFormat.QueueMessageVersion,
    [property: JsonPropertyName("weatherOf")] string? WeatherOf = null,
    [property: JsonPropertyName("drill")] string? Drill = null
)
{
    public static JobMessage Of(Job job) =>
        job switch
        {
            Job.ListFleet list => new(list.Kind, After: list.After),
            Job.Page page => new(page.Kind, page.Farms, IsLast: page.IsLast),

            // To an earlier release this is a page with no farms, which does nothing.
            Job.FetchWeather fetch => new(JobKind.Forecast, Farms: [], WeatherOf: fetch.Farm),
            Job.EndDrill drill => new(JobKind.Sweep, Farms: [], Drill: drill.Farm),
            Job.SlowForecast forecast => new(JobKind.Forecast, [forecast.Farm], Pond: forecast.Pond),
            Job.Refit refit => new(JobKind.Refit, [refit.Farm], Pond: refit.Pond),
            Job.Contest contest => new(JobKind.Refit, [contest.Farm], Pond: contest.Pond, Contest: contest.Variable),
            _ => throw new ArgumentOutOfRangeException(nameof(job)),
        };

    /// <exception cref="InputException">The body is not a job that this release knows.</exception>
    public static Job Parse(string body) =>
        StoredFormat.ReadMessage<JobMessage>(body) switch
        {
            null or { Format: > StoredFormat.QueueMessageVersion } => throw Unknown(),
            { WeatherOf: { } farm } => new Job.FetchWeather(farm),
            { Drill: { } drill } => new Job.EndDrill(drill),
            { Farms: null } list => new Job.ListFleet(list.Kind, list.After),
            { Farms: { } farms, Pond: null } page => new Job.Page(page.Kind, farms, page.IsLast),
            { Kind: JobKind.Forecast, Farms: [var farm], Pond: { } pond } => new Job.SlowForecast(farm, pond),
            { Kind: JobKind.Refit, Farms: [var farm], Pond: { } pond, Contest: { } variable } => new Job.Contest(
                farm,
                pond,
                variable
            ),
            { Kind: JobKind.Refit, Farms: [var farm], Pond: { } pond } => new Job.Refit(farm, pond),
            _ => throw Unknown(),
        };

    public Task SendAsync(IWorkQueue queue, DateTimeOffset? due, CancellationToken cancellation)
    {
        var name = Kind == JobKind.Sweep ? IWorkQueue.Sweeps : IWorkQueue.Jobs;
        return queue.SendAsync(name, JsonSerializer.Serialize(this, StoredFormat.Json), due, cancellation);
    }

    private static InputException Unknown() => new("The message is not one that the sweeps and jobs queues carry.");
}
