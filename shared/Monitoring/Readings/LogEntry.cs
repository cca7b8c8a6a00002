using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>Something that was done to a pond, or seen in it.</summary>
/// <param name="Time">When it happened.</param>
/// <param name="Kind">What it was.</param>
/// <param name="Note">The person's own words, on one line.</param>
/// <param name="By">Who entered it.</param>
public sealed record LogEntry(
    [property: JsonPropertyName("time")] DateTimeOffset Time,
    [property: JsonPropertyName("kind")] LogKind Kind,
    [property: JsonPropertyName("note")] string? Note,
    [property: JsonPropertyName("by")] string By
)
{
    public const int MaxNoteLength = 300;

    /// <summary>The id of the import that brought it, if one did.</summary>
    [JsonPropertyName("import")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Import { get; init; }

    [JsonPropertyName("withdrawn")]
    public Withdrawal? Withdrawn { get; init; }

    /// <summary>It sorts newest first. The same entry always has the same id, so one sent twice is kept once.</summary>
    [JsonIgnore]
    public string Id => $"{Keys.Descending(Time)}-{Keys.Of($"{Kind.Key()}|{Note}")}";

    /// <summary>Whether it begins or ends a crop.</summary>
    [JsonIgnore]
    public bool IsOfCrop => Kind is LogKind.Stocked or LogKind.Harvested;
}
