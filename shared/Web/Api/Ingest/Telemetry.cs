using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ServerlessPond.Web.Api;

/// <summary>Takes in a device's message, by whichever route it came.</summary>
internal sealed class Telemetry(Ingest ingest, TimeProvider clock)
{
    /// <summary>Whether nothing of the message could be used.</summary>
    public static bool IsRefused(IngestResult result) => result.Accepted == 0 && result.Problems.Count > 0;

    public static ProblemException Refusal(IngestResult result) =>
        new(Status400BadRequest, $"The message was set aside. {result.Problems[0]}");

    public Task<IngestResult> TakeAsync(Caller caller, byte[] body)
    {
        var grant = caller.Grant;
        var message = new DeviceMessage(grant.Name, clock.GetUtcNow(), DeviceKeys.WithoutSecrets(body), caller.Farm.Id)
        {
            Gateway = grant.Role == Role.Gateway ? grant.Name : null,
            KeyId = grant.Id,
        };

        // A reading that is stored must also raise its alarm, even if the device has hung up.
        return ingest.RunAsync([message], CancellationToken.None);
    }
}
