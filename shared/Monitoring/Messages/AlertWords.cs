using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Messages;

/// <summary>An alert in words, to follow its pond's name.</summary>
public static class AlertWords
{
    /// <summary>What is wrong, or was, with no full stop.</summary>
    public static string What(this Wording words, Alert alert) =>
        alert.Ending switch
        {
            AlertEnding.Withdrawn => words.Say(Phrase.EndedByWithdrawal),
            AlertEnding.Emptied => words.Say(Phrase.EndedByHarvest),
            AlertEnding.LimitsChanged => words.EndedByLimits(alert),
            _ => words.WhatWasFound(alert),
        };

    /// <summary>What to do, as a sentence; empty once it has cleared.</summary>
    public static string Action(this Wording words, Alert alert) =>
        alert switch
        {
            { IsOpen: false } => "",
            { Kind: AlertKind.LowOxygen, Finding.Recovering: true } => words.Say(Phrase.KeepAerating),
            { Kind: AlertKind.LowOxygen, IsCritical: true } => words.Say(Phrase.StartAerators),
            { Kind: AlertKind.LowOxygen } => words.Say(Phrase.AerateAndHoldFeed),
            { Finding: FallFinding fall } when fall.Last.Value < fall.Limit => words.Say(Phrase.StartAerators),
            { Kind: AlertKind.FallingFast } => words.Say(Phrase.CheckAerators),
            { Finding: SilenceFinding { WasLow: true } } => words.Say(Phrase.AerateUnwatched),
            { Kind: AlertKind.FarUnderUsual } => words.Say(Phrase.AerateEarly),
            { Finding: StuckFinding { IsLowOxygen: true } } => words.Say(Phrase.AerateAndCheckProbe),
            { Finding: FaultFinding { Fault: SensorFault.OutOfWater }, IsCritical: true } => words.Say(
                Phrase.IsItInTheWater
            ),
            { Finding: NoOxygenFinding, IsCritical: false } => words.Say(Phrase.MeasureByHand),
            { Finding: ForecastFinding forecast } => words.WhenToAerate(forecast.Risk),
            { Kind: AlertKind.Ph or AlertKind.Temperature } => words.Say(Phrase.CheckWater),
            { Kind: AlertKind.Clock } => words.Say(Phrase.SetClock),
            { IsCritical: true } => words.Say(Phrase.CheckPondAndProbe),
            _ => words.Say(Phrase.CheckProbe),
        };

    /// <summary>Tonight's low and its chance of going under a limit, with no full stop.</summary>
    public static string Forecast(this Wording words, NightRisk risk, double limit) =>
        words.Say(
            Phrase.Forecast,
            ("low", Wording.Amount(Variable.Oxygen, risk.Minimum)),
            ("time", words.When(risk.MinimumTime)),
            ("chance", Wording.Chance(risk.Chance)),
            ("limit", Wording.Number(limit))
        );

    /// <summary>A sentence that calls a forecast from thin data a rough guess; empty for any other.</summary>
    internal static string CaveatOf(this Wording words, NightRisk? risk) =>
        risk is { Thin: true } ? words.Say(Phrase.RoughGuess) : "";

    public static string WhenToAerate(this Wording words, NightRisk risk) =>
        risk.AerateBy > words.Now
            ? words.Say(Phrase.AerateBy, ("time", words.When(risk.AerateBy)))
            : words.Say(Phrase.AerateNow);

    /// <summary>A word or two, for a list in a short message.</summary>
    internal static string Brief(this Wording words, Alert alert) =>
        alert switch
        {
            { Kind: AlertKind.Backlog } => words.Say(Phrase.BriefBacklog),
            { IsOpen: false } => words.BriefEnd(alert),
            { Finding: LimitFinding limit } => BriefValue(alert.Kind, limit.Last),
            _ => words.NameOf(alert.Kind),
        };

