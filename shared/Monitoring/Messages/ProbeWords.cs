using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Messages;

/// <summary>A probe's trouble in words, with no full stop.</summary>
internal static class ProbeWords
{
    public static string ProbeTrouble(this Wording words, Finding finding) =>
        finding switch
        {
            SilenceFinding silence => words.WithLastOxygen(words.Silence(silence), silence.Last),
            StuckFinding stuck => words.Say(
                Phrase.Stuck,
                ("variable", words.Label(stuck.Variable)),
                ("device", stuck.Device),
                ("value", Wording.Amount(stuck.Variable, stuck.Value))
            ),
            FaultFinding fault => words.Say(
                PhraseOf(fault.Fault),
                ("variable", words.Label(fault.Variable)),
                ("device", fault.Device)
            ),
            ClockFinding { Behind: { } behind } clock => words.Say(
                Phrase.ClockBehind,
                ("device", clock.Device),
                ("span", words.Span(behind))
            ),
            ClockFinding clock => words.Say(Phrase.ClockWrong, ("device", clock.Device)),
            NoOxygenFinding none => words.Say(Phrase.SendsNoOxygen, ("device", none.Device)),
            WordedFinding worded => words.WithLastOxygen(worded.Detail ?? "", worded.Last),
            _ => throw new ArgumentOutOfRangeException(nameof(finding)),
        };

    public static string ProbeMended(this Wording words, AlertKind kind) =>
        words.Say(
            kind switch
            {
                AlertKind.Silent => Phrase.NoLongerSilent,
                AlertKind.NotWatched => Phrase.NoLongerWithoutOxygen,
                AlertKind.Clock => Phrase.ClockRight,
                AlertKind.Stuck => Phrase.NoLongerStuck,
                _ => Phrase.NoLongerFaulty,
            }
        );

    private static Phrase PhraseOf(SensorFault fault) =>
        fault switch
        {
            SensorFault.DeviceReset => Phrase.FaultReset,
            SensorFault.PercentAsOxygen => Phrase.FaultPercent,
            SensorFault.OutOfWater => Phrase.FaultOutOfWater,
            SensorFault.Jumping => Phrase.FaultJumping,
            _ => Phrase.FaultOutOfRange,
        };

    private static string Silence(this Wording words, SilenceFinding silence)
    {
        var phrase = silence switch
        {
            { SendsUnreadable: true } => Phrase.SendsUnreadable,
            { HasReported: true } => Phrase.Silent,
            { IsSinceStocking: true } => Phrase.NotSinceStocking,
            _ => Phrase.NeverReported,
        };
        return words.Say(phrase, ("device", silence.Device));
    }

    private static string WithLastOxygen(this Wording words, string trouble, Sample? last)
    {
        if (last is not { } oxygen)
        {
            return trouble;
        }

        return words.Say(
            Phrase.WithLastOxygen,
            ("trouble", trouble),
            ("time", words.When(oxygen.Time)),
            ("value", Wording.Number(oxygen.Value))
        );
    }
}
