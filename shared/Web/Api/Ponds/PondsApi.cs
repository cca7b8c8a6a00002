using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>How ponds stand, and what their water is expected to do. None of it reads history.</summary>
internal sealed class PondsApi(
    CurrentAlerts currentAlerts,
    PondStore ponds,
    OutlookStore outlooks,
    KnownWeather knownWeather,
    Readiness readiness,
    TimeProvider clock,
    ILogger<PondsApi> logger
) : IRoutes
{
    private static readonly TimeSpan StoredOutlookLasts = TimeSpan.FromHours(2);

    public IEnumerable<Route> Routes =>
        [
            Route.Json("listPonds", "GET /api/v1/ponds", Role.Viewer, ListAsync) with
            {
                Summary = "All of the farm's ponds: critical ones first, then by tonight's risk.",
            },
            Route.Json("getPond", "GET /api/v1/ponds/{pond}", Role.Viewer, GetAsync) with
            {
                Summary = "A pond's latest values, tonight's risk and open alerts.",
            },
            Route.Json("getOutlook", "GET /api/v1/ponds/{pond}/outlook", Role.Viewer, GetOutlookAsync) with
            {
                Summary =
                    "Ten days at 15 minutes with an 80% band, each night's lowest oxygen, "
                    + "and how the forecast has done here.",
            },
            new("downloadOutlook", "GET /api/v1/ponds/{pond}/outlook.csv", Role.Viewer, DownloadOutlookAsync)
            {
                Summary = "The outlook as time,variable,mean,lower,upper.",
                ResponseBody = BodyFormat.Csv,
            },
        ];

    private static bool IsCurrent(Outlook stored, Pond pond, DateTimeOffset now) =>
        now - stored.Origin < StoredOutlookLasts && stored.CriticalOxygen == pond.Limits.Oxygen.Critical;

    private async Task<PondList> ListAsync(ApiRequest request)
    {
        var farm = request.Farm;
        var (farmAlerts, states) = await currentAlerts.ReadAsync(farm, farm.Ponds, request.Cancellation);
        var words = request.WordsAt(clock.GetUtcNow());
        var warnings = await readiness.WarningsAsync(farm, farmAlerts, words, request.Cancellation);
        var weather = await knownWeather.AtAsync(farm, request.Cancellation);
        var views = new List<PondView>();
        foreach (var (pond, state) in farm.Ponds.Zip(states))
        {
            if (state is null)
            {
                warnings.Add(words.Say(Phrase.WarningUnreadableState, ("pond", pond.Title)));
            }

            views.Add(ViewOf(farm, pond, state, farmAlerts, words, weather));
        }

        return new(PondRanking.MostPressingFirst(views), warnings);
    }

    private async Task<PondView> GetAsync(ApiRequest request)
    {
        var pond = request.Pond;
        var (farmAlerts, states) = await currentAlerts.ReadAsync(request.Farm, [pond], request.Cancellation);
        var weather = await knownWeather.AtAsync(request.Farm, request.Cancellation);
        return ViewOf(request.Farm, pond, states[0], farmAlerts, request.WordsAt(clock.GetUtcNow()), weather);
    }

    /// <summary>
    /// The default model's outlook is made on the spot, so that it agrees with tonight's risk. That of a slower model
    /// comes from the hourly job.
    /// </summary>
    private async Task<Outlook> GetOutlookAsync(ApiRequest request)
    {
        var farm = request.Farm;
        var pond = request.Pond;
        var now = clock.GetUtcNow();
        if (pond.UsesSlowModels)
        {
            var stored = await outlooks.LatestAsync(farm.Id, pond.Id, request.Cancellation);
            if (stored is not null && IsCurrent(stored, pond, now))
            {
                return stored;
            }
        }

        var state = await ponds.GetAsync(farm.Id, pond.Id, request.Cancellation);
        var weather = await knownWeather.AtAsync(farm, request.Cancellation);
        return PondForecast.TenDays(state, farm, pond, now, weather);
    }

    private async Task DownloadOutlookAsync(ApiRequest request)
    {
        var outlook = await GetOutlookAsync(request);
        var csv = outlook.ToCsv(request.Farm.Zone);
        request.StartCsvDownload("outlook");
        await request.Http.Response.WriteAsync(csv, request.Cancellation);
    }

    private PondView ViewOf(
        Farm farm,
        Pond pond,
        PondState? state,
        FarmAlerts farmAlerts,
        Wording words,
        FarmWeather? weather
    )
    {
        var tonight = state is null ? null : TryForecastTonight(farm, pond, state, words.Now, weather);
        return PondView.Of(farm, pond, state, tonight, farmAlerts, words);
    }

    /// <summary>A forecast that fails must not hide the readings and the alerts.</summary>
    private NightRisk? TryForecastTonight(
        Farm farm,
        Pond pond,
        PondState state,
        DateTimeOffset now,
        FarmWeather? weather
    )
    {
        try
        {
            return PondForecast.Tonight(state, farm, pond, now, weather);
        }
        catch (Exception error)
        {
            logger.PondFailed(error, "Tonight's forecast", farm.Id, pond.Id);
            return null;
        }
    }
}
