using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Times;
using ServerlessPond.Loggers.Vocabulary;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Loggers.Columns;

/// <summary>Chooses a block's columns of times by their cells, with their headings to break ties.</summary>
internal sealed class TimeColumnFinder
{
    private readonly Block block;
    private readonly TimeChooser chooser;
    private readonly bool mayHaveClock;

    public TimeColumnFinder(Block block, NamedColumns named)
    {
        this.block = block;
        chooser = new TimeChooser(block);
        mayHaveClock = !named.IsTurnedOff(ColumnKeys.Time);
        Candidates = block.Columns.FindAll(MayHoldTimes).ConvertAll(column => new TimeColumn(column, block.Sample));
    }

    /// <summary>What each column that is not a measurement shows of dates and times.</summary>
    public List<TimeColumn> Candidates { get; }

    /// <summary>Gives the block's main columns of times, or null if nothing gives a date.</summary>
    /// <exception cref="AmbiguousFileException">Several columns could equally be the time.</exception>
    /// <exception cref="InputException">The column of times of day cannot be read.</exception>
    public TimeColumns? Find(FileNotes notes)
    {
        var clocks = Candidates.FindAll(time => mayHaveClock && MayBeClock(time));
        var times = FindDate(TimeScore.Best(WithHours(clocks)));
        times = WithClock(times, clocks.FindAll(clock => !times.Uses(clock.Column)));
        times = times with
        {
            ZoneColumn = block.Columns.Find(column => column.Mentions(ColumnTerms.Zone) && !times.Uses(column)),
            Zone = FindZone(times) ?? notes.Zone,
        };
        var isDatedByNotes = times.Clock is not null && notes.Date.HasDate;
        var hasDate = times.Date is not null || times.Parts is not null || isDatedByNotes;
        return hasDate ? times : null;
    }

    private static bool MayHoldTimes(Column column) =>
        column.GivenKey is null ? !column.Heading.Measurement.IsNamed : column.IsGivenAsTime;

    private static bool MayBeClock(TimeColumn time) =>
        time.HasOnlyClocks && (time.IsNamed || !time.Column.Mentions(ColumnTerms.OtherTime));

    private static List<TimeColumn> WithHours(List<TimeColumn> clocks) =>
        clocks.Prefer(clock => clock.Column.GivenKey is not null).Prefer(clock => !clock.Example.IsPartOfDay);

    private static bool IsHeadedAsClock(TimeColumn time)
    {
        var isPlain = TimeScore.IsBare(time.Column) || TimeScore.SaysMeasurement(time);
        return time.Column.GivenKey == ColumnKeys.Time || (isPlain && time.Column.Mentions(ColumnTerms.Clock));
    }

    /// <summary>Gives how far the local time is ahead of the instant, or null if no zone has that offset.</summary>
    private static int? OffsetBetween(Timestamp instant, Timestamp local)
    {
        if (local.Day == CalendarDay.None || local.OffsetMinutes is not null)
        {
            return null;
        }

        var ticks = ((local.Day - instant.Day) * TimeSpan.TicksPerDay) + (local.Clock ?? 0) - (instant.Clock ?? 0);
        var minutes = ticks / TimeSpan.TicksPerMinute;
        var isOffset = minutes % UtcOffset.StepMinutes == 0 && Math.Abs(minutes) is > 0 and <= UtcOffset.MaxMinutes;
        return isOffset ? (int)minutes : null;
    }

    private TimeColumns FindDate(TimeColumn? clock)
    {
        var dates = Candidates.FindAll(time => time.HasDates);
        if (!dates.Exists(date => date.IsNamed) && DatePartColumns.Find(block.Columns) is { } parts)
        {
            return new TimeColumns { Parts = parts };
        }

        return new TimeColumns { Date = chooser.ChooseDate(dates, clock) };
    }

    private TimeColumns WithClock(TimeColumns times, List<TimeColumn> clocks)
    {
        var rivals = WithHours(clocks);
        var isGiven = rivals is [{ Column.GivenKey: not null }, ..];
        if (!times.IsDateOnly && !isGiven)
        {
            if (times.Date is { } stamp && TimeScore.Best(rivals) is { } beside)
            {
                chooser.CheckStamp(stamp, beside);
            }

            return times;
        }

        if (chooser.ChooseClock(rivals) is not { } clock)
        {
            RefuseUnreadableClock(times);
            return times;
        }

        var partOfDay = clocks.Find(time => time.Example.IsPartOfDay && time.Column.Index == clock.Column.Index + 1);
        return times with { Clock = clock, PartOfDay = partOfDay };
    }

    // To read such rows at 00:00 would be to put times of the reader's own in place of the file's.
    private void RefuseUnreadableClock(TimeColumns times)
    {
        if (!mayHaveClock || times.Date is null || !block.Columns.Exists(column => column.IsOxygen))
        {
            return;
        }

        foreach (var time in Candidates.Where(time => !time.HasTimes && IsHeadedAsClock(time)))
        {
            var index = time.Column.Index;
            var filled = block.Sample.FindAll(row => !MissingValues.IsText(row[index]));
            if (Share.IsOverHalf(filled.Count, block.Sample.Count))
            {
                var example = Printable.Line(filled[0][index].ToString());
                throw new InputException(
                    $"The column \"{time.Column.Label}\" has no time of day that can be read, such as \"{example}\" at "
                        + $"line {filled[0].Line}. Write times as in 21:00, or give --column time=none to use the "
                        + "dates alone."
                );
            }
        }
    }

    private ZoneStatement? FindZone(TimeColumns times)
    {
        if (times.Date is { Example.IsUnix: true } unix)
        {
            return ZoneOfLocalTimesBeside(unix);
        }

        return TimeScore.ZoneInHeading(times.Clock) ?? TimeScore.ZoneInHeading(times.Date);
    }

    // Unix times tell nothing of when night falls, but a column of local times beside them does.
    private ZoneStatement? ZoneOfLocalTimesBeside(TimeColumn unix)
    {
        var row = block.Sample[0];
        if (!unix.TryRead(row, out var instant))
        {
            return null;
        }

        foreach (var other in Candidates.FindAll(time => time.IsNamed && time.HasTimeOfDay))
        {
            if (other.TryRead(row, out var local) && OffsetBetween(instant, local) is { } minutes)
            {
                return ZoneStatement.OfOffset(minutes, $"the column \"{other.Column.Label}\"");
            }
        }

        return null;
    }
}
