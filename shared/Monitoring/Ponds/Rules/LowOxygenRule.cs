using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>
/// The alert on measured oxygen. It judges raw readings, never a model, and a pond is as bad as its worst source. Only
/// the water ends it: a low stands until its own source, a person, or a probe that saw it too shows safe water.
/// </summary>
internal sealed class LowOxygenRule(PondState state, Farm farm, Pond pond, DateTimeOffset now)
{
    private const AlertKind Kind = AlertKind.LowOxygen;
    private const int SamplesForALevel = 3;

    private readonly Limits limits = pond.Limits;

    public void Apply()
    {
        var sources = new List<Source>();
        foreach (var (name, source) in state.Sources)
        {
            if (source.Oxygen is { Last: { } last } sensor)
            {
                sources.Add(new(name, source, last, Judge(source, sensor)));
            }
        }

        foreach (var low in sources.Where(source => source.IsLow))
        {
            NoteWitnesses(low, sources);
            low.State.IsOverruled = sources.Exists(other => Overrules(other, low));
        }

        var lows = sources.FindAll(source => source.IsLow);
        if (lows.Count > 0)
        {
            Raise(lows, sources);
        }
        else if (state.Open(Kind) is not null && (sources.Count > 0 || pond.Devices.Count == 0))
        {
            // A probe that has replaced the one that saw the low must report before the alert can end.
            var newest = sources.Where(source => !source.State.IsOverruled).MaxBy(source => source.Last.Time);
            state.Clear(Kind, now, recovered: newest?.Last);
        }
    }

    private Breaches Judge(SourceState source, SensorState sensor)
    {
        var breaches = sensor.Judge(new(Variable.Oxygen, limits, source.IsByHand));

        // An old critical low from a backlog cannot be raised, and must not hide a warning that can.
        var isCriticalAlready = state.Open(Kind) is { IsCritical: true };
        if (!isCriticalAlready && !sensor.CountsWhenOld && !IsFresh(source, breaches.Critical.LastBreach))
        {
            return breaches with { Critical = LimitBreach.None };
        }

        return breaches;
    }

    private void NoteWitnesses(Source low, List<Source> sources)
    {
        var notLowFrom = LeastThatDisagreesWith(low);
        var from = low.Last.Time - AlertPolicy.ComparableWithin;
        foreach (var other in sources.Where(other => other != low))
        {
            if (other.Sensor.Recent.Exists(sample => sample.Time >= from && sample.Value < notLowFrom))
            {
                low.State.Witnesses.Add(other.Name);
            }
        }
    }

    /// <summary>From this value, in mg/L, another source shows water that is both safe and far from a low.</summary>
    private double LeastThatDisagreesWith(Source low) =>
        Math.Max(limits.Oxygen.Warning, low.Last.Value + AlertPolicy.AgreeWithinMgPerLitre);

    /// <summary>Whether another source has the right to say that a low is over, and does.</summary>
    private bool Overrules(Source other, Source low)
    {
        // A probe whose clock is behind counts as silent, though it is reporting.
        var isReporting =
            !low.State.IsSilent || (low.State.Behind is not null && low.State.IsFresh(low.Last.Time, now));
        var stillSpeaks = !low.State.IsByHand && isReporting && low.State.LastDistrusted is null;
        if (stillSpeaks || other.Last.Time <= low.Last.Time || other.Breach.IsConfirmed)
        {
            return false;
        }

        if (other.State.IsByHand)
        {
            return true;
        }

        var hasBeenSafe =
            other.Last.Time - low.Last.Time >= AlertPolicy.TimeToClear
            && other.Last.Value >= limits.Oxygen.Warning + AlertPolicy.SafeMarginMgPerLitre;
        return hasBeenSafe && low.State.Witnesses.Contains(other.Name) && IsBelieved(other);
    }

    private bool IsBelieved(Source source) =>
        new WaterJudge(state, farm, pond, now).TestimonyOf(source.Name).Cause == Cause.SafeReading;

    /// <summary>
    /// Of critical sources the newest leads, so that a probe in the mud cannot hide one that sees a real fall.
    /// </summary>
    private Source ChooseLead(List<Source> lows) =>
        lows.OrderByDescending(low => low.IsCritical)
            .ThenByDescending(IsFresh)
            .ThenBy(low => low.Breach.SafeSince is not null)
            .ThenByDescending(low => low.IsCritical ? low.Breach.ConfirmedAt : null)
            .ThenBy(low => low.Last.Value)
            .First();

    private void Raise(List<Source> lows, List<Source> sources)
    {
        var lead = lows is [var only] ? only : ChooseLead(lows);
        var shown = BelyingLow(lead) ?? lead.Last;
        var isUnderCritical = lead.IsCritical || lead.Breaches.Critical.LastBreach == shown.Time;
        var limit = isUnderCritical ? limits.Oxygen.Critical : limits.Oxygen.Warning;
        var severity = lead.IsCritical ? Severity.Critical : Severity.Warning;
        var peers = lows.FindAll(low => low.IsCritical == lead.IsCritical);
        var finding = new LimitFinding(
            severity,
            shown,
            Worst(lead),
            limit,
            peers.Max(low => low.Breaches.Critical.Relapse)
        )
        {
            Recovering = peers.TrueForAll(IsRecovering),
            Source = sources.Count > 1 ? lead.Name : null,
            CriticalSources = lead.IsCritical ? peers.ConvertAll(low => low.Name) : null,
            Other = sources.Count > 1 ? FindOther(lead, lows, sources) : null,
            SustainedFrom = lead.IsCritical ? SustainedFrom(lead) : null,
            IsUsual = lead.IsCritical && peers.TrueForAll(IsUsual),
            IsRising = BelyingLow(lead) is null && lead.State.RecentFall() is <= -AlertPolicy.RisenByMgPerLitre,
            IsForetold = !lead.IsCritical && Evening.ForetoldAWarning(state, farm, pond, now),
        };
        var mayRaise = IsFresh(lead) || peers.Exists(low => low.Sensor.CountsWhenOld);
        state.ApplyFinding(Kind, finding, now, mayRaise);
    }

