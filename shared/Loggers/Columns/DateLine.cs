using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Times;
using ServerlessPond.Loggers.Vocabulary;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Loggers.Columns;

/// <summary>
/// A row that gives the date of the rows beneath it. It is a date alone, or a date with a label, as in
/// "Date (MMDDYY) : 013026".
/// </summary>
internal static class DateLine
{
    // In space-separated text, each word of the label and of the date is a cell.
    private const int MaxCells = 6;
    private const int MaxLabelWords = 3;

    private static readonly string[] OtherDates = [" creat", " concat", " setup", " stop", " end ", " recover"];

    public static bool Is(TableRow row) => TryRead(row, out _);

    /// <summary>Whether a note's date is that of something other than the readings, such as their export.</summary>
    public static bool IsOfSomethingElse(FoldedText note) =>
        note.ContainsAny(ColumnTerms.OtherTime) || note.ContainsAny(OtherDates);

    public static bool TryRead(TableRow row, out Timestamp date)
    {
        date = default;
        if (row.FilledCount > MaxCells)
        {
            return false;
        }

        var cells = row.FilledCells();
        if (cells.Count == 1 && IsDate(cells[0], out date))
        {
            return true;
        }

        return SplitOffLabel(cells) is [var label, var value] && TryRead(label, value, out date);
    }

    /// <summary>Cuts between two cells or, failing that, at a colon, an equals sign or the first space.</summary>
    private static string[] SplitOffLabel(List<string> cells)
    {
        if (cells.Count == 2)
        {
            return [.. cells];
        }

        var text = string.Join(' ', cells);
        var parts = text.Split([':', '=', '：'], 2, StringSplitOptions.TrimEntries);
        return parts.Length == 2 ? parts : text.Split(' ', 2);
    }

    private static bool TryRead(string labelText, string value, out Timestamp date)
    {
        date = default;
        if (labelText.Length == 0 || char.IsDigit(labelText[0]))
        {
            return false;
        }

        var label = FoldedText.Of(labelText);
        if (!label.ContainsAny(ColumnTerms.Time) || label.Words().Length > MaxLabelWords || IsOfSomethingElse(label))
        {
            return false;
        }

        var hasSixDigits = label.ContainsAny(NumberForms.SixDigitDatePatterns);
        return IsDate(value, out date)
            || (hasSixDigits && NumberForms.TryParse(value, NumberForm.SixDigitDate, out date));
    }

    private static bool IsDate(string text, out Timestamp date) =>
        TimestampParser.TryParse(text, out date) && date.HasDate && date.Clock is null or 0;
}
