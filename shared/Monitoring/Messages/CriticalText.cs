using System.Globalization;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;

namespace ServerlessPond.Monitoring.Messages;

/// <summary>
/// A critical alarm in two SMS segments, which hold only 134 characters in most scripts. Whatever else must go, it
/// keeps the worst pond, its value, the action and the number of other ponds that are nearly out of oxygen.
/// </summary>
/// <param name="farm">The farm.</param>
/// <param name="words">The reader's.</param>
/// <param name="worstFirst">The alerts.</param>
/// <param name="howToAnswer">The last sentence.</param>
/// <param name="link">It will be added after that, and takes room.</param>
internal sealed class CriticalText(Farm farm, Wording words, List<Incident> worstFirst, string howToAnswer, Uri? link)
{
    // A link is not worth cutting a pond's name to fewer letters than this.
    private const int MinNameKept = 6;

    // The end of a name is kept too, because ponds are often told apart by a number there.
    private const int NameEndKept = 3;

    private readonly Incident first = worstFirst[0];
    private readonly List<Incident> deadly = [.. worstFirst.Skip(1).Where(IsDeadly)];
    private readonly List<Incident> lesser = [.. worstFirst.Skip(1).Where(incident => !IsDeadly(incident))];

    /// <summary>The fullest wording that fits. With a link, it is null if the link leaves room for none.</summary>
    /// <param name="fullLine">All that there is to say of the worst alert.</param>
    public MessageText? Write(string fullLine)
    {
        var fitting = Wordings(fullLine).FirstOrDefault(text => MessageLayout.IsShortEnough(text, link));
        if (fitting is not null || link is not null)
        {
            return fitting;
        }

        // Only a translation that has grown too long leads here. A long alarm is better than none.
        return Terse(NameOf(first), deadlyNamed: 0);
    }

    private static bool IsDeadly(Incident incident) =>
        incident.CriticalLow is { Lowest: < AlertPolicy.DeadlyMgPerLitre };

    /// <summary>The name with ever more of its middle left out.</summary>
    private static IEnumerable<string> Shortenings(string name)
    {
        var letters = new StringInfo(name);
        var length = letters.LengthInTextElements;
        for (var kept = length - 2; kept >= MinNameKept; kept--)
        {
            var start = letters.SubstringByTextElements(0, kept - NameEndKept);
            yield return $"{start}…{letters.SubstringByTextElements(length - NameEndKept)}";
        }
    }

    private IEnumerable<MessageText> Wordings(string fullLine)
    {
        var others = deadly.Concat(lesser).Select(Item).ToList();
        var full = MessageLayout.Brief(words, fullLine, others, howToAnswer, mustShow: deadly.Count, link);
        if (others.Take(deadly.Count).All(item => full.Body.Contains(item, StringComparison.Ordinal)))
        {
            yield return full;
        }

        var name = NameOf(first);
        for (var named = deadly.Count; named >= 0; named--)
        {
            yield return Terse(name, named);
        }

        foreach (var shorter in Shortenings(name))
        {
            yield return Terse(shorter, deadlyNamed: 0);
        }

        if (link is not null)
        {
            yield break;
        }

        // One letter can be many characters, as an emoji is.
        for (var length = name.Length - 1; length > 0; length--)
        {
            yield return Terse(PlainText.Shorten(name, length), deadlyNamed: 0);
        }
    }

    /// <summary>Such as "North O2 0.4. Start aerators NOW. East O2 0.6, +2 O2&lt;1, +3".</summary>
    private MessageText Terse(string pond, int deadlyNamed)
    {
        var others = deadly.Take(deadlyNamed).Select(Item).ToList();
        if (deadlyNamed < deadly.Count)
        {
            others.Add(FormattableString.Invariant($"+{deadly.Count - deadlyNamed} O2<{AlertPolicy.DeadlyMgPerLitre}"));
        }

        if (lesser.Count > 0)
        {
            others.Add(FormattableString.Invariant($"+{lesser.Count}"));
        }

        // A link needs no introduction.
        var tail = link is null ? howToAnswer : "";
        return new(
            "",
            MessageLayout.JoinSentences(Subject(pond), words.Action(first.Alert), string.Join(", ", others), tail)
        );
    }

    private string Subject(string pond) =>
        first.Alert.Finding switch
        {
            LimitFinding => words.Sentence($"{pond} {words.Brief(first.Alert)}"),
            FallFinding fall => words.Sentence($"{pond} O2 {Wording.Number(fall.Last.Value)}"),
            _ => $"{pond}:",
        };

    private string Item(Incident incident) => $"{NameOf(incident)} {words.Brief(incident.Alert)}";

    private string NameOf(Incident incident) => MessageLayout.NameOf(farm, incident.Pond);
}
