using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>What one sensor's readings are judged by.</summary>
/// <param name="Variable">What it measures.</param>
/// <param name="Limits">The pond's.</param>
/// <param name="IsByHand">Whether a person takes its readings.</param>
internal readonly record struct SensorLimits(Variable Variable, Limits Limits, bool IsByHand)
{
    private const double NoLimit = double.PositiveInfinity;

    /// <summary>The room from which water is clearly safe, in the variable's unit.</summary>
    private double SafeMargin =>
        Variable switch
        {
            Variable.Ph => AlertPolicy.SafeMarginPh,
            Variable.Temperature => AlertPolicy.SafeMarginCelsius,
            _ => AlertPolicy.SafeMarginMgPerLitre,
        };

    /// <summary>Whether none of these samples is past a limit.</summary>
    public bool AreKeptBy(List<Sample> samples)
    {
        foreach (var sample in samples)
        {
            if (RoomToWarning(sample.Value) < 0 || RoomToCritical(sample.Value) < 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The breaches after one more sample of a sensor that reports at <paramref name="interval"/>.</summary>
    public Breaches After(in Breaches before, Sample sample, TimeSpan interval, bool countsAlone)
    {
        if (Variable != Variable.Oxygen)
        {
            var warning = Next(before.Warning, sample.Time, RoomToWarning(sample.Value), interval, countsAlone);
            return new(warning, LimitBreach.None);
        }

        // A critical reading that follows one under the warning limit is no spike.
        var wasExpected = before.Warning.IsFollowedBy(sample.Time, interval);
        return new(
            Next(before.Warning, sample.Time, RoomToWarning(sample.Value), interval, countsAlone),
            Next(before.Critical, sample.Time, RoomToCritical(sample.Value), interval, countsAlone || wasExpected)
        );
    }

    /// <summary>How far a value lies on the safe side of the limit. It is negative for a breach.</summary>
    public double RoomToWarning(double value) =>
        Variable switch
        {
            Variable.Oxygen => value - Limits.Oxygen.Warning,
            Variable.Ph => Limits.Ph.Room(value),
            Variable.Temperature => Limits.Temperature.Room(value),
            _ => NoLimit,
        };

    public double RoomToCritical(double value) =>
        Variable == Variable.Oxygen ? value - Limits.Oxygen.Critical : NoLimit;

    private LimitBreach Next(
        in LimitBreach breach,
        DateTimeOffset time,
        double room,
        TimeSpan interval,
        bool countsAlone
    ) =>
        IsByHand
            ? breach.AfterHandReading(time, room)
            : breach.AfterProbeReading(time, room, SafeMargin, interval, countsAlone);
}