    /// <summary>A kind of alert in a word or two.</summary>
    internal static string NameOf(this Wording words, AlertKind kind) =>
        words.Say(
            kind switch
            {
                AlertKind.LowOxygen => Phrase.BriefLowOxygen,
                AlertKind.FallingFast => Phrase.BriefFallingFast,
                AlertKind.FarUnderUsual => Phrase.BriefFarUnderUsual,
                AlertKind.ForecastLowOxygen => Phrase.BriefAtRisk,
                AlertKind.NotWatched => Phrase.BriefUnwatched,
                AlertKind.Silent => Phrase.BriefSilent,
                AlertKind.Stuck => Phrase.BriefStuck,
                AlertKind.Faulty => Phrase.BriefFaulty,
                AlertKind.Temperature => Phrase.BriefTemperature,
                AlertKind.Ph => Phrase.BriefPh,
                AlertKind.Clock => Phrase.BriefClockWrong,
                _ => Phrase.BriefBacklog,
            }
        );

    private static string WhatWasFound(this Wording words, Alert alert) =>
        alert.Finding switch
        {
            LimitFinding limit => words.Measured(alert, limit),
            FallFinding fall => words.Fall(fall),
            UnderUsualFinding under => words.UnderUsual(under),
            ForecastFinding forecast => words.WorseNight(forecast),
            BacklogFinding late => words.WithLowest(words.LateReadings(late.Backlog), late.Backlog.Lowest),
            WordedFinding late when alert.Kind == AlertKind.Backlog => words.WithLowest(late.Detail ?? "", late.Worst),
            _ when alert.IsOpen => words.ProbeTrouble(alert.Finding),
            _ => words.ProbeMended(alert.Kind),
        };

    /// <summary>The water is as it was, so the reader is told which alert it was, and how the water stands.</summary>
    private static string EndedByLimits(this Wording words, Alert alert)
    {
        var ended = $"{words.NameOf(alert.Kind)}: {words.Say(Phrase.EndedByLimits)}";
        if (alert is not { NewLimit: { } limit, Finding.LastSample: { } last })
        {
            return ended;
        }

        var variable = VariableOf(alert.Kind);
        var reading = words.Say(
            Phrase.ValueAndNewLimit,
            ("variable", words.Label(variable)),
            ("value", Wording.Amount(variable, last.Value)),
            ("time", words.When(last.Time)),
            ("limit", Wording.Number(limit))
        );
        return $"{ended} ({reading})";
    }

    private static string Measured(this Wording words, Alert alert, LimitFinding finding)
    {
        var variable = VariableOf(alert.Kind);
        if (!alert.IsOpen)
        {
            return words.BackInside(variable, finding, alert.Recovered);
        }

        return words.WithSources(words.PastLimit(variable, finding), finding);
    }

    private static string WorseNight(this Wording words, ForecastFinding finding)
    {
        var forecast = words.Forecast(finding.Risk, finding.Limit);
        var worse = words.Say(Phrase.TonightLooksWorse, ("forecast", forecast));
        return MessageLayout.JoinSentences(worse, words.CaveatOf(finding.Risk));
    }

    private static string Fall(this Wording words, FallFinding fall) =>
        words.Say(
            fall.Reaches > fall.Last.Time ? Phrase.FallingFast : Phrase.FallenFast,
            ("value", Wording.Amount(Variable.Oxygen, fall.Last.Value)),
            ("time", words.When(fall.Last.Time)),
            ("pace", Wording.Number(fall.PerHour)),
            ("limit", Wording.Number(fall.Limit)),
            ("reaches", words.When(fall.Reaches))
        );

    private static string UnderUsual(this Wording words, UnderUsualFinding under) =>
        words.Say(
            Phrase.FarUnderUsual,
            ("value", Wording.Amount(Variable.Oxygen, under.Last.Value)),
            ("time", words.When(under.Last.Time)),
            ("usual", Wording.Number(under.Usual)),
            ("limit", Wording.Number(under.Limit)),
            ("reaches", words.When(under.Reaches))
        );

