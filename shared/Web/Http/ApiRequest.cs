using System.Text;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Web.Access;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ServerlessPond.Web.Http;

/// <summary>
/// A request that has been let in. Whatever reads its input throws a <see cref="ProblemException"/> that names the
/// cause.
/// </summary>
internal sealed partial class ApiRequest(HttpContext http, Route route, Caller? caller)
{
    /// <summary>
    /// Names the language of an answer's sentences. A browser sends Accept-Language unasked, which would change what
    /// existing clients get.
    /// </summary>
    private const string LanguageHeader = "X-Pond-Language";

    private const int BufferBytes = 16 * ByteSize.KiB;

    public HttpContext Http => http;

    public Caller Caller => caller ?? throw new InvalidOperationException("This route takes no token.");

    /// <summary>The token's farm, which is the only one that a handler can name.</summary>
    public Farm Farm => Caller.Farm;

    /// <summary>The pond that the path names.</summary>
    public Pond Pond
    {
        get
        {
            var id = PathValue("pond");
            return Farm.FindPond(id) ?? throw NoSuchPond(id);
        }
    }

    /// <summary>
    /// Only reading is cancelled. A change is finished even if the phone loses its signal, because a reading that is
    /// stored must also raise its alarm.
    /// </summary>
    public CancellationToken Cancellation =>
        route.Method == HttpMethods.Get ? http.RequestAborted : CancellationToken.None;

    /// <summary>Words for the caller: in English, unless they ask for another language.</summary>
    public Wording WordsAt(DateTimeOffset now)
    {
        var asked = (string?)http.Request.Headers[LanguageHeader] ?? LanguageCodes.English;
        if (Language.Find(asked) is not { } language)
        {
            var known = string.Join(", ", LanguageCodes.All);
            throw new ProblemException(Status400BadRequest, $"{LanguageHeader} must be one of {known}.");
        }

        return new(language, Farm.Zone, now);
    }

    /// <summary>The part of the path that stands for a name in the route's template.</summary>
    public string PathValue(string name)
    {
        var values = route.Match(http.Request.Path)!;
        return (string?)values[name] ?? "";
    }

    /// <summary>The last value of that name in the query; null if there is none or it is empty.</summary>
    public string? Query(string name)
    {
        var last = http.Request.Query[name].LastOrDefault();
        return string.IsNullOrEmpty(last) ? null : last;
    }

    public int Query(NumberParameter parameter)
    {
        var text = Query(parameter.Name);
        return text is null ? parameter.Default : parameter.Parse(text);
    }

    public DateTimeOffset? QueryTime(string name)
    {
        var text = Query(name);
        if (text is null)
        {
            return null;
        }

        return ParseTime(name, OffsetAfterSpace().Replace(text, "${time}+${offset}"));
    }

    /// <summary>Reads ISO 8601. A time with no offset is on the farm's clock.</summary>
    public DateTimeOffset ParseTime(string name, string text)
    {
        // The farm's parser also takes 2026/01/30, which is not ISO 8601.
        var isIso = text is [_, _, _, _, '-', ..];
        if (isIso && Farm.Zone.ParseTime(text) is { } time && IsInsideHistory(time))
        {
            return time;
        }

        throw new ProblemException(Status400BadRequest, $"'{name}' must be a time such as 2026-01-30T21:00:00+05:30.");
    }

    public async Task<byte[]> ReadBodyAsync()
    {
        if (http.Request.ContentLength is { } statedLength && statedLength > route.MaxBytes)
        {
            throw TooLarge();
        }

        using var body = new MemoryStream();
        var buffer = new byte[BufferBytes];
        while (body.Length <= route.MaxBytes)
        {
            var count = await http.Request.Body.ReadAsync(buffer, http.RequestAborted);
            if (count == 0)
            {
                return body.ToArray();
            }

            body.Write(buffer, 0, count);
        }

        throw TooLarge();
    }

    public async Task<string> ReadTextAsync() => Encoding.UTF8.GetString(await ReadBodyAsync());

    public async Task<T> ReadJsonAsync<T>() => ApiJson.Read<T>(await ReadBodyAsync());

    public Task WriteAsync(string mediaType, string text)
    {
        http.Response.ContentType = $"{mediaType}; charset=utf-8";
        return http.Response.WriteAsync(text, Encoding.UTF8, Cancellation);
    }

    /// <summary>Sets the headers of a CSV download, which is named for the farm, the pond and its content.</summary>
    public void StartCsvDownload(string content)
    {
        http.Response.ContentType = "text/csv; charset=utf-8";
        http.Response.Headers.ContentDisposition = $"attachment; filename=\"{Farm.Id}-{Pond.Id}-{content}.csv\"";
    }

    private static ProblemException NoSuchPond(string id) =>
        new(Status404NotFound, $"This farm has no pond '{id}'.") { Code = ProblemCodes.NoSuchPond };

    private static bool IsInsideHistory(DateTimeOffset time) =>
        time.Year > History.Beginning.Year && time.Year < History.End.Year;

    /// <summary>
    /// An offset's plus sign arrives as a space if it was not escaped. What comes before must be longer than a date,
    /// or the clock time in "2026-01-30 21:00" would be taken for an offset.
    /// </summary>
    [GeneratedRegex(@"\A(?<time>.{11,}) (?<offset>..:..)\z")]
    private static partial Regex OffsetAfterSpace();

    private ProblemException TooLarge() =>
        new(Status413PayloadTooLarge, $"That is too large: the limit here is {ByteSize.Describe(route.MaxBytes)}.");
}
