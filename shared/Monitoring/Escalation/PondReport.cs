using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Ponds;

namespace ServerlessPond.Monitoring.Escalation;

/// <summary>A pond's verdict, and this evening's forecast if that may be shown beside it.</summary>
internal sealed record PondReport(Pond Pond, PondVerdict Verdict, NightRisk? Risk)
{
    /// <summary>What the weather added to this evening's forecast.</summary>
    public EveningWeather? Weather { get; init; }

    /// <summary>A night that a dull spell will make worse than usual, unless the pond is muted or empty.</summary>
    public NightRisk? DullNight => Verdict.Status is PondStatus.Muted or PondStatus.Empty ? null : Weather?.DullNight;

    public bool IsAtRisk => Risk is { AtRisk: true };

    /// <summary>Proved safe now, and forecast to stay so.</summary>
    public bool IsClear => Verdict.Status == PondStatus.Safe && Risk is { AtRisk: false };

    /// <summary>Worth a paid message. A farm that measures by hand knows that no probe is watching.</summary>
    public bool IsWorrying =>
        IsAtRisk
        || IsDullNightLow
        || (Verdict.Status is not (PondStatus.Safe or PondStatus.Empty) && Verdict.Cause != Cause.NoProbe);

    private bool IsDullNightLow =>
        DullNight is { } night && (night.AtRisk || night.Minimum < Pond.Limits.Oxygen.Warning);
}
