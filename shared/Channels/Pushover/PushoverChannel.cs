using System.Net;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Sending;

namespace ServerlessPond.Channels;

/// <summary>
/// Sends through Pushover. A loud message has emergency priority, which repeats until the app's own button is pressed.
/// Pushover's callback bears no signature, so answers are fetched from its receipts instead.
/// </summary>
internal sealed class PushoverChannel(PushoverOptions options, IHttpClientFactory httpClients, TimeProvider clock)
    : IRingingChannel,
        IPolledChannel
{
    public const string Name = "Pushover";

    // Pushover takes 250 characters.
    private const int MaxTitleLength = 200;

    // Pushover repeats a message at most 50 times, and this spreads them over the time that it rings for.
    private const string RepeatSeconds = "60";

    /// <summary>A 429 means that the month's quota is spent, which no quick retry will mend.</summary>
    private static readonly TimeSpan PauseOverQuota = TimeSpan.FromMinutes(5);

    private readonly ProviderClient client = new(Name, httpClients, clock);

    public ChannelTraits Traits => ChannelTraits.Pushover;

    public async Task<SendResult> SendAsync(OutgoingMessage message, CancellationToken cancellation)
    {
        var answer = await PostAsync("messages.json", Compose(message), cancellation);
        if (answer.IsSuccess && answer.Body.Part("status").Number() == 1)
        {
            return new(SendOutcome.Accepted, answer.Body.Part("receipt").Text() ?? answer.Body.Part("request").Text());
        }

        var reason = string.Join("; ", answer.Body.Part("errors").Items().Select(error => error.Text()));
        if (answer.Status == HttpStatusCode.TooManyRequests)
        {
            return answer.NotAccepted(SendOutcome.Retry, reason) with { RetryAfter = PauseOverQuota };
        }

        if (answer.IsPassingFailure || answer.IsSuccess)
        {
            return answer.NotAccepted(SendOutcome.Retry, reason);
        }

        // Pushover blocks a sender that repeats a refused request. It names the field that was at fault.
        var isAboutUser = answer.Body.Part("user").Text() is not null;
        return answer.NotAccepted(SendOutcome.Refused, reason) with { IsAboutThisMessage = !isAboutUser };
    }

    /// <summary>It goes by the tag, because the receipt is lost if Pushover's answer to the send was.</summary>
    public async Task<SendOutcome> StopAsync(RingingMessage message, CancellationToken cancellation)
    {
        var answer = await PostAsync($"receipts/cancel_by_tag/{TagOf(message.Id)}.json", [], cancellation);
        return answer.Outcome;
    }

    public async Task<bool> IsAnsweredAsync(RingingMessage message, CancellationToken cancellation)
    {
        if (message.ProvidersId is not { } receipt)
        {
            return false;
        }

        var url = options.UrlOf($"receipts/{Uri.EscapeDataString(receipt)}.json?token={options.Token}");
        using var request = new HttpRequestMessage(HttpMethod.Get, url);
        var answer = await client.SendAsync(request, cancellation);
        return answer.IsSuccess && answer.Body.Part("acknowledged").Number() == 1;
    }

    private static string TagOf(string messageId) => string.Concat(messageId.Where(char.IsAsciiLetterOrDigit));

    private Dictionary<string, string> Compose(OutgoingMessage message)
    {
        var fields = new Dictionary<string, string>
        {
            ["user"] = message.To,
            ["title"] = PlainText.Shorten(message.Subject, MaxTitleLength),
            ["message"] = PlainText.Shorten(message.Body.TrimEnd(), Traits.MaxLength),
        };
        if (message.Loudness == Loudness.Silent)
        {
            fields["priority"] = "-1";
        }
        else if (message.Loudness == Loudness.Loud)
        {
            fields["priority"] = "2";
            fields["sound"] = "persistent";
            fields["retry"] = RepeatSeconds;
            fields["expire"] = FormattableString.Invariant($"{(message.RingsAtMost ?? Traits.RingsFor)?.TotalSeconds}");
            fields["tags"] = TagOf(message.Id);
        }

        return fields;
    }

    private async Task<ProviderAnswer> PostAsync(
        string path,
        Dictionary<string, string> fields,
        CancellationToken cancellation
    )
    {
        fields["token"] = options.Token;
        using var request = new HttpRequestMessage(HttpMethod.Post, options.UrlOf(path));
        request.Content = new FormUrlEncodedContent(fields);
        return await client.SendAsync(request, cancellation);
    }
}
