using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>
/// Finds how a pond's water stands. Safe is what remains when it has been proved and nothing speaks against it.
/// </summary>
internal sealed class WaterJudge(PondState state, Farm farm, Pond pond, DateTimeOffset now)
{
    public PondVerdict Judge()
    {
        if ((ConfirmedLow() ?? UnconfirmedLow()) is { } low)
        {
            return low;
        }

        // A hand reading says nothing of the hours to come, so it cannot stand in for a pond's blind probes.
        var watchers = pond.Devices.Count > 0 ? pond.Devices : [HistoryEntry.ByHand, .. pond.HandMeters];
        var testimonies = watchers.Select(TestimonyOf).ToList();
        var believed = testimonies.FindAll(testimony => testimony.Cause == Cause.SafeReading);
        if (believed.Count == 0)
        {
            return testimonies
                .OrderByDescending(testimony => testimony.Oxygen?.Time)
                .ThenBy(testimony => testimony.Cause)
                .First();
        }

        var lowest = believed.MinBy(testimony => testimony.Oxygen!.Value.Value)!;
        return WarningAhead(lowest) ?? lowest with { ProvedUntil = believed.Max(testimony => testimony.ProvedUntil) };
    }

    /// <summary>
    /// What one source alone can say. It is a safe reading if that is believed and current, whatever its value.
    /// </summary>
    public PondVerdict TestimonyOf(string name)
    {
        var source = state.Sources.GetValueOrDefault(name);
        var isProbe = pond.Devices.Contains(name);
        var last = source?.Oxygen?.Last;
        if (source is null)
        {
            return new(isProbe ? WhyUnheard() : Cause.NoProbe, name);
        }

        var provedUntil = last?.Time + (isProbe ? CurrentFor(source) : AlertPolicy.HandReadingCurrentFor);

        // A reading from the future was stamped by a clock that has since been put right.
        var isMistimed = source.IsRewound || last?.Time > now + AlertPolicy.ClockMayLeadBy;
        var isCurrent = provedUntil is { } until && now <= until && !isMistimed;
        var doubt = isProbe ? DoubtAbout(source, isCurrent) : null;
        if (doubt is null && isCurrent)
        {
            return new(Cause.SafeReading, name, last) { ProvedUntil = provedUntil };
        }

        return new(doubt ?? Cause.NoProbe, name, last);
    }

    private Cause? DoubtAbout(SourceState probe, bool isCurrent)
    {
        if (probe.SendsPercent)
        {
            return Cause.SendsPercent;
        }

        if (probe.Leap is { } leap && !probe.IsSilent)
        {
            return leap.IsInAir ? Cause.OutOfWater : Cause.MayBeOutOfWater;
        }

        if (probe.Behind is not null)
        {
            return Cause.WrongClock;
        }

        if (probe.Oxygen is { Trouble: not null } or { Last: null, FaultsInARow: > 0 })
        {
            return Cause.Faulty;
        }

        if (!isCurrent || probe.IsSilent)
        {
            return WhyNoReading(probe);
        }

        return probe.Oxygen!.IsStuck(Variable.Oxygen) ? Cause.Stuck : null;
    }

    private Cause WhyNoReading(SourceState probe)
    {
        if (probe.LastUnreadable is { } unreadable && (probe.Newest is null || unreadable > probe.Newest))
        {
            return Cause.UnreadableMessages;
        }

        if (probe.Newest is null)
        {
            return WhyUnheard();
        }

        return probe.Oxygen?.Last is null ? Cause.NoOxygen : Cause.Silent;
    }

    /// <summary>A harvest makes a pond forget its probes, so what they sent before a stocking is not known.</summary>
    private Cause WhyUnheard() => state.HasNotedStocking ? Cause.NotSinceStocking : Cause.NeverReported;

    /// <summary>
    /// A message that looks late falls among the old ones, and can make a probe's pace seem slower than it is.
    /// </summary>
    private TimeSpan CurrentFor(SourceState probe) =>
        probe.Lag is null ? new SilenceWatch(probe, farm, pond).CurrentFor : farm.SilentAfter;

    private PondVerdict? ConfirmedLow()
    {
        if (state.Open(AlertKind.LowOxygen) is not { Finding: LimitFinding finding })
        {
            return null;
        }

        var cause = finding switch
        {
            { Recovering: true } when finding.Lowest >= pond.Limits.Oxygen.Warning => Cause.Recovering,
            { Severity: Severity.Critical, Recovering: false } => Cause.Critical,
            _ when finding.Lowest < pond.Limits.Oxygen.Critical => Cause.Critical,
            _ => Cause.UnderWarning,
        };
        return new(cause, finding.Source, finding.Last);
    }

    /// <summary>A low stands until the next reading refutes it, and two lows in an hour stand for that hour.</summary>
    private PondVerdict? UnconfirmedLow()
    {
        foreach (var (name, source) in state.Sources)
        {
            var standing = source.IsOverruled ? null : NewestIfLow(name, source) ?? RepeatedLow(source);
            if ((standing ?? LateLow(name, source)) is { } low)
            {
                return new(Cause.UnconfirmedLow, name, low);
            }
        }

        return null;
    }

    private Sample? NewestIfLow(string name, SourceState source) =>
        source.Oxygen?.Last is { } last && IsLow(last) && StillSpeaks(name, source, last.Time) ? last : null;

    /// <summary>
    /// The last thing that a probe sent may be a low that only looks old, because its clock has just slipped.
    /// </summary>
    private Sample? LateLow(string name, SourceState source) =>
        source.LateOxygen is { } late && IsLow(late) && StillSpeaks(name, source, source.Lag!.Since) ? late : null;

    private Sample? RepeatedLow(SourceState source)
    {
        if (source.IsByHand || source.Oxygen is not { } sensor)
        {
            return null;
        }

        var lows = sensor.Recent.FindAll(sample => IsLow(sample) && now - sample.Time <= AlertPolicy.ConfirmWithin);
        var areUnsettled =
            lows.Count >= 2
            && sensor.Judge(new(Variable.Oxygen, pond.Limits, IsByHand: false)).Warning.LastCounted is not null;
        return areUnsettled ? lows[^1] : null;
    }

    private bool IsLow(Sample oxygen) => oxygen.Value < pond.Limits.Oxygen.Warning;

    private bool StillSpeaks(string name, SourceState source, DateTimeOffset heard) =>
        source.IsFresh(heard, now) || TestimonyOf(name).Cause == Cause.SafeReading;

    private PondVerdict? WarningAhead(PondVerdict safe)
    {
        if (state.Open(AlertKind.FallingFast) is not null)
        {
            return new(Cause.FallingFast, safe.Source, safe.Oxygen);
        }

        // One reading is enough for doubt, though it takes two to warn.
        var isFarUnder =
            state.Open(AlertKind.FarUnderUsual) is not null
            || new UnderUsualRule(state, farm, pond, now).Find(safe.Oxygen!.Value) is not null;
        return isFarUnder ? new(Cause.FarUnderUsual, safe.Source, safe.Oxygen) : null;
    }
}
