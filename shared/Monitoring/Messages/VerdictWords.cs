using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Ponds;

namespace ServerlessPond.Monitoring.Messages;

/// <summary>How a pond stands, in words that follow its name.</summary>
public static class VerdictWords
{
    /// <summary>Its status, its cause and what to do, in full sentences.</summary>
    public static string Describe(this Wording words, PondVerdict verdict)
    {
        var water = words.Say(
            PhraseOf(verdict.Cause),
            ("device", verdict.Source ?? ""),
            ("value", verdict.Oxygen is { } oxygen ? Wording.Amount(Variable.Oxygen, oxygen.Value) : ""),
            ("time", verdict.Oxygen is { } last ? words.When(last.Time) : "")
        );
        if (verdict.WaterStatus == PondStatus.NotWatched)
        {
            water = words.Say(Phrase.VerdictNotWatched, ("cause", water));
        }

        return verdict.MutedUntil is { } until
            ? $"{words.Say(Phrase.VerdictMuted, ("time", words.When(until)))} {water}"
            : water;
    }

    /// <summary>A word or two, for a list in a short message.</summary>
    internal static string Brief(this Wording words, PondVerdict verdict)
    {
        var value = ("value", verdict.Oxygen is { } oxygen ? Wording.Number(oxygen.Value) : "");
        return verdict.Status switch
        {
            PondStatus.Empty => words.Say(Phrase.BriefEmpty),
            PondStatus.Muted => words.Say(Phrase.BriefMuted),
            PondStatus.NotWatched => words.Say(Phrase.BriefUnwatched),
            PondStatus.Low when verdict.Cause == Cause.Critical => words.Say(Phrase.BriefCritical, value),
            PondStatus.Low => words.Say(
                verdict.Cause == Cause.Recovering ? Phrase.BriefRecovering : Phrase.BriefLow,
                value
            ),
            PondStatus.Doubtful => words.Say(Phrase.BriefDoubtful, value),
            _ => words.Say(Phrase.BriefSafe, value),
        };
    }

    private static Phrase PhraseOf(Cause cause) =>
        cause switch
        {
            Cause.SafeReading => Phrase.CauseSafeReading,
            Cause.Critical => Phrase.CauseCritical,
            Cause.UnderWarning => Phrase.CauseUnderWarning,
            Cause.Recovering => Phrase.CauseRecovering,
            Cause.UnconfirmedLow => Phrase.CauseUnconfirmedLow,
            Cause.FallingFast => Phrase.CauseFallingFast,
            Cause.FarUnderUsual => Phrase.CauseFarUnderUsual,
            Cause.MayBeOutOfWater => Phrase.CauseMayBeOutOfWater,
            Cause.OutOfWater => Phrase.CauseOutOfWater,
            Cause.SendsPercent => Phrase.CauseSendsPercent,
            Cause.Stuck => Phrase.CauseStuck,
            Cause.Faulty => Phrase.CauseFaulty,
            Cause.WrongClock => Phrase.CauseWrongClock,
            Cause.Silent => Phrase.CauseSilent,
            Cause.NoOxygen => Phrase.CauseNoOxygen,
            Cause.UnreadableMessages => Phrase.CauseUnreadableMessages,
            Cause.NeverReported => Phrase.CauseNeverReported,
            Cause.NotSinceStocking => Phrase.NotSinceStocking,
            Cause.Empty => Phrase.CauseEmpty,
            Cause.NoProbe => Phrase.CauseNoProbe,
            Cause.UnreadableState => Phrase.CauseUnreadableState,
            _ => throw new ArgumentOutOfRangeException(nameof(cause)),
        };
}
