using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Cli.Serve;

/// <summary>Where <c>pond serve</c> last listened on a store, so that other commands can ask for it there.</summary>
internal sealed record ListeningNote([property: JsonPropertyName("url")] Uri Url)
{
    private const string Key = "listening";
    private const int MaxEarlier = 3;

    [JsonPropertyName("machine")]
    public string? Machine { get; init; }

    /// <summary>The full path of the store that the server opened. A copy of the store holds the note too.</summary>
    [JsonPropertyName("store")]
    public string? Store { get; init; }

    /// <summary>The addresses of the servers before it, newest first. One of them may still be running.</summary>
    [JsonPropertyName("earlier")]
    public IReadOnlyList<Uri> Earlier { get; init; } = [];

    [JsonIgnore]
    public bool IsOfThisMachine => Machine == Environment.MachineName;

    /// <summary>Null if no server has left a note in this store.</summary>
    public static Task<ListeningNote?> ReadAsync(ITableStore store, CancellationToken cancellation) =>
        store.FindAsync<ListeningNote>(Partitions.System, Key, cancellation);

    public static async Task LeaveAsync(ITableStore store, string storePath, Uri url, Terminal terminal)
    {
        try
        {
            var note = new ListeningNote(url)
            {
                Machine = Environment.MachineName,
                Store = storePath,
                Earlier = await EarlierAddressesAsync(store, storePath, url),
            };
            await store.PutAsync(Partitions.System, Key, note, CancellationToken.None);
        }
        catch (Exception error)
        {
            // A full disk may get room again, and the server must then still be there.
            terminal.Warn($"The store could not be written, so `pond doctor` needs --url. {error.Message}");
        }
    }

    /// <summary>Whether the server opened another file, which is still there, so that this one is a copy.</summary>
    public bool IsInACopy(string storePath) => IsOfThisMachine && Store != storePath && File.Exists(Store);

    private static async Task<List<Uri>> EarlierAddressesAsync(ITableStore store, string storePath, Uri url)
    {
        ListeningNote? last;
        try
        {
            last = await ReadAsync(store, CancellationToken.None);
        }
        catch (UnreadableRowException)
        {
            return [];
        }

        if (last is not { IsOfThisMachine: true } || last.Store != storePath)
        {
            return [];
        }

        return [.. last.Earlier.Prepend(last.Url).Where(address => address != url).Take(MaxEarlier)];
    }
}
