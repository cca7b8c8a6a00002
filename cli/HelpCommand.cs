using System.CommandLine;

namespace ServerlessPond.Cli;

/// <summary><c>pond help</c>, which is another way to write <c>--help</c>.</summary>
internal sealed class HelpCommand : Command
{
    private const string Word = "help";

    /// <summary>It never runs, because <see cref="AsOption"/> comes first. It is here to be listed.</summary>
    public HelpCommand()
        : base(Word, "Show the help of a command, as in `pond help alerts list`.") { }

    /// <summary>Rewrites <c>help alerts list</c> and <c>alerts help list</c> as <c>alerts list --help</c>.</summary>
    public static string[] AsOption(Command root, string[] args)
    {
        if (args is [Word, "--help"])
        {
            return args;
        }

        // Where a command is expected, the word cannot be a file's or a person's name.
        var group = root;
        for (var i = 0; i < args.Length && group is { Subcommands.Count: > 0 }; i++)
        {
            var word = args[i];
            if (word == Word)
            {
                return [.. args[..i], .. args[(i + 1)..], "--help"];
            }

            group = group.Subcommands.FirstOrDefault(command => command.Name == word);
        }

        return args;
    }
}
