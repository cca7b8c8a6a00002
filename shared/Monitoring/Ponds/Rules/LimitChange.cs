using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>Prepares a pond's sensors to be judged by other limits than before.</summary>
internal static class LimitChange
{
    public static void Apply(PondState state, Limits former, Limits limits)
    {
        if (former.Oxygen != limits.Oxygen)
        {
            Prepare(state, Variable.Oxygen, AlertKind.LowOxygen, limits);
        }

        if (former.Ph != limits.Ph)
        {
            Prepare(state, Variable.Ph, AlertKind.Ph, limits);
        }

        if (former.Temperature != limits.Temperature)
        {
            Prepare(state, Variable.Temperature, AlertKind.Temperature, limits);
        }
    }

    private static void Prepare(PondState state, Variable variable, AlertKind kind, Limits limits)
    {
        var worst = (state.Open(kind)?.Finding as LimitFinding)?.Worst;
        foreach (var source in state.Sources.Values)
        {
            if (source.Sensors.GetValueOrDefault(variable) is not { Last: { } last } sensor)
            {
                continue;
            }

            // An earlier breach stands only if the water was past the new limit too.
            var judge = new SensorLimits(variable, limits, source.IsByHand);
            var worstValue = (worst ?? last).Value;
            if (judge.RoomToWarning(worstValue) >= 0)
            {
                sensor.WarningBeforeRecent = LimitBreach.None;
            }

            if (judge.RoomToCritical(worstValue) >= 0)
            {
                sensor.CriticalBeforeRecent = LimitBreach.None;
            }

            // Whoever changed the limit is awake, and must not be left to think that this water passes it.
            sensor.StopWaitingFor(last.Time);
        }
    }
}
