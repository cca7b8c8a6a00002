using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ServerlessPond.Web.Api;

/// <summary>Takes new readings, from a device or from a person. They can raise alerts.</summary>
internal sealed class IngestApi(Ingest ingest, Telemetry telemetry, TimeProvider clock) : IRoutes
{
    public IEnumerable<Route> Routes =>
        [
            Route.Json("postTelemetry", "POST /api/v1/telemetry", Role.Device, TakeTelemetryAsync) with
            {
                Summary =
                    "Takes a device's message, as IoT Hub would: "
                    + """one object such as {"do":6.1,"ph":8.2,"temp":27.4}, an array of them, """
                    + "or a maker's envelope.",
                FindDeviceKey = DeviceKeys.InBasicOrQueryAsync,
                RequestBody = new(ApiJson.MediaType),
                MaxBytes = DeviceMessage.MaxBytes,
            },
            Route.Json("addReading", "POST /api/v1/ponds/{pond}/readings", Role.Operator, TakeHandReadingAsync) with
            {
                Summary = "Takes a hand reading. A low one raises its alert at once.",
                RequestBody = BodyFormat.Json<HandReading>(),
                Status = Status201Created,
            },
        ];

    private async Task<Receipt> TakeTelemetryAsync(ApiRequest request)
    {
        var result = await telemetry.TakeAsync(request.Caller, await request.ReadBodyAsync());
        if (Telemetry.IsRefused(result))
        {
            throw Telemetry.Refusal(result);
        }

        return new(result.Accepted, result.Flags, result.Problems, result.Ignored);
    }

    private async Task<ReadingView> TakeHandReadingAsync(ApiRequest request)
    {
        var pond = request.Pond;
        var sent = await request.ReadJsonAsync<HandReading>();
        var time = sent.Time is null ? clock.GetUtcNow() : request.ParseTime("time", sent.Time);
        var reading = new Reading(time, sent.Oxygen, sent.Ph, sent.Temperature, sent.Salinity);

        await ingest.ByHandAsync(request.Farm, pond, reading, request.Caller.Grant.Name, request.Cancellation);
        return ReadingView.Of(HistoryEntry.ByHand, reading, request.Farm.Zone, request.Caller.Grant.Name);
    }
}
