using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Outlooks;

/// <summary>The weather behind an outlook, for a farm that has turned it on.</summary>
/// <param name="Used">Whether it has a part in the forecast of oxygen. If not, that is the plain one.</param>
/// <param name="Issued">When the latest weather forecast was published, if there has been one.</param>
/// <param name="Credit">Whose it is.</param>
/// <param name="Days">The day before each night. There are none if the weather forecast is old.</param>
public sealed record OutlookWeather(
    [property: JsonPropertyName("used")] bool Used,
    [property: JsonPropertyName("issued")] DateTimeOffset? Issued,
    [property: JsonPropertyName("credit")] WeatherCredit? Credit,
    [property: JsonPropertyName("days")] IReadOnlyList<SkyDay> Days
);
