using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Escalation;

/// <summary>
/// Tells the owners that a fault made the service start a pond's state again or, with no pond, the farm's alerts.
/// </summary>
internal sealed record RebuiltNotice(
    [property: JsonPropertyName("made")] DateTimeOffset Made,
    [property: JsonPropertyName("pond")] string? Pond
) : Notice(Purpose.Complaint, Made + AlertPolicy.ComplaintLasts);
