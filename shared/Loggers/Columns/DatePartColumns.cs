using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Times;
using ServerlessPond.Loggers.Vocabulary;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Loggers.Columns;

/// <summary>A time that has a column for each of its parts. With no month, the day is the day of the year.</summary>
internal sealed record DatePartColumns(Column Year, Column? Month, Column Day)
{
    private const int Unreadable = -1;
    private const int MaxPart = 9999;

    public Column? Hour { get; private init; }

    private Column? Minute { get; init; }

    private Column? Second { get; init; }

    /// <summary>Finds the parts by their headings. Gives null unless there is a year and a day.</summary>
    public static DatePartColumns? Find(List<Column> columns)
    {
        // Each column is taken once, so that of two called "mm" the first is the month and the second the minute.
        var free = new List<Column>(columns);
        var year = Take(free, ColumnTerms.Year);
        var month = Take(free, ColumnTerms.Month);
        var dayOfMonth = Take(free, ColumnTerms.Day);
        var hour = Take(free, ColumnTerms.Hour);
        var minute = Take(free, ColumnTerms.Minute);
        var second = Take(free, ColumnTerms.Second);
        var day = month is null ? columns.Find(column => column.Mentions(ColumnTerms.DayOfYear)) : dayOfMonth;
        if (year is null || day is null)
        {
            return null;
        }

        // An hour with no minute beside it may be 630 or 6:30, which is better read as a column of times.
        var date = new DatePartColumns(year, month, day);
        return minute is null ? date : date with { Hour = hour, Minute = minute, Second = second };
    }

    public IEnumerable<Column> All() => new[] { Year, Month, Day, Hour, Minute, Second }.OfType<Column>();

    public bool TryRead(TableRow row, out Timestamp timestamp)
    {
        timestamp = new Timestamp
        {
            Day = ReadDay(row),
            Clock = ClockTime.Of(ReadPart(row, Hour), ReadPart(row, Minute), ReadPart(row, Second)),
        };
        return timestamp.HasDate && timestamp.Clock is not null;
    }

    private static Column? Take(List<Column> free, string[] names)
    {
        var found = free.Find(column => IsOnlyCalled(column, names));
        if (found is not null)
        {
            free.Remove(found);
        }

        return found;
    }

    // The heading must be the name and at most a unit, as in "Year" or "YY yr". "Min temp" is not a minute.
    private static bool IsOnlyCalled(Column column, string[] names)
    {
        var words = column.Heading.Folded.Words();
        return words.Length > 0 && Array.TrueForAll(words, word => Array.IndexOf(names, $" {word} ") >= 0);
    }

    private static int ReadPart(TableRow row, Column? column)
    {
        if (column is null)
        {
            return 0;
        }

        var isNumber = NumberParser.TryParse(row[column.Index], out var number);
        return isNumber ? (int)Math.Clamp(number, Unreadable, MaxPart) : Unreadable;
    }

    private static int FromDayOfYear(int year, int dayOfYear)
    {
        var newYear = CalendarDay.Of(year, month: 1, day: 1);
        var newYearsEve = CalendarDay.Of(year, month: 12, day: 31);
        var day = newYear + dayOfYear - 1;
        var exists = year > 0 && newYear != CalendarDay.None && day >= newYear && day <= newYearsEve;
        return exists ? day : CalendarDay.None;
    }

    private int ReadDay(TableRow row)
    {
        var year = ReadPart(row, Year);
        var day = ReadPart(row, Day);
        if (year == Unreadable)
        {
            return CalendarDay.None;
        }

        if (Month is null)
        {
            return FromDayOfYear(year, day);
        }

        var month = ReadPart(row, Month);
        if (month == Unreadable)
        {
            month = TimeWords.Month(FoldedText.Of(row[Month.Index]).ToString());
        }

        return CalendarDay.Of(year, month, day);
    }
}
