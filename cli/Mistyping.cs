using System.CommandLine;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Cli;

/// <summary>Says which word of a command line is not known, and what may have been meant.</summary>
internal static class Mistyping
{
    private const int LettersForEachSlip = 3;
    private const int MaxSlips = 2;
    private const int ShortestBeginning = 3;

    /// <summary>Returns null unless a word that should name a command names none.</summary>
    public static string? OfCommand(Command root, string[] args)
    {
        var group = root;
        var path = "pond";
        foreach (var word in args.TakeWhile(IsNotOption))
        {
            if (group.Subcommands.Count == 0)
            {
                break;
            }

            if (group.Subcommands.FirstOrDefault(command => command.Name == word) is not { } named)
            {
                var listing = path.Replace("pond", "pond help", StringComparison.Ordinal);
                var advice = Suggest(group, path, word) ?? $"`{listing}` lists those that there are.";
                return $"There is no command `{path} {PlainText.OneLine(word)}`. {advice}";
            }

            group = named;
            path += $" {word}";
        }

        return null;
    }

    /// <summary>Returns null unless the command was given an unknown option that is like one of its own.</summary>
    public static string? OfOption(ParseResult parsed, string[] args)
    {
        var known = parsed.CommandResult.Command.Options.Select(option => option.Name).Append("--help").ToList();
        var given = args.Where(word => word.StartsWith("--", StringComparison.Ordinal));
        foreach (var unknown in given.Select(word => word.Split('=')[0]).Except(known))
        {
            if (Nearest(unknown.TrimStart('-'), known.Select(name => name.TrimStart('-'))) is { } meant)
            {
                return $"There is no option {PlainText.OneLine(unknown)}. Did you mean --{meant}?";
            }
        }

        return null;
    }

    /// <summary>The parser's own directives start with a bracket, and its files of arguments with an at sign.</summary>
    private static bool IsNotOption(string word) => word is not ['-' or '/' or '[' or '@', ..];

    private static string? Suggest(Command group, string path, string word)
    {
        // A right word in the wrong place, as in `pond mute`, comes before a near one in the right place.
        var parents = group.Subcommands.Where(parent => parent.Subcommands.Any(child => child.Name == word));
        var meant = parents.Select(parent => $"`{path} {parent.Name} {word}`").ToList();
        if (meant.Count > 0)
        {
            return $"Did you mean {string.Join(" or ", meant)}?";
        }

        var nearest = Nearest(word, group.Subcommands.Select(command => command.Name));
        return nearest is null ? null : $"Did you mean `{path} {nearest}`?";
    }

    private static string? Nearest(string typed, IEnumerable<string> names)
    {
        var word = typed.ToLowerInvariant();
        var allowedSlips = Math.Clamp(word.Length / LettersForEachSlip, 1, MaxSlips);
        return names.Where(IsNear).MinBy(name => Slips(word, name));

        bool IsNear(string name)
        {
            var isItsBeginning = word.Length >= ShortestBeginning && name.StartsWith(word, StringComparison.Ordinal);
            return isItsBeginning || Slips(word, name) <= allowedSlips;
        }
    }

    /// <summary>
    /// The fewest letters added, dropped, changed or swapped with a neighbour that turn one word into the other.
    /// </summary>
    private static int Slips(string typed, string name)
    {
        var slips = new int[typed.Length + 1, name.Length + 1];
        for (var i = 0; i <= typed.Length; i++)
        {
            for (var j = 0; j <= name.Length; j++)
            {
                slips[i, j] = i == 0 || j == 0 ? i + j : BetweenBeginnings(i, j);
            }
        }

        return slips[typed.Length, name.Length];

        int BetweenBeginnings(int i, int j)
        {
            var byChanging = slips[i - 1, j - 1] + (typed[i - 1] == name[j - 1] ? 0 : 1);
            var byAddingOrDropping = Math.Min(slips[i - 1, j], slips[i, j - 1]) + 1;
            var fewest = Math.Min(byChanging, byAddingOrDropping);
            var areSwapped = i > 1 && j > 1 && typed[i - 1] == name[j - 2] && typed[i - 2] == name[j - 1];
            return areSwapped ? Math.Min(fewest, slips[i - 2, j - 2] + 1) : fewest;
        }
    }
}
