using ServerlessPond.Forecasting.Drivers;
using ServerlessPond.Forecasting.Models.Auto;
using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Models;

/// <summary>
/// What a <see cref="Tracker"/> expects, under one weather forecast or under none. The weather is worked through once,
/// so asking for several nights costs little. Use it before the tracker takes its next reading.
/// </summary>
public sealed class Projection
{
    private readonly ExpectedPath path;
    private readonly double scale;
    private readonly ForecastScorer scorer;
    private readonly NightForecaster? nights;

    internal Projection(ExpectedPath path, double scale, ForecastScorer scorer, NightForecaster? nights)
    {
        this.path = path;
        this.scale = scale;
        this.scorer = scorer;
        this.nights = nights;
    }

    /// <summary>
    /// Whether the weather has a part in it. If not, it is exactly the tracker's plain forecast. That is so when no
    /// forecast of the coming day was issued in the last two days, when the tracker has seen under three days of
    /// weather in the last two weeks or none in its last two days, when sunlight or air is
    /// <see cref="DoubtedWeather"/>, and always for salinity.
    /// </summary>
    public bool UsesWeather => path.Weather is not null;

    /// <summary>
    /// In words, the part of the weather that is too far from what is usual at the pond to be followed; null if there
    /// is none. Such wind is left out, and such sunlight or air leaves all of the weather out.
    /// </summary>
    public string? DoubtedWeather =>
        Doubted switch
        {
            Driver.Sunlight => "sunlight",
            Driver.Air => "air temperature",
            Driver.Wind => "wind",
            _ => null,
        };

    internal Driver? Doubted { get; init; }

    /// <summary>It is null for a variable that has no season.</summary>
    internal SeasonalBand? SeasonalBand { get; init; }

    private ExpectedPath CautiousPath => path with { IsCautious = true };

    /// <inheritdoc cref="Tracker.Forecast" path="/summary"/>
    /// <exception cref="ArgumentOutOfRangeException">The step or the number of steps is not positive.</exception>
    public IReadOnlyList<ForecastPoint> Forecast(DateTimeOffset origin, TimeSpan step, int steps) =>
        PointsOn(path, origin, step, steps);

    /// <summary>
    /// The same as <see cref="Forecast"/>, but it counts on no help from the weather, which may not come. Weather can
    /// lower its mean, but never raises it or narrows its band. Use it to decide when oxygen needs action.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">The step or the number of steps is not positive.</exception>
    public IReadOnlyList<ForecastPoint> CautiousForecast(DateTimeOffset origin, TimeSpan step, int steps) =>
        PointsOn(CautiousPath, origin, step, steps);

    /// <summary>
    /// How low oxygen will go between two instants. It follows <see cref="CautiousForecast"/>, so weather never makes a
    /// night look safer than it does to <see cref="Tracker.Night"/>.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">
    /// <paramref name="to"/> is before <paramref name="from"/>.
    /// </exception>
    /// <exception cref="InvalidOperationException">The tracker follows another variable.</exception>
    public NightForecast Night(DateTimeOffset from, DateTimeOffset to, double threshold)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(to, from);
        if (nights is null)
        {
            throw new InvalidOperationException("Nights are forecast for oxygen only.");
        }

        return nights.Forecast(CautiousPath, from, to, threshold);
    }

    private ForecastPoint[] PointsOn(ExpectedPath expected, DateTimeOffset origin, TimeSpan step, int steps)
    {
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(step, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(steps);
        var bandFactors = scorer.BandFactorsByHour();
        var narrowedBy = expected.IsCautious ? null : expected.Weather;
        var followsAir = narrowedBy is { FollowsAir: true };
        var points = new ForecastPoint[steps];
        for (var k = 0; k < steps; k++)
        {
            var time = origin.AddTicks(step.Ticks * (k + 1));
            var day = Days.Of(time);
            var daysAhead = Math.Max(0, day - expected.Start.Day);
            var mean = expected.At(day);
            var halfWidth = scorer.Bands.HalfWidth(daysAhead, day, scale) * bandFactors[HourlyReadings.HourOfDay(day)];
            halfWidth = SeasonalBand?.HalfWidth(daysAhead, halfWidth, followsAir) ?? halfWidth;
            halfWidth *= narrowedBy?.BandFactor(daysAhead) ?? 1;
            var lower = Math.Max(expected.Model.Priors.Floor, mean - halfWidth);
            points[k] = new ForecastPoint(time, mean, lower, mean + halfWidth);
        }

        return points;
    }
}
