using System.CommandLine;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Cli.Alerts;

/// <summary><c>pond alerts mute</c>: starts or ends a pond's mute.</summary>
internal sealed class MuteCommand : Command
{
    private readonly Option<double> hours = new("--hours")
    {
        Description = "How long; 0 ends a mute.",
        Required = true,
    };

    public MuteCommand(Terminal terminal)
        : base("mute", "Hold back all of a pond's messages, critical ones too, as while a probe is cleaned.")
    {
        Add(hours);
        this.RunOnFarm(terminal, RunAsync, takesPond: true);
    }

    /// <summary>Null for no mute at all.</summary>
    private static DateTimeOffset? EndOfMute(double hours, DateTimeOffset now)
    {
        var maxHours = AlertActions.LongestMute.TotalHours;
        if (double.IsNaN(hours) || hours < 0 || hours > maxHours)
        {
            throw new InputException($"--hours is from 0 to {maxHours}.");
        }

        return hours == 0 ? null : now.AddHours(hours);
    }

    private async Task RunAsync(FarmContext context, CancellationToken cancellation)
    {
        var pond = context.ChosenPond();
        var now = context.Now;
        var until = EndOfMute(context.Parsed.GetValue(hours), now);
        await context.Get<AlertActions>().MuteAsync(context.Farm, pond, until, StoreContext.Actor, cancellation);

        var words = Wording.English(context.Farm.Zone, now);
        var state = until is { } end ? $"muted until {words.When(end)}" : "not muted";
        context.Terminal.Out.WriteLine($"{pond.Id} is {state}.");
    }
}
