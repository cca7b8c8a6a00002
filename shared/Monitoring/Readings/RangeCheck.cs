using ServerlessPond.Forecasting;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>
/// Tells values that water can have from a probe's fault codes. It needs no history, so order and replays do not
/// change it.
/// </summary>
public static class RangeCheck
{
    internal const double MaxPercentSaturation = 500;

    /// <summary>Why the value cannot be real, or null if it can be or is absent.</summary>
    public static SensorFault? Fault(this Reading reading, Variable variable)
    {
        if (reading[variable] is not { } value)
        {
            return null;
        }

        if (value == 0 && IsReset(reading))
        {
            return SensorFault.DeviceReset;
        }

        var possible = variable.Facts().Possible;
        if (value >= possible.Min && value <= possible.Max)
        {
            return null;
        }

        var couldBePercent = variable == Variable.Oxygen && value > possible.Max && value <= MaxPercentSaturation;
        return couldBePercent ? SensorFault.PercentAsOxygen : SensorFault.OutOfRange;
    }

    /// <summary>
    /// The reading as models and alarms may use it: without its faulty values, and with oxygen no lower than zero.
    /// </summary>
    public static Reading Valid(this Reading reading)
    {
        var valid = reading;
        foreach (var variable in Variables.All)
        {
            if (reading.Fault(variable) is not null)
            {
                valid = valid.With(variable, null);
            }
        }

        return valid.Oxygen is < 0 ? valid with { Oxygen = 0 } : valid;
    }

    /// <summary>No pond has a pH of 0, nor has it no oxygen at exactly 0 °C.</summary>
    private static bool IsReset(Reading reading) =>
        reading switch
        {
            { Ph: 0, Oxygen: 0 or null, Temperature: 0 or null } => true,
            { Ph: null, Oxygen: 0, Temperature: 0 } => true,
            _ => false,
        };
}
