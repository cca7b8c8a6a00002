using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Outlooks;

namespace ServerlessPond.Monitoring.WeatherProviders;

/// <summary>One weather forecast of one place.</summary>
/// <param name="Issued">When it was published or, if the provider does not say, when it was fetched.</param>
/// <param name="Credit">Whose it is.</param>
/// <param name="Periods">In order of time.</param>
internal sealed record IssuedForecast(
    [property: JsonPropertyName("issued")] DateTimeOffset Issued,
    [property: JsonPropertyName("credit")] WeatherCredit Credit,
    [property: JsonPropertyName("periods")] IReadOnlyList<WeatherPeriod> Periods
);
