using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ServerlessPond.Web.Api;

/// <summary>Takes the readings that people measure. They can raise and end alerts.</summary>
internal sealed class HandReadingsApi(HandReadings handReadings, TimeProvider clock) : IRoutes
{
    public IEnumerable<Route> Routes =>
        [
            Route.Json("addReading", "POST /api/v1/ponds/{pond}/readings", Role.Operator, TakeAsync) with
            {
                Summary =
                    "Takes a hand reading. A low one raises its alert at once. "
                    + "One that states its time is stored once, however often it is sent.",
                RequestBody = BodyFormat.Json<HandReading>(),
                Status = Status201Created,
            },
            Route.Json("listPlausible", "GET /api/v1/plausible", Role.Operator, ListPlausibleAsync) with
            {
                Summary = "The hand values that are plausible in each pond, for a client that must ask while offline.",
            },
        ];

    private static IfImplausible ChoiceOf(HandReading sent) =>
        sent.IsConfirmed switch
        {
            true => IfImplausible.Believe,
            false => IfImplausible.Ask,
            null => IfImplausible.Flag,
        };

    private static ProblemException Question(Reading reading, IEnumerable<Variable> variables)
    {
        var values = variables.Select(variable =>
            FormattableString.Invariant($"{variable.Label()} of {reading[variable]} {variable.Unit()}").TrimEnd()
        );
        var detail = $"This is unlikely for this pond and hour: {string.Join(", ", values)}. Correct it or confirm it.";
        return new(Status422UnprocessableEntity, detail) { Code = ProblemCodes.ImplausibleReading };
    }

    private async Task<ReadingView> TakeAsync(ApiRequest request)
    {
        var pond = request.Pond;
        var sent = await request.ReadJsonAsync<HandReading>();
        var time = sent.Time is null ? clock.GetUtcNow() : request.ParseTime("time", sent.Time);
        var reading = new Reading(time.ToUniversalTime(), sent.Oxygen, sent.Ph, sent.Temperature, sent.Salinity);
        var entry = new HistoryEntry(HistoryEntry.ByHand, reading) { By = request.Caller.Grant.Name };

        var outcome = await handReadings.TakeAsync(request.Farm, pond, entry, ChoiceOf(sent), request.Cancellation);
        var stored = outcome.Stored ?? throw Question(reading, outcome.Questioned);
        return ReadingView.Of(FlaggedReading.Of(stored), request.Farm.Zone);
    }

    private async Task<PlausibleList> ListPlausibleAsync(ApiRequest request)
    {
        var farm = request.Farm;
        var items = await Concurrently.SelectAsync(
            farm.Ponds,
            async pond => PlausibleView.Of(pond, await handReadings.PlausibleAsync(farm, pond, request.Cancellation)),
            request.Cancellation
        );
        return new(items, Variables.Forecast.ToDictionary(variable => variable.Key(), PlausibleValues.Possible));
    }
}
