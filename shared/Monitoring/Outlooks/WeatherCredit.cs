using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Outlooks;

/// <summary>Whose weather forecast it is. Its licence asks that this be shown wherever the forecast is.</summary>
public sealed record WeatherCredit(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("url")] string Url
);
