using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>
/// How a file's new readings disagree, in one variable, with those that a pond has for the same times.
/// </summary>
/// <param name="Variable">What disagrees.</param>
/// <param name="Compared">How many of the new readings have a stored one near them in time.</param>
/// <param name="Differing">How many of those are far from it in value.</param>
/// <param name="InFile">The new value that is furthest from its stored one.</param>
/// <param name="Stored">That stored value.</param>
public sealed record Disagreement(Variable Variable, int Compared, int Differing, Sample InFile, Sample Stored)
{
    /// <summary>In English, for the command and the API's warnings.</summary>
    public string Describe(TimeZoneInfo zone)
    {
        var counts = $"{Differing} of {PlainText.Count(Compared, "overlapping reading")}";
        var example = FormattableString.Invariant(
            $"At {zone.Local(InFile.Time):yyyy-MM-dd HH:mm} the file has {InFile.Value} and the pond has {Stored.Value}"
        );
        return $"The file disagrees with the pond's history on {Variable.Label()}, in {counts}. {example}. "
            + "Check the pond, the time zone and the units.";
    }
}
