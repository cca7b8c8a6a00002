using Microsoft.AspNetCore.Http;
using ServerlessPond.Loggers;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ServerlessPond.Web.Api;

/// <summary>A pond's past readings: in pages, thinned for a chart, or as a file.</summary>
internal sealed class HistoryApi(History history, ImportList imports, Exporter exporter, RangeQuery ranges) : IRoutes
{
    private static readonly TimeSpan DefaultListSpan = TimeSpan.FromDays(1);
    private static readonly TimeSpan DefaultFileSpan = TimeSpan.FromDays(30);
    private static readonly TimeSpan Millisecond = TimeSpan.FromMilliseconds(1);

    private static readonly NumberParameter Limit = Paging.Limit with { Default = 500, Max = 5000 };
    private static readonly NumberParameter Hours = new("hours", "How far back it reaches", Default: 24, Max: 31 * 24);
    private static readonly NumberParameter Buckets = new(
        "buckets",
        "The number of equal spans, each of which gives its lowest and highest value",
        Default: 200,
        Max: 1000
    );
    private static readonly Parameter Order = new("order", "`oldest` first, which is the default, or `newest` first.");
    private static readonly Parameter Source = new(
        "source",
        "With `order=newest`, only a device's id, `by hand` or `from a file`. A short page may then have a `next`."
    );

    public IEnumerable<Route> Routes =>
        [
            Route.Json("listReadings", "GET /api/v1/ponds/{pond}/readings", Role.Viewer, ListAsync) with
            {
                Summary = "Raw readings with their flags and who entered them. Withdrawn ones are marked.",
                Parameters =
                [
                    new(
                        RangeQuery.FromName,
                        "The first time; by default a day before the end, or any with `order=newest`."
                    ),
                    RangeQuery.Before,
                    Limit.Parameter,
                    Paging.After,
                    RangeQuery.Crop,
                    Order,
                    Source,
                ],
            },
            new("downloadReadings", "GET /api/v1/ponds/{pond}/readings.csv", Role.Viewer, DownloadAsync)
            {
                Summary = "The raw readings and the log of any range or crop, as a file that can be imported again.",
                Parameters =
                [
                    new(RangeQuery.FromName, "The first time; by default 30 days before the end."),
                    RangeQuery.Before,
                    RangeQuery.Crop,
                ],
                ResponseBody = BodyFormat.Csv,
            },
            Route.Json("getTrend", "GET /api/v1/ponds/{pond}/trend", Role.Viewer, GetTrendAsync) with
            {
                Summary = "Any range or crop, thinned for a chart. Withdrawn readings are left out.",
                Parameters =
                [
                    Hours.Parameter,
                    Buckets.Parameter,
                    new("variable", "Only `do`, `ph`, `temp` or `salinity`."),
                    new(RangeQuery.FromName, "The first time, in place of `hours`."),
                    RangeQuery.Before,
                    RangeQuery.Crop,
                ],
            },
        ];

    private async Task<Page<ReadingView>> ListAsync(ApiRequest request)
    {
        var farm = request.Farm;
        var pond = request.Pond;
        var limit = request.Query(Limit);
        var after = request.Query(Paging.After.Name) is { } text ? ReadingCursor.Parse(text) : null;
        var page = request.Query(Order.Name) switch
        {
            null or "oldest" => await OldestFirstAsync(request, after, limit),
            "newest" => await NewestFirstAsync(request, after, limit),
            _ => throw new ProblemException(Status400BadRequest, "'order' is oldest or newest."),
        };

        var records = await imports.ReadAsync(farm.Id, pond.Id, request.Cancellation);
        return new([.. page.Items.Select(reading => ReadingView.Of(reading, farm.Zone, records))], page.Next);
    }

    private async Task<Page<FlaggedReading>> NewestFirstAsync(ApiRequest request, ReadingCursor? after, int limit)
    {
        var source = request.Query(Source.Name);
        var range = await ranges.ReadAsync(request, defaultSpan: null);
        var pages = new NewestFirst(history, request, reading => source is null || reading.Source == source);
        return await pages.ReadAsync(range, after, limit);
    }

    private async Task<Page<FlaggedReading>> OldestFirstAsync(ApiRequest request, ReadingCursor? after, int limit)
    {
        if (request.Query(Source.Name) is not null)
        {
            throw new ProblemException(Status400BadRequest, "'source' needs order=newest.");
        }

        var farm = request.Farm;
        var pond = request.Pond;
        var range = await ranges.ReadAsync(request, DefaultListSpan);
        var start = after ?? new(range.From, AlreadyGiven: 0);

        // Flags need neighbours, so the page's end is found first, and then its span is read whole.
        var pageEnd = start.AlreadyGiven + limit;
        var times = await history
            .ReadAsync(farm.Id, pond.Id, start.Time, range.Before, request.Cancellation)
            .Select(entry => entry.Reading.Time.RoundDown(Millisecond))
            .Take(pageEnd + 1)
            .ToListAsync(request.Cancellation);
        if (times.Count <= start.AlreadyGiven)
        {
            return new([], Next: null);
        }

        var lastTime = times[^1];
        var flagged = await history.FlaggedAsync(
            farm.Id,
            pond.Id,
            times[0],
            lastTime + Millisecond,
            request.Cancellation
        );
        var items = flagged.Skip(start.AlreadyGiven).Take(limit).ToList();
        if (times.Count <= pageEnd)
        {
            return new(items, Next: null);
        }

        // The last time is that of the one reading past the page, which starts the next.
        var next = new ReadingCursor(lastTime, AlreadyGiven: times.Count(time => time == lastTime) - 1);
        return new(items, next.ToString());
    }

    private async Task DownloadAsync(ApiRequest request)
    {
        var range = await ranges.ReadAsync(request, DefaultFileSpan);
        var export = await exporter.OpenAsync(request.Farm, request.Pond, range, request.Cancellation);
        request.StartCsvDownload("readings");
        await HistoryCsv.WriteAsync(export, request.Farm.Zone, WriteAsync);

        Task WriteAsync(string text) => request.Http.Response.WriteAsync(text, request.Cancellation);
    }

    private async Task<Trend> GetTrendAsync(ApiRequest request)
    {
        var buckets = request.Query(Buckets);
        var key = request.Query("variable");
        var variables = Array.FindAll(Variables.Forecast, variable => key is null || variable.Key() == key);
        if (variables.Length == 0)
        {
            throw new ProblemException(Status400BadRequest, "'variable' is do, ph, temp or salinity.");
        }

        var hasStart =
            request.Query(RangeQuery.FromName) is not null || request.Query(RangeQuery.Crop.Name) is not null;
        if (hasStart && request.Query(Hours.Name) is not null)
        {
            throw new ProblemException(Status400BadRequest, "Give only one of 'hours', 'from' and 'crop'.");
        }

        var range = await ranges.ReadAsync(request, TimeSpan.FromHours(request.Query(Hours)));
        var pieces = new List<TrendLine>();
        await foreach (
            var part in history.FlaggedPartsAsync(request.Farm.Id, request.Pond.Id, range, request.Cancellation)
        )
        {
            part.RemoveAll(reading => reading.Entry.Withdrawn is not null);
            pieces.AddRange(
                variables.Select(variable => TrendLine.Of(variable, part, range.From, range.Before, buckets))
            );
        }

        var lines = pieces.GroupBy(piece => piece.Variable).Select(TrendLine.Join);
        return new(range.From, range.Before, [.. lines.Where(line => line.Times.Length > 0 || line.Flagged.Count > 0)]);
    }
}
