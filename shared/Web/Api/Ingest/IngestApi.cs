using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>Takes new readings, from a device. They can raise alerts.</summary>
internal sealed class IngestApi(Telemetry telemetry) : IRoutes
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
}
