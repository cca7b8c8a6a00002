using System.Text.Json.Serialization;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>The alerts that a person answers at once.</summary>
[SchemaName("SeenAlerts")]
internal sealed record SeenAlerts([property: JsonPropertyName("alerts")] IReadOnlyList<SeenAlert?> Alerts);
