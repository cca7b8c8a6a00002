using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>
/// Moves a pond's alerts on, when a reading comes or time passes. It does no I/O, and alters only the state that it is
/// given.
/// </summary>
internal sealed class PondRules(PondState state, Farm farm, Pond pond, DateTimeOffset now)
{
    /// <summary>Takes a reading as its device sent it, and returns it as history is to keep it.</summary>
    public HistoryEntry OnReading(IncomingReading sent)
    {
        var name = sent.Entry.Source;
        ClockRewind.Apply(state, farm, now, justBefore: TimeMath.Earlier(sent.Entry.Reading.Time, now));
        FollowLimits();

        var source = Expect(name);
        source.IsByHand = name == HistoryEntry.ByHand || pond.HandMeters.Contains(name);
        var timed = source.MendStoppedClock(sent);
        source.NoteStamp(sent);

        var incoming = timed.InMgPerLitre(
            farm,
            pond,
            state.LatestValue(Variable.Temperature),
            state.LatestValue(Variable.Salinity)
        );
        var entry = Take(source, incoming);
        Check();
        return entry;
    }

    /// <summary>Notes that a device sent a message in which nothing could be read.</summary>
    public void OnUnreadable(string device, DateTimeOffset enqueued)
    {
        var source = Expect(device);
        source.LastUnreadable = TimeMath.Later(source.LastUnreadable, enqueued);
    }

    /// <summary>
    /// If a probe of the pond has just used up its time to report: when its first missing reading was due.
    /// </summary>
    public DateTimeOffset? Outage(Downtime? downtime)
    {
        var probes = pond.Devices.Select(state.Sources.GetValueOrDefault).OfType<SourceState>();
        return probes.Where(HasJustStopped).Max(probe => probe.Heard + probe.Interval());

        bool HasJustStopped(SourceState probe) =>
            probe.Newest is not null && Watch(probe).FallsSilent(now) && !Watch(probe).IsExcusedBy(downtime, now);
    }

    /// <summary>Raises what only the passing of time can show.</summary>
    /// <param name="outage">The latest <see cref="Outage"/> of any pond of the farm, if there is one.</param>
    /// <param name="downtime">The last time that the service itself did not run, if there was one.</param>
    public void OnSweep(DateTimeOffset? outage, Downtime? downtime)
    {
        CatchUp();
        foreach (var (name, source) in state.Sources)
        {
            source.IsByHand = !pond.Devices.Contains(name);
            source.IsSilent = !source.IsByHand && IsSilent(source, outage, downtime);
            foreach (var (variable, sensor) in source.Sensors)
            {
                sensor.StopWaiting(new(variable, pond.Limits, source.IsByHand), now);
            }
        }

        Check();
        SumUpBacklog();
    }

    /// <summary>Judges the sources as they now stand, after a person has changed the pond's records.</summary>
    public void OnRecordsChanged() => Check();

    /// <summary>Judges the last readings again, after a person has changed the pond's limits.</summary>
    public void OnLimitsChanged()
    {
        CatchUp();
        Check();
    }

    /// <summary>A source of oxygen counts as heard only when it sends oxygen, even if in the wrong unit.</summary>
    private static bool ShowsLife(SourceState source, Reading sent, Reading valid)
    {
        if (source.Oxygen is null)
        {
            return valid.HasAnyValue;
        }

        return valid.Oxygen is not null || (source.SendsPercent && sent.Oxygen is not null);
    }

    private HistoryEntry Take(SourceState source, IncomingReading incoming)
    {
        var entry = incoming.Entry;
        var reading = entry.OxygenDoubt == SensorFault.Implausible ? entry.Believed() : entry.Reading;
        var valid = reading.Valid();
        var hadLateLow = source.LateOxygen is { } late && late.Value < pond.Limits.Oxygen.Warning;
        var measured = source.WatchClock(incoming);
        var doubt = source.IsByHand ? null : new OxygenScreen(source, farm, pond, state.Habit).Check(entry, measured);
        source.TakeValues(reading, measured, pond.Limits, isOxygenDistrusted: doubt is not null);

        // A low needs no second reading if the pond was low when its probe fell silent. Nor does it if the low before
        // it only looked old, because the probe's clock is now seen to be behind.
        var wasLowWhenSilent = source.IsSilent && state.Open(AlertKind.LowOxygen) is not null;
        if (wasLowWhenSilent || (hadLateLow && source.Behind is not null))
        {
            source.Oxygen?.StopWaitingFor(measured);
        }

        if (ShowsLife(source, reading, valid))
        {
            Watch(source).NoteHeard(reading.Time, now);
        }

        source.Newest = TimeMath.Later(source.Newest, reading.Time);
        state.NoteReadingAt(reading.Time);
        if (source.IsByHand && valid.Oxygen is { } oxygen)
        {
            CheckProbesAgainst(new(reading.Time, oxygen));
        }
        else if (!source.IsByHand && !source.IsFresh(measured, now))
        {
            state.Backlog = Backlog.Add(state.Backlog, valid, now);
        }

        // A leap may yet prove to be real water, so history marks a reading only once the probe is distrusted.
        var isDistrusted = doubt is not null && source.FaultOf(Variable.Oxygen) == doubt;
        return isDistrusted ? entry with { OxygenDoubt = doubt } : entry;
    }

