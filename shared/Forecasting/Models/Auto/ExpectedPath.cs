using ServerlessPond.Forecasting.Models.Auto.Responses;
using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Models.Auto;

/// <summary>The mean of one forecast, at any instant.</summary>
/// <param name="Model">The equations.</param>
/// <param name="Start">The state that it starts from.</param>
/// <param name="Weather">What the weather adds; null for the plain forecast.</param>
internal sealed record ExpectedPath(PondModel Model, StateSnapshot Start, WeatherEffect? Weather = null)
{
    // The weather takes over from the plain forecast in about this time. For the first hours, the pond's own readings
    // are the safer guide.
    private const double WeatherOnsetDays = 0.3;

    /// <summary>
    /// Whether it counts on no help from the weather, which may not come. It is then the lowest of the forecast with
    /// weather, the plain one, and the one with no wind. The last keeps a wind from hiding a dull spell.
    /// </summary>
    public bool IsCautious { get; init; }

    public double At(double day)
    {
        if (Weather is null)
        {
            return Model.ForecastMean(Start, day);
        }

        Span<double> loading = stackalloc double[Model.Size];
        Model.FillLoading(loading, Start.State, day);
        var plain = Model.Extrapolate(Start, loading, day);
        var withWeather = Under(Weather, loading, day);
        if (IsCautious)
        {
            var withoutWind = Under(Weather.WithoutWind ?? Weather, loading, day);
            withWeather = Math.Min(plain, Math.Min(withWeather, withoutWind));
        }

        var shareOfPlain = Decay.ShareKept(WeatherOnsetDays, Math.Max(0, day - Start.Day));
        return Math.Max(Model.Priors.Floor, double.Lerp(withWeather, plain, shareOfPlain));
    }

    // with weather = the plain forecast of (readings - the weather's part) + the weather's part
    private double Under(WeatherEffect weather, ReadOnlySpan<double> loading, double day) =>
        Model.Extrapolate(weather.Unexplained, loading, day) + weather.At(day);
}
