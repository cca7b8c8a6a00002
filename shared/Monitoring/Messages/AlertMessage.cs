using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;

namespace ServerlessPond.Monitoring.Messages;

/// <summary>An alarm or a recovery. It leads with the pond, the value and the action, worst first.</summary>
internal sealed class AlertMessage(Farm farm, Wording words, FarmVerdicts verdicts, IReadOnlyList<Incident> incidents)
{
    // A listener who has just woken takes in no more than this.
    private const int MaxAlertsSpoken = 3;

    private static readonly TimeSpan NewFor = AlertPolicy.LongestCriticalGathering;

    private readonly bool isAlarm = incidents[0].Alert.IsOpen;

    /// <summary>Each segment is paid for, so a critical text is kept to two.</summary>
    public bool IsPaidFor { get; init; }

    /// <summary>The channel cuts a message at so many characters.</summary>
    public int MaxLength { get; init; } = int.MaxValue;

    /// <summary>Null only if the link leaves a critical text too little room.</summary>
    public MessageText? Write(MessageForm form, string howToAnswer = "", Uri? link = null)
    {
        var ordered = incidents
            .OrderByDescending(incident => isAlarm ? incident.Alert.Finding.Severity : incident.Peak)
            .ThenBy(incident => incident.IsQuiet && isAlarm)
            .ThenBy(incident => incident.Asking is not null)
            .ThenBy(incident => incident.Asking == Asking.UsualLow)
            .ThenByDescending(incident => incident.Alert.Kind == AlertKind.LowOxygen)
            .ThenByDescending(IsNew)
            .ThenBy(incident => incident.Alert.Kind)
            .ThenBy(incident => incident.Alert.Finding.LastSample?.Value)
            .ToList();
        return form switch
        {
            MessageForm.Brief => Brief(ordered, howToAnswer, link),
            MessageForm.Spoken => Spoken(ordered, howToAnswer),
            _ => Letter(ordered),
        };
    }

    private bool IsNew(Incident incident) =>
        incident.TierSince is not null && words.Now - incident.Alert.Changed < NewFor;

    private MessageText? Brief(List<Incident> ordered, string howToAnswer, Uri? link)
    {
        var first = ordered[0];
        if (IsPaidFor && isAlarm && first.IsCritical)
        {
            return new CriticalText(farm, words, ordered, howToAnswer, link).Write(Line(first));
        }

        var others = ordered[1..].ConvertAll(InShort);

        // A pond that is nearly out of oxygen is named, even if that makes the message longer.
        var lastDeadly = ordered.FindLastIndex(incident =>
            incident.CriticalLow is { Lowest: < AlertPolicy.DeadlyMgPerLitre } && incident.Asking is not null
        );
        return MessageLayout.Brief(words, Line(first), others, howToAnswer, mustShow: Math.Max(0, lastDeadly), link);
    }

    private MessageText Spoken(List<Incident> ordered, string howToAnswer)
    {
        List<string> sentences = [words.Say(Phrase.SpokenAlarm, ("farm", MessageLayout.NameOf(farm)))];
        sentences.AddRange(ordered.Take(MaxAlertsSpoken).Select(Line));
        if (ordered.Count > MaxAlertsSpoken)
        {
            sentences.Add(words.Say(Phrase.SpokenMore, ordered.Count - MaxAlertsSpoken));
        }

        sentences.Add(howToAnswer);
        return MessageLayout.Spoken(words, MessageLayout.JoinSentences([.. sentences]));
    }

    private MessageText Letter(List<Incident> ordered)
    {
        var first = ordered[0];
        var subject = $"{Heading(first)}: {PondName(first)}: {words.What(first.Alert)}";
        if (ordered.Count > 1)
        {
            subject += $" ({words.Say(Phrase.More, ordered.Count - 1)})";
        }

        var lines = ordered.ConvertAll(incident =>
            isAlarm && incident.IsCritical ? $"{Heading(incident)}: {Line(incident)}" : Line(incident)
        );
        var willBeCut = subject.Length + lines.Sum(line => line.Length + 1) > MaxLength;
        if (isAlarm && willBeCut)
        {
            // The other ponds are all named near the top, so that a cut loses only their details.
            lines.Insert(1, string.Join("; ", ordered.Skip(1).Select(InShort)));
        }

        return MessageLayout.Letter(words, farm, subject, lines);
    }

    private string InShort(Incident incident)
    {
        var brief = $"{PondName(incident)} {words.Brief(incident.Alert)}";
        return EndedUnwatched(incident) ? $"{brief} {words.Say(Phrase.BriefUnwatched)}" : brief;
    }

    private string Heading(Incident incident) =>
        words.Say(
            incident.Alert switch
            {
                { Kind: AlertKind.Backlog } => Phrase.HeadingSummary,
                { IsOpen: false } => Phrase.HeadingCleared,
                { IsCritical: true } => Phrase.HeadingCritical,
                _ => Phrase.HeadingWarning,
            }
        );

    private string Line(Incident incident) =>
        MessageLayout.JoinSentences(
            words.Sentence($"{PondName(incident)}: {words.What(incident.Alert)}"),
            WhyAskedAgain(incident),
            isAlarm ? words.Action(incident.Alert) : WaterIfBad(incident)
        );

    /// <summary>Good news about a probe must not pass for good news about its water.</summary>
    private string WaterIfBad(Incident ended)
    {
        if (VerdictOf(ended) is not { } verdict)
        {
            return "";
        }

        var isBad = verdict.Status is PondStatus.Low or PondStatus.Doubtful || EndedUnwatched(ended);
        return isBad ? words.Describe(verdict) : "";
    }

    /// <summary>An end that a person made rests on no new reading, so it must say if none is coming.</summary>
    private bool EndedUnwatched(Incident incident) =>
        incident.Alert.Ending is not null && VerdictOf(incident) is { Status: PondStatus.NotWatched };

    private PondVerdict? VerdictOf(Incident incident) =>
        farm.FindPond(incident.Pond) is { } pond ? verdicts.Of(pond).Verdict : null;

    private string WhyAskedAgain(Incident incident) =>
        incident switch
        {
            { Asking: Asking.NotRisen, CriticalLow.Recovering: false } => words.Say(Phrase.HasNotRisen),
            { Asking: Asking.NotMeasured } => words.Say(Phrase.NotMeasuredSince),
            _ => "",
        };

    private string PondName(Incident incident) => MessageLayout.NameOf(farm, incident.Pond);
}
