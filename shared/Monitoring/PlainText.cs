namespace ServerlessPond.Monitoring;

/// <summary>Pieces of text for the command line, the API and the logs, which are always in English.</summary>
public static class PlainText
{
    /// <summary>A user's text with nothing in it that could start a new line or header, or drive a terminal.</summary>
    public static string OneLine(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange(' ', '~'))
        {
            return text.Trim();
        }

        var printable = text.ReplaceLineEndings(" ").Select(letter => char.IsControl(letter) ? ' ' : letter);
        return string.Concat(printable).Trim();
    }

    /// <summary>The same, and also without the two non-characters, which XML refuses to write.</summary>
    public static string ForMarkup(string text) => OneLine(text).Replace('\uFFFE', ' ').Replace('\uFFFF', ' ');

    /// <summary>The start of a long text, with an ellipsis. No character is cut in two.</summary>
    public static string Shorten(string text, int maxLength)
    {
        if (text.Length <= maxLength)
        {
            return text;
        }

        return string.Concat(text.EnumerateRunes().Take(maxLength)) + "…";
    }

    /// <summary>A number with a noun whose plural ends in s: "1 pond", "2 ponds".</summary>
    public static string Count(int count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>A length of time in the unit that suits it: "45 min", "2.5 h", "3 days".</summary>
    public static string Span(TimeSpan span) =>
        span switch
        {
            { TotalMinutes: < 90 } => FormattableString.Invariant($"{span.TotalMinutes:0} min"),
            { TotalHours: < 48 } => FormattableString.Invariant($"{span.TotalHours:0.#} h"),
            _ => FormattableString.Invariant($"{span.TotalDays:0} days"),
        };
}
