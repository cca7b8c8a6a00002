using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ServerlessPond.Web.Http;

/// <summary>
/// The names by which a program tells problems apart. A problem's words may change, but its code never does. A problem
/// needs a code of its own where a client would act differently on it than on others of its status.
/// </summary>
internal static class ProblemCodes
{
    public const string InvalidInput = "invalid-input";
    public const string InvalidBody = "invalid-body";
    public const string Unauthorized = "unauthorized";
    public const string Forbidden = "forbidden";
    public const string RoleNotAllowed = "role-not-allowed";
    public const string SetupClosed = "setup-closed";
    public const string NotFound = "not-found";
    public const string NoSuchRoute = "no-such-route";
    public const string NoSuchPond = "no-such-pond";
    public const string MethodNotAllowed = "method-not-allowed";
    public const string Conflict = "conflict";
    public const string FileDisagrees = "file-disagrees";
    public const string TokenInUse = "token-in-use";
    public const string SettingsChanged = "settings-changed";
    public const string TooLarge = "too-large";
    public const string NeedsChoice = "needs-choice";
    public const string ImplausibleReading = "implausible-reading";
    public const string NeedsIfMatch = "needs-if-match";
    public const string RateLimited = "rate-limited";
    public const string ServerError = "server-error";
    public const string UnreadableData = "unreadable-data";
    public const string Unavailable = "unavailable";

    /// <summary>The code of a problem that states none of its own.</summary>
    public static string OfStatus(int status) =>
        status switch
        {
            Status401Unauthorized => Unauthorized,
            Status403Forbidden => Forbidden,
            Status404NotFound => NotFound,
            Status405MethodNotAllowed => MethodNotAllowed,
            Status409Conflict => Conflict,
            Status412PreconditionFailed => SettingsChanged,
            Status413PayloadTooLarge => TooLarge,
            Status422UnprocessableEntity => NeedsChoice,
            Status428PreconditionRequired => NeedsIfMatch,
            Status429TooManyRequests => RateLimited,
            Status503ServiceUnavailable => Unavailable,
            >= Status500InternalServerError => ServerError,
            _ => InvalidInput,
        };
}
