using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Cli.Doctor;
using ServerlessPond.Cli.Serve;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;

namespace ServerlessPond.Cli.Operations;

/// <summary>Whether a store's service could wake someone now.</summary>
/// <param name="LastSweep">A sentence that says when the last sweep ended.</param>
/// <param name="Fault">Why it could not, or null if it could.</param>
internal sealed record ServiceStatus(string LastSweep, string? Fault)
{
    public static async Task<ServiceStatus> FindAsync(StoreContext context, CancellationToken cancellation)
    {
        var health = await context.Get<Heartbeat>().CheckAsync(cancellation);
        var lastSweep = health.LastSweep is { } time
            ? $"The last sweep ended at {OperatorText.Utc(time)}."
            : "No sweep has run yet.";
        if (health.IsSweepOverdue)
        {
            return new(lastSweep, $"{lastSweep} Silent probes are not being noticed.");
        }

        if (health.UnreachableFarms.Count > 0)
        {
            var farms = string.Join(", ", health.UnreachableFarms);
            return new(lastSweep, $"An alarm is ringing, and nobody can be reached by any channel, on: {farms}.");
        }

        return new(lastSweep, await FindServerFaultAsync(context, cancellation));
    }

    private static async Task<string?> FindServerFaultAsync(StoreContext context, CancellationToken cancellation)
    {
        // From another machine or container, the address in the note does not lead to the server.
        var note = await ListeningNote.ReadAsync(context.Get<ITableStore>(), cancellation);
        if (note is not { IsOfThisMachine: true } || context.Services.GetService<Database>() is not { } store)
        {
            return null;
        }

        using var handler = new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false };
        using var http = new HttpClient(handler);
        var check = new AddressCheck(http, context.Get<Heartbeat>(), Remedies.OneMachine, context.Get<TimeProvider>());
        var search = await ServerSearch.RunAsync(note, store.FilePath, check, cancellation);
        return search.Fault;
    }
}