    private void CheckProbesAgainst(Sample byHand)
    {
        foreach (var probe in state.Sources.Values.Where(source => !source.IsByHand))
        {
            new OxygenScreen(probe, farm, pond, state.Habit).CompareWithHandReading(byHand);
        }
    }

    /// <summary>Brings the state into line with the clock and the settings, when no reading has come.</summary>
    private void CatchUp()
    {
        ClockRewind.Apply(state, farm, now, justBefore: now);
        FollowSettings();
        FollowLimits();
    }

    private void Check()
    {
        CheckWater();
        new ProbeRules(state, pond, now).Apply();
        new EarlyWarningRule(state, farm, pond, now).ClearIfSuperseded();
    }

    private void CheckWater()
    {
        new LowOxygenRule(state, farm, pond, now).Apply();
        new FallRule(state, farm, pond, now).Apply();
        new UnderUsualRule(state, farm, pond, now).Apply();
        new RangeRule(state, pond.Limits, Variable.Ph, now).Apply();
        new RangeRule(state, pond.Limits, Variable.Temperature, now).Apply();
    }

    /// <summary>
    /// If the limits have changed, the water is judged by the new ones before anything else happens. So an alert that
    /// they end does not pass for a recovery.
    /// </summary>
    private void FollowLimits()
    {
        var limits = pond.Limits;
        var former = state.JudgedBy;
        state.JudgedBy = limits;
        if (former is null || former == limits)
        {
            return;
        }

        var change = new LimitChange(state, former, limits, now);
        change.Begin();
        CheckWater();
        change.Finish();
    }

    private SilenceWatch Watch(SourceState probe) => new(probe, farm, pond);

    /// <summary>The state of a source. A new one is expected from now on.</summary>
    private SourceState Expect(string name)
    {
        if (!state.Sources.TryGetValue(name, out var source))
        {
            source = new() { Heard = now, IsByHand = !pond.Devices.Contains(name) };
            state.Sources[name] = source;
        }

        source.Expected ??= now;
        return source;
    }

    /// <summary>Expects the probes that the settings list, and forgets the sources that they no longer do.</summary>
    private void FollowSettings()
    {
        var probes = pond.Devices.Select(Expect).ToList();
        var removed = state
            .Sources.Keys.Where(name => name != HistoryEntry.ByHand && !pond.AllDevices().Contains(name))
            .ToList();
        foreach (var name in removed)
        {
            var replacement = probes.Find(probe => probe.Newest is null);
            replacement?.TakeOverFrom(state.Sources[name]);
            state.Sources.Remove(name);
        }
    }

    private bool IsSilent(SourceState probe, DateTimeOffset? outage, Downtime? downtime)
    {
        var watch = Watch(probe);
        if (probe.IsSilent || watch.IsExcusedBy(downtime, now))
        {
            return probe.IsSilent;
        }

        // An overdue probe that has not been heard since an outage began joins it. So a dead gateway makes one
        // message, though its ponds reported at different times.
        var joinsOutage = outage is not null && probe.Heard <= outage && watch.IsOverdue(now);
        return joinsOutage || watch.FallsSilent(now);
    }

    private void SumUpBacklog()
    {
        if (state.Backlog is not { } backlog || now - backlog.Arrived < AlertPolicy.BacklogCompleteAfter)
        {
            return;
        }

        state.Backlog = null;
        var isLong = backlog.To - backlog.From >= AlertPolicy.BacklogWorthTellingFrom;
        var wasCritical = backlog.Lowest is { } lowest && lowest.Value < pond.Limits.Oxygen.Critical;
        if (isLong || wasCritical)
        {
            state.Report(AlertKind.Backlog, new BacklogFinding(backlog), now);
        }
    }
}
