using ServerlessPond.Forecasting;

namespace ServerlessPond.Monitoring.Payloads;

/// <summary>Compares the fields of one row that each hold oxygen, in mg/L or in percent.</summary>
internal static class OxygenRivals
{
    // A probe's own conversion may assume any water from cold and fresh to warm, salt and high in the hills.
    private const double ColdestCelsius = 0;
    private const double WarmestCelsius = 40;
    private const double UsualCelsius = 28;
    private const double LeastShareOfFreshWater = 0.6;

    // A correction for salinity takes off up to about a quarter.
    private const double LeastShareWhenCorrected = 0.75;
    private const double SlackMgPerLitre = 0.5;
    private const double PercentInAWhole = 100;

    /// <summary>Whether the two cannot be measurements of the same water.</summary>
    /// <param name="best">The field that has the better name.</param>
    /// <param name="other">Another whose value is possible.</param>
    /// <param name="celsius">The row's temperature, if it has one.</param>
    public static bool Conflict(Candidate best, Candidate other, double? celsius)
    {
        var ours = best.Value!.Value;
        var theirs = other.Value!.Value;
        if (best.IsPercent != other.IsPercent)
        {
            return best.IsPercent ? !CanBeSame(theirs, ours, celsius) : !CanBeSame(ours, theirs, celsius);
        }

        // Names of one rank are those of two probes, and not a raw value beside a corrected one.
        if (best.Rank == other.Rank)
        {
            return ours != theirs;
        }

        var lower = Math.Min(Roughly(best, celsius), Roughly(other, celsius));
        var higher = Math.Max(Roughly(best, celsius), Roughly(other, celsius));
        return lower < (higher * LeastShareWhenCorrected) - SlackMgPerLitre;
    }

    /// <summary>
    /// Under a lesser name, an exact 0 is a field that the firmware never fills, and a value in another part of the
    /// message may be anything.
    /// </summary>
    public static bool MayReplace(Candidate best, Candidate rival) =>
        rival.Rank == best.Rank || (!rival.IsSentAsZero && rival.Field.Parent == best.Field.Parent);

    /// <summary>Its value in mg/L, near enough to say which of two is the lower.</summary>
    public static double Roughly(Candidate oxygen, double? celsius)
    {
        var value = oxygen.Value!.Value;
        return oxygen.IsPercent ? InFreshWater(value, celsius ?? UsualCelsius) : value;
    }

    /// <summary>Many probes give their saturation as a fraction, under a name that does not say so.</summary>
    private static bool CanBeSame(double mgPerLitre, double saturation, double? celsius) =>
        Matches(mgPerLitre, saturation, celsius) || Matches(mgPerLitre, saturation * PercentInAWhole, celsius);

    private static bool Matches(double mgPerLitre, double percent, double? celsius)
    {
        var least = InFreshWater(percent, celsius ?? WarmestCelsius) * LeastShareOfFreshWater;
        var most = InFreshWater(percent, celsius ?? ColdestCelsius) / LeastShareWhenCorrected;
        return mgPerLitre >= least - SlackMgPerLitre && mgPerLitre <= most + SlackMgPerLitre;
    }

    private static double InFreshWater(double percent, double celsius) =>
        OxygenSaturation.MgPerLitre(celsius, 0, 0) * percent / PercentInAWhole;
}
