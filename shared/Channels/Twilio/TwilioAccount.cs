using System.Net;
using System.Net.Http.Headers;
using System.Text;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Sending;

namespace ServerlessPond.Channels;

/// <summary>
/// Posts forms to Twilio, and says what its refusals mean. Twilio's library does not make these requests, because it
/// cannot be cancelled, and loading it with its own JSON reader would hold up the first text of a cold start.
/// </summary>
internal sealed class TwilioAccount(TwilioOptions options, IHttpClientFactory httpClients, TimeProvider clock)
{
    public const string Name = "Twilio";

    private readonly ProviderClient client = new(Name, httpClients, clock);

    /// <summary>Sends a text or makes a call, with the form that <paramref name="compose"/> fills in.</summary>
    public async Task<SendResult> SendAsync(
        string resource,
        OutgoingMessage message,
        Func<OutgoingMessage, Dictionary<string, string>> compose,
        CancellationToken cancellation
    )
    {
        var fields = compose(message);
        if (message.StatusCallback is { } callback)
        {
            fields["StatusCallback"] = callback.AbsoluteUri;
        }

        var answer = await PostAsync(resource, fields, cancellation);
        if (message.StatusCallback is not null && IsCallbackRefused(answer))
        {
            // A wrong public address must not cost the alarm itself.
            return await SendAsync(resource, message with { StatusCallback = null }, compose, cancellation);
        }

        return ResultOf(answer);
    }

    /// <summary>Changes a text or a call that has been made.</summary>
    public async Task<SendOutcome> UpdateAsync(
        string resource,
        string sid,
        Dictionary<string, string> fields,
        CancellationToken cancellation
    )
    {
        var answer = await PostAsync($"{resource}/{Uri.EscapeDataString(sid)}", fields, cancellation);
        return ResultOf(answer).Outcome;
    }

    private static SendResult ResultOf(ProviderAnswer answer)
    {
        if (answer.IsSuccess)
        {
            return answer.Body.Part("sid").Text() is { } sid
                ? new(SendOutcome.Accepted, sid)
                : new(SendOutcome.Retry, "Twilio's answer named no message.");
        }

        if (ErrorCodeOf(answer) is not { } code)
        {
            // Either nothing answered, or something other than Twilio did, such as a proxy.
            return new(SendOutcome.Retry, answer.Describe());
        }

        var detail = $"Twilio error {code}: {answer.Body.Part("message").Text()}";
        if (TwilioErrors.IsFinal(code))
        {
            return new(SendOutcome.Refused, detail);
        }

        // Only a 400 is about this message. A refused account (401, 403, 404) works again once it is mended.
        return answer.Status == HttpStatusCode.BadRequest
            ? new(SendOutcome.Refused, detail) { IsAboutThisMessage = true }
            : new(SendOutcome.Retry, detail);
    }

    private static bool IsCallbackRefused(ProviderAnswer answer) =>
        !answer.IsSuccess && ErrorCodeOf(answer) is { } code && TwilioErrors.IsAboutCallback(code);

    private static int? ErrorCodeOf(ProviderAnswer answer) => (int?)answer.Body.Part("code").Number();

    private async Task<ProviderAnswer> PostAsync(
        string resource,
        Dictionary<string, string> fields,
        CancellationToken cancellation
    )
    {
        var url = new Uri(options.Origin(), $"/2010-04-01/Accounts/{options.AccountSid}/{resource}.json");
        var login = Encoding.UTF8.GetBytes($"{options.AccountSid}:{options.AuthToken}");
        using var request = new HttpRequestMessage(HttpMethod.Post, url);
        request.Headers.Authorization = new AuthenticationHeaderValue("Basic", Convert.ToBase64String(login));
        request.Content = new FormUrlEncodedContent(fields);
        return await client.SendAsync(request, cancellation);
    }
}
