using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Outlooks;

namespace ServerlessPond.Monitoring.WeatherProviders;

/// <summary>
/// Open-Meteo's forecast API. It gives radiation, and the last few days, so that weather is of use from the first day.
/// </summary>
internal sealed class OpenMeteo(WeatherSettings settings) : IWeatherProvider
{
    // Two weeks in all is the most that counts as one call.
    private const string Question =
        "hourly=shortwave_radiation,cloud_cover,wind_speed_10m,temperature_2m,precipitation"
        + "&wind_speed_unit=ms&timeformat=unixtime&past_days=3&forecast_days=11";

    private static readonly Uri FreeUrl = new("https://api.open-meteo.com/");
    private static readonly Uri PaidUrl = new("https://customer-api.open-meteo.com/");

    public WeatherCredit Credit { get; } = new("Open-Meteo", "https://open-meteo.com/");

    public string CredentialSetting => "Weather__Key";

    public Uri UrlOf(Place place)
    {
        var position = FormattableString.Invariant($"latitude={place.Latitude:0.##}&longitude={place.Longitude:0.##}");
        var path = $"v1/forecast?{position}&{Question}";
        return settings.Key is { } key
            ? new Uri(settings.Url ?? PaidUrl, $"{path}&apikey={Uri.EscapeDataString(key)}")
            : new Uri(settings.Url ?? FreeUrl, path);
    }

    public IssuedForecast Read(Stream json, DateTimeOffset now)
    {
        var (hourly, units) = ProviderJson.Read<Answer>(json);
        ProviderJson.RequireUnit(units, "wind_speed_10m", "m/s");
        ProviderJson.RequireUnit(units, "temperature_2m", "°C");
        double?[]?[] columns = [hourly.Radiation, hourly.Cloud, hourly.Wind, hourly.Air, hourly.Rain];
        if (Array.Exists(columns, column => column is not null && column.Length != hourly.Times.Length))
        {
            throw new InvalidDataException("its lists differ in length");
        }

        List<WeatherPeriod> periods = [];
        for (var hour = 1; hour < hourly.Times.Length; hour++)
        {
            periods.Add(HourEndingAt(hour, hourly));
        }

        return new IssuedForecast(now, Credit, periods);
    }

    // Radiation and rain are for the hour before their time. The others are for that instant.
    private static WeatherPeriod HourEndingAt(int hour, Hourly hourly) =>
        new(
            TimeOf(hourly.Times[hour]),
            hourly.Radiation?[hour],
            WeatherPeriod.Between(hourly.Cloud?[hour - 1], hourly.Cloud?[hour]),
            WeatherPeriod.Between(hourly.Wind?[hour - 1], hourly.Wind?[hour]),
            WeatherPeriod.Between(hourly.Air?[hour - 1], hourly.Air?[hour]),
            hourly.Rain?[hour]
        );

    private static DateTimeOffset TimeOf(long seconds)
    {
        if (seconds < 0 || seconds > DateTimeOffset.MaxValue.ToUnixTimeSeconds())
        {
            throw new InvalidDataException("its times are not seconds since 1970");
        }

        return DateTimeOffset.FromUnixTimeSeconds(seconds);
    }

    private sealed record Answer(
        [property: JsonPropertyName("hourly")] Hourly Hourly,
        [property: JsonPropertyName("hourly_units")] Dictionary<string, string>? Units = null
    );

    private sealed record Hourly(
        [property: JsonPropertyName("time")] long[] Times,
        [property: JsonPropertyName("shortwave_radiation")] double?[]? Radiation = null,
        [property: JsonPropertyName("cloud_cover")] double?[]? Cloud = null,
        [property: JsonPropertyName("wind_speed_10m")] double?[]? Wind = null,
        [property: JsonPropertyName("temperature_2m")] double?[]? Air = null,
        [property: JsonPropertyName("precipitation")] double?[]? Rain = null
    );
}
