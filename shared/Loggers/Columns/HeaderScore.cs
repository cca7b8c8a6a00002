using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Vocabulary;

namespace ServerlessPond.Loggers.Columns;

/// <summary>Measures how much a row looks like a header.</summary>
internal static class HeaderScore
{
    private const int KnownNamePoints = 2;
    private const int UnitAlonePoints = 1;

    // At most one cell in this many of a header is a number.
    private const int MinCellsPerNumber = 3;

    // A database's export may give the type of each column in a row above the names.
    private static readonly string[] TypeNames = [" string ", " long ", " double ", " boolean ", " date time rfc "];

    /// <summary>Whether the row names a time and a measurement, and so is almost surely a header.</summary>
    public static bool IsSure(TableRow row, HeadingCache headings)
    {
        var cells = row.FilledCells().ConvertAll(cell => headings.Get(cell));
        var hasMeasurement = cells.Exists(cell =>
            cell.Measurement.IsNamedVariable || (!cell.IsTime && cell.Folded.ContainsAny(ColumnTerms.Value))
        );
        return hasMeasurement && cells.Exists(cell => cell.IsTime);
    }

    /// <summary>Gives 0 if the row cannot be a header, and more for each heading that is understood.</summary>
    /// <param name="row">Any row.</param>
    /// <param name="isAmidReadings">
    /// Whether readings come before the row. A remark such as "DO probe cleaned" must not start a block there.
    /// </param>
    /// <param name="headings">The file's headings.</param>
    public static int Of(TableRow row, bool isAmidReadings, HeadingCache headings)
    {
        if (row.FilledCount < 2 || MinCellsPerNumber * row.CountNumbers() > row.FilledCount || row.HasWrittenDate())
        {
            return 0;
        }

        var cells = new List<Heading>();
        var score = 0;
        for (var i = 0; i < row.CellCount; i++)
        {
            var heading = headings.Get(row.IsRepeat(i) ? "" : row[i]);
            cells.Add(heading);
            score += Points(heading);
        }

        var isRowOfTypes = Share.IsOverHalf(cells.Count(cell => cell.Folded.ContainsAny(TypeNames)), row.FilledCount);
        if (score == 0 || isRowOfTypes || DateLine.Is(row))
        {
            return 0;
        }

        return isAmidReadings && !NamesTimeOrTwoVariables(cells) ? 0 : score;
    }

    private static int Points(Heading heading)
    {
        if (heading.IsTime || heading.Measurement.IsNamed)
        {
            return KnownNamePoints;
        }

        return heading.Variable is null ? 0 : UnitAlonePoints;
    }

    private static bool NamesTimeOrTwoVariables(List<Heading> cells)
    {
        var variables = cells.FindAll(cell => cell.Variable is not null);
        return cells.Exists(cell => cell.IsTime) || variables.Exists(cell => cell.Variable != variables[0].Variable);
    }
}
