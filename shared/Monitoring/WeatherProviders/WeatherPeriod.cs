using System.Text.Json.Serialization;
using ServerlessPond.Forecasting;

namespace ServerlessPond.Monitoring.WeatherProviders;

/// <summary>A <see cref="WeatherRow"/> as it is stored, with the same units. It ends at its time.</summary>
internal sealed record WeatherPeriod(
    [property: JsonPropertyName("time")] DateTimeOffset Time,
    [property: JsonPropertyName("radiation")] double? Radiation,
    [property: JsonPropertyName("cloud")] double? Cloud,
    [property: JsonPropertyName("wind")] double? Wind,
    [property: JsonPropertyName("air")] double? Air,
    [property: JsonPropertyName("rain")] double? Rain
)
{
    private const int Decimals = 2;

    /// <summary>Whether it gives anything that moves the water.</summary>
    [JsonIgnore]
    public bool HasDriver => (Radiation ?? Cloud ?? Wind ?? Air) is not null;

    /// <summary>A period's value, from those at its two ends. Providers give most values for an instant.</summary>
    public static double? Between(double? atStart, double? atEnd)
    {
        if (atStart is { } start && atEnd is { } end)
        {
            return Math.Round((start + end) / 2, Decimals);
        }

        return atStart ?? atEnd;
    }

    public WeatherRow ToRow(DateTimeOffset? issued) =>
        new(issued, Time)
        {
            Radiation = Radiation,
            Cloud = Cloud,
            Wind = Wind,
            AirTemperature = Air,
            Rain = Rain,
        };
}
