using System.Text.Json.Serialization;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>The answers to the first run's questions. The first person becomes the farm's owner.</summary>
[SchemaName("SetupRequest")]
internal sealed record SetupRequest(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("timeZone")] string TimeZone,
    [property: JsonPropertyName("ponds")] IReadOnlyList<SetupPond> Ponds,
    [property: JsonPropertyName("people")] IReadOnlyList<SetupPerson> People,
    [property: JsonPropertyName("language")] string? Language = null,
    [property: JsonPropertyName("latitude")] double? Latitude = null,
    [property: JsonPropertyName("longitude")] double? Longitude = null,
    [property: JsonPropertyName("altitudeMetres")] double? AltitudeMetres = null,
    [property: JsonPropertyName("ntfyServer")] string? NtfyServer = null
);
