using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ServerlessPond.Web.Callbacks;

/// <summary>For an outside monitor. It reads the store, so it also fails when the store does.</summary>
internal sealed class HealthCheck(Heartbeat heartbeat, FirstRun firstRun) : IRoutes
{
    public IEnumerable<Route> Routes =>
        [
            Route.Json("getHealth", "GET /health", role: null, CheckAsync) with
            {
                Summary = "Succeeds while the sweep is running and alarms can go out; 503 otherwise.",
            },
        ];

    private async Task<Health> CheckAsync(ApiRequest request)
    {
        // A server that was started on the wrong file makes an empty store, and must not pass for the farm's.
        if (await firstRun.IsWaitingAsync(request.Cancellation))
        {
            throw new ProblemException(Status503ServiceUnavailable, FirstRun.NothingIsWatched);
        }

        var health = await heartbeat.CheckAsync(request.Cancellation);
        if (health.Healthy)
        {
            return health;
        }

        // Anyone may ask, so the answer names no farm.
        if (!health.IsSweepOverdue)
        {
            throw new ProblemException(
                Status503ServiceUnavailable,
                "An alarm is ringing, and nobody can be reached by any channel."
            );
        }

        if (health.LastSweep is not { } last)
        {
            throw new ProblemException(Status503ServiceUnavailable, "No sweep has run yet.");
        }

        throw new ProblemException(
            Status503ServiceUnavailable,
            FormattableString.Invariant($"The sweep is overdue. The last one ended at {last.UtcDateTime:s}Z.")
        );
    }
}
