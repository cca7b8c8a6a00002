using System.Text.Json.Serialization;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

[SchemaName("SetupPond")]
internal sealed record SetupPond(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("species")] string? Species = null
);
