using System.Text.Json.Serialization;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>What a person measured. With no time, it is now.</summary>
[SchemaName("HandReading")]
internal sealed record HandReading(
    [property: JsonPropertyName("do")] double? Oxygen = null,
    [property: JsonPropertyName("ph")] double? Ph = null,
    [property: JsonPropertyName("temp")] double? Temperature = null,
    [property: JsonPropertyName("salinity")] double? Salinity = null,
    [property: JsonPropertyName("time")] string? Time = null,
    [property: JsonPropertyName("confirmed")] bool? IsConfirmed = null
);
