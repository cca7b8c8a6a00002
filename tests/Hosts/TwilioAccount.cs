using System.Text;
using Microsoft.AspNetCore.Http;

namespace ServerlessPond.Hosts;

/// <summary>What the stand-ins for Twilio's texts and calls have in common.</summary>
internal static class TwilioAccount
{
    private static readonly string Sid = "AC".PadRight(34, '0');

    /// <summary>The path under which the account's resources lie.</summary>
    public static string Path => $"/2010-04-01/Accounts/{Sid}";

    public static Dictionary<string, string?> SettingsFor(Uri server) =>
        new()
        {
            ["Twilio:AccountSid"] = Sid,
            ["Twilio:AuthToken"] = TwilioServer.AuthToken,
            ["Twilio:From"] = TwilioServer.From,
            ["Twilio:ApiUrl"] = server.AbsoluteUri,
        };

    public static bool IsSignedIn(HttpRequest request)
    {
        var login = Convert.ToBase64String(Encoding.UTF8.GetBytes($"{Sid}:{TwilioServer.AuthToken}"));
        return request.Headers.Authorization == $"Basic {login}";
    }

    /// <summary>Answers with an HTTP status and one of Twilio's error codes.</summary>
    public static Task FailAsync(HttpContext context, int status, int code)
    {
        const string Message = "Refused by the stand-in";
        context.Response.StatusCode = status;
        return context.Response.WriteAsJsonAsync(
            new
            {
                code,
                status,
                message = Message,
            }
        );
    }
}
