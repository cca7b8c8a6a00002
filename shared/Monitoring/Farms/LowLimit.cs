using static System.FormattableString;

namespace ServerlessPond.Monitoring.Farms;

/// <summary>
/// Notices a critical oxygen limit so low that the alarm would come too late, as when a decimal point has slipped. It
/// is not refused, because settings that were once valid must stay so, and some fish breathe air.
/// </summary>
public static class LowLimit
{
    private const double LeastShareOfPreset = 0.5;

    /// <summary>The critical oxygen limit of the pond's preset.</summary>
    public static double Usual(Pond pond) => pond.Preset.Oxygen.Critical;

    public static bool IsDoubtful(Pond pond) => pond.Limits.Oxygen.Critical < Usual(pond) * LeastShareOfPreset;

    /// <summary>What to tell the pond's owner; null if its limit is one that a farm might mean.</summary>
    public static string? Doubt(Pond pond)
    {
        if (!IsDoubtful(pond))
        {
            return null;
        }

        var critical = pond.Limits.Oxygen.Critical;
        return Invariant($"Its critical oxygen limit is {critical} mg/L, under half of the usual {Usual(pond)}. ")
            + "Its stock could die before the alarm rings.";
    }

    internal static IEnumerable<string> Warnings(Farm farm)
    {
        foreach (var pond in farm.Ponds)
        {
            if (Doubt(pond) is { } doubt)
            {
                yield return $"Check pond '{pond.Id}' of farm '{farm.Id}'. {doubt}";
            }
        }
    }
}
