using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.WeatherProviders;

/// <summary>
/// A farm's position to about a kilometre, which is all that a provider is told. No weather model is finer than that,
/// and farms at one place share its forecasts.
/// </summary>
internal sealed record Place(decimal Latitude, decimal Longitude)
{
    private const int Decimals = 2;

    public Site Site => new((double)Latitude, (double)Longitude);

    /// <summary>Null unless the farm has turned weather on.</summary>
    public static Place? Of(Farm farm) =>
        farm is { UsesWeather: true, Site: { } site } ? new(Rounded(site.Latitude), Rounded(site.Longitude)) : null;

    public override string ToString() => FormattableString.Invariant($"{Latitude:0.00},{Longitude:0.00}");

    private static decimal Rounded(double degrees) => Math.Round((decimal)degrees, Decimals);
}
