using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;

namespace ServerlessPond.Monitoring.Escalation;

/// <summary>
/// An answer to critical oxygen buys time to act, and only the water ends the alarm. This says when that time is up,
/// and who is asked then.
/// </summary>
internal sealed class AnswerPolicy(FarmAlerts alerts, Farm farm, DateTimeOffset now)
{
    /// <summary>Rings again each answered low whose time is up and that has not risen.</summary>
    public void AskWhatIsDue()
    {
        foreach (var incident in Answered().Where(incident => DueAt(incident) <= now).ToList())
        {
            var low = incident.CriticalLow!;
            if (HasRisen(incident, low))
            {
                incident.AnsweredValue = low.Lowest;
                incident.RisenAt = now;
                incident.UnrisenSince = null;
                incident.Asking = null;
            }
            else
            {
                Ask(incident, low);
            }
        }

        foreach (var incident in AnsweredBlind().Where(incident => BlindDueAt(incident) <= now).ToList())
        {
            incident.RingAfresh();
        }
    }

    /// <summary>
    /// A phone is about to ring anyway, so the farm's other answered lows are asked about in that one message.
    /// </summary>
    public void AskAboutOthersToo()
    {
        foreach (var incident in Answered().ToList())
        {
            var low = incident.CriticalLow!;
            var hasWaited = now - WaitingSince(incident) >= AlertPolicy.AnsweredLowJoinsAfter;
            if (hasWaited && !HasRisen(incident, low) && !MayHaveBegunToLast(incident, low))
            {
                Ask(incident, low);
            }
        }

        foreach (var incident in AnsweredBlind().ToList())
        {
            if (now - WaitingSince(incident) >= AlertPolicy.AnsweredLowJoinsAfter)
            {
                incident.RingAfresh();
            }
        }
    }

    public DateTimeOffset? NextDue() =>
        Answered().Select(DueAt).Concat(AnsweredBlind().Select(BlindDueAt)).Min(due => (DateTimeOffset?)due);

    private static DateTimeOffset BlindDueAt(Incident incident) =>
        incident.Acknowledged!.At + AlertPolicy.LaterAnswersBuy;

    private static DateTimeOffset WaitingSince(Incident incident) => incident.RisenAt ?? incident.Acknowledged!.At;

    private static DateTimeOffset DueAt(Incident incident)
    {
        var low = incident.CriticalLow!;
        if (low.IsUsual)
        {
            return WaitingSince(incident) + AlertPolicy.UsualLowAskedAfter;
        }

        var canWaitLonger =
            incident.Asking is Asking.NotRisen or Asking.NotMeasured && low.Lowest >= AlertPolicy.DeadlyMgPerLitre;
        return WaitingSince(incident) + (canWaitLonger ? AlertPolicy.LaterAnswersBuy : AlertPolicy.AnswerBuys);
    }

    /// <summary>
    /// An answered dip is under the limit again. If that lasts it must ring by name, which it would not if it had just
    /// been answered among the others.
    /// </summary>
    private static bool MayHaveBegunToLast(Incident incident, LimitFinding low) =>
        low.SustainedFrom is null && low.Last.Value < low.Limit && low.Last.Time > WaitingSince(incident);

    private static Asking WhyAsk(Incident incident, LimitFinding low)
    {
        if (low.IsUsual)
        {
            return Asking.UsualLow;
        }

        return low.Last.Time > WaitingSince(incident) ? Asking.NotRisen : Asking.NotMeasured;
    }

    private IEnumerable<Incident> Answered() =>
        alerts.Open.Where(incident =>
            incident is { Acknowledged: not null, CriticalLow.Recovering: false } && !alerts.IsMuted(incident.Pond, now)
        );

    /// <summary>
    /// Ponds that went out of sight while low. One that was critical is asked about for that reason already.
    /// </summary>
    private IEnumerable<Incident> AnsweredBlind() =>
        alerts.Open.Where(incident =>
            incident is { Acknowledged: not null, Alert.Finding: SilenceFinding { WasLow: true } }
            && !alerts.IsMuted(incident.Pond, now)
            && !alerts.Open.Any(other => other.Pond == incident.Pond && other.CriticalLow is not null)
        );

    /// <summary>Only a new and recent reading can show a rise.</summary>
    private bool HasRisen(Incident incident, LimitFinding low)
    {
        if (low.Last.Time <= WaitingSince(incident) || now - low.Last.Time > AlertPolicy.ProbeReadingFreshFor)
        {
            return false;
        }

        if (low.Lowest >= low.Limit + AlertPolicy.OverTheLimitByMgPerLitre)
        {
            return true;
        }

        if (low.IsUsual)
        {
            return low.IsRising && low.Lowest >= AlertPolicy.DeadlyMgPerLitre;
        }

        return incident.AnsweredValue is { } answered && low.Lowest >= answered + AlertPolicy.RisenByMgPerLitre;
    }

    private int TierToAsk(Incident incident)
    {
        incident.UnrisenSince ??= now;
        if (now - incident.UnrisenSince < AlertPolicy.NextTierAfterNoRiseFor)
        {
            return farm.FirstTier;
        }

        return farm.TierAfter(incident.Tier) ?? incident.Tier;
    }

    private void Ask(Incident incident, LimitFinding low)
    {
        var tier = low.IsUsual ? farm.FirstTier : TierToAsk(incident);
        var reason = WhyAsk(incident, low);
        incident.RingAfresh();
        incident.Asking = reason;
        incident.Tier = tier;
        incident.TierSince = now;
        if (low.IsUsual)
        {
            incident.UnrisenSince = null;
        }
    }
}
