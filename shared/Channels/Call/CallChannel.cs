using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Sending;

namespace ServerlessPond.Channels;

/// <summary>Makes voice calls through Twilio.</summary>
internal sealed class CallChannel(TwilioOptions options, TwilioAccount account) : IRingingChannel
{
    private const string Resource = "Calls";
    private const string RingSeconds = "45";

    /// <summary>This bounds the cost of a call that nobody hangs up.</summary>
    private const string LongestCallSeconds = "180";

    public ChannelTraits Traits => ChannelTraits.Call;

    public Task<SendResult> SendAsync(OutgoingMessage message, CancellationToken cancellation) =>
        account.SendAsync(Resource, message, Compose, cancellation);

    /// <summary>Cancelling ends a call that is still ringing, and leaves alone one that has been picked up.</summary>
    public async Task<SendOutcome> StopAsync(RingingMessage message, CancellationToken cancellation)
    {
        if (message.ProvidersId is not { } sid)
        {
            return SendOutcome.Refused;
        }

        return await account.UpdateAsync(Resource, sid, new() { ["Status"] = "canceled" }, cancellation);
    }

    private Dictionary<string, string> Compose(OutgoingMessage message) =>
        new()
        {
            ["To"] = message.To,
            ["From"] = options.CallerNumber()!,
            ["Twiml"] = CallScript.Opening(message),
            ["Timeout"] = RingSeconds,
            ["TimeLimit"] = LongestCallSeconds,
        };
}
