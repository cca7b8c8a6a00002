using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>A new entry for a pond's log.</summary>
/// <param name="Kind">What happened. A harvest leaves the pond empty, and a stocking starts it afresh.</param>
/// <param name="Note">Up to 300 characters.</param>
/// <param name="Time">When it happened. With no offset it is on the farm's clock, and with no time it is now.</param>
[SchemaName("LogRequest")]
internal sealed record LogRequest(
    [property: JsonPropertyName("kind")] LogKind Kind,
    [property: JsonPropertyName("note")] string? Note = null,
    [property: JsonPropertyName("time")] string? Time = null
);
