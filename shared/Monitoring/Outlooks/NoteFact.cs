using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Outlooks;

/// <summary>What one of an outlook's notes says, without its words.</summary>
/// <param name="Kind">What it is about.</param>
/// <param name="Variable">The key of its variable; null if it is about them all.</param>
public sealed record NoteFact(
    [property: JsonPropertyName("kind")] NoteKind Kind,
    [property: JsonPropertyName("variable")] string? Variable = null
);
