using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>Stores a pond's outlook by the default model, which needs no history.</summary>
public sealed class OutlookPublisher(
    PondStore ponds,
    OutlookStore outlooks,
    KnownWeather knownWeather,
    TimeProvider clock
)
{
    /// <summary>Does nothing for a pond that has never had a reading.</summary>
    public async Task RunAsync(Farm farm, Pond pond, CancellationToken cancellation)
    {
        await PublishAsync(farm, pond, await ponds.GetAsync(farm.Id, pond.Id, cancellation), cancellation);
    }

    internal async Task PublishAsync(Farm farm, Pond pond, PondState state, CancellationToken cancellation)
    {
        if (state.Newest is not { } newest)
        {
            return;
        }

        var weather = await knownWeather.AtAsync(farm, cancellation);
        var now = clock.GetUtcNow();
        await outlooks.SaveAsync(farm, pond, PondForecast.TenDays(state, farm, pond, now, weather), cancellation);
        if (!state.IsEmpty)
        {
            PipelineMetrics.ForecastAge.Record((now - newest).TotalSeconds);
        }
    }
}
