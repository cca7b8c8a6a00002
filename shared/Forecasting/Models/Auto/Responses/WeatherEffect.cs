using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Models.Auto.Responses;

/// <summary>What one weather forecast does to one forecast of the water.</summary>
/// <param name="Unexplained">The filter's state, less the part of it that past weather caused.</param>
/// <param name="StartDay">The instant of the first of the hourly values.</param>
/// <param name="Hourly">What the weather adds to the water, in the variable's unit.</param>
/// <param name="ShareExplained">The share of this pond's squared errors that known weather would remove.</param>
internal sealed record WeatherEffect(StateSnapshot Unexplained, double StartDay, double[] Hourly, double ShareExplained)
{
    // A weather forecast removes at most this part of what known weather would. The part takes some hours to build up,
    // and fades with the forecast's skill.
    private const double BestPart = 0.95;
    private const double BuildUpDays = 0.7;
    private const double SkillDays = 20;

    /// <summary>Whether it follows a forecast of the air, which tells how fast the season is really going.</summary>
    public bool FollowsAir { get; init; }

    /// <summary>What the same forecast does with its wind left out. It is null if this one has no wind.</summary>
    public WeatherEffect? WithoutWind { get; init; }

    public double At(double day)
    {
        var position = Math.Clamp((day - StartDay) / Days.Hour, 0, Hourly.Length - 1);
        var before = Math.Min((int)position, Hourly.Length - 2);
        return double.Lerp(Hourly[before], Hourly[before + 1], position - before);
    }

    /// <summary>What to multiply the plain forecast's band by.</summary>
    public double BandFactor(double daysAhead)
    {
        var builtUp = 1 - Decay.ShareKept(BuildUpDays, daysAhead);
        var skill = Math.Exp(-Math.Pow(daysAhead / SkillDays, 2));
        return Math.Sqrt(1 - (ShareExplained * BestPart * builtUp * skill));
    }
}
