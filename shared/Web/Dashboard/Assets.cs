using System.Text;
using System.Text.Json;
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

    // These three are served from the root, because their addresses must outlast a release.
    private const string Index = "index.html";
    private const string Manifest = "manifest.webmanifest";
    private const string Worker = "worker/service-worker.js";

    private static readonly SortedDictionary<string, byte[]> Files = Load();
    private static readonly string Version = HashOfFiles()[..VersionLength];

    /// <summary>Where the files are, from the root.</summary>
    public static string Folder => $"assets/{Version}";

    public IEnumerable<Route> Routes =>
        [
            Route.OutsideApi("GET /", request => request.WriteAsync("text/html", WithFolder(Index))),
            Route.OutsideApi("GET /manifest.webmanifest", ServeManifestAsync),
            Route.OutsideApi("GET /service-worker.js", ServeWorkerAsync),
            Route.OutsideApi("GET /assets/{version}/{*file}", ServeFileAsync),
        ];

    private static string WithFolder(string name) =>
        Encoding.UTF8.GetString(Files[name]).Replace("assets/VERSION", Folder, StringComparison.Ordinal);

    private static Task ServeManifestAsync(ApiRequest request) =>
        request.WriteAsync("application/manifest+json", WithFolder(Manifest));

    /// <summary>The worker is told of every file, so a new one needs no entry in any list.</summary>
    private static Task ServeWorkerAsync(ApiRequest request)
    {
        var names = JsonSerializer.Serialize(Files.Keys.Except([Index, Manifest, Worker]));
        var script = WithFolder(Worker).Replace("""["FILES"]""", names, StringComparison.Ordinal);
        return request.WriteAsync("text/javascript", script);
    }

    private static async Task ServeFileAsync(ApiRequest request)
    {
        var name = request.PathValue("file");
        if (!Files.TryGetValue(name, out var bytes))
        {
            throw new ProblemException(Status404NotFound, "The dashboard has no such file.");
        }

        // During an upgrade, one release's page may ask another release for a file. That answer must not be cached.
        var response = request.Http.Response;
        if (request.PathValue("version") == Version)
        {
            response.Headers.CacheControl = CacheForAYear;
        }

        response.ContentType = ContentTypeOf(name);
        await response.Body.WriteAsync(bytes, request.Cancellation);
    }

    private static string ContentTypeOf(string name) =>
        Path.GetExtension(name) switch
        {
            ".js" => "text/javascript; charset=utf-8",
            ".json" => $"{ApiJson.MediaType}; charset=utf-8",
            ".css" => "text/css; charset=utf-8",
            ".svg" => "image/svg+xml; charset=utf-8",
            ".png" => "image/png",
            _ => "text/plain; charset=utf-8",
        };

    private static string HashOfFiles() => Keys.Of(string.Concat(Files.Select(file => file.Key + Keys.Of(file.Value))));

    private static SortedDictionary<string, byte[]> Load()
    {
        var assembly = typeof(Assets).Assembly;
        var files = new SortedDictionary<string, byte[]>(StringComparer.Ordinal);
        foreach (var name in assembly.GetManifestResourceNames().Except([FieldDescriptions.ResourceName]))
        {
            using var stream = assembly.GetManifestResourceStream(name)!;
            var bytes = new byte[stream.Length];
            stream.ReadExactly(bytes);

            // A build on Windows puts backslashes in the names.
            files[name.Replace('\\', '/')] = bytes;
        }

        return files;
    }
}
