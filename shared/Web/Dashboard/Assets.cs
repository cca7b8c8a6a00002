using System.Text;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Web.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ServerlessPond.Web.Dashboard;

/// <summary>
/// Serves the dashboard from inside the assembly. The address of its files holds a hash of them all, so a phone fetches
/// each only once.
/// </summary>
internal sealed class Assets : IRoutes
{
    private const int VersionLength = 12;
    private const string CacheForAYear = "public, max-age=31536000, immutable";

    private static readonly SortedDictionary<string, string> Files = Load();
    private static readonly string Version = Keys.Of(string.Concat(Files.Values))[..VersionLength];

    /// <summary>Where the files are, from the root.</summary>
    public static string Folder => $"assets/{Version}";

    public IEnumerable<Route> Routes =>
        [Route.OutsideApi("GET /", ServeIndexAsync), Route.OutsideApi("GET /assets/{version}/{*file}", ServeFileAsync)];

    private static Task ServeIndexAsync(ApiRequest request)
    {
        var html = Files["index.html"].Replace("assets/VERSION", Folder, StringComparison.Ordinal);
        return request.WriteAsync("text/html", html);
    }

    private static Task ServeFileAsync(ApiRequest request)
    {
        var name = request.PathValue("file");
        if (!Files.TryGetValue(name, out var text))
        {
            throw new ProblemException(Status404NotFound, "The dashboard has no such file.");
        }

        // During an upgrade, one release's page may ask another release for a file. That answer must not be cached.
        if (request.PathValue("version") == Version)
        {
            request.Http.Response.Headers.CacheControl = CacheForAYear;
        }

        return request.WriteAsync(MediaTypeOf(name), text);
    }

    private static string MediaTypeOf(string name) =>
        Path.GetExtension(name) switch
        {
            ".js" => "text/javascript",
            ".json" => ApiJson.MediaType,
            ".css" => "text/css",
            ".svg" => "image/svg+xml",
            _ => "text/plain",
        };

    private static SortedDictionary<string, string> Load()
    {
        var assembly = typeof(Assets).Assembly;
        var files = new SortedDictionary<string, string>(StringComparer.Ordinal);
        foreach (var name in assembly.GetManifestResourceNames().Except([FieldDescriptions.ResourceName]))
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!, Encoding.UTF8);

            // A build on Windows puts backslashes in the names.
            files[name.Replace('\\', '/')] = reader.ReadToEnd();
        }

        return files;
    }
}
