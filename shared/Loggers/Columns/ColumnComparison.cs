using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Text;

namespace ServerlessPond.Loggers.Columns;

/// <summary>Compares two columns of one variable by their first cells.</summary>
internal static class ColumnComparison
{
    // Two probes in the same water agree to within this share of their values.
    private const double Tolerance = 0.05;

    // A figure for the whole day changes at least this many times less often than a probe's.
    private const int MinChangeRatio = 4;

    /// <summary>Whether their numbers are close in at least half of the rows that have both.</summary>
    public static bool Agree(Column first, Column second, List<TableRow> sample)
    {
        var pairs = 0;
        var closePairs = 0;
        foreach (var row in sample)
        {
            if (first.NumberIn(row) is { } one && second.NumberIn(row) is { } other)
            {
                pairs++;
                if (Math.Abs(one - other) <= Tolerance * Math.Abs(one))
                {
                    closePairs++;
                }
            }
        }

        return pairs > 0 && Share.IsAtLeastHalf(closePairs, pairs);
    }

    /// <summary>
    /// Whether the column holds repeats or checks of the main one. It has the same heading with a number added, as in
    /// "2. DO", and it either agrees with the main one or is mostly empty.
    /// </summary>
    public static bool IsRepeatOf(Column column, Column main, List<TableRow> sample)
    {
        var words = column.Heading.Folded.Words();
        var mainWords = main.Heading.Folded.Words();
        if (words.Length != mainWords.Length + 1 || !column.HasHeadingOf(main))
        {
            return false;
        }

        var count = column.NumbersIn(sample).Count;
        var mainCount = main.NumbersIn(sample).Count;
        var isMostlyEmpty = !Share.IsOverHalf(count, mainCount);
        return isMostlyEmpty || (count <= mainCount && Agree(main, column, sample));
    }

    /// <summary>Whether the column stays the same for many rows in which the other changes.</summary>
    public static bool IsFlatBeside(Column column, Column other, List<TableRow> sample) =>
        MinChangeRatio * CountChanges(column, sample) < CountChanges(other, sample);

    private static int CountChanges(Column column, List<TableRow> sample)
    {
        var numbers = column.NumbersIn(sample);
        var changes = 0;
        for (var i = 1; i < numbers.Count; i++)
        {
            if (numbers[i] != numbers[i - 1])
            {
                changes++;
            }
        }

        return changes;
    }
}
