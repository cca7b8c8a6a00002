using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Times;
using ServerlessPond.Loggers.Vocabulary;

namespace ServerlessPond.Loggers.Columns;

/// <summary>
/// Chooses among several columns of dates, or of times of day. Columns that tell the same times are no choice. Of those
/// that differ, a heading must show which is the measurement's, or else the owner is asked.
/// </summary>
internal sealed class TimeChooser(Block block)
{
    /// <summary>Gives the column of dates, or null. A column with dates alone would take this clock.</summary>
    /// <exception cref="AmbiguousFileException">Several columns could equally be the date.</exception>
    public TimeColumn? ChooseDate(List<TimeColumn> dates, TimeColumn? clock)
    {
        if (dates.Count <= 1)
        {
            return dates.FirstOrDefault();
        }

        // The start of a query or of a deployment is the same on every row.
        var hasRunningTime = dates.Exists(date => date.HasTimeOfDay && date.Varies && TimeScore.OfHeading(date) > 0);
        var running = dates.Prefer(date => !hasRunningTime || date.Varies || MayStayTheSame(date));
        var plausible = Plausible(running);
        if (clock?.Column.GivenKey is not null)
        {
            plausible = plausible.Prefer(date => !date.HasTimeOfDay);
        }

        var best = BestOf(plausible);
        var rivals = plausible.FindAll(date => date == best || IsRival(WithClock(date, clock), WithClock(best, clock)));
        if (rivals.Count == 1)
        {
            return best;
        }

        return SettleDates(rivals, clock) ?? Ask(rivals, best, dates);
    }

    /// <summary>Gives the column of times of day, or null.</summary>
    /// <exception cref="AmbiguousFileException">Several columns could equally be the time.</exception>
    public TimeColumn? ChooseClock(List<TimeColumn> clocks)
    {
        if (clocks.Count <= 1)
        {
            return clocks.FirstOrDefault();
        }

        var plausible = Plausible(clocks).Prefer(clock => !clock.IsNumeric);
        var best = BestOf(plausible);
        var main = new TimeColumns { Clock = best };
        var rivals = plausible.FindAll(clock => clock == best || IsRival(new TimeColumns { Clock = clock }, main));
        return ByHeading(rivals) ?? Ask(rivals, best, clocks);
    }

    /// <summary>Asks if a form's stamp has the only date, and a column beside it has other times of day.</summary>
    /// <exception cref="AmbiguousFileException">Either could be the time.</exception>
    public void CheckStamp(TimeColumn stamp, TimeColumn clock)
    {
        var isDoubtful = TimeScore.MayBeFormStamp(stamp) || TimeScore.SaysMeasurement(clock);
        if (!isDoubtful || stamp.Column.GivenKey is not null || !clock.IsNamed || clock.IsNumeric)
        {
            return;
        }

        var main = new TimeColumns { Date = stamp };
        if (!clock.Example.IsPartOfDay && clock.Varies && !TellsSameClock(main, main with { Clock = clock }))
        {
            Ask(rivals: [stamp, clock], best: stamp, all: []);
        }
    }

    private static bool MayStayTheSame(TimeColumn date) =>
        date.Column.GivenKey is not null
        || (!date.HasTimeOfDay && (TimeScore.IsBare(date.Column) || TimeScore.SaysMeasurement(date)));

    private static TimeColumns WithClock(TimeColumn date, TimeColumn? clock) =>
        new() { Date = date, Clock = date.HasTimeOfDay ? null : clock };

    // A sparse column can be a date that is written once only if it starts with the table, left of the full one.
    private List<TimeColumn> Plausible(List<TimeColumn> times)
    {
        var bestHeaded = times.Highest(TimeScore.OfHeading);
        var fullest = bestHeaded.MaxBy(time => time.Count)!;
        return bestHeaded.FindAll(time =>
            Share.IsOverHalf(time.Count, fullest.Count)
            || (time.Column.Index < fullest.Column.Index && time.TryRead(block.Sample[0], out _))
        );
    }

