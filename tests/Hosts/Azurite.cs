using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace ServerlessPond.Hosts;

/// <summary>Microsoft's storage emulator, in memory, as a child process.</summary>
public sealed partial class Azurite : IDisposable
{
    private const int Accounts = 200;

    /// <summary>Ends Azurite when its parent's pipe closes, so that a killed test run leaves nothing behind.</summary>
    private const string ExitWithParent = "data:text/javascript,process.stdin.on('end',()=>process.exit()).resume()";

    private static readonly string Script = Path.Combine(
        Tools.Checkout,
        "tests/node_modules/azurite/dist/src/azurite.js"
    );
    private static readonly string[] Services = ["blob", "queue", "table"];
    private static readonly string Key = Convert.ToBase64String("Only for an emulator on loopback"u8);
    private static readonly Lazy<Task<Azurite>> Shared = new(StartAsync);

    private readonly ConcurrentDictionary<string, string> endpoints = new();
    private readonly ConcurrentDictionary<string, ConcurrentQueue<string>> requests = new();
    private readonly ConcurrentQueue<string> errors = new();
    private readonly Process process;
    private int accountsUsed;

    private Azurite()
    {
        var start = new ProcessStartInfo(
            "node",
            ["--import", ExitWithParent, Script, "--inMemoryPersistence", "--disableTelemetry", "--skipApiVersionCheck"]
        )
        {
            WorkingDirectory = Path.GetTempPath(),
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["AZURITE_ACCOUNTS"] = string.Join(';', Enumerable.Range(1, Accounts).Select(i => $"account{i}:{Key}")),
            },
        };
        foreach (var service in Services)
        {
            start.ArgumentList.Add($"--{service}Host=127.0.0.1");
            start.ArgumentList.Add($"--{service}Port=0");
        }

        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) => Read(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => errors.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>
    /// An empty storage account on the one emulator that this process's tests share. Skips the test without Azurite.
    /// </summary>
    public static async Task<StorageAccount> NewSharedAccountAsync() => (await Shared.Value).NewAccount();

    public static async Task<Azurite> StartAsync()
    {
        Tools.Require(File.Exists(Script), "Azurite is not installed. Run `npm ci --prefix tests`.");
        var azurite = new Azurite();
        await Eventually.TrueAsync(
            () => azurite.endpoints.Count == Services.Length || azurite.process.HasExited,
            "Azurite to listen"
        );
        if (azurite.process.HasExited)
        {
            throw new InvalidOperationException($"Azurite did not start: {string.Join('\n', azurite.errors)}");
        }

        return azurite;
    }

    public StorageAccount NewAccount()
    {
        var number = Interlocked.Increment(ref accountsUsed);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(number, Accounts);
        var name = $"account{number}";
        return new StorageAccount(
            name,
            Key,
            $"{endpoints["Blob"]}/{name}",
            $"{endpoints["Table"]}/{name}",
            RequestsTo(name)
        );
    }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    [GeneratedRegex(@"^Azurite (\w+) service is successfully listening at (\S+)")]
    private static partial Regex Listening();

    [GeneratedRegex("""\] "(?<method>\w+) /(?<account>account\d+)(?<path>\S*) HTTP""")]
    private static partial Regex AccessLog();

    private ConcurrentQueue<string> RequestsTo(string account) => requests.GetOrAdd(account, _ => new());

    private void Read(string line)
    {
        if (AccessLog().Match(line) is { Success: true } request)
        {
            var method = request.Groups["method"].Value;
            var path = Uri.UnescapeDataString(request.Groups["path"].Value);
            RequestsTo(request.Groups["account"].Value).Enqueue($"{method} {path}");
        }
        else if (Listening().Match(line) is { Success: true } listening)
        {
            endpoints[listening.Groups[1].Value] = listening.Groups[2].Value;
        }
    }
}
