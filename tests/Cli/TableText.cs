namespace ServerlessPond.Cli.Tests;

/// <summary>Reads the tables in a command's output.</summary>
internal static class TableText
{
    private const int MaxColumns = 80;
    private const char Rule = '│';

    /// <summary>Every table has a line across its whole width, under its headings.</summary>
    public static void AssertFits(string output) =>
        Assert.DoesNotContain(output.Split('\n'), line => line.Contains('─') && line.TrimEnd('\r').Length > MaxColumns);

    /// <summary>
    /// The output with each cell that wraps put back on one line. A table that fills the width has a rule between
    /// its rows, so the lines between two rules are one row.
    /// </summary>
    public static string Unwrapped(this string output)
    {
        List<string[]> rows = [];
        foreach (var line in output.ReplaceLineEndings("\n").Split('\n'))
        {
            var cells = line.Split(Rule, StringSplitOptions.TrimEntries);
            if (line.StartsWith(Rule) && line.Length == MaxColumns && rows[^1].Length == cells.Length)
            {
                rows[^1] = [.. rows[^1].Zip(cells, (start, rest) => $"{start} {rest}".Trim())];
            }
            else
            {
                rows.Add(cells);
            }
        }

        return string.Join('\n', rows.Select(cells => string.Join($" {Rule} ", cells)));
    }
}
