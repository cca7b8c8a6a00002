using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>What must be done before and after a pond's water is judged by other limits than before.</summary>
internal sealed class LimitChange(PondState state, Limits former, Limits limits, DateTimeOffset now)
{
    private readonly long lastChangeBefore = state.Changes;
    private readonly bool wasFarUnderUsual = state.Open(AlertKind.FarUnderUsual) is not null;

    /// <summary>Prepares the sensors whose limits have changed.</summary>
    public void Begin()
    {
        if (former.Oxygen != limits.Oxygen)
        {
            Prepare(Variable.Oxygen, AlertKind.LowOxygen);
            ReviewEarlyWarning();
        }

        if (former.Ph != limits.Ph)
        {
            Prepare(Variable.Ph, AlertKind.Ph);
        }

        if (former.Temperature != limits.Temperature)
        {
            Prepare(Variable.Temperature, AlertKind.Temperature);
        }
    }

    /// <summary>Gives the reason and the new limit to each alert that has ended meanwhile.</summary>
    public void Finish()
    {
        AlertEndings.MarkSince(state, lastChangeBefore, AlertEnding.LimitsChanged, ended =>
            ended with
            {
                NewLimit = NewLimitOf(ended),
            }
        );

        // This warning comes once a night, and must be able to come back if the limits do.
        if (wasFarUnderUsual && state.Open(AlertKind.FarUnderUsual) is null)
        {
            state.FarUnderOn = null;
        }
    }

    private static double NearerEnd(SafeRange range, double value) =>
        value - range.Min <= range.Max - value ? range.Min : range.Max;

    private static bool IsBreached(SensorState sensor, SensorLimits judge)
    {
        var breaches = sensor.Judge(judge);
        return breaches.Warning.IsConfirmed || breaches.Critical.IsConfirmed;
    }

    private void ReviewEarlyWarning()
    {
        var critical = limits.Oxygen.Critical;
        if (critical == former.Oxygen.Critical)
        {
            return;
        }

        // The next sweep gives it again if the night is at risk by the lower limit too.
        var warning = state.Open(AlertKind.ForecastLowOxygen)?.Finding as ForecastFinding;
        if (warning is not null && critical < warning.Limit && critical < warning.Risk.Minimum)
        {
            state.Clear(AlertKind.ForecastLowOxygen, now);
        }

        // A low under another limit must not use up the night's one warning, or make a later low seem foretold.
        if (state.Open(AlertKind.ForecastLowOxygen) is null)
        {
            state.Warned = null;
        }
    }

    private double? NewLimitOf(Alert ended)
    {
        if (ended.Finding is not LimitFinding finding)
        {
            return null;
        }

        return ended.Kind switch
        {
            AlertKind.Ph => NearerEnd(limits.Ph, finding.Worst.Value),
            AlertKind.Temperature => NearerEnd(limits.Temperature, finding.Worst.Value),
            _ => limits.Oxygen.Warning,
        };
    }

    private void Prepare(Variable variable, AlertKind kind)
    {
        var open = state.Open(kind);
        var worst = (open?.Finding as LimitFinding)?.Worst;
        var newest = state.Sources.Values.Max(source => source.Sensors.GetValueOrDefault(variable)?.Last?.Time);
        foreach (var source in state.Sources.Values)
        {
            if (source.Sensors.GetValueOrDefault(variable) is not { Last: { } last } sensor)
            {
                continue;
            }

            var heldTheAlert = open is not null && IsBreached(sensor, new(variable, former, source.IsByHand));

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

            // Any other old reading has been overtaken by a newer one, and says nothing of the water now.
            var isLastKnownBreach = last.Time == newest && IsBreached(sensor, judge);
            sensor.CountsWhenOld |= heldTheAlert || isLastKnownBreach;
        }
    }
}
