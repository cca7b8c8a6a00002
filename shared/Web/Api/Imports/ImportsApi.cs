using ServerlessPond.Loggers;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ServerlessPond.Web.Api;

/// <summary>Takes past readings from a logger's file. They raise no alerts.</summary>
internal sealed class ImportsApi(Importer importer, ImportList imports, Throttle throttle) : IRoutes
{
    private const int MaxFileBytes = 20 * ByteSize.MiB;
    private const int MaxUnpackedBytes = 100 * ByteSize.MiB;
    private const int SampleReadings = 5;

    /// <summary>Azure ends a request after 230 seconds, and one partition takes about 2,000 rows a second.</summary>
    private const int MaxReadings = 100_000;

    /// <summary>
    /// Reading the largest file takes a third of an instance's memory, and the same instance takes readings and
    /// acknowledgements.
    /// </summary>
    private static readonly SemaphoreSlim OneFileAtATime = new(1);

    private static readonly Parameter[] FileOptions =
    [
        new("time-zone", "The zone of times that state no offset, if it is not the farm's."),
        new("date-order", "`day-first`, `month-first` or `year-first`."),
        new("site", "Which site, pond or sheet to take from a file that holds several."),
        new("column", "Names a column, as in `do=Probe 2`. It may be repeated."),
        new("encoding", "The code page of a text file."),
        new("after-midnight", "`next-day` or `same-day`: the day of readings after an evening's under one date."),
    ];

    private static readonly Parameter FileName = new("name", "The name of the file, for the list of imports.");
    private static readonly Parameter OnDisagreement = new(
        "on-disagreement",
        "With `stop`, a file that disagrees with the pond's history is refused with 409. The default is `import`."
    );

    public IEnumerable<Route> Routes =>
        [
            UploadRoute("previewImport", "POST /api/v1/ponds/{pond}/imports/preview", PreviewAsync) with
            {
                Summary = "Says what is understood of a file and where it disagrees with history, and stores nothing.",
            },
            UploadRoute("importFile", "POST /api/v1/ponds/{pond}/imports", ImportAsync) with
            {
                Summary = "Adds a logger file to history. It raises no alert, and is harmless to repeat.",
                Parameters = [.. FileOptions, FileName, OnDisagreement],
            },
            Route.Json("listImports", "GET /api/v1/ponds/{pond}/imports", Role.Viewer, ListAsync) with
            {
                Summary = "The imports that added readings to the pond, newest first.",
                Parameters = [Paging.Limit.Parameter, Paging.After],
            },
        ];

    private static Route UploadRoute(
        string operationId,
        string methodAndPath,
        Func<ApiRequest, Task<ImportView>> handle
    ) =>
        Route.Json(operationId, methodAndPath, Role.Operator, handle) with
        {
            Parameters = FileOptions,
            RequestBody = new("application/octet-stream"),
            MaxBytes = MaxFileBytes,
        };

    private static ReadOptions OptionsOf(ApiRequest request)
    {
        var options = new ReadOptions
        {
            KeepsRecords = true,
            FallbackZone = request.Farm.Zone,
            Salinity = request.Pond.Salinity,
            AltitudeMetres = request.Farm.AltitudeMetres,
            MaxBytes = MaxUnpackedBytes,
        };
        foreach (var option in FileOptions)
        {
            foreach (var value in request.Http.Request.Query[option.Name])
            {
                if (!string.IsNullOrEmpty(value))
                {
                    options = options.With(option.Name, value);
                }
            }
        }

        return options;
    }

    private static async Task<ReadResult> ReadFileAsync(ApiRequest request)
    {
        var options = OptionsOf(request);
        using var file = new MemoryStream(await request.ReadBodyAsync());
        await OneFileAtATime.WaitAsync(request.Cancellation);
        try
        {
            return LoggerFile.Read(file, options);
        }
        catch (AmbiguousFileException doubt)
        {
            throw new ProblemException(Status422UnprocessableEntity, doubt.Cause)
            {
                Option = doubt.Option,
                Choices = doubt.Choices,
            };
        }
        finally
        {
            OneFileAtATime.Release();
        }
    }

