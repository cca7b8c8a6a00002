using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>Something wrong in a pond.</summary>
/// <param name="Number">Unique in the pond.</param>
/// <param name="Kind">What is wrong.</param>
/// <param name="Opened">When it was first found.</param>
/// <param name="Changed">When it took its present severity.</param>
/// <param name="Finding">How it stands, or last stood.</param>
/// <param name="Cleared">When it ended.</param>
/// <param name="Recovered">The reading that ended a measured alert; none if its probe was taken away.</param>
public sealed record Alert(
    [property: JsonPropertyName("number")] long Number,
    [property: JsonPropertyName("kind")] AlertKind Kind,
    [property: JsonPropertyName("opened")] DateTimeOffset Opened,
    [property: JsonPropertyName("changed")] DateTimeOffset Changed,
    [property: JsonPropertyName("finding")] Finding Finding,
    [property: JsonPropertyName("cleared")] DateTimeOffset? Cleared = null,
    [property: JsonPropertyName("recovered")] Sample? Recovered = null
)
{
    /// <summary>Set if a person's change to the pond's records ended it. That says nothing of the water.</summary>
    [JsonPropertyName("ending")]
    public AlertEnding? Ending { get; init; }

    /// <summary>If a change of limits ended an alert on measured water, the limit that now holds.</summary>
    [JsonPropertyName("newLimit")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? NewLimit { get; init; }

    [JsonIgnore]
    public bool IsOpen => Cleared is null;

    [JsonIgnore]
    public bool IsCritical => Finding.Severity == Severity.Critical;

    /// <summary>It warns of a low that has not come yet. Its end is no news.</summary>
    internal bool IsWarningAhead =>
        Kind is AlertKind.FallingFast or AlertKind.FarUnderUsual or AlertKind.ForecastLowOxygen;
}
