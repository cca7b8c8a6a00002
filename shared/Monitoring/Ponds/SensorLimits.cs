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
    /// <summary>Whether none of these samples is past a limit.</summary>
    public bool AreKeptBy(List<Sample> samples)
    {
        foreach (var sample in samples)
        {
            var room = Variable switch
            {
                Variable.Oxygen => sample.Value - Math.Max(Limits.Oxygen.Warning, Limits.Oxygen.Critical),
                Variable.Ph => Limits.Ph.Room(sample.Value),
                Variable.Temperature => Limits.Temperature.Room(sample.Value),
                _ => 0,
            };
            if (room < 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The breaches after one more sample of a sensor that reports at <paramref name="interval"/>.</summary>
    public Breaches After(in Breaches before, Sample sample, TimeSpan interval, bool countsAlone)
    {
        var isByHand = IsByHand;
        switch (Variable)
        {
            case Variable.Oxygen:
                // A critical reading that follows one under the warning limit is no spike.
                var wasExpected = before.Warning.IsFollowedBy(sample.Time, interval);
                return new(
                    Next(before.Warning, sample.Value - Limits.Oxygen.Warning, AlertPolicy.SafeMarginMgPerLitre),
                    Next(
                        before.Critical,
                        sample.Value - Limits.Oxygen.Critical,
                        AlertPolicy.SafeMarginMgPerLitre,
                        wasExpected
                    )
                );
            case Variable.Ph:
                var ph = Next(before.Warning, Limits.Ph.Room(sample.Value), AlertPolicy.SafeMarginPh);
                return new(ph, LimitBreach.None);
            case Variable.Temperature:
                var celsius = Next(
                    before.Warning,
                    Limits.Temperature.Room(sample.Value),
                    AlertPolicy.SafeMarginCelsius
                );
                return new(celsius, LimitBreach.None);
            default:
                return new(LimitBreach.None, LimitBreach.None);
        }

        LimitBreach Next(in LimitBreach breach, double room, double margin, bool wasExpected = false) =>
            isByHand
                ? breach.AfterHandReading(sample.Time, room)
                : breach.AfterProbeReading(sample.Time, room, margin, interval, countsAlone || wasExpected);
    }
}
