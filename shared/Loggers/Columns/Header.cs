using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Times;
using ServerlessPond.Loggers.Vocabulary;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Loggers.Columns;

/// <summary>The rows that head a block: its names, and perhaps groups above them and units beneath them.</summary>
internal sealed class Header
{
    public const int MaxRowsBeneathNames = 3;

    private const int MaxLinesFromGroups = 2;

    private readonly TableRow groups = new();
    private readonly TableRow names = new();
    private readonly List<TableRow> subheadings = [];

    /// <summary>Makes the header of a file that has none, whose columns the user has numbered.</summary>
    public Header() { }

    /// <summary>Makes the header around the row of text that looks most like one.</summary>
    public Header(List<TableRow> text, int bestIndex, bool isSpaceSeparated, HeadingCache headings)
    {
        var isUnderNames = bestIndex > 0 && IsUnitsUnderNames(text[bestIndex], text[bestIndex - 1]);
        NamesIndex = isUnderNames ? bestIndex - 1 : bestIndex;
        names = text[NamesIndex];
        if (NamesIndex > 0 && names.Line - text[NamesIndex - 1].Line <= MaxLinesFromGroups)
        {
            groups = text[NamesIndex - 1];
        }

        subheadings.AddRange(text.Skip(NamesIndex + 1).Take(MaxRowsBeneathNames).Where(IsSubheading));

        subheadings.RemoveAll(row => HasRemarkForTime(row, headings));

        // Between spaces, a row with more words than there are names cannot be lined up with them.
        subheadings.RemoveAll(row => isSpaceSeparated && row.CellCount > names.CellCount);
    }

    /// <summary>The place of the names among the rows of text, which is also the number of rows above them.</summary>
    public int NamesIndex { get; }

    /// <summary>Whether the row is the names, or one of the rows beneath them that add to them.</summary>
    public bool Contains(TableRow row) => row == names || subheadings.Contains(row);

    /// <summary>Joins the rows into one heading for each column. The readings may be wider than the header.</summary>
    public List<Column> Columns(int readingsWidth, HeadingCache headings)
    {
        var columns = new List<Column>();
        var width = Math.Max(readingsWidth, names.CellCount);

        // A merged cell has its text in its first column only, so groups and names carry on to the right.
        var group = "";
        var name = "";
        for (var i = 0; i < width; i++)
        {
            if (!groups[i].IsEmpty)
            {
                group = groups[i].ToString();
            }

            var subheading = SubheadingOf(i);
            var carriedName = subheading.Length > 0 ? name : "";
            name = OwnNameOf(i) ?? carriedName;
            var heading = headings.Get($"{name} {subheading}".Trim());
            if (group.Length > 0 && NeedsGroup(heading))
            {
                heading = headings.Get($"{group} {heading.Text}");
            }

            columns.Add(new Column(i, heading, group));
        }

        return columns;
    }

    private static bool IsUnitsUnderNames(TableRow row, TableRow above) =>
        row.IsUnitsRow() && !above.IsUnitsRow() && above.FilledCount >= row.OwnCount;

    private static bool IsSubheading(TableRow row) =>
        row.IsUnitsRow() || (row.FilledCount > 1 && !row.HasNumber() && !DateLine.Is(row));

    // "Pond 1", "6 am" or a unit says what it measures only together with the "Oxygen" above it.
    private static bool NeedsGroup(Heading heading)
    {
        if (heading.Variable is not null)
        {
            return false;
        }

        return heading.IsOnlySiteName
            || TimestampParser.TryParse(heading.Text, out _)
            || UnitParser.TryParse(heading.Text, out _);
    }

    private bool HasRemarkForTime(TableRow row, HeadingCache headings) =>
        Enumerable.Range(0, names.CellCount).Any(i => headings.Get(names[i]).IsTime && headings.Get(row[i]).IsRemark);

    private string? OwnNameOf(int column)
    {
        if (!names[column].IsEmpty)
        {
            return names[column].ToString();
        }

        // A cell that is merged downwards has its name in the row of groups. A lone cell there is a title.
        var isMergedDown = groups.FilledCount > 1 && !groups[column].IsEmpty;
        return isMergedDown ? groups[column].ToString() : null;
    }

    private string SubheadingOf(int column)
    {
        var filled = subheadings.Where(row => !row[column].IsEmpty && !row.IsRepeat(column));
        return string.Join(' ', filled.Select(row => row[column].ToString()));
    }
}
