using System.Text.Json;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>The stated names of <see cref="LogKind"/>, for ids and files.</summary>
public static class LogKinds
{
    private static readonly Dictionary<string, LogKind> ByKey = Enum.GetValues<LogKind>().ToDictionary(Key);

    public static string Key(this LogKind kind) =>
        JsonSerializer.SerializeToElement(kind, StoredFormat.Json).GetString()!;

    /// <summary>Returns null if no kind has that name.</summary>
    public static LogKind? Find(string key) => ByKey.TryGetValue(key, out var kind) ? kind : null;
}
