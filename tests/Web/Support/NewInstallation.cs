using System.Collections.Concurrent;
using System.Text.RegularExpressions;

namespace ServerlessPond.Web.Tests.Support;

/// <summary><c>pond serve</c> as a new user starts it, with no store, beside a stand-in for ntfy.</summary>
internal sealed class NewInstallation : Installation
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("pond-");
    private PondProcess? process;

    private NewInstallation(NtfyServer ntfy) => Ntfy = ntfy;

    public NtfyServer Ntfy { get; }

    public string Store => Path.Combine(folder.FullName, "pond.db");

    public override Uri Url => process!.Url;

    public override ConcurrentQueue<string> Log => process!.Output;

    public override TwilioServer Twilio => throw new NotSupportedException("A new installation sends no texts.");

    public override MailServer Mail => throw new NotSupportedException("A new installation sends no email.");

    /// <summary>The secret in the link that the running server printed; empty if it printed none.</summary>
    public string Code => Regex.Match(string.Join('\n', Log), @"#setup=(\w+)").Groups[1].Value;

    public static async Task<NewInstallation> PrepareAsync()
    {
        var ntfy = await StandIn.StartAsync<NtfyServer>();
        ntfy.NeedsToken = false;
        return new(ntfy);
    }

    /// <summary>Kills any server that is running, and starts one on the same store.</summary>
    public async Task StartAsync(params KeyValuePair<string, string?>[] settings)
    {
        await KillAsync();
        process = await PondProcess.StartAsync(settings, "--store", Store);
    }

    public async Task KillAsync()
    {
        await (process?.DisposeAsync() ?? default);
        process = null;
    }

    /// <summary>Waits for the second start, which follows a first run that named an ntfy server.</summary>
    public Task UntilRestartedAsync() =>
        Eventually.TrueAsync(
            () => Log.Any(line => line.StartsWith("`pond token create`", StringComparison.Ordinal)),
            "the server to take up its channel"
        );

    public override T Get<T>() => throw new NotSupportedException("A new user has only the browser and the command.");

    public override async ValueTask DisposeAsync()
    {
        await KillAsync();
        await Ntfy.DisposeAsync();
        folder.Delete(recursive: true);
    }
}
