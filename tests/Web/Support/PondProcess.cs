using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ServerlessPond.Web.Tests.Support;

/// <summary>The built <c>pond serve</c>, as a process of its own on loopback.</summary>
internal sealed class PondProcess : IAsyncDisposable
{
    private readonly Process process;

    private PondProcess(IEnumerable<KeyValuePair<string, string?>> settings, string[] arguments)
    {
        process = Start(settings, ["serve", .. arguments]);
        process.OutputDataReceived += (_, line) => Output.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => Output.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>Standard output and standard error together.</summary>
    public ConcurrentQueue<string> Output { get; } = new();

    public Uri Url => new(After(" at "));

    public static async Task<PondProcess> StartAsync(
        IEnumerable<KeyValuePair<string, string?>> settings,
        params string[] arguments
    )
    {
        var pond = new PondProcess(settings, [.. arguments, "--port", "0"]);
        await Eventually.TrueAsync(
            () => pond.process.HasExited || pond.Output.Any(line => line.Contains("Ctrl+C", StringComparison.Ordinal)),
            "pond serve to start"
        );
        Assert.False(pond.process.HasExited, string.Join('\n', pond.Output));
        return pond;
    }

    /// <summary>Runs any command to its end, with no settings.</summary>
    public static async Task<Result> RunAsync(string[] arguments)
    {
        using var process = Start([], arguments);
        try
        {
            var output = process.StandardOutput.ReadToEndAsync();
            var error = process.StandardError.ReadToEndAsync();
            await process.WaitForExitAsync().WaitAsync(Eventually.Limit);
            return new(process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill();
        }
    }

    /// <summary>The address that the command printed after some words.</summary>
    public string After(string words) => Regex.Match(string.Join('\n', Output), $@"{words}(http\S+)").Groups[1].Value;

    /// <summary>Kills it, with no chance to finish anything.</summary>
    public async ValueTask DisposeAsync()
    {
        process.Kill();
        await process.WaitForExitAsync();
        process.Dispose();
    }

    private static Process Start(IEnumerable<KeyValuePair<string, string?>> settings, string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "pond.dll"), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // A developer's own channels must not reach a server under test.
        foreach (var name in start.Environment.Keys.Where(IsSettingOfPond).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in settings)
        {
            start.Environment[name.Replace(":", "__", StringComparison.Ordinal)] = value;
        }

        return Process.Start(start)!;
    }

    private static bool IsSettingOfPond(string variable) =>
        Regex.IsMatch(
            variable,
            "^(Pond|Twilio|Smtp|Ntfy|Pushover|Telegram|Webhook|Mqtt|Weather)",
            RegexOptions.IgnoreCase
        );

    public sealed record Result(int Exit, string Out, string Error);
}
