using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Escalation;

/// <summary>
/// Acts on an answer that names its message: a press of its button, or of a key during its call. It alters only the
/// farm's alerts.
/// </summary>
internal sealed class ButtonRules(FarmAlerts alerts, Farm farm, ChannelSet channels, DateTimeOffset now)
{
    public ReplyOutcome Apply(Delivery delivery)
    {
        NoteArrived(delivery);
        if (delivery.Purpose == Purpose.Test)
        {
            alerts.TestOf(delivery.Contact).Prove(delivery.Created);
            return ReplyOutcome.TestAnswered;
        }

        var answer = new Act(delivery.Recipient, now);
        var answered = alerts.Acknowledge(incident => Covers(delivery, incident), farm, answer, isOwner: false);
        var isStillRinging = alerts.Ringing(now).Exists(IsLeftRinging);
        return new(answered, isStillRinging, IsOwedAReply: true);

        // Someone who has pressed an old button by mistake must not hear that nothing is waiting.
        bool IsLeftRinging(Incident incident) =>
            delivery.Alerts.Contains(incident.Id) || (answered.Count == 0 && incident.IsCritical);
    }

    /// <summary>
    /// A message answers an alert only as it rang then. So an old button, or an answer that arrives twice, cannot
    /// silence an alert that has since got worse or been asked about again.
    /// </summary>
    private static bool Covers(Delivery delivery, Incident incident)
    {
        if (!delivery.Alerts.Contains(incident.Id))
        {
            return false;
        }

        if (incident.SentTo is not { } sentTo)
        {
            return true;
        }

        return sentTo.TryGetValue(delivery.Contact.Key, out var first) && first <= delivery.Number;
    }

    private void NoteArrived(Delivery delivery)
    {
        var rings = new RingPolicy(alerts, channels, now);
        if (channels.TraitsOf(delivery.Medium).AnsweredBy(delivery.To) == AnswerMethod.Key)
        {
            // They have picked up, and must not be cut off.
            rings.End(delivery);
        }
        else
        {
            rings.NoteAnswered(delivery);
        }

        // One that is to be tried again stays so, because its next attempt may bring news.
        if (!delivery.IsWaiting && delivery.Status != DeliveryStatus.Delivered)
        {
            new DeliveryResults(alerts, farm, channels, now).Report(delivery, failure: null);
        }
    }
}
