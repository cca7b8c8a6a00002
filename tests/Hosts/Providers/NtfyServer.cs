using System.Collections.Concurrent;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace ServerlessPond.Hosts;

/// <summary>Stands in for an ntfy server: publishing as JSON or as text, clearing, and the JSON stream.</summary>
public sealed partial class NtfyServer : StandIn
{
    private const int MaxMessageBytes = 4096;
    private const int TopPriority = 5;

    private static readonly TimeSpan StreamPause = TimeSpan.FromMilliseconds(20);

    private readonly ConcurrentQueue<Posted> posted = new();

    /// <summary>The open server at ntfy.sh lets anyone in.</summary>
    public bool NeedsToken { get; set; } = true;

    public override string Secret => "tk_onlyforthestandinofntfy00000";

    public override Dictionary<string, string?> Settings =>
        new() { ["Ntfy:Url"] = Url.AbsoluteUri, ["Ntfy:Token"] = Secret };

    public override async Task AnswerAsync(Arrival message)
    {
        using var response = await PressAsync(message, (string)ButtonOf(message)["body"]!);
        response.EnsureSuccessStatusCode();
        if ((bool)ButtonOf(message)["clear"]!)
        {
            message.IsRinging = false;
        }
    }

    public override async Task ForgeAnswersAsync(Arrival message)
    {
        var code = (string)ButtonOf(message)["body"]!;
        var unsigned = code[..(code.LastIndexOf('.') + 1)];
        foreach (var forged in new[] { unsigned, unsigned + new string('A', 24), "ACK", "" })
        {
            using var response = await PressAsync(message, forged);
        }
    }

    protected override Task ServeAsync(HttpContext context, CancellationToken cancellation)
    {
        var path = context.Request.Path.Value!.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var isSignedIn = context.Request.Headers.Authorization == $"Bearer {Secret}";
        return (context.Request.Method, path) switch
        {
            // A phone has no token, so the topic of the answers is open to all for writing.
            ("POST", [var topic]) when IsName(topic) => PublishTextAsync(context, topic),
            _ when NeedsToken && !isSignedIn => FailAsync(context, 40101, "unauthorized"),
            ("POST", []) => PublishJsonAsync(context, cancellation),
            ("PUT", [var topic, var sequence, "clear"]) => ClearAsync(context, topic, sequence),
            ("GET", [var topic, "json"]) when IsName(topic) => StreamAsync(context, topic, cancellation),
            _ => FailAsync(context, 40401, "page not found"),
        };
    }

    private static JsonNode ButtonOf(Arrival message) => JsonNode.Parse(message.Raw)!["actions"]![0]!;

    private static bool IsName(string? text) => text is not null && NamePattern().IsMatch(text);

    // The first three of the five digits of an error code are its HTTP status.
    private static Task FailAsync(HttpContext context, int code, string error) =>
        ReplyAsync(
            context,
            code / 100,
            new
            {
                code,
                http = code / 100,
                error,
            }
        );

    [GeneratedRegex(@"\A[-_A-Za-z0-9]{1,64}\z")]
    private static partial Regex NamePattern();

    private async Task<HttpResponseMessage> PressAsync(Arrival message, string body)
    {
        var button = ButtonOf(message);
        using var request = new HttpRequestMessage(new((string)button["method"]!), (string)button["url"]!);
        request.Content = new StringContent(body);
        return await Http.SendAsync(request);
    }

    private async Task PublishJsonAsync(HttpContext context, CancellationToken cancellation)
    {
        var raw = await BodyOfAsync(context);
        var json = JsonNode.Parse(raw)!;
        var mood = await MeetAsync(cancellation);
        if (mood == Mood.Refusing)
        {
            await FailAsync(context, 40301, "forbidden");
        }
        else if (mood == Mood.RateLimiting)
        {
            await FailAsync(context, 42901, "limit reached: too many requests");
        }
        else if (!IsName((string?)json["topic"]) || !IsName((string?)json["sequence_id"]))
        {
            await FailAsync(context, 40009, "invalid request: topic or sequence ID invalid");
        }
        else if (Encoding.UTF8.GetByteCount((string)json["message"]!) > MaxMessageBytes)
        {
            await FailAsync(context, 41303, "JSON body too large");
        }
        else
        {
            Arrivals.Enqueue(
                new()
                {
                    Id = (string)json["sequence_id"]!,
                    To = (string)json["topic"]!,
                    Text = $"{json["title"]}\n{json["message"]}",
                    Raw = raw,
                    IsRinging = (int?)json["priority"] == TopPriority,
                }
            );
            await ReplyAsync(context, StatusCodes.Status200OK, new { id = $"n{Attempts}", @event = "message" });
        }
    }

    private async Task PublishTextAsync(HttpContext context, string topic)
    {
        posted.Enqueue(new(topic, await BodyOfAsync(context)));
        await ReplyAsync(context, StatusCodes.Status200OK, new { id = $"t{posted.Count}", @event = "message" });
    }

    private Task ClearAsync(HttpContext context, string topic, string sequence)
    {
        StopRinging(arrival => arrival.To == topic && arrival.Id == sequence);
        return ReplyAsync(context, StatusCodes.Status200OK, new { id = "c", @event = "message_clear" });
    }

    private async Task StreamAsync(HttpContext context, string topic, CancellationToken cancellation)
    {
        var sent = context.Request.Query.ContainsKey("since") ? 0 : posted.Count;
        await WriteAsync(new() { ["event"] = "open", ["topic"] = topic });
        while (true)
        {
            foreach (var entry in posted.Skip(sent).ToList())
            {
                sent++;
                if (entry.Topic == topic)
                {
                    await WriteAsync(
                        new()
                        {
                            ["event"] = "message",
                            ["topic"] = topic,
                            ["message"] = entry.Message,
                        }
                    );
                }
            }

            await Task.Delay(StreamPause, cancellation);
        }

        Task WriteAsync(JsonObject line) => context.Response.WriteAsync($"{line.ToJsonString()}\n", cancellation);
    }

    private sealed record Posted(string Topic, string Message);
}
