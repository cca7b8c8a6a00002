using System.Collections.Concurrent;
using Microsoft.Extensions.Logging;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.WeatherProviders;

namespace ServerlessPond.Monitoring.Stores;

/// <summary>
/// Gives a farm's stored weather, mostly from memory. It never asks a provider, and a failure to read gives no weather
/// and no exception, because readings and alarms must not depend on it.
/// </summary>
public sealed class KnownWeather(
    WeatherStore store,
    InstallationSettings installation,
    TimeProvider clock,
    ILogger<KnownWeather> logger
)
{
    private const string NotSetUp =
        "Weather is turned on, but MET Norway needs to know who is asking. "
        + "Whoever runs this installation must set Weather__Contact to a mail address.";

    private const string Unreadable = "The stored weather could not be read.";

    // A forecast covers the hours that follow it, so one that is this much out of date loses almost nothing.
    private static readonly TimeSpan CacheFor = TimeSpan.FromMinutes(30);

    private readonly ConcurrentDictionary<Place, CachedRead> cache = new();

    /// <summary>The latest forecast and the days before it; null unless the farm has turned weather on.</summary>
    public async Task<FarmWeather?> AtAsync(Farm farm, CancellationToken cancellation) =>
        Place.Of(farm) is { } place ? (await CachedAsync(place, cancellation)).Weather : null;

    /// <summary>The same with all the weeks that are kept. If they cannot be read, this throws.</summary>
    internal async Task<FarmWeather?> WithPastAsync(Farm farm, CancellationToken cancellation)
    {
        if (Place.Of(farm) is not { } place)
        {
            return null;
        }

        var latest = await store.LatestAsync(place, cancellation);
        var past = await store.PastAsync(place, cancellation);
        return Assemble(place, latest, past.Periods);
    }

    /// <summary>Whether the place's provider should be asked. The store is read only if that seems so.</summary>
    internal async Task<bool> IsDueAsync(Place place, CancellationToken cancellation)
    {
        var started = clock.GetUtcNow();
        var known = await CachedAsync(place, cancellation);
        if (PlaceWeather.IsOver(known.NextAsk, started) && known.ReadAt < started)
        {
            // Another instance may have asked meanwhile.
            Forget(place);
            known = await CachedAsync(place, cancellation);
        }

        return PlaceWeather.IsOver(known.NextAsk, started);
    }

    internal void Forget(Place place) => cache.TryRemove(place, out _);

    private static bool IsFresh(CachedRead read, DateTimeOffset now) => now >= read.Time && now - read.Time < CacheFor;

    private Task<Known> CachedAsync(Place place, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        if (!cache.TryGetValue(place, out var read) || !IsFresh(read, now))
        {
            ForgetAllStale(now);

            // Callers share the read, so one caller's cancellation must not end it.
            read = new CachedRead(now, ReadAsync(place, now));
            cache[place] = read;
        }

        return read.Known.WaitAsync(cancellation);
    }

    private void ForgetAllStale(DateTimeOffset now)
    {
        foreach (var entry in cache.Where(entry => !IsFresh(entry.Value, now)))
        {
            cache.TryRemove(entry);
        }
    }

    private async Task<Known> ReadAsync(Place place, DateTimeOffset now)
    {
        try
        {
            var latest = await store.LatestAsync(place, CancellationToken.None);
            return new Known(Assemble(place, latest, latest.Recent), latest.NextAsk, now);
        }
        catch (Exception error)
        {
            // With no time for the next request, the next sweep reads again.
            logger.WeatherUnreadable(error);
            return new Known(new FarmWeather(new Weather(place.Site, []), Trouble: Unreadable), NextAsk: null, now);
        }
    }

    private FarmWeather Assemble(Place place, PlaceWeather latest, IReadOnlyList<WeatherPeriod> past)
    {
        var rows = past.Select(period => period.ToRow(issued: null)).ToList();
        if (latest.Forecast is { } forecast)
        {
            rows.AddRange(forecast.Periods.Select(period => period.ToRow(forecast.Issued)));
        }

        var trouble = installation.Weather.IsComplete ? latest.Trouble : NotSetUp;
        return new FarmWeather(new Weather(place.Site, rows), latest.Forecast?.Credit, trouble);
    }

    private sealed record Known(FarmWeather Weather, DateTimeOffset? NextAsk, DateTimeOffset ReadAt);

    private sealed record CachedRead(DateTimeOffset Time, Task<Known> Known);
}
