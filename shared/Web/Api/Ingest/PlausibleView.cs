using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>One pond's <see cref="PlausibleValues"/>.</summary>
[SchemaName("Plausible")]
internal sealed record PlausibleView(
    [property: JsonPropertyName("pond")] string Pond,
    [property: JsonPropertyName("doMaxByHour")] IReadOnlyList<double> OxygenMaxByHour,
    [property: JsonPropertyName("doMaxAfterLow")] double OxygenMaxAfterLow,
    [property: JsonPropertyName("afterLowMinutes")] int AfterLowMinutes,
    [property: JsonPropertyName("afterCriticalMinutes")] int AfterCriticalMinutes,
    [property: JsonPropertyName("ph")] SafeRange Ph,
    [property: JsonPropertyName("temp")] SafeRange Temperature,
    [property: JsonPropertyName("salinity")] SafeRange Salinity
)
{
    public static PlausibleView Of(Pond pond, PlausibleValues values) =>
        new(
            pond.Id,
            values.OxygenMaxByHour(),
            values.OxygenMaxAfterLow,
            (int)PlausibleValues.AfterLowFor.TotalMinutes,
            (int)PlausibleValues.AfterCriticalFor.TotalMinutes,
            values.Ph,
            values.Temperature,
            values.Salinity
        );
}
