using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Web.Access;
using ServerlessPond.Web.Http;

namespace ServerlessPond.Web.Api;

/// <summary>One message to one person. Only an owner sees where it went.</summary>
[SchemaName("Message")]
internal sealed record MessageView(
    [property: JsonPropertyName("id")] string Id,
    [property: JsonPropertyName("purpose")] Purpose Purpose,
    [property: JsonPropertyName("alerts")] IReadOnlyList<string> Alerts,
    [property: JsonPropertyName("recipient")] string Recipient,
    [property: JsonPropertyName("medium")] Medium Medium,
    [property: JsonPropertyName("to")] string? To,
    [property: JsonPropertyName("text")] string? Text,
    [property: JsonPropertyName("status")] DeliveryStatus Status,
    [property: JsonPropertyName("detail")] string? Detail,
    [property: JsonPropertyName("skipped")] SkipReason? Skipped,
    [property: JsonPropertyName("attempts")] int Attempts,
    [property: JsonPropertyName("created")] DateTimeOffset Created,
    [property: JsonPropertyName("finished")] DateTimeOffset? Finished
)
{
    public static MessageView Of(Delivery delivery, Role reader)
    {
        var whole = new MessageView(
            delivery.Id,
            delivery.Purpose,
            delivery.Alerts,
            delivery.Recipient,
            delivery.Medium,
            delivery.To,
            delivery.Text?.Body,
            delivery.Status,
            delivery.Explain(),
            delivery.SkipReason,
            delivery.Attempts,
            delivery.Created,
            delivery.Finished
        );
        return reader == Role.Owner ? whole : whole.WithoutAddresses(delivery.To);
    }

    /// <summary>A provider's words may quote the address, and a complaint may quote someone else's.</summary>
    private MessageView WithoutAddresses(string address) =>
        this with
        {
            To = null,
            Text = Purpose == Purpose.Complaint ? null : Text,
            Detail = Detail?.Replace(address, "their address", StringComparison.OrdinalIgnoreCase),
        };
}
