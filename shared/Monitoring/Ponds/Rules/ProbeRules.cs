using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>
/// Alerts on the probes themselves: silent, stuck, faulty, with no oxygen, or with a wrong clock. One is critical when
/// it leaves oxygen unwatched.
/// </summary>
internal sealed class ProbeRules(PondState state, Pond pond, DateTimeOffset now)
{
    private readonly List<Probe> probes =
    [
        .. state.Sources.Where(source => !source.Value.IsByHand).Select(source => new Probe(source.Key, source.Value)),
    ];

    public void Apply()
    {
        var isOxygenUnwatched = IsOxygenUnwatched();
        CheckSilence(isOxygenUnwatched);
        CheckStuck(isOxygenUnwatched);
        CheckFaults(isOxygenUnwatched);
        CheckOxygenIsSent();
        CheckClocks();
    }

    private static bool WatchesOxygen(SourceState probe)
    {
        if (probe.IsSilent || probe.Oxygen is not { } oxygen)
        {
            return false;
        }

        var isLongStuck = oxygen.IsStuck(Variable.Oxygen) && oxygen.FlatFor >= AlertPolicy.StuckOxygenUnwatchedAfter;
        return !isLongStuck && !probe.SendsPercent && probe.Leap is not { IsInAir: true };
    }

    private bool IsOxygenUnwatched() => !probes.Exists(probe => WatchesOxygen(probe.State));

    /// <summary>Names an oxygen probe if one is silent, and of those the one that was heard last.</summary>
    private void CheckSilence(bool isOxygenUnwatched)
    {
        if (!probes.Exists(probe => probe.State.IsSilent))
        {
            state.Clear(AlertKind.Silent, now);
            return;
        }

        var silent = probes
            .Where(probe => probe.State.IsSilent)
            .OrderByDescending(probe => probe.State.Oxygen is not null)
            .ThenByDescending(probe => probe.State.Heard)
            .First();
        var probe = silent.State;
        var mayMeasureOxygen = probe.Oxygen is not null || probe.Newest is null;
        var severity = isOxygenUnwatched && mayMeasureOxygen ? Severity.Critical : Severity.Warning;
        Sample? lastOxygen = probe.Oxygen?.Last is { } last ? last with { Time = probe.Heard!.Value } : null;
        var finding = new SilenceFinding(severity, silent.Name, HasReported: probe.Newest is not null, lastOxygen)
        {
            SendsUnreadable = probe.LastUnreadable is { } unreadable && unreadable >= probe.Heard,
            IsSinceStocking = probe.Newest is null && state.HasNotedStocking,
            WasLow = severity == Severity.Critical && NewestOxygen()?.Value < pond.Limits.Oxygen.Warning,
        };
        state.ApplyFinding(AlertKind.Silent, finding, now);
    }

    private Sample? NewestOxygen() =>
        state.Sources.Values.Select(source => source.Oxygen?.Last).MaxBy(sample => sample?.Time);

    private void CheckStuck(bool isOxygenUnwatched)
    {
        if (FirstSensor(sensor => sensor.State.IsStuck(sensor.Variable)) is not { } stuck)
        {
            state.Clear(AlertKind.Stuck, now);
            return;
        }

        var severity = isOxygenUnwatched && stuck.Variable == Variable.Oxygen ? Severity.Critical : Severity.Warning;
        var value = stuck.State.Recent[^1].Value;
        var finding = new StuckFinding(severity, stuck.Probe.Name, stuck.Variable, value)
        {
            IsLowOxygen = stuck.Variable == Variable.Oxygen && value < pond.Limits.Oxygen.Warning,
        };
        Raise(AlertKind.Stuck, finding, stuck.Probe.State);
    }

    private void CheckFaults(bool isOxygenUnwatched)
    {
        if (FirstSensor(sensor => sensor.Probe.State.FaultOf(sensor.Variable) is not null) is not { } faulty)
        {
            state.Clear(AlertKind.Faulty, now);
            return;
        }

        // A probe that sends only fault codes also falls silent, and that alert is then the critical one.
        var blinds = isOxygenUnwatched && faulty.Variable == Variable.Oxygen && !faulty.Probe.State.IsSilent;
        var fault = faulty.Probe.State.FaultOf(faulty.Variable)!.Value;
        var finding = new FaultFinding(
            blinds ? Severity.Critical : Severity.Warning,
            faulty.Probe.Name,
            faulty.Variable,
            fault
        );
        Raise(AlertKind.Faulty, finding, faulty.Probe.State);
    }

    /// <summary>A probe that never sends oxygen looks alive to every other rule.</summary>
    private void CheckOxygenIsSent()
    {
        var reporting = probes.Find(probe =>
            probe.State.Newest is not null && now - probe.State.Expected >= AlertPolicy.NoOxygenAfter
        );
        if (reporting is null || probes.Exists(probe => probe.State.Oxygen is not null))
        {
            state.Clear(AlertKind.NotWatched, now);
            return;
        }

        // A farm that measures this pond's oxygen by hand may well mean it so.
        var isMeasuredByHand = pond.HandMeters.Count > 0;
        state.ApplyFinding(
            AlertKind.NotWatched,
            new NoOxygenFinding(isMeasuredByHand ? Severity.Warning : Severity.Critical, reporting.Name),
            now
        );
    }

    private void CheckClocks()
    {
        var wrong = probes.Find(probe =>
            probe.State.Behind is not null || probe.State.WrongTimes >= AlertPolicy.ClockWrongAfterTimesInARow
        );
        if (wrong is null)
        {
            state.Clear(AlertKind.Clock, now);
            return;
        }

        Raise(AlertKind.Clock, new ClockFinding(wrong.Name, wrong.State.Behind), wrong.State);
    }

    /// <summary>
    /// The first sensor that matches, in the order of the variables, so that oxygen is named before the rest.
    /// </summary>
    private Sensor? FirstSensor(Func<Sensor, bool> match)
    {
        Sensor? first = null;
        foreach (var probe in probes)
        {
            foreach (var (variable, sensorState) in probe.State.Sensors)
            {
                var sensor = new Sensor(probe, variable, sensorState);
                if (match(sensor) && (first is null || variable < first.Value.Variable))
                {
                    first = sensor;
                }
            }
        }

        return first;
    }

    private void Raise(AlertKind kind, Finding finding, SourceState probe)
    {
        // A probe whose clock is behind is reporting now, though its readings look old.
        var isFresh = probe.Behind is not null || probe.IsFresh(probe.Newest, now);

        // An answer about the pH sensor does not cover oxygen, so that starts a new alert.
        var turnsToOxygen =
            finding.FailingVariable == Variable.Oxygen && state.Open(kind)?.Finding.FailingVariable != Variable.Oxygen;
        if (isFresh && turnsToOxygen)
        {
            state.Clear(kind, now);
        }

        state.ApplyFinding(kind, finding, now, isFresh);
    }

    private sealed record Probe(string Name, SourceState State);

    private readonly record struct Sensor(Probe Probe, Variable Variable, SensorState State);
}
