using System.Collections.Concurrent;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Monitoring.Payloads;

/// <summary>
/// Tells what a field holds from its name, by the vocabulary that the file reader uses. Nobody looks a message over
/// before it can ring an alarm, so this is stricter: a name with an unknown word, as in <c>do_relay</c>, is not read.
/// </summary>
internal static class FieldNames
{
    /// <summary>Our own names come before any that the vocabulary ranks.</summary>
    public const int OwnNameRank = 100;

    // Devices repeat a few names for ever. A stream of new ones must not fill the memory.
    private const int MaxRemembered = 4096;

    private static readonly ConcurrentDictionary<string, Measurement?> Remembered = new();

    private static readonly Dictionary<string, Measurement> Own = new(StringComparer.OrdinalIgnoreCase)
    {
        ["do"] = new(Variable.Oxygen, Unit.None, OwnNameRank + 1),
        ["doPercent"] = new(Variable.Oxygen, Unit.Percent, OwnNameRank),
        ["ph"] = new(Variable.Ph, Unit.None, OwnNameRank),
        ["temp"] = new(Variable.Temperature, Unit.None, OwnNameRank + 1),
        ["tempF"] = new(Variable.Temperature, Unit.Fahrenheit, OwnNameRank),
        ["salinity"] = new(Variable.Salinity, Unit.None, OwnNameRank),
        ["light"] = new(Variable.Light, Unit.None, OwnNameRank),
    };

    /// <summary>These words say where a value is or which probe gave it, and leave it what it is.</summary>
    private static readonly string[] Harmless =
    [
        .. VariableTerms.Padding,
        .. Terms.Parse(
            "values|val|data|payload|body|telemetry|state|reported|reading|readings|measurement|measurements|sensors",
            "probe|pond|tank|ezo|rtd|ds|b|ec|four|smp|ug|ml|g|kg|per|degree|del|de"
        ),
    ];

    // Beside oxygen or pH, these letters would mean the probe's temperature.
    private static readonly string[] OfTemperature = Terms.Parse("t|c|f|k");

    /// <summary>Gives null if the name does not say, beyond doubt, that it is one of a pond's variables.</summary>
    public static Measurement? Classify(string name)
    {
        if (Own.TryGetValue(name, out var own))
        {
            return own;
        }

        if (Remembered.TryGetValue(name, out var remembered))
        {
            return remembered;
        }

        if (Remembered.Count >= MaxRemembered)
        {
            Remembered.Clear();
        }

        return Remembered.GetOrAdd(name, ByVocabulary);
    }

    /// <summary>Whether the field tells of the device, and not of the water.</summary>
    public static bool IsHousekeeping(SentField field)
    {
        // SenseCAP's decoders say by this field whether they understood the bytes, which may have held readings.
        if (field.IsNamed("valid"))
        {
            return field.Text == "true";
        }

        return FoldedText.Of(field.Name).ContainsAny(VariableTerms.Housekeeping);
    }

    /// <summary>Whether it is known to be something that is not watched, such as turbidity or the air.</summary>
    public static bool IsOtherQuantity(SentField field)
    {
        var name = FoldedText.Of(field.Name);
        return name.ContainsAny(VariableTerms.OtherQuantities)
            || name.ContainsAny(VariableTerms.OtherSolutes)
            || name.ContainsAny(VariableTerms.Weather)
            || name.ContainsAny(VariableTerms.NotWater);
    }

    public static bool MentionsOxygen(SentField field) => FoldedText.Of(field.Name).ContainsAny(VariableTerms.Oxygen);

    private static Measurement? ByVocabulary(string name)
    {
        // Only the last key names the value. Those before it can only rule it out, as in "config.do".
        var lastKey = name[(name.LastIndexOf('.') + 1)..];
        var measurement = MeasurementClassifier.Classify(FoldedText.Of(lastKey));
        if (!measurement.IsNamedVariable || measurement.Variable == Variable.Light)
        {
            return null;
        }

        var whole = FoldedText.Of(name);
        if (Lookalikes.Is(whole, measurement))
        {
            return null;
        }

        return whole.Words().All(word => IsUnderstood(word, measurement.Variable)) ? measurement : null;
    }

    private static bool IsUnderstood(string word, Variable? variable)
    {
        if (word.All(char.IsAsciiDigit) || Harmless.Contains(word))
        {
            return true;
        }

        if (OfTemperature.Contains(word))
        {
            return variable == Variable.Temperature;
        }

        var alone = FoldedText.Join([word]);
        return alone.ContainsAny(VariableTerms.Water)
            || alone.ContainsAny(VariableTerms.Average)
            || alone.ContainsAny(VariableTerms.Preferred)
            || UnitParser.FindIn(alone) != Unit.None
            || MeasurementClassifier.Classify(alone).IsNamedVariable;
    }
}
