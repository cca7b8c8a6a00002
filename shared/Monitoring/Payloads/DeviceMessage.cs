using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Payloads;

/// <summary>What a device sent.</summary>
/// <param name="Device">Who the hub, the token or the topic says that it is.</param>
/// <param name="Enqueued">When the service first received it.</param>
/// <param name="Body">Its bytes.</param>
/// <param name="Farm">The farm of its token or its topic; null for IoT Hub.</param>
public sealed record DeviceMessage(
    [property: JsonPropertyName("device")] string? Device,
    [property: JsonPropertyName("enqueued")] DateTimeOffset Enqueued,
    [property: JsonPropertyName("body")] byte[] Body,
    [property: JsonPropertyName("farm")] string? Farm = null
)
{
    /// <summary>The largest body that is read, which is also the largest that IoT Hub passes.</summary>
    public const int MaxBytes = 256 * 1024;

    /// <summary>
    /// The name of the gateway key that it came with. The body then says which devices of <see cref="Farm"/> it is
    /// from, and <see cref="Device"/> only labels it.
    /// </summary>
    [JsonPropertyName("gateway")]
    public string? Gateway { get; init; }

    /// <summary>The id of the key that it came with, which is no secret. Only HTTP takes a key.</summary>
    [JsonPropertyName("keyId")]
    public string? KeyId { get; init; }

    /// <summary>The MQTT topic that it came on.</summary>
    [JsonPropertyName("topic")]
    public string? Topic { get; init; }
}
