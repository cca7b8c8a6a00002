using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Cli.Serve;

/// <summary>Where <c>pond serve</c> last listened on a store, so that other commands can ask for it there.</summary>
internal sealed record ListeningNote(
    [property: JsonPropertyName("url")] Uri Url,
    [property: JsonPropertyName("machine")] string? Machine = null
)
{
    private const string Key = "listening";

    [JsonIgnore]
    public bool IsOfThisMachine => Machine == Environment.MachineName;

    /// <summary>Null if no server has left a note in this store.</summary>
    public static Task<ListeningNote?> ReadAsync(ITableStore store, CancellationToken cancellation) =>
        store.FindAsync<ListeningNote>(Partitions.System, Key, cancellation);

    public static async Task LeaveAsync(ITableStore store, Uri url, Terminal terminal)
    {
        try
        {
            var note = new ListeningNote(url, Environment.MachineName);
            await store.PutAsync(Partitions.System, Key, note, CancellationToken.None);
        }
        catch (Exception error)
        {
            // A full disk may get room again, and the server must then still be there.
            terminal.Warn($"The store could not be written, so `pond doctor` needs --url. {error.Message}");
        }
    }
}
