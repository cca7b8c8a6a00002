using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Times;

namespace ServerlessPond.Loggers.Readings;

/// <summary>Works out the order of a file's dates when the user has not given it.</summary>
internal sealed class DateOrderChooser(UnorderedDates dates, DateOrderHints hints, ReadLog log)
{
    // If days are read as years, the steps between dates grow at least this many times.
    private const int MinStepRatioForYears = 20;

    // If days are read as months, a step of one day becomes at least this many.
    private const int MinDaysPerMonth = 28;

    /// <exception cref="AmbiguousFileException">Nothing tells the day from the month.</exception>
    public DateOrder Choose()
    {
        var dayFirstMisfits = dates.CountMisfits(DateOrder.DayFirst);
        var monthFirstMisfits = dates.CountMisfits(DateOrder.MonthFirst);
        var fewestMisfits = Math.Min(dayFirstMisfits, monthFirstMisfits);
        if (hints.FromPattern is { } stated && dates.CountMisfits(stated) <= fewestMisfits)
        {
            return stated;
        }

        if (IsYearFirst(fewestMisfits))
        {
            return DateOrder.YearFirst;
        }

        // A date such as 05/05 is the same either way round.
        var example = dates.Distinct.FirstOrDefault(date => date.First != date.Second);
        if (dayFirstMisfits == monthFirstMisfits && example.Exists)
        {
            return BreakTie(example);
        }

        WarnIfLoneDateMayBeYearFirst();
        return dayFirstMisfits == fewestMisfits ? DateOrder.DayFirst : DateOrder.MonthFirst;
    }

    // A year of two digits seldom comes first. That order must fit better, or make days of what would be years.
    private bool IsYearFirst(int fewestOtherMisfits)
    {
        var fitsMost = !Share.IsAtLeastHalf(dates.CountMisfits(DateOrder.YearFirst), dates.ReadingCount);
        if (!fitsMost)
        {
            return false;
        }

        var othersMisfitMost = Share.IsOverHalf(fewestOtherMisfits, dates.ReadingCount);
        return othersMisfitMost || (LosesToYearFirst(DateOrder.DayFirst) && LosesToYearFirst(DateOrder.MonthFirst));

        bool LosesToYearFirst(DateOrder order) =>
            dates.CountMisfits(order) > fewestOtherMisfits
            || dates.UsualStepDays(order) > MinStepRatioForYears * dates.UsualStepDays(DateOrder.YearFirst);
    }

    private void WarnIfLoneDateMayBeYearFirst()
    {
        if (dates.Distinct.Count == 1 && dates.CountMisfits(DateOrder.YearFirst) == 0)
        {
            log.Warn(
                $"{dates.Distinct.First()} is read with its year last. "
                    + "If the year is first, give --date-order year-first."
            );
        }
    }

    private DateOrder BreakTie(UnorderedDate example)
    {
        if (OrderThatRunsOnDaily() is { } daily)
        {
            return Assume(daily, example, "the readings then run on from day to day");
        }

        if (hints.FromExample is { } noted)
        {
            return Assume(noted, example, "the text around the table has it so");
        }

        if (example.HasDots)
        {
            return Assume(DateOrder.DayFirst, example, "that is the custom where dates have dots");
        }

        throw new AmbiguousFileException(
            $"No date in the file tells the day from the month: {example} could be either way round.",
            "date-order",
            [DateOrder.DayFirst.Name(), DateOrder.MonthFirst.Name()]
        );
    }

    // Someone who measures several times a day does not do so only once a month.
    private DateOrder? OrderThatRunsOnDaily()
    {
        if (!dates.HasSeveralTimesADay)
        {
            return null;
        }

        return (dates.UsualStepDays(DateOrder.DayFirst), dates.UsualStepDays(DateOrder.MonthFirst)) switch
        {
            (1, >= MinDaysPerMonth) => DateOrder.DayFirst,
            (>= MinDaysPerMonth, 1) => DateOrder.MonthFirst,
            _ => null,
        };
    }

    private DateOrder Assume(DateOrder order, UnorderedDate example, string reason)
    {
        log.Warn(
            $"Dates such as {example} are read {order.Name()}, because {reason}. If that is wrong, give --date-order."
        );
        return order;
    }
}
