using ServerlessPond.Forecasting.Models;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ServerlessPond.Web.Api;

/// <summary>A farm's settings, as one document. Two owners cannot overwrite each other unawares.</summary>
internal sealed class SettingsApi(FarmStore farms, LimitReview limitReview) : IRoutes
{
    private const int MaxSettingsBytes = 512 * ByteSize.KiB;
    private const char ByteOrderMark = '\uFEFF';

    private static readonly Parameter IfMatch = new(
        "If-Match",
        "The ETag of the settings that were edited, or `*` to replace whatever there is.",
        IsHeader: true
    );

    public IEnumerable<Route> Routes =>
        [
            Route.Json("getSettings", "GET /api/v1/settings", Role.Owner, GetAsync) with
            {
                Summary = "The farm's ponds, devices, limits and recipients, with an ETag.",
            },
            new("putSettings", "PUT /api/v1/settings", Role.Owner, PutAsync)
            {
                Summary = "Replaces the settings. If they have changed since they were read, the answer is 412.",
                Parameters = [IfMatch],
                RequestBody = BodyFormat.Json<Farm>(),
                MaxBytes = MaxSettingsBytes,
                Status = Status204NoContent,
            },
            Route.Json("getPresets", "GET /api/v1/presets", Role.Viewer, _ => GetPresetsAsync()) with
            {
                Summary = "The species' limits, which are starting points, and the names of the models and devices.",
            },
        ];

    private static Task<Presets> GetPresetsAsync() =>
        Task.FromResult(
            new Presets(Limits.Presets, Limits.Default, [.. Forecasters.Names], [.. DevicePreset.All.Keys])
        );

    private static Task<Farm> GetAsync(ApiRequest request)
    {
        request.Http.Response.Headers.ETag = CurrentETag(request);
        return Task.FromResult(request.Farm);
    }

    private static string CurrentETag(ApiRequest request)
    {
        var hash = Keys.Of($"{request.Farm.Id}|{request.Caller.SettingsVersion}");
        return $"\"{hash}\"";
    }

    private static string SentETag(ApiRequest request)
    {
        // A proxy that compresses an answer marks its tag as weak.
        var tag = request.Http.Request.Headers.IfMatch.ToString().Replace("W/", "", StringComparison.Ordinal);
        if (tag.Length == 0)
        {
            throw new ProblemException(
                Status428PreconditionRequired,
                "Send the ETag of the settings that you edited as If-Match."
            );
        }

        return tag;
    }

    private static ProblemException ChangedMeanwhile() =>
        new(
            Status412PreconditionFailed,
            "Someone else has changed the settings. Load them again, and repeat your change."
        );

    private async Task PutAsync(ApiRequest request)
    {
        var sentTag = SentETag(request);
        var json = await request.ReadTextAsync();
        var farm = SettingsFile.ParseFarm(json.TrimStart(ByteOrderMark));
        if (farm.Id != request.Farm.Id)
        {
            throw new ProblemException(
                Status403Forbidden,
                $"This token is for the farm '{request.Farm.Id}', whose id cannot change."
            );
        }

        if (sentTag != "*" && sentTag != CurrentETag(request))
        {
            throw ChangedMeanwhile();
        }

        DeviceLinks.RequireNoneChanged(request.Farm, farm);
        var isSaved = await farms.SaveAsync(farm, request.Caller.SettingsVersion, request.Cancellation);
        if (!isSaved)
        {
            throw ChangedMeanwhile();
        }

        await limitReview.RunAsync(farm, request.Cancellation);
    }
}
