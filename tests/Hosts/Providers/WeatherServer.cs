using System.Collections.Concurrent;
using System.Globalization;
using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Hosts;

/// <summary>
/// Stands in on loopback for MET Norway and Open-Meteo, as their documents describe them. Its weather is simulated.
/// </summary>
public sealed class WeatherServer(TimeProvider clock) : IAsyncDisposable
{
    public const string MetNorwayPath = "/weatherapi/locationforecast/2.0/compact";

    private const int HourlySteps = 60;
    private const double OverheadWatts = 1000;
    private static readonly TimeSpan BetweenRuns = TimeSpan.FromHours(6);

    private WebApplication server = null!;

    public Uri Url => server.Url();

    public ConcurrentQueue<Request> Requests { get; } = new();

    /// <summary>The cloud cover at an instant, in percent.</summary>
    public Func<DateTimeOffset, double> Cloud { get; set; } = _ => 10;

    /// <summary>How long MET Norway's answer is said to last.</summary>
    public TimeSpan ExpiresAfter { get; set; } = TimeSpan.FromMinutes(30);

    /// <summary>Takes the place of the usual answer.</summary>
    public RequestDelegate? Instead { get; set; }

    /// <summary>Changes the usual answer before it is sent.</summary>
    public Action<JsonNode>? Alter { get; set; }

    public async Task StartAsync() => server = await Loopback.ServeAsync(ServeAsync);

    public ValueTask DisposeAsync() => server.DisposeAsync();

    public Task AnswerAsUsualAsync(HttpContext context) =>
        context.Request.Path == "/v1/forecast" ? OpenMeteoAsync(context) : MetNorwayAsync(context);

    private static string HttpDate(DateTimeOffset time) => time.ToString("R", CultureInfo.InvariantCulture);

    private static bool HasOverFourDecimals(string? degrees) => degrees?.Split('.') is [_, { Length: > 4 }];

    // The test farm is at 16.5 degrees north, and its sun is highest at about 06:45 UTC. Some tests run on the real
    // clock, so the sun must follow the seasons too.
    private static double SineOfSunsHeight(DateTime utc)
    {
        var latitude = double.DegreesToRadians(16.5);
        var declination = double.DegreesToRadians(-23.44) * Math.Cos(Math.Tau * (utc.DayOfYear + 10) / 365);
        var hourAngle = Math.Tau * (utc.TimeOfDay.TotalHours - 6.75) / 24;
        var seasonal = Math.Sin(latitude) * Math.Sin(declination);
        return seasonal + (Math.Cos(latitude) * Math.Cos(declination) * Math.Cos(hourAngle));
    }

    private async Task ServeAsync(HttpContext context)
    {
        var headers = context.Request.Headers;
        var request = new Request(
            clock.GetUtcNow(),
            context.Request.Path + context.Request.QueryString,
            headers.UserAgent.ToString(),
            headers.IfModifiedSince.ToString()
        );
        Requests.Enqueue(request);
        await (Instead ?? AnswerAsUsualAsync)(context);
    }

    private Task MetNorwayAsync(HttpContext context)
    {
        var request = context.Request;
        var isIdentified = request.Headers.UserAgent.ToString().Contains('@', StringComparison.Ordinal);
        if (!isIdentified || HasOverFourDecimals(request.Query["lat"]) || HasOverFourDecimals(request.Query["lon"]))
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            return Task.CompletedTask;
        }

        var now = clock.GetUtcNow();
        var run = now.RoundDown(BetweenRuns);
        context.Response.Headers.Expires = HttpDate(now + ExpiresAfter);
        context.Response.Headers.LastModified = HttpDate(run);
        if (request.Headers.IfModifiedSince == HttpDate(run))
        {
            context.Response.StatusCode = StatusCodes.Status304NotModified;
            return Task.CompletedTask;
        }

