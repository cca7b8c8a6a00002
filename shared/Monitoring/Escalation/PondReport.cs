using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Ponds;

namespace ServerlessPond.Monitoring.Escalation;

/// <summary>A pond's verdict, and this evening's forecast if that may be shown beside it.</summary>
internal sealed record PondReport(Pond Pond, PondVerdict Verdict, NightRisk? Risk)
{
    public bool IsAtRisk => Risk is { AtRisk: true };

    /// <summary>Proved safe now, and forecast to stay so.</summary>
    public bool IsClear => Verdict.Status == PondStatus.Safe && Risk is { AtRisk: false };

    /// <summary>Worth a paid message. A farm that measures by hand knows that no probe is watching.</summary>
    public bool IsWorrying =>
        IsAtRisk || (Verdict.Status is not (PondStatus.Safe or PondStatus.Empty) && Verdict.Cause != Cause.NoProbe);
}
