using System.Text.Json.Serialization;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

[SchemaName("SetupPerson")]
internal sealed record SetupPerson(
    [property: JsonPropertyName("name")] string Name,
    [property: JsonPropertyName("tier")] int Tier = 1
);
