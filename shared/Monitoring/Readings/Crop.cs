using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>One stock of a pond, from its stocking to its harvest.</summary>
/// <param name="Stocked">Null for a crop that was in the pond before anyone noted a stocking.</param>
/// <param name="Harvested">Null while it is in the pond.</param>
public sealed record Crop(
    [property: JsonPropertyName("stocked")] DateTimeOffset? Stocked,
    [property: JsonPropertyName("harvested")] DateTimeOffset? Harvested = null
)
{
    /// <summary>
    /// The day of culture that it has reached, or was harvested on. The day of stocking is day 1. It is null if that
    /// day is not known.
    /// </summary>
    public int? DayOfCulture(TimeZoneInfo zone, DateTimeOffset now)
    {
        if (Stocked is not { } stocked)
        {
            return null;
        }

        return zone.DateOf(Harvested ?? now).DayNumber - zone.DateOf(stocked).DayNumber + 1;
    }
}
