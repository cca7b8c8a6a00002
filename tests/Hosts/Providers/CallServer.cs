using System.Xml.Linq;
using Microsoft.AspNetCore.Http;

namespace ServerlessPond.Hosts;

/// <summary>Stands in for Twilio's Calls resource, and plays a call's TwiML as far as its first key press.</summary>
public sealed class CallServer : StandIn
{
    private const int MaxTwimlLength = 4000;

    private static readonly string Calls = $"{TwilioAccount.Path}/Calls";

    public override string Secret => TwilioServer.AuthToken;

    public override Dictionary<string, string?> Settings => TwilioAccount.SettingsFor(Url);

    public static XElement ScriptOf(Arrival call) => XElement.Parse(FormOf(call.Raw)["Twiml"]);

    public override async Task AnswerAsync(Arrival message)
    {
        await PressAsync(message, "1");
        await EndAsync(message, "completed");
    }

    public override async Task ForgeAnswersAsync(Arrival message)
    {
        using var request = TwilioServer.Callback(
            ActionOf(message),
            new Dictionary<string, string> { ["Digits"] = "2" }
        );
        request.Content = new FormUrlEncodedContent([new("Digits", "1")]);
        using var altered = await Http.SendAsync(request);

        using var form = new FormUrlEncodedContent([new("Digits", "1")]);
        using var unsigned = await Http.PostAsync(ActionOf(message), form);
    }

    /// <summary>Picks up and presses a key, and returns how the call goes on.</summary>
    public async Task<XElement> PressAsync(Arrival call, string key)
    {
        call.IsRinging = false;
        var form = new Dictionary<string, string> { ["CallSid"] = call.Id, ["Digits"] = key };
        return XElement.Parse(await PostAsync(ActionOf(call), form));
    }

    /// <summary>Reports a call's last status. One that went to voicemail is "completed".</summary>
    public Task EndAsync(Arrival call, string status)
    {
        call.IsRinging = false;
        var form = new Dictionary<string, string> { ["CallSid"] = call.Id, ["CallStatus"] = status };
        return PostAsync(new Uri(FormOf(call.Raw)["StatusCallback"]), form);
    }

    protected override async Task ServeAsync(HttpContext context, CancellationToken cancellation)
    {
        var raw = await BodyOfAsync(context);
        var path = context.Request.Path.Value;
        if (!TwilioAccount.IsSignedIn(context.Request))
        {
            await TwilioAccount.FailAsync(context, StatusCodes.Status401Unauthorized, 20003);
        }
        else if (path == $"{Calls}.json")
        {
            await CreateAsync(context, raw, cancellation);
        }
        else if (Arrivals.FirstOrDefault(call => path == $"{Calls}/{call.Id}.json") is { } call)
        {
            call.IsRinging &= FormOf(raw).GetValueOrDefault("Status") != "canceled";
            await ReplyAsync(context, StatusCodes.Status200OK, new { sid = call.Id });
        }
        else
        {
            await TwilioAccount.FailAsync(context, StatusCodes.Status404NotFound, 20404);
        }
    }

    private static Uri ActionOf(Arrival call) => new((string)ScriptOf(call).Element("Gather")!.Attribute("action")!);

    private async Task<string> PostAsync(Uri url, Dictionary<string, string> form)
    {
        using var request = TwilioServer.Callback(url, form);
        using var response = await Http.SendAsync(request);
        return await response.EnsureSuccessStatusCode().Content.ReadAsStringAsync();
    }

    private async Task CreateAsync(HttpContext context, string raw, CancellationToken cancellation)
    {
        var form = FormOf(raw);
        var mood = await MeetAsync(cancellation);
        if (mood == Mood.Refusing)
        {
            await TwilioAccount.FailAsync(context, StatusCodes.Status400BadRequest, 21215);
        }
        else if (mood == Mood.RateLimiting)
        {
            await TwilioAccount.FailAsync(context, StatusCodes.Status429TooManyRequests, 20429);
        }
        else if (form["Twiml"].Length > MaxTwimlLength)
        {
            await TwilioAccount.FailAsync(context, StatusCodes.Status400BadRequest, 32018);
        }
        else
        {
            var sid = $"CA{Guid.NewGuid():N}";
            var speech = XElement.Parse(form["Twiml"]).Descendants("Say").Single().Value;
            Arrivals.Enqueue(
                new()
                {
                    Id = sid,
                    To = form["To"],
                    Text = speech,
                    Raw = raw,
                    IsRinging = true,
                }
            );
            await ReplyAsync(context, StatusCodes.Status201Created, new { sid, status = "queued" });
        }
    }
}
