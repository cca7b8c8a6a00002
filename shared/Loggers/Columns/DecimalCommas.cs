using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Vocabulary;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Loggers.Columns;

/// <summary>In comma-separated text, a comma typed for a decimal point pushes the rest of its row right.</summary>
internal static class DecimalCommas
{
    /// <summary>Gives the index of the column in which a number shows such a row, or null if none would.</summary>
    /// <exception cref="InputException">Most rows have decimal commas, so their cells cannot be told apart.</exception>
    public static int? FindOverflowIndex(List<Column> columns, List<TableRow> sample)
    {
        var headedCount = columns.FindLastIndex(column => column.HasHeading) + 1;
        if (headedCount == 0)
        {
            return null;
        }

        var overflowing = sample.FindAll(row => NumberParser.IsNumber(row[headedCount]));
        if (!Share.IsOverHalf(overflowing.Count, sample.Count))
        {
            var isRegular = sample.TrueForAll(row => row.CellCount == sample[0].CellCount);
            return isRegular ? null : headedCount;
        }

        // If those rows use decimal points, their extra cells are only columns without a heading.
        if (overflowing.Exists(HasDecimalPoint))
        {
            return null;
        }

        throw new InputException(
            $"Line {overflowing[0].Line} has more cells than the header: commas seem to part both the cells and the "
                + "decimals. Export it with semicolons or decimal points."
        );
    }

    private static bool HasDecimalPoint(TableRow row) =>
        row.FilledCells().Exists(cell => cell.Contains('.', StringComparison.Ordinal) && NumberParser.IsNumber(cell));
}
