using Microsoft.Extensions.Logging;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.WeatherProviders;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>
/// Keeps each place's weather up to date. The sweep only finds that a place is due. The jobs queue makes the request,
/// so that a slow provider holds up no reading and no alarm.
/// </summary>
public sealed class WeatherFetch(
    WeatherStore store,
    KnownWeather known,
    InstallationSettings installation,
    IHttpClientFactory httpClients,
    IWorkQueue queue,
    TimeProvider clock,
    ILogger<WeatherFetch> logger
)
{
    // Every installation sweeps at the same instants. A request waits a random time that ends before the next sweep.
    private static readonly TimeSpan LeastDelay = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan MostJitter = TimeSpan.FromMinutes(4);

    private readonly WeatherClient client = new(installation, httpClients, clock, logger);

    /// <summary>It only logs a failure, because a sweep that fails says that nobody is watching.</summary>
    internal async Task QueueIfDueAsync(Farm farm, CancellationToken cancellation)
    {
        try
        {
            if (PlaceToAskAbout(farm) is { } place && await known.IsDueAsync(place, cancellation))
            {
                var due = clock.GetUtcNow() + LeastDelay + (MostJitter * Random.Shared.NextDouble());
                await JobMessage.Of(new Job.FetchWeather(farm.Id)).SendAsync(queue, due, cancellation);
            }
        }
        catch (Exception error) when (!cancellation.IsCancellationRequested)
        {
            logger.WeatherNotQueued(error, farm.Id);
        }
    }

    /// <summary>Does nothing if the farm has turned weather off, or another farm's job has asked meanwhile.</summary>
    internal async Task RunAsync(Farm farm, CancellationToken cancellation)
    {
        if (PlaceToAskAbout(farm) is not { } place)
        {
            return;
        }

        if (await store.ClaimAsync(place, clock.GetUtcNow(), cancellation) is not { } latest)
        {
            return;
        }

        var answer = await store.PauseAsync(clock.GetUtcNow(), cancellation);
        answer ??= await client.AskAsync(place, latest, cancellation);
        if (answer.IsRefusal)
        {
            await store.StartPauseAsync(answer, clock.GetUtcNow(), cancellation);
        }

        if (answer.Trouble is { } trouble)
        {
            logger.WeatherNotFetched(farm.Id, trouble);
        }

        await store.SaveAsync(place, answer, clock.GetUtcNow(), cancellation);
        known.Forget(place);
    }

    private Place? PlaceToAskAbout(Farm farm) => installation.Weather.IsComplete ? Place.Of(farm) : null;
}
