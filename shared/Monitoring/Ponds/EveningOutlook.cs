using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Outlooks;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>
/// What the evening message said of the night of <paramref name="Date"/>; no risk if there was no forecast.
/// </summary>
public sealed record EveningOutlook(
    [property: JsonPropertyName("date")] DateOnly Date,
    [property: JsonPropertyName("risk")] NightRisk? Risk
)
{
    /// <summary>Null unless the farm has turned weather on, and the pond has a forecast.</summary>
    [JsonPropertyName("weather")]
    public EveningWeather? Weather { get; init; }
}
