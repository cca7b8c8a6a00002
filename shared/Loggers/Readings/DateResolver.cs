using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Scanning;
using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Times;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Loggers.Readings;

/// <summary>Settles the order of day and month once for the whole file, and completes each time with it.</summary>
internal static class DateResolver
{
    /// <summary>Adds each unordered date to its reading's time, and drops those that do not exist.</summary>
    /// <exception cref="AmbiguousFileException">Nothing tells the day from the month.</exception>
    /// <exception cref="InputException">Most dates do not exist in the order that the user gave.</exception>
    public static void Resolve(ScannedFile file, DateOrder? givenOrder, ReadLog log)
    {
        if (UnorderedDates.Of(file.Readings) is not { } dates)
        {
            return;
        }

        if (givenOrder is { } given)
        {
            RequireFit(dates, given);
        }

        var order = givenOrder ?? new DateOrderChooser(dates, file.Notes.DateOrderHints, log).Choose();
        log.Columns.DateOrderName = order.Name();
        Apply(order, file.Readings, log.Rows);
    }

    private static void RequireFit(UnorderedDates dates, DateOrder order)
    {
        if (Share.IsOverHalf(dates.CountMisfits(order), dates.ReadingCount))
        {
            var example = dates.Distinct.First(date => !date.Fits(order));
            throw new InputException($"Most dates, such as {example}, are not {order.Name()}. Leave out --date-order.");
        }
    }

    private static void Apply(DateOrder order, RawReadings readings, RowLog log)
    {
        var reason = $"not a {order.Name()} date";
        for (var i = 0; i < readings.Count; i++)
        {
            ref var reading = ref readings[i];
            if (!reading.UnorderedDate.Exists)
            {
                continue;
            }

            var day = reading.UnorderedDate.Day(order);
            if (day == CalendarDay.None)
            {
                readings.Drop(i, reason, log);
            }
            else
            {
                reading.Ticks += day * TimeSpan.TicksPerDay;
            }
        }

        readings.RemoveDropped();
    }
}
