using System.Diagnostics;
using System.Text.Json;

namespace ServerlessPond.Integration.Tests;

internal static class NodeScript
{
    /// <summary>Runs a script of the checkout with its input as JSON, and gives what it printed.</summary>
    public static async Task<string> RunAsync(string path, object input)
    {
        string[] arguments = [Repository.PathOf(path), JsonSerializer.Serialize(input, JsonSerializerOptions.Web)];
        using var node = Process.Start(new ProcessStartInfo("node", arguments) { RedirectStandardOutput = true })!;
        var output = await node.StandardOutput.ReadToEndAsync();
        await node.WaitForExitAsync();

        Assert.True(node.ExitCode == 0, $"{path} exited with {node.ExitCode}.");
        return output;
    }
}
