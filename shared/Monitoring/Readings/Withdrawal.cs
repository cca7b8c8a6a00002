using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>The mark on a record that someone has taken back. The record is kept, and counts for nothing.</summary>
/// <param name="By">Who withdrew it.</param>
/// <param name="At">When they did.</param>
public sealed record Withdrawal(
    [property: JsonPropertyName("by")] string By,
    [property: JsonPropertyName("at")] DateTimeOffset At
)
{
    /// <summary>The reading went with its whole import, and so comes back with it.</summary>
    [JsonPropertyName("withImport")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool WithImport { get; init; }

    /// <summary>A record that is withdrawn a second time keeps the name of whoever did it first.</summary>
    internal static bool ChangesNothing(Withdrawal? present, Withdrawal? wanted) =>
        (present is null) == (wanted is null);
}
