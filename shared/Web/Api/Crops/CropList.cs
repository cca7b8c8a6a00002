using System.Text.Json.Serialization;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>A pond's crops, and the times for which it has readings.</summary>
/// <param name="Items">Oldest first. A crop's number is its place here, counted from 1.</param>
/// <param name="FirstReading">The time of the pond's oldest reading, if it has one.</param>
/// <param name="LastReading">The time of its newest.</param>
[SchemaName("CropList")]
internal sealed record CropList(
    [property: JsonPropertyName("items")] IReadOnlyList<CropView> Items,
    [property: JsonPropertyName("firstReading")] DateTimeOffset? FirstReading,
    [property: JsonPropertyName("lastReading")] DateTimeOffset? LastReading
);
