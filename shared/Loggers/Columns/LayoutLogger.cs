using ServerlessPond.Forecasting;
using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Vocabulary;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Loggers.Columns;

/// <summary>Writes each column of a block in the log, as used or as ignored.</summary>
/// <param name="block">The block.</param>
/// <param name="timeColumns">What its columns show of dates and times.</param>
/// <param name="log">Takes the columns and the warnings.</param>
internal sealed class LayoutLogger(Block block, List<TimeColumn> timeColumns, ReadLog log)
{
    // Whole numbers up to this could be a pond's oxygen or temperature.
    private const double MaxLikelyValue = 45;

    public void Log(BlockLayout layout)
    {
        foreach (var reading in layout.Readings)
        {
            LogTimes(reading.Times);
            reading.Values.ForEach(value => LogValue(value, reading.Site));
        }

        Use(layout.Times.ZoneColumn, ColumnKeys.Zone);
        Use(layout.Site, ColumnKeys.Site);
        Use(layout.Device, ColumnKeys.Device);
        Use(layout.Source, ColumnKeys.Source);
        Use(layout.Withdrawn, ColumnKeys.Withdrawn);

        // A column of media is not among the used ones, because it may turn out to tell ponds apart as well.
        var unused = block.Columns.Except(layout.UsedColumns()).ToList();
        if (layout.Readings[0].Parameter?.Medium is { } medium && unused.Remove(medium))
        {
            Use(medium, ColumnKeys.Parameter);
        }

        foreach (var column in unused)
        {
            if (column.HasHeading || block.Sample.Exists(row => !row[column.Index].IsEmpty))
            {
                log.Columns.Add(Ignored(column, layout));
            }
        }
    }

    private static bool Has(BlockLayout layout, Variable variable) =>
        layout.IsLong || layout.Readings.Exists(reading => reading.Values.Exists(value => value.Variable == variable));

    private static bool IsAnotherQuantity(Column column) =>
        column.Mentions(VariableTerms.NotMeasured)
        || column.Heading.IsLookalike
        || column.Mentions(VariableTerms.OtherSolutes)
        || column.Mentions(VariableTerms.OtherQuantities)
        || column.Mentions(VariableTerms.Weather);

    private void Use(Column? column, string key, string unit = "", string? site = null)
    {
        if (column is not null)
        {
            log.Columns.Add(block.EntryFor(column) with { Key = key, Unit = unit, Site = site });
        }
    }

    private void LogTimes(TimeColumns times)
    {
        if (times.Date is { } date)
        {
            var holdsWholeTime = times.Clock is null && !times.IsDateOnly;
            Use(date.Column, holdsWholeTime ? ColumnKeys.Time : ColumnKeys.Date, date.FormName);
        }

        foreach (var part in times.Parts?.All() ?? [])
        {
            Use(part, ColumnKeys.Date);
        }

        if (times.Clock is { } clock)
        {
            Use(clock.Column, ColumnKeys.Time, clock.IsNumeric ? clock.FormName : "");
        }

        Use(times.PartOfDay?.Column, ColumnKeys.Time, "part of the day");
        if (times.IsDateOnly && times.Slot is null)
        {
            log.Warn(
                "The dates have no time of day, so each is read as 00:00. "
                    + "Oxygen swings through the day: add a column of times if you can."
            );
        }
    }

    private void LogValue(ValueColumn value, string? site)
    {
        if (value.Parameter is not { } parameter)
        {
            Use(value.Column, value.Variable.Key(), UnitWords.Describe(value.Variable, value.Unit), site);
            return;
        }

        parameter.Names.ForEach(name => Use(name, ColumnKeys.Parameter));
        Use(value.Column, ColumnKeys.Value, site: site);
        Use(parameter.Unit, ColumnKeys.Unit);
    }

    private ColumnEntry Ignored(Column column, BlockLayout layout)
    {
        var entry = block.EntryFor(column);
        var heading = column.Heading;
        var isText = column.HasText(block.Sample) && !column.HasNumbers(block.Sample);
        if (timeColumns.Find(time => time.Column == column) is { HasTimes: true })
        {
            return entry with { Reason = "another column gives the time", Resemblance = Resemblance.Time };
        }

        if (heading.Variable is { } variable && !isText)
        {
            var reason = $"not the column that is used for {variable.Label()}";
            return entry with { Reason = reason, Resemblance = Resemblance.Measurement };
        }

        if (heading.Measurement.IsNamed && !isText)
        {
            return entry with { Reason = "not the water's temperature", Resemblance = Resemblance.Measurement };
        }

        if (IsAnotherQuantity(column))
        {
            return entry with { Reason = "not oxygen, pH, temperature, salinity or light" };
        }

        return entry with
        {
            Reason = "not a known name",
            Resemblance = ResemblanceOfUnknown(column, layout),
        };
    }

    private Resemblance ResemblanceOfUnknown(Column column, BlockLayout layout)
    {
        var numbers = column.NumbersIn(block.Sample);
        var lacksMainVariable = !Has(layout, Variable.Oxygen) || !Has(layout, Variable.Temperature);
        var couldBeLacking = lacksMainVariable && numbers.Count > 0 && numbers.Max() is > 1 and <= MaxLikelyValue;
        if (couldBeLacking || !numbers.TrueForAll(double.IsInteger))
        {
            return Resemblance.Measurement;
        }

        return column.Heading.IsTime && column.HasText(block.Sample) ? Resemblance.Time : Resemblance.None;
    }
}
