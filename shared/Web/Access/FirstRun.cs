using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Web.Http;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace ServerlessPond.Web.Access;

/// <summary>
/// Lets the holder of one link claim an installation that has no farm. It is closed until the host opens it, and only
/// <c>pond serve</c> does, because only there can the link be shown to the operator alone.
/// </summary>
public sealed class FirstRun(ITableStore store, FarmStore farms, TimeProvider clock)
{
    /// <summary>What <c>/health</c> answers until the first run is done.</summary>
    public const string NothingIsWatched = "No farm is set up, so nothing is watched.";

    private const string CodeKey = "setup-code";
    private const string NtfyServerKey = "ntfy-server";
    private const int CodeHexDigits = 40;

    /// <summary>A service's output is kept in logs, so a link that nobody uses must not work for ever.</summary>
    private static readonly TimeSpan CodeLifetime = TimeSpan.FromHours(24);

    private readonly TaskCompletionSource channelAdded = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile bool wasOpened;

    /// <summary>Ends when the first run has chosen an ntfy server, which a host takes up only as it starts.</summary>
    public Task ChannelAdded => channelAdded.Task;

    /// <summary>The code is in the fragment, which a browser sends to no server or proxy.</summary>
    public static string Link(Uri root, string code) => $"{root.AbsoluteUri}#setup={code}";

    /// <summary>The ntfy server that the first run chose; null if it chose none.</summary>
    public static async Task<string?> FindNtfyServerAsync(ITableStore store, CancellationToken cancellation)
    {
        var saved = await store.FindAsync<StoredServer>(Partitions.System, NtfyServerKey, cancellation);
        return saved?.Url;
    }

    /// <summary>Makes a new code, which ends any earlier one. Returns null if there is a farm already.</summary>
    public async Task<string?> OpenAsync(CancellationToken cancellation)
    {
        if (await HasFarmAsync(cancellation))
        {
            return null;
        }

        var code = RandomNumberGenerator.GetHexString(CodeHexDigits, lowercase: true);
        var stored = new StoredCode(Hash(code), clock.GetUtcNow());
        await store.PutAsync(Partitions.System, CodeKey, stored, cancellation);
        wasOpened = true;
        return code;
    }

    /// <summary>Whether the installation still waits to be claimed, and so watches nothing.</summary>
    internal async Task<bool> IsWaitingAsync(CancellationToken cancellation) =>
        wasOpened && !await HasFarmAsync(cancellation);

    /// <summary>Returns the code's row, to give to <see cref="SpendAsync"/>.</summary>
    /// <exception cref="ProblemException">The first run is closed, or the code is not its present one.</exception>
    internal async Task<StoredRow> VerifyAsync(string? code, CancellationToken cancellation)
    {
        if (!await IsWaitingAsync(cancellation))
        {
            throw Closed();
        }

        var row = await store.GetAsync(Partitions.System, CodeKey, cancellation) ?? throw Closed();
        var stored = row.Decode<StoredCode>();
        var matches = code is not null && CryptographicOperations.FixedTimeEquals(stored.Hash, Hash(code));
        if (!matches || clock.GetUtcNow() - stored.Created > CodeLifetime)
        {
            throw new ProblemException(
                Status401Unauthorized,
                "The code is missing, wrong or out of date. Start `pond serve` again, and it prints a new link."
            )
            {
                Header = new("WWW-Authenticate", "Bearer"),
            };
        }

        return row;
    }

    /// <summary>Uses up the code, and keeps the chosen ntfy server. Of any number of callers, one succeeds.</summary>
    /// <exception cref="ProblemException">Another caller was first.</exception>
    internal async Task SpendAsync(StoredRow code, Uri? ntfyServer, CancellationToken cancellation)
    {
        List<Write> writes = [Write.Delete(code)];
        if (ntfyServer is not null)
        {
            writes.Add(Write.Put(NtfyServerKey, StoredFormat.Encode(new StoredServer(ntfyServer.AbsoluteUri))));
        }

        if (!await store.CommitAsync(Partitions.System, writes, cancellation))
        {
            throw Closed();
        }
    }

    internal void AnnounceChannel() => channelAdded.TrySetResult();

    private static byte[] Hash(string code) => SHA256.HashData(Encoding.UTF8.GetBytes(code));

    private static ProblemException Closed() =>
        new(
            Status403Forbidden,
            "Only a `pond serve` that has no farm yet can be set up this way. "
                + "`pond token create` prints a link that signs you in."
        )
        {
            Code = ProblemCodes.SetupClosed,
        };

    private async Task<bool> HasFarmAsync(CancellationToken cancellation)
    {
        try
        {
            await foreach (var entry in farms.ListAsync(after: null, cancellation))
            {
                // The list is written before the settings, so after a crash it may name a farm that never came to be.
                if (await farms.FindAsync(entry.Farm, cancellation) is not null)
                {
                    return true;
                }
            }

            return false;
        }
        catch (UnreadableRowException)
        {
            // A farm whose settings are damaged is still somebody's farm.
            return true;
        }
    }

    private sealed record StoredCode(
        [property: JsonPropertyName("hash")] byte[] Hash,
        [property: JsonPropertyName("created")] DateTimeOffset Created
    );

    private sealed record StoredServer([property: JsonPropertyName("url")] string Url);
}