    /// <summary>In a pond with several sources, says whose reading it is, and what another one reads.</summary>
    private static string WithSources(this Wording words, string reading, LimitFinding finding)
    {
        if (finding.Source is not { } source)
        {
            return reading;
        }

        var named =
            source == HistoryEntry.ByHand
                ? words.Say(Phrase.ReadByHand, ("reading", reading))
                : words.Say(Phrase.ReadOn, ("reading", reading), ("device", source));
        if (finding.Other is not { } other)
        {
            return named;
        }

        var otherName = other.Source == HistoryEntry.ByHand ? words.Say(Phrase.TheHandReading) : other.Source;
        return words.Say(
            other.Disagrees ? Phrase.OtherDisagrees : Phrase.OtherReads,
            ("reading", named),
            ("device", otherName),
            ("value", Wording.Number(other.Last.Value))
        );
    }

    private static Variable VariableOf(AlertKind kind) =>
        kind switch
        {
            AlertKind.Ph => Variable.Ph,
            AlertKind.Temperature => Variable.Temperature,
            _ => Variable.Oxygen,
        };

    private static string PastLimit(this Wording words, Variable variable, LimitFinding finding)
    {
        var last = finding.Last;
        var isStillPast = (last.Value - finding.Limit) * (finding.Worst.Value - finding.Limit) > 0;
        var phrase = Phrase.ValueWasWorse;
        if (isStillPast)
        {
            phrase = last.Value < finding.Limit ? Phrase.ValueUnder : Phrase.ValueOver;
        }

        return words.Say(
            phrase,
            ("variable", words.Label(variable)),
            ("value", Wording.Amount(variable, last.Value)),
            ("time", words.When(last.Time)),
            ("limit", Wording.Number(finding.Limit)),
            ("worst", Wording.Number(finding.Worst.Value)),
            ("worstTime", words.When(finding.Worst.Time))
        );
    }

    private static string BackInside(this Wording words, Variable variable, LimitFinding finding, Sample? recovered)
    {
        var label = ("variable", words.Label(variable));
        var worst = ("worst", Wording.Number(finding.Worst.Value));
        var worstTime = ("worstTime", words.When(finding.Worst.Time));
        if (recovered is not { } good)
        {
            return words.Say(Phrase.NoLongerMeasured, label, worst, worstTime);
        }

        var value = ("value", Wording.Amount(variable, good.Value));
        return words.Say(Phrase.ValueBack, label, value, ("time", words.When(good.Time)), worst, worstTime);
    }

    private static string LateReadings(this Wording words, Backlog backlog) =>
        words.Say(
            Phrase.LateReadings,
            backlog.Count,
            ("from", words.When(backlog.From)),
            ("to", words.When(backlog.To))
        );

    private static string WithLowest(this Wording words, string lateReadings, Sample? lowest)
    {
        if (lowest is not { } low)
        {
            return lateReadings;
        }

        return words.Say(
            Phrase.WithLowestOxygen,
            ("readings", lateReadings),
            ("value", Wording.Amount(Variable.Oxygen, low.Value)),
            ("time", words.When(low.Time))
        );
    }

    private static string BriefEnd(this Wording words, Alert alert) =>
        alert switch
        {
            { Ending: AlertEnding.Withdrawn } => words.Say(Phrase.BriefWithdrawn),
            { Ending: AlertEnding.Emptied } => words.Say(Phrase.BriefEmpty),
            { Ending: AlertEnding.LimitsChanged, Finding: LimitFinding finding } =>
                $"{BriefValue(alert.Kind, finding.Last)} ({words.Say(Phrase.BriefLimitsChanged)})",
            { Ending: AlertEnding.LimitsChanged } => words.Say(Phrase.BriefLimitsChanged),
            { Kind: AlertKind.Silent } => words.Say(Phrase.BriefNotSilent),
            { Kind: AlertKind.Clock } => words.Say(Phrase.BriefClockRight),
            { Kind: AlertKind.Stuck or AlertKind.Faulty or AlertKind.NotWatched } => words.Say(Phrase.BriefProbeWorks),
            { Recovered: { } good } => BriefValue(alert.Kind, good),
            _ => words.Say(Phrase.BriefNotMeasured),
        };

    private static string BriefValue(AlertKind kind, Sample sample) =>
        kind switch
        {
            AlertKind.Ph => $"pH {Wording.Number(sample.Value)}",
            AlertKind.Temperature => $"{Wording.Number(sample.Value)} C",
            _ => $"O2 {Wording.Number(sample.Value)}",
        };
}
