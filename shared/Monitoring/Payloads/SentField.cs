namespace ServerlessPond.Monitoring.Payloads;

/// <summary>A named value, as a device wrote it.</summary>
/// <param name="Name">The keys and indexes that lead to it in the payload, with dots between.</param>
/// <param name="Text">Its value; empty if it has none.</param>
/// <param name="Unit">Its unit, if the message gives that apart from the name.</param>
internal sealed record SentField(string Name, string Text, string? Unit = null)
{
    private const int MaxNameLength = 128;

    /// <summary>A name is repeated for everything under it, so its length is bounded.</summary>
    public string Name { get; } = PlainText.Shorten(Name.Trim(), MaxNameLength);

    public string? Unit { get; init; } = Unit is null ? null : PlainText.Shorten(Unit, MaxNameLength);

    /// <summary>Its name up to its last dot, with that dot; empty at the top of the payload.</summary>
    public string Parent => Name[..(Name.LastIndexOf('.') + 1)];

    public static string Join(string parent, string child) =>
        parent.Length == 0 ? child.Trim() : PlainText.Shorten($"{parent}.{child.Trim()}", MaxNameLength);

    public bool IsNamed(string name) => Name.Equals(name, StringComparison.OrdinalIgnoreCase);
}
