using System.Text.Json.Serialization;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>What became of several alerts that were answered at once. Each id is in one of the lists.</summary>
[SchemaName("AnsweredAlerts")]
internal sealed record AnsweredAlerts(
    [property: JsonPropertyName("acknowledged")] IReadOnlyList<string> Acknowledged,
    [property: JsonPropertyName("turnedCritical")] IReadOnlyList<string> TurnedCritical,
    [property: JsonPropertyName("notOpen")] IReadOnlyList<string> NotOpen
);
