using System.Text.Json.Serialization;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>A stretch of history, thinned for drawing.</summary>
[SchemaName("Trend")]
internal sealed record Trend(
    [property: JsonPropertyName("from")] DateTimeOffset From,
    [property: JsonPropertyName("before")] DateTimeOffset Before,
    [property: JsonPropertyName("variables")] IReadOnlyList<TrendLine> Variables
);
