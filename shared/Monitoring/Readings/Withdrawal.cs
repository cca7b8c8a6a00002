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
    /// <summary>The record went with its whole import, and so comes back with it.</summary>
    [JsonPropertyName("withImport")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool WithImport { get; init; }

    /// <summary>Whether a record with this mark follows its import. One withdrawn by itself does not.</summary>
    internal static bool FollowsImport(Withdrawal? present) => present is null or { WithImport: true };

    /// <summary>A record that is withdrawn a second time keeps the name of whoever did it first.</summary>
    internal static bool ChangesNothing(Withdrawal? present, Withdrawal? wanted) =>
        (present is null) == (wanted is null);
}
