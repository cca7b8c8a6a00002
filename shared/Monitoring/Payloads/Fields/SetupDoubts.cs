using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Payloads;

/// <summary>
/// Finds values that a mistake in setting up a device would give. A dying pond gives the same ones, so they are
/// flagged and still count. Only the device's settings can say that they are false.
/// </summary>
internal static class SetupDoubts
{
    public const string SeveralOxygenFields = "do: several fields hold oxygen, and the lowest was taken";

    public const string OtherOxygenField = "do: several fields hold oxygen, and they disagree";

    public const string SeveralSenders =
        "do: the message has several devices' oxygen, and the lowest was taken; use a gateway key";

    public const string OtherPondsDevice = "do: the message names a device of another pond";

    // As a fraction this is twice saturation, which few ponds pass.
    private const double MaxLikelyFraction = 2;

    public static IEnumerable<string> Of(IReadOnlyList<Candidate> chosen, FieldMap map)
    {
        var zeros = chosen
            .Where(one => one is { IsSentAsZero: true, Variable: Variable.Oxygen or Variable.Temperature })
            .ToList();

        // A device whose values are all zero has reset, which is flagged already.
        var hasReset = zeros.Count > 1 || chosen.Any(one => one is { IsSentAsZero: true, Variable: Variable.Ph });
        if (zeros is [var zero] && !hasReset && map.RuleOf(zero.Variable)?.Missing is null)
        {
            yield return $"{zero.Variable.Key()}: exactly 0 may be a failed poll; if so, set the field's missing to 0";
        }

        var isUnitSettled = map.Oxygen?.Unit is not null;
        if (!isUnitSettled && chosen.Any(one => one is { IsPercent: true, Value: > 0 and <= MaxLikelyFraction }))
        {
            yield return "do: so low a percent may be a fraction; if so, set the field's unit to fraction";
        }
    }
}
