using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Times;
using ServerlessPond.Loggers.Vocabulary;

namespace ServerlessPond.Loggers.Rows;

/// <summary>Works out how the cells of a text file are separated.</summary>
internal static class SeparatorDetector
{
    // Commas and spaces also stand inside numbers and times, so they come last.
    private const string Candidates = "\t;|, ";
    private const int EnoughLines = 40;
    private const int QuoteSampleLength = 4096;

    /// <summary>Gives the first separator that cuts over half as many lines into readings as the best does.</summary>
    public static char Detect(string head)
    {
        var readingLines = new int[Candidates.Length];
        var best = CountReadingLines(head, readingLines);
        if (best == 0)
        {
            return DetectByFrequency(head);
        }

        var index = 0;
        while (!Share.IsOverHalf(readingLines[index], best))
        {
            index++;
        }

        return Candidates[index];
    }

    /// <summary>
    /// Whether whole lines are in quotes. A spreadsheet that expects another separator puts each line in one cell, and
    /// saves it so.
    /// </summary>
    public static bool HasQuotedLines(string head, char separator)
    {
        if (!head.Contains('"', StringComparison.Ordinal))
        {
            return false;
        }

        var readingLines = 0;
        var quotedLines = 0;
        foreach (var line in head.AsSpan(0, Math.Min(head.Length, QuoteSampleLength)).EnumerateLines())
        {
            if (!HasTimeAndNumber(line, separator))
            {
                continue;
            }

            readingLines++;
            if (line is ['"', .. var inside, '"'] && !inside.Contains('"'))
            {
                quotedLines++;
            }
        }

        return Share.IsOverHalf(quotedLines, readingLines);
    }

    /// <summary>Counts the lines that each candidate cuts into a time and a number. Returns the top count.</summary>
    private static int CountReadingLines(string head, int[] counts)
    {
        var best = 0;
        foreach (var line in head.AsSpan().EnumerateLines())
        {
            for (var i = 0; i < Candidates.Length; i++)
            {
                if (line.Contains(Candidates[i]) && HasTimeAndNumber(line, Candidates[i]))
                {
                    counts[i]++;
                    best = Math.Max(best, counts[i]);
                }
            }

            if (best == EnoughLines)
            {
                break;
            }
        }

        return best;
    }

    // No line shows a time when the date is in three columns. A separator must then at least come in most lines.
    private static char DetectByFrequency(ReadOnlySpan<char> head)
    {
        var lines = head.Count('\n');
        foreach (var candidate in Candidates)
        {
            if (Share.IsOverHalf(head.Count(candidate), lines))
            {
                return candidate;
            }
        }

        return ',';
    }

    private static bool HasTimeAndNumber(ReadOnlySpan<char> line, char separator)
    {
        var hasTime = false;
        var hasNumber = false;
        foreach (var range in line.Split(separator))
        {
            var cell = line[range].Trim().Trim('"');
            if (!hasTime && IsTime(cell))
            {
                hasTime = true;
            }
            else if (!hasNumber)
            {
                hasNumber = NumberParser.IsNumber(cell);
            }
        }

        return hasTime && hasNumber;
    }

    private static bool IsTime(ReadOnlySpan<char> cell) =>
        TimestampParser.TryParse(cell, out var timestamp) ? !timestamp.IsPartOfDay : NumericTime.TryParse(cell, out _);
}
