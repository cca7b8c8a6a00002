using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Times;
using ServerlessPond.Loggers.Vocabulary;

namespace ServerlessPond.Loggers.Columns;

/// <summary>What the first cells of a column show of dates and times, and how to read the rest.</summary>
internal sealed class TimeColumn
{
    private readonly bool mayHoldNumbers;
    private NumberForm form;
    private int dateCount;
    private int clockCount;
    private int blankCount;
    private int repeatCount;
    private Timestamp previous;

    public TimeColumn(Column column, List<TableRow> sample)
    {
        Column = column;
        var heading = column.Heading;
        IsNamed = column.IsGivenAsTime || (heading.IsTime && !column.Mentions(ColumnTerms.OtherTime));
        mayHoldNumbers = IsNamed || (column.Index == 0 && !heading.IsSite && !heading.IsDevice);
        form = NumberForms.FromHeading(column);

        Survey(sample);
        if (IsNamed && !HasTimes && NumberForms.FindClockForm(column, sample) is { } clockForm)
        {
            form = clockForm;
            Survey(sample);
        }
    }

    public Column Column { get; }

    /// <summary>Whether the heading or the user calls it the time of the measurement.</summary>
    public bool IsNamed { get; }

    public bool HasDates => dateCount > 0;

    /// <summary>Whether it has times of day and no dates.</summary>
    public bool HasOnlyClocks => dateCount == 0 && clockCount > 0;

    public bool HasTimes => Count > 0;

    /// <summary>How many of the first cells are dates or times.</summary>
    public int Count => dateCount + clockCount;

    /// <summary>Whether the first cells differ from one another.</summary>
    public bool Varies => repeatCount < Count - 1;

    /// <summary>Whether it writes a date once, and leaves the cells beneath it empty.</summary>
    public bool IsWrittenOnce => blankCount > repeatCount && Share.IsAtLeastHalf(blankCount, Count);

    /// <summary>Whether it writes the same date again on each row, so that an empty cell is a gap.</summary>
    public bool IsWrittenOnEachRow => repeatCount > blankCount;

    /// <summary>Whether any cell has an offset, or a time of day other than midnight.</summary>
    public bool HasTimeOfDay { get; private set; }

    /// <summary>Whether any cell is after 12:59, which shows that the clock is not one of twelve hours.</summary>
    public bool HasAfternoonHours { get; private set; }

    /// <summary>Whether its times are bare numbers, which could as well be something else.</summary>
    public bool IsNumeric { get; private set; }

    /// <summary>The first date or, if there is none, the first time of day.</summary>
    public Timestamp Example { get; private set; }

    /// <summary>How its numbers are read, in words for the report.</summary>
    public string FormName =>
        form switch
        {
            NumberForm.ShareOfDay => "share of a day",
            NumberForm.Hours => "hours",
            NumberForm.HoursDotMinutes => "hours.minutes",
            NumberForm.Hhmm => "HHmm",
            NumberForm.Hhmmss => "HHmmss",
            _ when Example.IsUnix => "Unix time",
            _ when IsNumeric => "serial or packed number",
            _ => "",
        };

    /// <summary>Tries the column's usual form first. A hand-kept sheet mixes them, as with 6.30 among 06:30.</summary>
    public bool TryRead(TableRow row, out Timestamp timestamp)
    {
        var cell = row[Column.Index];
        if (IsNumeric)
        {
            return TryParseNumber(cell, out timestamp) || TimestampParser.TryParse(cell, out timestamp);
        }

        return TimestampParser.TryParse(cell, out timestamp) || TryParseNumber(cell, out timestamp);
    }

    private bool TryParseNumber(ReadOnlySpan<char> cell, out Timestamp timestamp)
    {
        timestamp = default;
        return mayHoldNumbers && NumberForms.TryParse(cell, form, out timestamp);
    }

    private void Survey(List<TableRow> sample)
    {
        var filledCount = 0;
        blankCount = 0;
        repeatCount = 0;
        foreach (var row in sample)
        {
            // A cell that is alone in its row is a remark, which says nothing against the column.
            var cell = row[Column.Index];
            if (row.FilledCount > 1 && cell.IsEmpty)
            {
                blankCount++;
            }
            else if (row.FilledCount > 1)
            {
                filledCount++;
            }

            var isText = TimestampParser.TryParse(cell, out var timestamp);
            if (isText || TryParseNumber(cell, out timestamp))
            {
                Add(timestamp, isText);
            }
        }

        // A few times can turn up in any column by chance, unless they are written out under a time's heading.
        var needsMajority = !IsNamed || IsNumeric;
        if (needsMajority && !Share.IsAtLeastHalf(Count, filledCount))
        {
            dateCount = 0;
            clockCount = 0;
            HasTimeOfDay = false;
        }

        if (HasOnlyClocks && !IsNumeric)
        {
            form = NumberForm.HoursDotMinutes;
        }
    }

    private void Add(Timestamp timestamp, bool isText)
    {
        if (HasTimes && timestamp == previous)
        {
            repeatCount++;
        }

        previous = timestamp;
        var isFirstDate = timestamp.HasDate && !HasDates;
        if (isFirstDate || !HasTimes)
        {
            Example = timestamp;
            IsNumeric = !isText;
        }

        if (timestamp.HasDate)
        {
            dateCount++;
        }
        else
        {
            clockCount++;
        }

        HasAfternoonHours |= timestamp.Clock is >= ClockTime.OneInTheAfternoon;
        HasTimeOfDay |= timestamp.Clock is not (null or 0) || timestamp.OffsetMinutes is not null;
    }
}
