using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;
using ServerlessPond.Web;

namespace ServerlessPond.Functions;

/// <summary>
/// Serves the dashboard, the API and the callbacks. It takes no function key, because a key could not say whose farm it
/// is for. The app checks its own tokens.
/// </summary>
public sealed class WebFunction(WebApp app)
{
    [Function("Web")]
    public Task RunAsync([HttpTrigger(AuthorizationLevel.Anonymous, Route = "{*path}")] HttpRequest request) =>
        app.HandleAsync(request.HttpContext);
}
