using System.Diagnostics;
using System.Text.Json.Nodes;

namespace ServerlessPond.Integration.Tests.Deployment;

/// <summary>
/// The resources that infra-bicep/ would make, as the Bicep compiler predicts them offline.
/// A value that only Azure knows, and a secret, stays an expression in square brackets.
/// </summary>
internal sealed class Template(JsonNode snapshot)
{
    private static readonly string Bicep = Repository.PathOf(
        $"artifacts/bicep/bicep{(OperatingSystem.IsWindows() ? ".exe" : "")}"
    );

    public IEnumerable<JsonNode> Resources => snapshot["predictedResources"]!.AsArray().OfType<JsonNode>();

    public Dictionary<string, string> Outputs => Strings(snapshot["outputs"]!);

    public Dictionary<string, string> AppSettings => Strings(Properties("Microsoft.Web/sites/config"));

    /// <summary>
    /// Predicts a deployment from the required environment variables and these, each <c>NAME=value</c>.
    /// </summary>
    /// <exception cref="InvalidOperationException">Bicep refuses them.</exception>
    public static async Task<Template> PredictAsync(params string[] variables)
    {
        Tools.Require(File.Exists(Bicep), "Bicep is not installed. Run scripts/check-bicep.");

        // The snapshot is written beside the parameter file.
        using var folder = new ScratchFolder();
        var source = Repository.PathOf("infra-bicep");
        foreach (var file in Directory.EnumerateFiles(source, "*", SearchOption.AllDirectories))
        {
            var copy = new FileInfo(folder.PathOf(Path.GetRelativePath(source, file)));
            copy.Directory!.Create();
            File.Copy(file, copy.FullName);
        }

        var id = Guid.Empty.ToString();
        string[] arguments =
        [
            "snapshot",
            folder.PathOf("main.bicepparam"),
            "--tenant-id",
            id,
            "--subscription-id",
            id,
            "--location",
            "swedencentral",
            "--deployment-name",
            "test",
        ];
        var start = new ProcessStartInfo(Bicep, arguments) { RedirectStandardError = true };
        foreach (var name in start.Environment.Keys.Where(IsDeploymentValue).ToList())
        {
            start.Environment.Remove(name);
        }

        string[] required =
        [
            "AZURE_ENV_NAME=test",
            "AZURE_LOCATION=swedencentral",
            "POND_OPERATOR_EMAIL=operator@farm.example",
        ];
        foreach (var variable in required.Concat(variables).Select(variable => variable.Split('=', 2)))
        {
            start.Environment[variable[0]] = variable[1];
        }

        using var bicep = Process.Start(start)!;
        var errors = await bicep.StandardError.ReadToEndAsync();
        await bicep.WaitForExitAsync();
        return bicep.ExitCode == 0
            ? new Template(JsonNode.Parse(await File.ReadAllTextAsync(folder.PathOf("main.snapshot.json")))!)
            : throw new InvalidOperationException(errors);
    }

    public IEnumerable<JsonNode> OfType(string type) => Resources.Where(resource => (string?)resource["type"] == type);

    /// <summary>The last part of the name of each resource of a type.</summary>
    public IEnumerable<string> Names(string type) =>
        OfType(type).Select(resource => ((string)resource["name"]!).Split('/')[^1]);

    public JsonNode Properties(string type) => OfType(type).Single()["properties"]!;

    private static bool IsDeploymentValue(string variable) => variable.Split('_')[0] is "POND" or "AZURE";

    private static Dictionary<string, string> Strings(JsonNode map) =>
        map.AsObject().ToDictionary(entry => entry.Key, entry => (string)entry.Value!);
}
