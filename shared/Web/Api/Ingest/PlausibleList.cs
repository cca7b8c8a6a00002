using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>What is plausible in each of a farm's ponds, and what is possible in any water.</summary>
[SchemaName("PlausibleList")]
internal sealed record PlausibleList(
    [property: JsonPropertyName("items")] IReadOnlyList<PlausibleView> Items,
    [property: JsonPropertyName("possible")] IReadOnlyDictionary<string, SafeRange> Possible
);
