using ServerlessPond.Forecasting;

namespace ServerlessPond.Monitoring.Vocabulary;

/// <summary>
/// Knows the names, of a file's columns and of a message's fields, that have a variable's name in them and yet hold
/// some other quantity.
/// </summary>
public static class Lookalikes
{
    private static readonly string[] Differences = Terms.Parse(
        " change | diff | differen| diferen| delta t | delta temp| delta do | delta ph "
    );

    private static readonly string[] Chemicals = Terms.Parse(" dosing| ph buffer ");

    private static readonly string[] ConductivityUnits = Terms.Parse(" ms cm | us cm | ms m | ds m | mmho| umho");

    public static bool Is(FoldedText name, Measurement measurement)
    {
        if (measurement.Variable is null)
        {
            return false;
        }

        return IsDifference(name) || name.ContainsAny(Chemicals) || IsConductivity(name, measurement);
    }

    // "DO change" is a difference, but "DO after water change" is a measurement.
    private static bool IsDifference(FoldedText name) =>
        name.ContainsAny(Differences) && !name.Contains(" water change ");

    // Some meters call their conductivity salinity, but its numbers are not g/kg.
    private static bool IsConductivity(FoldedText name, Measurement measurement) =>
        measurement is { Variable: Variable.Salinity, Unit: Unit.None }
        && name.ContainsAny(ConductivityUnits)
        && !name.Contains(" psu ");
}
