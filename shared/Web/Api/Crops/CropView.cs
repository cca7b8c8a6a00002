using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>One stock of a pond.</summary>
/// <param name="Stocked">Null if its stocking was never noted.</param>
/// <param name="Harvested">Null while it is in the pond.</param>
/// <param name="Day">The day of culture, today or at harvest. The day of stocking is day 1.</param>
[SchemaName("Crop")]
internal sealed record CropView(
    [property: JsonPropertyName("stocked")] DateTimeOffset? Stocked,
    [property: JsonPropertyName("harvested")] DateTimeOffset? Harvested,
    [property: JsonPropertyName("day")] int? Day
)
{
    public static CropView Of(Crop crop, TimeZoneInfo zone, DateTimeOffset now) =>
        new(crop.Stocked, crop.Harvested, crop.DayOfCulture(zone, now));
}
