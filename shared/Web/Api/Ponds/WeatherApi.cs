using System.Globalization;
using Microsoft.AspNetCore.Http;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>A farm's past weather forecasts, of which its provider may keep no record.</summary>
internal sealed class WeatherApi(WeatherStore weather) : IRoutes
{
    private const string Header = "issued,time,radiation,wind,airTemp,rain,cloud\n";
    private const int RowsInAWrite = 1000;

    public IEnumerable<Route> Routes =>
        [
            new("downloadWeather", "GET /api/v1/weather.csv", Role.Viewer, DownloadAsync)
            {
                Summary = "The last 90 days' weather forecasts as they were issued, as `pond backtest` takes them.",
                ResponseBody = BodyFormat.Csv,
            },
        ];

    private static string LineOf(WeatherRow row)
    {
        double?[] values = [row.Radiation, row.Wind, row.AirTemperature, row.Rain, row.Cloud];
        var cells = values.Select(value => value?.ToString(CultureInfo.InvariantCulture));
        return $"{TextOf(row.Issued)},{TextOf(row.Time)},{string.Join(',', cells)}\n";
    }

    private static string? TextOf(DateTimeOffset? time) =>
        time?.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ssZ", CultureInfo.InvariantCulture);

    private async Task DownloadAsync(ApiRequest request)
    {
        var response = request.Http.Response;
        response.ContentType = "text/csv; charset=utf-8";
        response.Headers.ContentDisposition = $"attachment; filename=\"{request.Farm.Id}-weather.csv\"";
        await response.WriteAsync(Header, request.Cancellation);
        await foreach (var rows in weather.IssuedAsync(request.Farm, request.Cancellation).Chunk(RowsInAWrite))
        {
            await response.WriteAsync(string.Concat(rows.Select(LineOf)), request.Cancellation);
        }
    }
}
