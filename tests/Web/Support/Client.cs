using System.Text.Json;
using System.Text.Json.Nodes;

namespace ServerlessPond.Web.Tests.Support;

/// <summary>
/// Calls a host with one token, or with none. A path is from <c>/api/v1/</c> unless it starts with a slash or is a
/// whole address.
/// </summary>
internal sealed record Client(Installation Host, Contract? Contract, string? Token)
{
    private static readonly HttpClient Http = Loopback.Client();

    public async Task<Answer> GetAsync(string path) => (await SendAsync("GET", path)).Is(200);

    public Task<Answer> PostAsync(string path, object? body = null) => SendAsync("POST", path, body);

    /// <summary>A string is sent as it is, and any other body as JSON.</summary>
    public async Task<Answer> SendAsync(
        string method,
        string path,
        object? body = null,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), UrlOf(path));
        request.Content = ContentOf(body);
        if (Token is not null)
        {
            request.Headers.TryAddWithoutValidation("Authorization", $"Bearer {Token}");
        }

        foreach (var (name, value) in headers)
        {
            request.Headers.TryAddWithoutValidation(name, value);
        }

        using var response = await Http.SendAsync(request);
        var answer = new Answer(
            (int)response.StatusCode,
            response.Content.Headers.ContentType?.MediaType,
            await response.Content.ReadAsStringAsync(),
            response
                .Headers.NonValidated.Concat(response.Content.Headers.NonValidated)
                .ToDictionary(one => one.Key, one => one.Value.ToString(), StringComparer.OrdinalIgnoreCase)
        );
        Contract?.Check(request, answer);
        return answer;
    }

    /// <summary>Follows a list's pages to their end. The path must already have a query.</summary>
    public async Task<List<JsonNode>> AllAsync(string path, string? after = null)
    {
        var page = await GetAsync($"{path}&after={after}");
        return (string?)page.Json["next"] is { } next ? [.. page.Items, .. await AllAsync(path, next)] : page.Items;
    }

    private static HttpContent? ContentOf(object? body) =>
        body switch
        {
            null => null,
            HttpContent content => content,
            string text => new StringContent(text),
            _ => new StringContent(JsonSerializer.Serialize(body)),
        };

    private Uri UrlOf(string path) =>
        path.StartsWith("http:", StringComparison.Ordinal) ? new(path) : new Uri(new Uri(Host.Url, "api/v1/"), path);
}
