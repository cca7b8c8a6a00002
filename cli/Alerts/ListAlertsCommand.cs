using System.CommandLine;
using ServerlessPond.Cli.Operations;
using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Cli.Alerts;

/// <summary><c>pond alerts list</c>: how a farm's ponds stand, and its open alerts, the worst first.</summary>
internal sealed class ListAlertsCommand : Command
{
    public ListAlertsCommand(Terminal terminal)
        : base("list", "Show how each pond stands, and the open alerts.")
    {
        this.RunOnFarm(terminal, RunAsync);
    }

    private static async Task RunAsync(FarmContext context, CancellationToken cancellation)
    {
        var farm = context.Farm;
        var (alerts, states) = await context.Get<CurrentAlerts>().ReadAsync(farm, farm.Ponds, cancellation);
        var now = context.Now;
        var words = Wording.English(context.Farm.Zone, now);
        var ponds = farm.Ponds.Zip(states, (pond, state) =>
            (pond.Id, Verdict: PondVerdict.Of(state, farm, pond, alerts.MuteOf(pond.Id, now)?.Until, now))
        );
        foreach (var (id, verdict) in ponds.OrderBy(pond => pond.Verdict.Status))
        {
            context.Terminal.Out.WriteLine($"{id}: {words.Describe(verdict)}");
        }

        var rows = alerts
            .Open.OrderByDescending(incident => incident.IsCritical)
            .Select(incident => Row(incident, alerts.MuteOf(incident.Pond, now), words));
        context.Terminal.Table(["Pond", "Severity", "Since", "What", "Answer"], rows, whenEmpty: "No alert is open.");

        // The warnings come last, so that a long list cannot push them out of sight.
        var weather = await context.Get<KnownWeather>().AtAsync(farm, cancellation);
        foreach (var (pond, state) in farm.Ponds.Zip(states))
        {
            WarnOf(pond, state, context, weather, words);
        }

        if (await ServiceStatus.FindAsync(context, cancellation) is { Fault: { } fault })
        {
            context.Terminal.Warn($"{fault} Run `pond doctor`.");
        }
    }

    /// <summary>A calm reading must not hide a night that is at risk, or a limit that would ring too late.</summary>
    private static void WarnOf(Pond pond, PondState? state, FarmContext context, FarmWeather? weather, Wording words)
    {
        if (LowLimit.Doubt(pond) is { } doubt)
        {
            context.Terminal.Warn($"{pond.Id}: {doubt}");
        }

        if (state is not { IsWhole: true, IsEmpty: false })
        {
            return;
        }

        if (PondForecast.Tonight(state, context.Farm, pond, words.Now, weather) is { AtRisk: true } risk)
        {
            var forecast = words.Forecast(risk, pond.Limits.Oxygen.Critical);
            context.Terminal.Warn($"{pond.Id}: At risk tonight: {forecast}. {words.WhenToAerate(risk)}");
        }
    }

    private static string[] Row(Incident incident, Act? mute, Wording words) =>
        [
            incident.Pond,
            incident.IsCritical ? "CRITICAL" : "warning",
            words.When(incident.Alert.Opened),
            words.What(incident.Alert),
            Answer(incident, mute, words),
        ];

    private static string Answer(Incident incident, Act? mute, Wording words)
    {
        if (incident.Acknowledged is { } acknowledged)
        {
            return $"acknowledged by {acknowledged.By}";
        }

        return mute?.Until is { } until ? $"muted until {words.When(until)}" : "none yet";
    }
}
