using System.CommandLine;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Cli.Operations;

/// <summary><c>pond health</c>: whether the installation is still watching its ponds.</summary>
internal sealed class HealthCommand : Command
{
    public HealthCommand(Terminal terminal)
        : base("health", "Fail if the server has stopped, the sweep is overdue, or an alarm can reach nobody.")
    {
        this.RunOnStore(terminal, RunAsync);
    }

    private static async Task RunAsync(StoreContext context, CancellationToken cancellation)
    {
        var status = await ServiceStatus.FindAsync(context, cancellation);
        if (status.Fault is { } fault)
        {
            throw new InputException(fault);
        }

        context.Terminal.Out.WriteLine($"Healthy. {status.LastSweep}");
    }
}
