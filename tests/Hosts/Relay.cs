using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;

namespace ServerlessPond.Hosts;

/// <summary>Passes an HTTP request on to another server, and its answer back.</summary>
public static class Relay
{
    public static HttpRequestMessage Request(HttpRequest request, Uri server)
    {
        // A storage request is signed over its path exactly as it was escaped.
        var target = request.HttpContext.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget;
        var url = new Uri(
            server.GetLeftPart(UriPartial.Authority) + target,
            new UriCreationOptions { DangerousDisablePathAndQueryCanonicalization = true }
        );
        var hasBody = request.ContentLength is not null || request.Headers.TransferEncoding.Count > 0;
        var relayed = new HttpRequestMessage(new HttpMethod(request.Method), url)
        {
            Content = hasBody ? new StreamContent(request.Body) : null,
        };
        foreach (var (name, values) in request.Headers.Where(header => header.Key != "Host"))
        {
            if (!relayed.Headers.TryAddWithoutValidation(name, [.. values]))
            {
                relayed.Content?.Headers.TryAddWithoutValidation(name, [.. values]);
            }
        }

        return relayed;
    }

    public static async Task AnswerAsync(HttpResponse response, HttpResponseMessage answer)
    {
        response.StatusCode = (int)answer.StatusCode;
        var headers = answer.Headers.NonValidated.Concat(answer.Content.Headers.NonValidated);
        foreach (var (name, values) in headers.Where(header => header.Key != "Transfer-Encoding"))
        {
            response.Headers[name] = values.ToArray();
        }

        await answer.Content.CopyToAsync(response.Body);
    }
}