    private DateTimeOffset? SustainedFrom(Source low)
    {
        if (state.Open(Kind)?.Finding is LimitFinding { SustainedFrom: { } known })
        {
            return known;
        }

        if (low.Sensor.Recent is not [.., var first, var second])
        {
            return null;
        }

        return Math.Max(first.Value, second.Value) < limits.Oxygen.Critical ? first.Time : null;
    }

    private bool IsFresh(Source low) => IsFresh(low.State, low.Breach.LastBreach);

    /// <summary>A slow probe's newest reading can ring for as long as it could have proved the pond safe.</summary>
    private bool IsFresh(SourceState source, DateTimeOffset? breach)
    {
        if (source.IsFresh(breach, now))
        {
            return true;
        }

        var isProbesNewest = !source.IsByHand && breach is not null && breach == source.Oxygen?.Last?.Time;
        return isProbesNewest && now - breach <= new SilenceWatch(source, farm, pond).CurrentFor;
    }

    /// <summary>Reminders pause only on the word of a source that is still reporting, and is believed.</summary>
    private bool IsRecovering(Source low) =>
        low.Breach.SafeSince is not null
        && !low.State.IsSilent
        && low.State.IsSound(Variable.Oxygen)
        && BelyingLow(low) is null;

    /// <summary>
    /// A low which shows that the newest reading is no recovery. The last thing that a probe sent may be a critical
    /// low that only looks old, because its clock has just slipped.
    /// </summary>
    private Sample? BelyingLow(Source low)
    {
        var seemsToRecover = low.IsCritical && low.Breach.SafeSince is not null;
        if (seemsToRecover && low.State.LateOxygen is { } late && late.Value < limits.Oxygen.Critical)
        {
            return late;
        }

        return low.Seesaw;
    }

    /// <summary>The lowest reading of those around the last breach, and of the alert so far.</summary>
    private Sample Worst(Source low)
    {
        var lastBreach = low.Breach.LastBreach ?? low.Last.Time;
        var from = low.State.IsByHand ? lastBreach : lastBreach - AlertPolicy.ConfirmWithin;
        List<Sample> candidates = [.. low.Sensor.Recent.Where(sample => sample.Time >= from), low.Last];
        if (state.Open(Kind)?.Finding is LimitFinding soFar)
        {
            candidates.Add(soFar.Worst);
        }

        return candidates.MinBy(sample => sample.Value);
    }

    private OtherSource? FindOther(Source lead, List<Source> lows, List<Source> sources)
    {
        if (lows.Where(low => low.Last.Value < lead.Last.Value).MinBy(low => low.Last.Value) is { } lower)
        {
            return new(lower.Name, lower.Last, Disagrees: false);
        }

        var denier = sources.Find(other =>
            other != lead
            && other.Last.Time >= lead.Last.Time - AlertPolicy.ComparableWithin
            && other.Last.Value >= LeastThatDisagreesWith(lead)
            && !lead.State.Witnesses.Contains(other.Name)
        );
        return denier is null ? null : new(denier.Name, denier.Last, Disagrees: true);
    }

    /// <summary>
    /// It goes by the middle one of the last readings, so that one jolt of a probe does not make a night unusual.
    /// </summary>
    private bool IsUsual(Source low)
    {
        if (state.Habit is not { } habit)
        {
            return false;
        }

        var values = low
            .Sensor.Recent.TakeLast(low.State.IsByHand ? 1 : SamplesForALevel)
            .Select(sample => sample.Value)
            .Order()
            .ToList();
        var level = Math.Min(values[values.Count / 2], limits.Oxygen.Critical);
        return habit.IsOftenUnder(level + AlertPolicy.UnusualByMgPerLitre, low.Last.Time);
    }

    private sealed class Source(string name, SourceState state, Sample last, Breaches breaches)
    {
        public string Name => name;

        public SourceState State => state;

        public SensorState Sensor => state.Sensors[Variable.Oxygen];

        public Sample Last => last;

        public Breaches Breaches => breaches;

        public bool IsCritical => breaches.Critical.IsConfirmed;

        public LimitBreach Breach => IsCritical ? breaches.Critical : breaches.Warning;

        /// <summary>
        /// The low before the last reading, if far higher ones lie on both sides of it. Two sensors under one key give
        /// such values by turns, so the last one then shows no recovery.
        /// </summary>
        public Sample? Seesaw
        {
            get
            {
                if (state.IsByHand || Sensor.Recent is not [.., var earlier, var dip, _])
                {
                    return null;
                }

                var depth = Math.Min(earlier.Value, last.Value) - dip.Value;
                var isLastBreach = dip.Time == Breach.LastBreach;
                return isLastBreach && depth >= AlertPolicy.AgreeWithinMgPerLitre ? dip : null;
            }
        }

        public bool IsLow => Breach.IsConfirmed && !state.IsOverruled;
    }
}