    // Of columns that tell the same times, one that is mostly empty is never the best.
    private TimeColumn BestOf(List<TimeColumn> times)
    {
        var best = TimeScore.Best(times)!;
        var ofSameTable = times.FindAll(time => time == best || !SideBySide.AreSeparateTables(best, time, block));
        var mostCells = ofSameTable.Max(time => time.Count);
        return TimeScore.Best(ofSameTable.FindAll(time => Share.IsOverHalf(time.Count, mostCells)))!;
    }

    private static TimeColumn? ByHeading(List<TimeColumn> rivals)
    {
        var best = rivals.Prefer(TimeScore.SaysMeasurement).Prefer(time => TimeScore.IsBare(time.Column));
        return best is [var only] ? only : null;
    }

    private static string KeyOf(TimeColumn time) =>
        time.HasDates && !time.HasTimeOfDay ? ColumnKeys.Date : ColumnKeys.Time;

    private bool HasHoursInHeadings() =>
        block.Columns.Exists(column => column.IsOxygen && TimeSlot.Of(column) is not null);

    private TimeColumn? SettleDates(List<TimeColumn> rivals, TimeColumn? clock)
    {
        if (!rivals.Exists(date => date.HasTimeOfDay))
        {
            return ByHeading(rivals);
        }

        // Only a date that has a time of day to go with it can win against a whole time.
        var hasOtherClock = clock is not null || HasHoursInHeadings();
        var stamps = rivals.FindAll(date => date.HasTimeOfDay && TimeScore.MayBeFormStamp(date));
        var others = rivals.FindAll(date => !stamps.Contains(date));
        if (others.Prefer(TimeScore.SaysMeasurement) is not [var only] || !(only.HasTimeOfDay || hasOtherClock))
        {
            return null;
        }

        var isEnteredLater = stamps.TrueForAll(stamp =>
            new TimeComparison(WithClock(stamp, clock), WithClock(only, clock), block.Sample).IsNeverEarlier()
        );
        var isPlainDate = !only.HasTimeOfDay && TimeScore.IsBare(only.Column);
        var wins = TimeScore.SaysMeasurement(only) || (isPlainDate && isEnteredLater);
        return wins ? only : null;
    }

    private bool IsRival(TimeColumns other, TimeColumns main)
    {
        var otherColumn = (other.Date ?? other.Clock)!;
        var mainColumn = (main.Date ?? main.Clock)!;
        if (SideBySide.AreSeparateTables(mainColumn, otherColumn, block))
        {
            return false;
        }

        if (!other.IsDateOnly)
        {
            return !TellsSameClock(main, other);
        }

        // A local date may be a day away from the date of a time in UTC.
        var margin = main.HasOffsets ? UtcOffset.MaxMinutes * TimeSpan.TicksPerMinute : 0;
        var isSameDay = new TimeComparison(main, other, block.Sample).IsCutDownTo(TimeSpan.TicksPerDay, margin);
        return !isSameDay || (!main.IsDateOnly && HasHoursInHeadings());
    }

    private bool TellsSameClock(TimeColumns main, TimeColumns other)
    {
        var comparison = new TimeComparison(main, other, block.Sample);
        var isHourOfMain = other.Clock is { IsNumeric: true } && comparison.IsCutDownTo(TimeSpan.TicksPerHour);

        // Someone who fills in a form at the same hour each day must not pass for a second zone.
        var isFormAndReading =
            main.Date is { } date
            && TimeScore.MayBeFormStamp(date)
            && !main.HasOffsets
            && other.All().Any(column => column.Mentions(ColumnTerms.OfMeasurement));
        return comparison.IsSameTime() || isHourOfMain || (!isFormAndReading && comparison.IsSameInAnotherZone());
    }

    // A table that has no oxygen, such as a log of feeding, is not worth a question.
    private TimeColumn Ask(List<TimeColumn> rivals, TimeColumn best, List<TimeColumn> all)
    {
        if (!block.Columns.Exists(column => column.IsOxygen || column.Mentions(ColumnTerms.Value)))
        {
            return best;
        }

        var keys = rivals.Union(all).ToDictionary(time => time.Column, KeyOf);
        throw block.Question("time of the readings", [.. keys.Keys], column => keys[column]);
    }
}
