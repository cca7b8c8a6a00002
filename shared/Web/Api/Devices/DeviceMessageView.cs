using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>A device's message, as its present settings read it. The bytes are in hexadecimal.</summary>
[SchemaName("DeviceMessage")]
internal sealed record DeviceMessageView(
    [property: JsonPropertyName("received")] DateTimeOffset Received,
    [property: JsonPropertyName("topic")] string? Topic,
    [property: JsonPropertyName("format")] string? Format,
    [property: JsonPropertyName("text")] string Text,
    [property: JsonPropertyName("bytes")] string? Bytes,
    [property: JsonPropertyName("fields")] IReadOnlyList<FieldView> Fields,
    [property: JsonPropertyName("doubts")] IReadOnlyList<string> Doubts,
    [property: JsonPropertyName("problem")] string? Problem,
    [property: JsonPropertyName("unreachable")] bool IsLinkFailure
)
{
    public static DeviceMessageView Of(MessageReport report) =>
        new(
            report.Received,
            report.Topic,
            report.Format,
            report.Text,
            report.Bytes is null ? null : Convert.ToHexString(report.Bytes),
            [.. report.Fields.Select(FieldView.Of)],
            report.Doubts,
            report.Problem,
            report.IsLinkFailure
        );
}
