using System.Text.RegularExpressions;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Messages;

/// <summary>Sets sentences out in the forms of a message.</summary>
internal static partial class MessageLayout
{
    // A longer text may arrive in pieces, and costs as many.
    private const int MaxSegmentsForNames = 3;
    private const int MaxCriticalSegments = 2;

    /// <summary>
    /// The lead and the tail whole, and between them as many of the other items as cost no further segment.
    /// </summary>
    /// <param name="words">The reader's.</param>
    /// <param name="lead">The worst news, in full.</param>
    /// <param name="others">The rest, in a few words each.</param>
    /// <param name="tail">How to answer.</param>
    /// <param name="mustShow">So many of the others are worth further segments.</param>
    /// <param name="link">It will be added after the tail, and takes room.</param>
    public static MessageText Brief(
        Wording words,
        string lead,
        IReadOnlyList<string> others,
        string tail = "",
        int mustShow = 0,
        Uri? link = null
    )
    {
        var segments = Math.Max(SegmentsShowing(0), Math.Min(SegmentsShowing(mustShow), MaxSegmentsForNames));
        var shown = 0;
        while (shown < others.Count && SegmentsShowing(shown + 1) <= segments)
        {
            shown++;
        }

        return new("", Showing(shown));

        string Showing(int count) => JoinSentences(lead, List(words, others, count), tail);

        int SegmentsShowing(int count) => SmsSegments.Count(JoinSentences(Showing(count), link?.AbsoluteUri));
    }

    /// <summary>Whether a critical text is short enough, with the link that will be added to it.</summary>
    public static bool IsShortEnough(MessageText text, Uri? link)
    {
        var asSent = JoinSentences(text.Body, link?.AbsoluteUri);

        // An emoji is two characters that no segment may part, so one place may go unused.
        var spare = asSent.Any(char.IsSurrogate) ? " " : "";
        return SmsSegments.Count(asSent + spare) <= MaxCriticalSegments;
    }

    /// <summary>A line for each item, signed with the farm's name and time.</summary>
    public static MessageText Letter(Wording words, Farm farm, string subject, IEnumerable<string> lines) =>
        new(subject, $"{string.Join("\n", lines)}\n\n{NameOf(farm)}, {words.When(words.Now)} ({farm.TimeZone})\n");

    /// <summary>A voice would spell the units out letter by letter, so they are written as words.</summary>
    public static MessageText Spoken(Wording words, string text)
    {
        var withOxygen = OxygenUnit().Replace(text, _ => words.Say(Phrase.SpokenMgPerLitre));
        return new("", TemperatureUnit().Replace(withOxygen, _ => words.Say(Phrase.SpokenDegrees)));
    }

    public static string JoinSentences(params string?[] sentences) =>
        string.Join(" ", sentences.Where(sentence => !string.IsNullOrEmpty(sentence)));

    public static string NameOf(Farm farm) => PlainText.OneLine(farm.Title);

    public static string NameOf(Farm farm, string pond) => PlainText.OneLine(farm.PondTitle(pond));

    /// <summary>The first items by name, and the rest by their number.</summary>
    private static string List(Wording words, IReadOnlyList<string> items, int shown)
    {
        var parts = items.Take(shown).ToList();
        if (shown < items.Count)
        {
            parts.Add(words.Say(Phrase.More, items.Count - shown));
        }

        if (parts.Count == 0)
        {
            return "";
        }

        var list = string.Join(", ", parts);
        return shown == 0 ? words.Sentence(list) : words.Say(Phrase.Also, ("list", list));
    }

    [GeneratedRegex(@"(?<=\d\.\d+ )mg/L")]
    private static partial Regex OxygenUnit();

    [GeneratedRegex(@"(?<=\d\.\d+ )C\b")]
    private static partial Regex TemperatureUnit();
}
