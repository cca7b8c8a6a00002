using System.Text.Json;
using ServerlessPond.Monitoring.Outlooks;

namespace ServerlessPond.Monitoring.WeatherProviders;

/// <summary>What differs between weather services: where to ask, and how to read the answer.</summary>
internal interface IWeatherProvider
{
    WeatherCredit Credit { get; }

    /// <summary>The setting to check when it refuses a request.</summary>
    string CredentialSetting { get; }

    /// <summary>It may hold a secret.</summary>
    Uri UrlOf(Place place);

    /// <summary>The forecast may begin with hours that have passed.</summary>
    /// <exception cref="JsonException">The answer is not of the documented shape.</exception>
    /// <exception cref="InvalidDataException">It has that shape, but cannot be used. The message says why.</exception>
    IssuedForecast Read(Stream json, DateTimeOffset now);
}
