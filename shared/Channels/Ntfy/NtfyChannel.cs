using System.Net;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Sending;

namespace ServerlessPond.Channels;

/// <summary>Publishes to a person's ntfy topic. Everything goes in the JSON body, so no name is in a header.</summary>
internal sealed class NtfyChannel(
    NtfyOptions options,
    NtfyButtons buttons,
    InstallationSettings settings,
    IHttpClientFactory httpClients,
    TimeProvider clock
) : IRingingChannel, IJoinableChannel
{
    public const string Name = "ntfy";

    private const int MaxTitleLength = 200;

    private const int SilentPriority = 2;
    private const int UsualPriority = 3;
    private const int TopPriority = 5;

    private readonly ProviderClient client = new(Name, httpClients, clock);

    public ChannelTraits Traits => ChannelTraits.Ntfy;

    public async Task<SendResult> SendAsync(OutgoingMessage message, CancellationToken cancellation)
    {
        using var request = ProviderClient.PostJson(options.UrlOf(""), Compose(message));
        request.Headers.Authorization = options.Authorization();
        var answer = await client.SendAsync(request, cancellation);

        // A router's sign-in page also answers 200, but it names no message.
        if (answer.IsSuccess && answer.Body.Part("id").Text() is { } id)
        {
            return new(SendOutcome.Accepted, id);
        }

        var reason = answer.Body.Part("error").Text();
        var isAboutThisMessage = answer.Status is HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge;
        if (isAboutThisMessage || answer.Status == HttpStatusCode.Forbidden)
        {
            return answer.NotAccepted(SendOutcome.Refused, reason) with { IsAboutThisMessage = isAboutThisMessage };
        }

        return answer.NotAccepted(SendOutcome.Retry, reason);
    }

    /// <summary>Dismisses the notification. A server before 2.16 refuses this, and the phone then rings on.</summary>
    public async Task<SendOutcome> StopAsync(RingingMessage message, CancellationToken cancellation)
    {
        var url = options.UrlOf($"{message.To}/{SequenceOf(message.Id)}/clear");
        using var request = new HttpRequestMessage(HttpMethod.Put, url);
        request.Headers.Authorization = options.Authorization();
        var answer = await client.SendAsync(request, cancellation);
        return answer.Outcome;
    }

    public Task<Invitation> InviteAsync(string farm, string address, CancellationToken cancellation) =>
        Task.FromResult(new Invitation(options.UrlOf(address)));

    /// <summary>The name by which a notification is replaced or dismissed. It may hold no dot.</summary>
    private static string SequenceOf(string messageId) => messageId.Replace('.', '-');

    private static int PriorityOf(Loudness loudness) =>
        loudness switch
        {
            Loudness.Loud => TopPriority,
            Loudness.Silent => SilentPriority,
            _ => UsualPriority,
        };

    private string Compose(OutgoingMessage message) =>
        ProviderClient.ToJson(
            new
            {
                topic = message.To,
                sequence_id = SequenceOf(message.Id),
                title = PlainText.Shorten(message.Subject, MaxTitleLength),
                message = PlainText.Shorten(message.Body.TrimEnd(), Traits.MaxLength),
                priority = PriorityOf(message.Loudness),
                click = settings.PublicUrl,
                actions = buttons.For(message) is { } button ? new[] { button } : null,
            }
        );
}
