using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Outlooks;

/// <summary>The weather of the day that leads into a night. Whatever the forecast does not give is left out.</summary>
/// <param name="Date">By the farm's clock. It is also the date of that night.</param>
/// <param name="Sunshine">Its sunlight as a share of a clear day's, from 0 to 1.</param>
/// <param name="Rain">In mm.</param>
/// <param name="Wind">The mean speed, in m/s.</param>
/// <param name="AirHigh">The warmest that the air gets, in °C.</param>
public sealed record SkyDay(
    [property: JsonPropertyName("date")] DateOnly Date,
    [property: JsonPropertyName("sunshine")] double? Sunshine,
    [property: JsonPropertyName("rain")] double? Rain,
    [property: JsonPropertyName("wind")] double? Wind,
    [property: JsonPropertyName("airHigh")] double? AirHigh
)
{
    // Cloud over three fifths of the sky lets this much through.
    private const double BrightFromSunshine = 0.85;

    [JsonPropertyName("sky")]
    public Sky? Sky =>
        Sunshine switch
        {
            null => null,
            < AlertPolicy.DullUnderSunshine => Outlooks.Sky.Dull,
            < BrightFromSunshine => Outlooks.Sky.Cloudy,
            _ => Outlooks.Sky.Bright,
        };
}
