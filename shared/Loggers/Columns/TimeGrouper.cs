using ServerlessPond.Forecasting;
using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Times;

namespace ServerlessPond.Loggers.Columns;

/// <summary>
/// Groups the measurements by the time that they belong to. Mostly there is one group, but a row may hold both morning
/// and evening, or tables side by side.
/// </summary>
/// <param name="block">The block.</param>
/// <param name="candidates">What its columns show of dates and times.</param>
/// <param name="options">May say which day follows midnight.</param>
/// <param name="log">Takes the warnings.</param>
internal sealed class TimeGrouper(Block block, List<TimeColumn> candidates, ReadOptions options, ReadLog log)
{
    /// <exception cref="AmbiguousFileException">Some columns could be on either of two days.</exception>
    public List<ReadingColumns> Group(TimeColumns main, List<ValueColumn> values)
    {
        var slots = values.ConvertAll(value => main.IsDateOnly ? TimeSlot.Of(value.Column) : null);
        MoveSmallHoursToNextDay(slots, values);
        var firstSlot = slots.Find(slot => slot is not null);
        var laterDates = LaterTables(main.Date).FindAll(date => HasOwnClock(date, main) || IsTwin(date, main));
        var laterClocks = LaterTables(main.Clock);
        var groups = new List<ReadingColumns>();
        for (var i = 0; i < values.Count; i++)
        {
            var times = TimesOf(values[i].Column, main, laterDates, laterClocks) with { Slot = slots[i] ?? firstSlot };
            var group = groups.Find(known => known.Times == times);
            if (group is null)
            {
                group = new ReadingColumns(times, []);
                groups.Add(group);
            }

            group.Values.Add(values[i]);
        }

        return groups;
    }

    private static AmbiguousFileException WhichDay(Column column) =>
        AfterMidnight.Question($"The column \"{column.Label}\" follows a later hour under one date");

    private static bool IsTwin(TimeColumn date, TimeColumns main) => date.Column.HasHeadingOf(main.Date!.Column);

    private static TimeColumns TimesOf(Column value, TimeColumns main, List<TimeColumn> dates, List<TimeColumn> clocks)
    {
        var date = dates.FindLast(time => time.Column.Index < value.Index);
        var clock = clocks.FindLast(time => time.Column.Index < value.Index);

        // A table with its own dates never borrows the times of day of the one beside it.
        return date is null ? main with { Clock = clock ?? main.Clock } : main with { Date = date, Clock = clock };
    }

    private List<TimeColumn> LaterTables(TimeColumn? main)
    {
        if (main is null)
        {
            return [];
        }

        return candidates.FindAll(time =>
            time.Column.Index > main.Column.Index && SideBySide.AreSeparateTables(main, time, block)
        );
    }

    private bool HasOwnClock(TimeColumn date, TimeColumns main) =>
        date.HasTimeOfDay
        || main.IsDateOnly
        || LaterTables(main.Clock).Exists(clock => clock.Column.Index >= date.Column.Index - 1);

    // The columns of a night round run from the evening of the row's date into the next morning.
    private void MoveSmallHoursToNextDay(List<TimeSlot?> slots, List<ValueColumn> values)
    {
        var ofOxygen = slots.Where((_, i) => values[i].Variable == Variable.Oxygen);
        var round = ofOxygen.OfType<TimeSlot>().DistinctBy(slot => slot.Clock).ToList();
        if (LastClockOfNextDay(round, step => values[slots.IndexOf(round[step])].Column) is not { } lastClock)
        {
            return;
        }

        for (var i = 0; i < slots.Count; i++)
        {
            if (slots[i] is { } slot && slot.Clock <= lastClock)
            {
                slots[i] = slot with { IsOnNextDay = true };
            }
        }
    }

    /// <summary>Gives the latest time of day that is on the next day, or null if all are on the row's date.</summary>
    private long? LastClockOfNextDay(List<TimeSlot> round, Func<int, Column> columnAt)
    {
        var steps = Enumerable.Range(0, round.Count).Skip(1);
        var stepsBack = steps.Where(i => round[i].Clock < round[i - 1].Clock).ToList();
        if (stepsBack is [var step] && round[^1].Clock < round[0].Clock)
        {
            var isNextDay = options.IsNextDayAfterMidnight ?? IsNight(round, step, columnAt(step));
            return isNextDay ? round[^1].Clock : null;
        }

        // Hours of the night that are in no order do not show where the round starts.
        var nightHours = round.FindAll(slot => slot.Clock <= ClockTime.Morning || slot.Clock >= ClockTime.Evening);
        var isAroundMidnight =
            round.Exists(slot => slot.Clock <= ClockTime.Morning)
            && round.Exists(slot => slot.Clock >= ClockTime.Evening);
        if (stepsBack.Count == 0 || nightHours.Count < round.Count || !isAroundMidnight)
        {
            return null;
        }

        if (options.IsNextDayAfterMidnight is null)
        {
            throw WhichDay(columnAt(stepsBack[0]));
        }

        return options.IsNextDayAfterMidnight is true ? ClockTime.Morning : null;
    }

    // Two columns alone, such as "PM" and "AM", could as well be one day's in the wrong order.
    private bool IsNight(List<TimeSlot> round, int step, Column column)
    {
        var crossesMidnight = round[step - 1].Clock >= ClockTime.Evening && round[step].Clock <= ClockTime.Morning;
        if (!crossesMidnight || (round.Count == 2 && round[step].Clock == ClockTime.Morning))
        {
            throw WhichDay(column);
        }

        log.Warn(AfterMidnight.Warning($"From \"{column.Label}\" the columns run"));
        return true;
    }
}
