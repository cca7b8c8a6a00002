using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>The warning on measured pH or temperature. A pond is as bad as its worst source.</summary>
internal sealed class RangeRule(PondState state, Limits limits, Variable variable, DateTimeOffset now)
{
    private readonly AlertKind kind = variable == Variable.Ph ? AlertKind.Ph : AlertKind.Temperature;
    private readonly SafeRange safe = variable == Variable.Ph ? limits.Ph : limits.Temperature;

    public void Apply()
    {
        if (state.Open(kind) is null && !IsAnyBreachConfirmed())
        {
            return;
        }

        var sources = state.Sources.Values.Where(HasReading).ToList();
        if (sources.Count == 0)
        {
            state.Clear(kind, now);
            return;
        }

        // A source that has gone quiet keeps its say until a sound one has newer word. So neither silence nor a stuck
        // probe clears an alert.
        var newest = LastOf(
            sources.OrderBy(source => source.IsSound(variable)).ThenBy(source => LastOf(source).Time).Last()
        );
        var worst = sources
            .Where(source => newest.Time - LastOf(source).Time <= AlertPolicy.QuietSourceOutrankedAfter)
            .Select(Judge)
            .OfType<Evidence>()
            .OrderByDescending(evidence => evidence.MayRaise)
            .ThenBy(evidence => safe.Room(evidence.Finding.Last.Value))
            .FirstOrDefault();

        if (worst is null)
        {
            state.Clear(kind, now, recovered: newest);
        }
        else
        {
            state.ApplyFinding(kind, worst.Finding, now, worst.MayRaise);
        }
    }

    private bool IsAnyBreachConfirmed()
    {
        foreach (var source in state.Sources.Values)
        {
            if (HasReading(source) && BreachOf(source).IsConfirmed)
            {
                return true;
            }
        }

        return false;
    }

    private bool HasReading(SourceState source) => source.Sensors.GetValueOrDefault(variable)?.Last is not null;

    private Sample LastOf(SourceState source) => source.Sensors[variable].Recent[^1];

    private LimitBreach BreachOf(SourceState source) =>
        source.Sensors[variable].Judge(new(variable, limits, source.IsByHand)).Warning;

    /// <summary>What one source says; null if it confirms no breach.</summary>
    private Evidence? Judge(SourceState source)
    {
        var breach = BreachOf(source);
        if (breach is not { IsConfirmed: true, LastBreach: { } lastBreach })
        {
            return null;
        }

        var worst = WorstSample(source, lastBreach);
        var limit = worst.Value > safe.Max ? safe.Max : safe.Min;
        var finding = new LimitFinding(Severity.Warning, LastOf(source), worst, limit)
        {
            Recovering = breach.SafeSince is not null,
        };
        var mayRaise = source.IsFresh(lastBreach, now) || source.Sensors[variable].CountsWhenOld;
        return new(finding, mayRaise);
    }

    /// <summary>
    /// The reading furthest past the limit: of those around the last breach, and of the alert so far.
    /// </summary>
    private Sample WorstSample(SourceState source, DateTimeOffset lastBreach)
    {
        var from = source.IsByHand ? lastBreach : lastBreach - AlertPolicy.ConfirmWithin;
        List<Sample> candidates =
        [
            .. source.Sensors[variable].Recent.Where(sample => sample.Time >= from),
            LastOf(source),
        ];
        if (state.Open(kind)?.Finding is LimitFinding soFar)
        {
            candidates.Add(soFar.Worst);
        }

        return candidates.MinBy(sample => safe.Room(sample.Value));
    }

    private sealed record Evidence(LimitFinding Finding, bool MayRaise);
}
