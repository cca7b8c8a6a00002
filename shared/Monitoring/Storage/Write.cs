namespace ServerlessPond.Monitoring.Storage;

/// <summary>One change in a transaction.</summary>
public sealed record Write(WriteKind Kind, string Key, byte[] Value, string? Version = null)
{
    public static Write Put(string key, byte[] value) => new(WriteKind.Put, key, value);

    /// <summary>
    /// Writes only if the row is still at <paramref name="version"/> or, when that is null, still absent.
    /// </summary>
    public static Write IfUnchanged(string key, byte[] value, string? version) =>
        new(version is null ? WriteKind.Insert : WriteKind.Replace, key, value, version);

    /// <summary>Deletes only if the row is still there at that version.</summary>
    public static Write Delete(StoredRow row) => new(WriteKind.Delete, row.Key, [], row.Version);

    /// <summary>Whether it may be made, given the row's present version, which is null if there is no row.</summary>
    public bool IsAllowedAt(string? version) => Kind == WriteKind.Put || version == Version;
}
