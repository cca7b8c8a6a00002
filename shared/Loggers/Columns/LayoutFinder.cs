using ServerlessPond.Forecasting;
using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Vocabulary;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Loggers.Columns;

/// <summary>Decides what each column of a block is for, and writes its decisions in the log.</summary>
internal sealed class LayoutFinder(
    Table table,
    ReadOptions options,
    NamedColumns named,
    ParameterCatalog catalog,
    HeadingCache headings,
    ReadLog log
)
{
    /// <summary>Gives the layout that fits the block's first rows, or null if they have no times.</summary>
    /// <exception cref="AmbiguousFileException">Several columns could equally play one part.</exception>
    public BlockLayout? Find(Block block, FileNotes notes)
    {
        var timeFinder = new TimeColumnFinder(block, named);
        if (timeFinder.Find(notes) is not { } times)
        {
            return null;
        }

        var free = block.Columns.FindAll(column => !times.Uses(column));
        var grouper = new TimeGrouper(block, timeFinder.Candidates, options, log);
        var chooser = new ValueColumnChooser(block, table.HasNamedFields, log);
        var readings = new List<ReadingColumns>();
        foreach (var group in GroupIntoReadings(FindValues(block, free), times, grouper))
        {
            readings.AddRange(ReadingsOf(group, chooser));
        }

        var layout = new BlockLayout(times, readings);
        if (!layout.HasValues)
        {
            // Its rows are reported as skipped, which says all that there is to say of its columns.
            return layout;
        }

        if (times.Date is { } date)
        {
            notes.DateOrderHints.LookForPattern(date.Column.Heading.Folded);
        }

        layout = WithOtherColumns(layout, block);
        new LayoutLogger(block, timeFinder.Candidates, log).Log(layout);
        return layout;
    }

    // Each value of a long table is a reading of its own until the whole file shows which parameters to keep.
    private static IEnumerable<ReadingColumns> ReadingsOf(ReadingColumns group, ValueColumnChooser chooser)
    {
        foreach (var value in group.Values.Where(value => value.Parameter is not null))
        {
            yield return new ReadingColumns(group.Times, [value], group.Site);
        }

        var chosen = chooser.Choose(group.Values.FindAll(value => value.Parameter is null));
        if (chosen.Count > 0)
        {
            yield return new ReadingColumns(group.Times, chosen, group.Site);
        }
    }

    // A reading file's units are fixed, so its odd values are faults and not a sign of another unit.
    private static ValueColumn WithReadingFileUnit(ValueColumn value)
    {
        if (value.Unit != Unit.None || value.Column.Heading.Text != value.Variable.Key())
        {
            return value;
        }

        return value.Variable switch
        {
            Variable.Oxygen => value with { Unit = Unit.MgPerLitre },
            Variable.Temperature => value with { Unit = Unit.Celsius },
            _ => value,
        };
    }

    private static bool IsNamedOxygen(ValueColumn value, List<TableRow> sample)
    {
        var column = value.Column;
        var isNamed = column.GivenKey is not null || column.Heading.Measurement.IsNamed;
        return column.IsOxygen && isNamed && (column.HasNumbers(sample) || !column.HasText(sample));
    }

    private List<ValueColumn> FindValues(Block block, List<Column> free)
    {
        var candidates = ValueCandidates.Find(free, block.Sample, named);
        if (candidates.Exists(value => IsNamedOxygen(value, block.Sample)))
        {
            return candidates;
        }

        var longValues = new LongTableFinder(block, free, catalog).Find();
        if (longValues.Count == 0)
        {
            return candidates;
        }

        // A column of temperatures may stand beside the parameters, but a unit alone makes none of oxygen.
        return [.. longValues, .. candidates.Where(value => value.Variable != Variable.Oxygen)];
    }

    private List<ReadingColumns> GroupIntoReadings(List<ValueColumn> candidates, TimeColumns times, TimeGrouper grouper)
    {
        if (times.HasOffsets)
        {
            candidates = candidates.ConvertAll(WithReadingFileUnit);
        }

        var sites = SitesOf(candidates);
        if (sites.Count <= 1)
        {
            return grouper.Group(times, candidates);
        }

        var groups = new List<ReadingColumns>();
        foreach (var site in sites)
        {
            // A column that names no pond serves them all.
            var values = candidates.FindAll(value => SiteOf(value) is null || SiteOf(value) == site);
            groups.AddRange(grouper.Group(times, values).Select(group => group with { Site = site }));
        }

        return groups;
    }

    private List<string> SitesOf(List<ValueColumn> values) => [.. values.Select(SiteOf).OfType<string>().Distinct()];

    private string? SiteOf(ValueColumn value) =>
        value.Column.Heading.MentionedSite ?? headings.Get(value.Column.Group).MentionedSite;

    private BlockLayout WithOtherColumns(BlockLayout layout, Block block)
    {
        layout = layout with
        {
            Source = block.Columns.Except(layout.UsedColumns()).FirstOrDefault(IsSource),
            Withdrawn = block.Columns.Exists(IsSource) ? block.Columns.Find(IsWithdrawn) : null,
            OverflowIndex = table.IsCommaSeparated
                ? DecimalCommas.FindOverflowIndex(block.Columns, block.Sample)
                : null,
        };
        if (named.IsDecided(ColumnKeys.Site))
        {
            return layout with { Site = block.Columns.Find(column => column.GivenKey == ColumnKeys.Site) };
        }

        return new OriginColumnFinder(block, layout, catalog).Find();
    }

    private static bool IsSource(Column column) => column.GivenKey is null && column.Heading.Folded.Is(" source ");

    private static bool IsWithdrawn(Column column) =>
        column.GivenKey is null && column.Heading.Folded.Is(" withdrawn ");
}
