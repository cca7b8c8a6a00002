using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace ServerlessPond.Hosts;

/// <summary>Stands in for Twilio's Messages resource, and makes its signed callbacks.</summary>
public sealed class TwilioServer : IAsyncDisposable
{
    public const string AuthToken = "twilio-auth-token";
    public const string From = "+15005550006";

    private const int MaxCharacters = 1600;

    private WebApplication server = null!;

    /// <summary>The texts that were accepted.</summary>
    public ConcurrentQueue<Text> Received { get; } = new();

    /// <summary>Gives the HTTP status and Twilio error code to refuse a text with, or null to accept it.</summary>
    public Func<Text, (int Status, int Code)?> Refuse { get; set; } = _ => null;

    public Dictionary<string, string?> Settings => TwilioAccount.SettingsFor(server.Url());

    public static async Task<TwilioServer> StartAsync()
    {
        var twilio = new TwilioServer();
        twilio.server = await Loopback.ServeAsync(twilio.AnswerAsync);
        return twilio;
    }

    /// <summary>
    /// The signature of a callback, worked out here so that the library's check is held against another implementation.
    /// </summary>
    [SuppressMessage("Security", "CA5350", Justification = "Twilio signs with HMAC-SHA1.")]
    public static string Sign(Uri url, IDictionary<string, string> form)
    {
        var signed =
            url.AbsoluteUri
            + string.Concat(
                form.OrderBy(field => field.Key, StringComparer.Ordinal).Select(field => field.Key + field.Value)
            );
        return Convert.ToBase64String(
            HMACSHA1.HashData(Encoding.UTF8.GetBytes(AuthToken), Encoding.UTF8.GetBytes(signed))
        );
    }

    /// <summary>A delivery report or an incoming text, as Twilio would post it.</summary>
    public static HttpRequestMessage Callback(Uri url, IDictionary<string, string> form) =>
        new(HttpMethod.Post, url)
        {
            Content = new FormUrlEncodedContent(form),
            Headers = { { "X-Twilio-Signature", Sign(url, form) } },
        };

    public ValueTask DisposeAsync() => server.DisposeAsync();

    private async Task AnswerAsync(HttpContext context)
    {
        var request = context.Request;
        var form = await request.ReadFormAsync();
        var text = new Text(
            $"SM{Guid.NewGuid():N}",
            form.ToDictionary(field => field.Key, field => field.Value.ToString()),
            Stopwatch.GetTimestamp()
        );
        if (RefusalOf(request, text) is var (status, code))
        {
            await TwilioAccount.FailAsync(context, status, code);
            return;
        }

        Received.Enqueue(text);
        context.Response.StatusCode = StatusCodes.Status201Created;
        await context.Response.WriteAsJsonAsync(new { sid = text.Sid, status = "queued" });
    }

    private (int Status, int Code)? RefusalOf(HttpRequest request, Text text)
    {
        if (!TwilioAccount.IsSignedIn(request))
        {
            return (StatusCodes.Status401Unauthorized, 20003);
        }

        if (request.Path != $"{TwilioAccount.Path}/Messages.json")
        {
            return (StatusCodes.Status404NotFound, 20404);
        }

        if (text.Body.Length > MaxCharacters)
        {
            return (StatusCodes.Status400BadRequest, 21617);
        }

        return Refuse(text);
    }

    /// <summary>One request to send a text. <c>Arrived</c> is a <see cref="Stopwatch"/> timestamp.</summary>
    public sealed record Text(string Sid, IReadOnlyDictionary<string, string> Form, long Arrived)
    {
        public string To => Form["To"];

        public string Body => Form["Body"];

        public Uri? StatusCallback => Form.TryGetValue("StatusCallback", out var url) ? new Uri(url) : null;
    }
}
