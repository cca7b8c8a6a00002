using System.Text.RegularExpressions;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Monitoring.Payloads;

/// <summary>What its value and the other fields of its row say about a field whose name would mislead.</summary>
internal static partial class Neighbours
{
    private static readonly string[] SwitchStates = ["0", "1", "true", "false", "on", "off"];

    /// <summary>
    /// On a controller, DO1 is a relay. It is taken for one if it stands beside an input such as DI1, or if it holds
    /// what a switch would and has no unit.
    /// </summary>
    public static bool IsDigitalOutput(SentField field, SentRow row)
    {
        if (!NumberedOutput().IsMatch(field.Name))
        {
            return false;
        }

        var isSwitchState = field.Unit is null && SwitchStates.Contains(field.Text, StringComparer.OrdinalIgnoreCase);
        return isSwitchState || row.Fields.Any(other => NumberedInput().IsMatch(other.Name));
    }

    /// <summary>
    /// O2 is the air's if it stands beside DO or CO2, or comes from Tasmota's gas sensor of that name.
    /// </summary>
    public static bool IsGas(SentField field, SentRow row)
    {
        if (!HasKey(field, "o2"))
        {
            return false;
        }

        return field.IsNamed("O2.O2") || row.Fields.Any(other => HasKey(other, "do") || HasKey(other, "co2"));
    }

    /// <summary>The field, such as <c>do_unit</c> or <c>unit</c>, which says that this one is in percent.</summary>
    public static SentField? PercentUnitOf(SentField field, SentRow row)
    {
        var parent = field.Parent;
        string[] names = [$"{field.Name}_unit", $"{field.Name}Unit", $"{parent}unit", $"{parent}units"];
        var unit = names.SelectMany(name => row.Fields.Where(other => other.IsNamed(name))).FirstOrDefault();
        return unit is not null && UnitParser.TryParse(unit.Text, out var parsed) && parsed == Unit.Percent
            ? unit
            : null;
    }

    private static bool HasKey(SentField field, string key) =>
        field.Name.AsSpan(field.Name.LastIndexOf('.') + 1).Equals(key, StringComparison.OrdinalIgnoreCase);

    [GeneratedRegex(
        @"(\A|\.)DO[-_ ]?[0-9]+(\.(state|value))?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NumberedOutput();

    [GeneratedRegex(
        @"(\A|\.)DI[-_ ]?[0-9]+(\.(state|value))?\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NumberedInput();
}
