using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>An alert, with the severity that it had in front of the person who answers it.</summary>
[SchemaName("SeenAlert")]
internal sealed record SeenAlert(
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("seen")] Severity Seen
);
