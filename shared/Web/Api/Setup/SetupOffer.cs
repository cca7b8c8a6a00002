using System.Text.Json.Serialization;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>What the first run must know before it asks its questions.</summary>
[SchemaName("SetupOffer")]
internal sealed record SetupOffer(
    [property: JsonPropertyName("species")] IReadOnlyList<string> Species,
    [property: JsonPropertyName("needsNtfyServer")] bool NeedsNtfyServer
);