        var first = now.RoundDown(TimeSpan.FromHours(1));
        var lastHourly = first.AddHours(HourlySteps).RoundDown(BetweenRuns);
        var times = Enumerable.Range(0, 9 * 24).Select(hour => first.AddHours(hour));
        var steps = times.Where(time => time <= lastHourly || time == time.RoundDown(BetweenRuns));
        var meta = new
        {
            updated_at = run.UtcDateTime,
            units = new { air_temperature = "celsius", wind_speed = "m/s" },
        };
        var timeseries = steps.Select(time => MetNorwayStep(time, isHourly: time < lastHourly));
        return SendAsync(context, new { type = "Feature", properties = new { meta, timeseries } });
    }

    // It rains 0.5 mm an hour under a sky that is all cloud.
    private object MetNorwayStep(DateTimeOffset time, bool isHourly)
    {
        var details = new
        {
            air_temperature = 28.0,
            cloud_area_fraction = Cloud(time),
            wind_speed = 3.0,
        };
        var data = new Dictionary<string, object>
        {
            ["instant"] = new { details },
            ["next_6_hours"] = new { details = new { precipitation_amount = 6 * RainAt(time) } },
            ["next_12_hours"] = new { summary = new { symbol_code = "cloudy" } },
        };
        if (isHourly)
        {
            data["next_1_hours"] = new { details = new { precipitation_amount = RainAt(time) } };
        }

        return new { time = time.UtcDateTime, data };
    }

    private Task OpenMeteoAsync(HttpContext context)
    {
        var query = context.Request.Query;
        var pastDays = int.Parse(query["past_days"].FirstOrDefault() ?? "0", CultureInfo.InvariantCulture);
        var daysAhead = int.Parse(query["forecast_days"].FirstOrDefault() ?? "7", CultureInfo.InvariantCulture);
        var first = clock.GetUtcNow().RoundDown(TimeSpan.FromDays(1)).AddDays(-pastDays);
        var times = Enumerable.Range(0, 24 * (pastDays + daysAhead)).Select(hour => first.AddHours(hour)).ToList();
        var isMetresASecond = query["wind_speed_unit"] == "ms";
        var variables = new Dictionary<string, Func<DateTimeOffset, double>>
        {
            ["shortwave_radiation"] = time => RadiationAt(time.AddMinutes(-30)),
            ["cloud_cover"] = Cloud,
            ["wind_speed_10m"] = _ => isMetresASecond ? 3 : 10.8,
            ["temperature_2m"] = _ => 28,
            ["precipitation"] = time => RainAt(time.AddHours(-1)),
        };
        var hourly = query["hourly"]
            .ToString()
            .Split(',')
            .ToDictionary(name => name, object (name) => times.Select(variables[name]));
        hourly["time"] =
            query["timeformat"] == "unixtime"
                ? times.Select(time => time.ToUnixTimeSeconds())
                : times.Select(time => time.ToString("yyyy-MM-ddTHH:mm", CultureInfo.InvariantCulture));
        var units = new { temperature_2m = "°C", wind_speed_10m = isMetresASecond ? "m/s" : "km/h" };
        return SendAsync(
            context,
            new
            {
                utc_offset_seconds = 0,
                hourly_units = units,
                hourly,
            }
        );
    }

    private double RainAt(DateTimeOffset time) => Cloud(time) >= 100 ? 0.5 : 0;

    private double RadiationAt(DateTimeOffset time)
    {
        var clearSky = Math.Max(0, OverheadWatts * SineOfSunsHeight(time.UtcDateTime));
        return Math.Round(clearSky * (1 - (0.0075 * Cloud(time))));
    }

    private async Task SendAsync(HttpContext context, object answer)
    {
        var json = JsonSerializer.SerializeToNode(answer)!;
        Alter?.Invoke(json);
        if (!context.Request.Headers.AcceptEncoding.ToString().Contains("gzip", StringComparison.Ordinal))
        {
            context.Response.StatusCode = StatusCodes.Status406NotAcceptable;
            return;
        }

        context.Response.ContentType = "application/json";
        context.Response.Headers.ContentEncoding = "gzip";
        await using var gzip = new GZipStream(context.Response.Body, CompressionLevel.Fastest, leaveOpen: true);
        await JsonSerializer.SerializeAsync(gzip, json);
    }

    public sealed record Request(DateTimeOffset Time, string Url, string UserAgent, string IfModifiedSince);
}
