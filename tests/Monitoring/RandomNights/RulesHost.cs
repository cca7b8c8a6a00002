using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Tests.RandomNights;

/// <summary>
/// The same rules and words with no stores, queues or filters, which is many times faster. Its forecast always says
/// that the night is safe, so that nothing but the rules can hold a reassurance back.
/// </summary>
internal sealed class RulesHost(RandomNight night) : INightHost
{
    private static readonly WaysToAnswer Answering = new(HasPublicAddress: true, (_, _) => null);

    private readonly Farm farm = night.Farm;
    private readonly ChannelSet channels = new(
        Enum.GetValues<Medium>().Where(medium => night.HasEmail || medium != Medium.Email).Select(ChannelTraits.Of)
    );
    private readonly Dictionary<string, PondState> states = night.Farm.Ponds.ToDictionary(
        pond => pond.Id,
        _ => new PondState()
    );
    private readonly FarmAlerts alerts = new();
    private readonly Dictionary<string, Delivery> journal = [];
    private DateTimeOffset? lastSweep;
    private Downtime? downtime;

    public DateTimeOffset Now { get; set; }

    public void Receive(string device, DateTimeOffset? time, double? oxygen)
    {
        var pond = farm.PondOf(device)!;
        var sent = new SentReading(
            new(default, oxygen, Temperature: night.Celsius),
            Percent: null,
            time,
            time is null ? null : "its time"
        );
        var incoming = IncomingReading.Of([sent], device, Now)[0];
        new PondRules(states[pond.Id], farm, pond, Now).OnReading(incoming);
    }

    public void Sweep()
    {
        if (lastSweep is { } last && Now - last > AlertPolicy.DownAfter)
        {
            downtime = new(last, Now);
        }

        // As in the heartbeat, downtime that a fast clock made up is forgotten when the clock is put right.
        if (downtime?.Until > Now)
        {
            downtime = null;
        }

        lastSweep = Now;
        var outage = farm.Ponds.Max(pond => new PondRules(states[pond.Id], farm, pond, Now).Outage(downtime));
        foreach (var pond in farm.Ponds)
        {
            new PondRules(states[pond.Id], farm, pond, Now).OnSweep(outage, downtime);
            new EarlyWarningRule(states[pond.Id], farm, pond, Now).OnSweep(() =>
                new(default, Minimum: 6, Now, Chance: 0.01, Crossing: null, AerateBy: Now)
            );
        }

        new DailyNotices(farm, states, downtime, Now).Post(alerts);
    }

    public void Notify()
    {
        while (HasWork())
        {
            var run = Guid.Empty;
            NotifyStep.Run(alerts, farm, states, channels, Answering, run, Now);
            foreach (var delivery in alerts.Deliveries.FindAll(delivery => delivery.Claim == run))
            {
                new DeliveryResults(alerts, farm, channels, Now).Record(delivery, new(Send(delivery)));
            }

            StopRinging();
            FileWhatIsOver();
        }
    }

    public void Reply(string phone, string text) =>
        new ReplyRules(alerts, farm, phone, Now).Apply(ReplyMessage.Read(text));

    public void ReportUndelivered(string delivery) =>
        new DeliveryResults(alerts, farm, channels, Now).Report(journal[delivery], "The phone is off.");

    public void Press(Medium medium, string delivery) =>
        new ButtonRules(alerts, farm, channels, Now).Apply(journal[delivery]);

    public void ReportCallEnded(string delivery)
    {
        if (journal[delivery].Status == DeliveryStatus.Sent)
        {
            new DeliveryResults(alerts, farm, channels, Now).ReportUnanswered(journal[delivery]);
        }
    }

    public bool HasUnansweredAlarm() => alerts.Open.Any(incident => incident.Acknowledged is null);

    public bool CallsSafe(Pond pond) =>
        PondVerdict.Of(states[pond.Id], farm, pond, mutedUntil: null, Now).Status == PondStatus.Safe;

    public bool AdmitsThatNobodyCanBeReached() => new Reach(alerts, farm, channels, Now).IsAlarmUndeliverable;

    private SendOutcome Send(Delivery delivery)
    {
        var text = $"{delivery.Text!.Subject} {delivery.Text.Body}";
        return delivery.Medium is Medium.Sms or Medium.Email
            ? night.Send(delivery.Medium, delivery.To, text, delivery.Id)
            : night.SendToContact(delivery.Medium, text, delivery.Id, delivery.Loudness);
    }

    private void StopRinging()
    {
        var rings = new RingPolicy(alerts, channels, Now);
        foreach (var request in rings.TakeRequests().Where(request => request.IsStop))
        {
            night.Contacts.Stop(request.Ring.Delivery);
            rings.NoteStopped(request.Ring);
        }
    }

    private bool HasWork() =>
        states.Any(pond => alerts.IsBehind(pond.Key, pond.Value))
        || new DeliveryPlanner(alerts, farm, channels, Now).NextDue() <= Now;

    private void FileWhatIsOver()
    {
        foreach (var delivery in alerts.FinishedDeliveries.ToList())
        {
            alerts.Deliveries.Remove(delivery);
            journal[delivery.Id] = delivery;
        }

        alerts.Incidents.RemoveAll(alerts.FinishedIncidents.ToList().Contains);
        foreach (var state in states.Values)
        {
            state.Outbox.Clear();
        }
    }
}
