using System.Text.Json;
using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Outlooks;

namespace ServerlessPond.Monitoring.WeatherProviders;

/// <summary>
/// MET Norway's Locationforecast 2.0. It gives instants, an hour apart at first and then six, and no radiation.
/// </summary>
internal sealed class MetNorway(WeatherSettings settings) : IWeatherProvider
{
    private static readonly Uri UsualUrl = new("https://api.met.no/");
    private static readonly TimeSpan ShortStep = TimeSpan.FromHours(1);
    private static readonly TimeSpan LongStep = TimeSpan.FromHours(6);

    public WeatherCredit Credit { get; } = new("MET Norway", "https://www.met.no/en");

    public string CredentialSetting => "Weather__Contact";

    public Uri UrlOf(Place place)
    {
        var query = FormattableString.Invariant($"lat={place.Latitude:0.##}&lon={place.Longitude:0.##}");
        return new Uri(settings.Url ?? UsualUrl, $"weatherapi/locationforecast/2.0/compact?{query}");
    }

    public IssuedForecast Read(Stream json, DateTimeOffset now)
    {
        var (meta, steps) = ProviderJson.Read<Answer>(json).Properties;
        if (steps.Contains(null!))
        {
            throw new JsonException();
        }

        ProviderJson.RequireUnit(meta.Units, "wind_speed", "m/s");
        ProviderJson.RequireUnit(meta.Units, "air_temperature", "celsius");
        var periods = steps.Zip(steps.Skip(1), PeriodBetween);
        return new IssuedForecast(TimeMath.Earlier(meta.UpdatedAt, now), Credit, [.. periods]);
    }

    private static WeatherPeriod PeriodBetween(Step start, Step end)
    {
        var atStart = start.Data.Instant?.Details;
        var atEnd = end.Data.Instant?.Details;
        return new WeatherPeriod(
            end.Time,
            Radiation: null,
            WeatherPeriod.Between(atStart?.Cloud, atEnd?.Cloud),
            WeatherPeriod.Between(atStart?.Wind, atEnd?.Wind),
            WeatherPeriod.Between(atStart?.Air, atEnd?.Air),
            RainAfter(start, end.Time - start.Time)
        );
    }

    // Rain is given for the hours after a step. Where the steps lengthen, one of them can be of neither length.
    private static double? RainAfter(Step step, TimeSpan length)
    {
        if (length == ShortStep)
        {
            return step.Data.NextHour?.Details?.Rain;
        }

        return step.Data.NextSixHours?.Details?.Rain * Math.Min(1, length / LongStep);
    }

    private sealed record Answer([property: JsonPropertyName("properties")] Body Properties);

    private sealed record Body(
        [property: JsonPropertyName("meta")] Meta Meta,
        [property: JsonPropertyName("timeseries")] List<Step> Steps
    );

    private sealed record Meta(
        [property: JsonPropertyName("updated_at")] DateTimeOffset UpdatedAt,
        [property: JsonPropertyName("units")] Dictionary<string, string>? Units = null
    );

    private sealed record Step(
        [property: JsonPropertyName("time")] DateTimeOffset Time,
        [property: JsonPropertyName("data")] StepData Data
    );

    private sealed record StepData(
        [property: JsonPropertyName("instant")] Part? Instant = null,
        [property: JsonPropertyName("next_1_hours")] Part? NextHour = null,
        [property: JsonPropertyName("next_6_hours")] Part? NextSixHours = null
    );

    private sealed record Part([property: JsonPropertyName("details")] Details? Details = null);

    private sealed record Details(
        [property: JsonPropertyName("cloud_area_fraction")] double? Cloud = null,
        [property: JsonPropertyName("wind_speed")] double? Wind = null,
        [property: JsonPropertyName("air_temperature")] double? Air = null,
        [property: JsonPropertyName("precipitation_amount")] double? Rain = null
    );
}
