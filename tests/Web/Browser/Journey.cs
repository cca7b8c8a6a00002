using System.Diagnostics;
using System.Text.Json.Nodes;

namespace ServerlessPond.Web.Tests.Browser;

/// <summary>Runs one of this folder's scripts, which drives real Chromium through <c>phone.mjs</c>.</summary>
internal static class Journey
{
    /// <summary>This only stops a hang, so it is generous.</summary>
    public static readonly TimeSpan Limit = TimeSpan.FromMinutes(15);

    private static readonly string? Chromium = Environment.GetEnvironmentVariable("POND_CHROMIUM")
        ?? Array.Find(["/usr/bin/chromium", "/usr/bin/google-chrome", "/usr/bin/chromium-browser"], File.Exists);

    public static void RequireTools()
    {
        var hasPlaywright = Directory.Exists(Repository.PathOf("tests/node_modules/playwright-core"));
        Tools.Require(hasPlaywright, "Run `npm ci --prefix tests`.");
        Tools.Require(Chromium is not null, "Install Chromium, or name it in POND_CHROMIUM.");
    }

    /// <summary>Fails if the script does, and otherwise returns what it said.</summary>
    public static async Task<string> RunAsync(string script, JsonObject given)
    {
        RequireTools();
        given["chromium"] = Chromium;
        var start = new ProcessStartInfo(
            "node",
            [Repository.PathOf($"tests/Web/Browser/{script}"), given.ToJsonString()]
        )
        {
            RedirectStandardError = true,
        };
        using var node = Process.Start(start)!;
        var said = await node.StandardError.ReadToEndAsync();
        await node.WaitForExitAsync();
        Assert.True(node.ExitCode == 0, said);
        return said;
    }
}
