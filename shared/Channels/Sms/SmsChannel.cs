using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Sending;

namespace ServerlessPond.Channels;

/// <summary>Sends texts through Twilio.</summary>
internal sealed class SmsChannel(TwilioOptions options, TwilioAccount account) : IChannel
{
    /// <summary>
    /// Twilio would hold a text for ten hours. An alarm that late misleads, and its expiry is reported, so it can
    /// escalate.
    /// </summary>
    private const string ValiditySeconds = "600";

    private const int MaxCharacters = 1600;
    private const string Ellipsis = "...";

    public ChannelTraits Traits { get; } = ChannelTraits.Sms with { AnsweredBy = phone => WaysBack.To(phone, options) };

    public Task<SendResult> SendAsync(OutgoingMessage message, CancellationToken cancellation) =>
        account.SendAsync("Messages", message, Compose, cancellation);

    private static string Shorten(string body)
    {
        if (body.Length <= MaxCharacters)
        {
            return body;
        }

        // The cut must not fall between the two halves of a character.
        var kept = MaxCharacters - Ellipsis.Length;
        if (char.IsHighSurrogate(body[kept - 1]))
        {
            kept--;
        }

        return body[..kept] + Ellipsis;
    }

    private Dictionary<string, string> Compose(OutgoingMessage message)
    {
        var senderField = options.IsFromMessagingService() ? "MessagingServiceSid" : "From";
        return new()
        {
            ["To"] = message.To,
            [senderField] = options.From,
            ["Body"] = Shorten(message.Body),
            ["ValidityPeriod"] = ValiditySeconds,
        };
    }
}
