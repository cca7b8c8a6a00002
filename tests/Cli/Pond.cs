using Microsoft.Extensions.Configuration;

namespace ServerlessPond.Cli.Tests;

/// <summary>Runs the command in this process, with a scratch folder for its files.</summary>
internal sealed class Pond : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("pond-");

    public static Task<CommandResult> RunAsync(params string[] args) =>
        RunAsync(new Dictionary<string, string?>(), args);

    /// <summary>With these settings in place of the environment's.</summary>
    public static async Task<CommandResult> RunAsync(
        IEnumerable<KeyValuePair<string, string?>> settings,
        params string[] args
    )
    {
        using var output = new StringWriter();
        using var error = new StringWriter();
        var terminal = new Terminal(output, error)
        {
            Configuration = new ConfigurationBuilder().AddInMemoryCollection(settings).Build(),
        };
        var exit = await PondCommand.RunAsync(args, terminal);
        TableText.AssertFits(output.ToString());
        return new(exit, output.ToString(), error.ToString());
    }

    public string PathOf(string name) => Path.Combine(folder.FullName, name);

    public string Write(string name, string text)
    {
        File.WriteAllText(PathOf(name), text);
        return PathOf(name);
    }

    public void Dispose() => folder.Delete(recursive: true);
}