    private static bool StopsOnDisagreement(ApiRequest request) =>
        request.Query(OnDisagreement.Name) switch
        {
            null or "import" => false,
            "stop" => true,
            _ => throw new ProblemException(Status400BadRequest, $"'{OnDisagreement.Name}' is import or stop."),
        };

    /// <summary>The view of a plan that has not been carried out.</summary>
    private static ImportView ViewOf(ReadResult file, ImportPlan plan) =>
        ViewOf(file, plan.Cautions(), plan.Farm.Zone) with
        {
            Readings = plan.Readings,
            Disagreements = [.. plan.Disagreements.Select(DisagreementView.Of)],
        };

    private static ImportView ViewOf(ReadResult file, IEnumerable<string> cautions, TimeZoneInfo zone)
    {
        var sample = file.Readings.Take(SampleReadings).Select(ViewOfReading);
        var report = file.Report with { Warnings = [.. file.Report.Warnings, .. cautions] };
        return new(ReadReportView.Of(report), file.Readings.Count, [.. sample], Added: 0, Id: null, Disagreements: []);

        ReadingView ViewOfReading(Reading reading, int index) =>
            ReadingView.Of(file.Sources?[index] ?? HistoryEntry.FromFile, reading, zone);
    }

    private async Task<Page<PastImportView>> ListAsync(ApiRequest request)
    {
        var limit = request.Query(Paging.Limit);
        var after = request.Query(Paging.After.Name);
        var records = await imports.ReadAsync(request.Farm.Id, request.Pond.Id, request.Cancellation);
        if (after is not null && !records.ContainsKey(after))
        {
            throw new ProblemException(Status400BadRequest, "'after' is not the `next` of an earlier page.");
        }

        var newestFirst = records.Values.OrderByDescending(import => import.Id, StringComparer.Ordinal);
        var rest = newestFirst.Where(import => after is null || string.CompareOrdinal(import.Id, after) < 0);
        return Paging.FirstPage(rest, limit, import => import.Id, PastImportView.Of);
    }

    private async Task<ImportView> PreviewAsync(ApiRequest request)
    {
        var file = await ReadWithinLimitsAsync(request);
        try
        {
            return ViewOf(file, await PlanAsync(request, file));
        }
        catch (InputException refusal) when (refusal is not UnreadableRowException)
        {
            // A preview is how a person finds a wrong zone or order of dates, so it still shows what was understood.
            return ViewOf(file, [refusal.Message], request.Farm.Zone);
        }
    }

    private async Task<ImportView> ImportAsync(ApiRequest request)
    {
        var stops = StopsOnDisagreement(request);
        var file = await ReadWithinLimitsAsync(request);
        var plan = await PlanAsync(request, file);
        if (stops && plan.Disagreements is [var first, ..])
        {
            throw new ProblemException(Status409Conflict, $"{first.Describe(request.Farm.Zone)} Nothing was imported.")
            {
                Code = ProblemCodes.FileDisagrees,
            };
        }

        var id = await importer.StoreAsync(plan, progress: null, request.Cancellation);
        return ViewOf(file, plan) with { Added = plan.NewEntries.Count, Id = id };
    }

    private Task<ImportPlan> PlanAsync(ApiRequest request, ReadResult file)
    {
        var sent = new ImportFile(file.Readings, file.Sources)
        {
            Records = file.Records,
            Name = request.Query(FileName.Name),
            By = request.Caller.Grant.Name,
        };
        return importer.PlanAsync(request.Farm, request.Pond, sent, request.Cancellation);
    }

    private async Task<ReadResult> ReadWithinLimitsAsync(ApiRequest request)
    {
        throttle.Take(RateLimit.Uploads, request.Farm.Id);
        var file = await ReadFileAsync(request);
        var count = file.Records?.Entries.Count ?? file.Readings.Count;
        if (count > MaxReadings)
        {
            throw new ProblemException(
                Status413PayloadTooLarge,
                $"The file has {count} readings, and an upload may have {MaxReadings}. "
                    + "Split it, or use `pond import`."
            );
        }

        return file;
    }
}
