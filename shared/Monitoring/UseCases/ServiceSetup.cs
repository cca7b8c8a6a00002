using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>
/// How the running service is set up, as it noted at its last sweep. A command in another shell cannot see its
/// environment. This holds no secret.
/// </summary>
public sealed record ServiceSetup(
    [property: JsonPropertyName("channels")] IReadOnlyList<Medium> Channels,
    [property: JsonPropertyName("publicUrl")] Uri? PublicUrl,
    [property: JsonPropertyName("watchdog")] bool HasWatchdog
);
