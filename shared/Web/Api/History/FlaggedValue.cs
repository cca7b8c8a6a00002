using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>A value that is in doubt, at a time in Unix seconds.</summary>
[SchemaName("FlaggedValue")]
internal sealed record FlaggedValue(
    [property: JsonPropertyName("time")] long Time,
    [property: JsonPropertyName("value")] double Value,
    [property: JsonPropertyName("reason")] string Reason,
    [property: JsonPropertyName("kind")] FlagKind Kind
);
