using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>A probe gives no current reading.</summary>
/// <param name="Severity">Critical if that leaves the pond's oxygen unwatched.</param>
/// <param name="Device">The probe.</param>
/// <param name="HasReported">Whether the pond knows of any reading from it.</param>
/// <param name="Last">Its last oxygen, if it has sent any.</param>
internal sealed record SilenceFinding(
    Severity Severity,
    [property: JsonPropertyName("device")] string Device,
    [property: JsonPropertyName("hasReported")] bool HasReported,
    [property: JsonPropertyName("last")] Sample? Last
) : Finding(Severity)
{
    /// <summary>Messages do come from it, but nothing in them can be read.</summary>
    [JsonPropertyName("unreadable")]
    public bool SendsUnreadable { get; init; }

    /// <summary>It has sent no reading of this crop, though it may have reported before the stocking.</summary>
    [JsonPropertyName("sinceStocking")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool IsSinceStocking { get; init; }

    /// <summary>Oxygen was low when the pond went out of sight, and nobody has measured it since.</summary>
    [JsonPropertyName("wasLow")]
    public bool WasLow { get; init; }

    internal override Sample? LastSample => Last;
}
