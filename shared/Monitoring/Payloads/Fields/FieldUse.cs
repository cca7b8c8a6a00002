using ServerlessPond.Forecasting;

namespace ServerlessPond.Monitoring.Payloads;

/// <summary>What became of one field of a message.</summary>
/// <param name="Name">The name by which a field map can ask for it.</param>
/// <param name="Text">The start of its value, as the device wrote it.</param>
/// <param name="ReadAs">The variable that it was taken for; null if it was ignored.</param>
/// <param name="Value">What it came to, in the variable's unit; null if it was ignored or had no value.</param>
/// <param name="IsPercent">Whether the value is oxygen in percent of saturation.</param>
public sealed record FieldUse(
    string Name,
    string Text,
    Variable? ReadAs = null,
    double? Value = null,
    bool IsPercent = false
)
{
    private const int MaxQuotedLength = 40;

    /// <summary>A field from which nothing was taken, with its sender's name before its own if that is given.</summary>
    internal static FieldUse Ignored(SentField field, string? sender = null) =>
        new(SentField.Join(sender ?? "", field.Name), Quote(field.Text));

    internal static string Quote(string text) => PlainText.Shorten(text, MaxQuotedLength);
}
