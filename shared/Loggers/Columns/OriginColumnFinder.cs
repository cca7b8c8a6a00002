using ServerlessPond.Forecasting;
using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Vocabulary;

namespace ServerlessPond.Loggers.Columns;

/// <summary>Finds the columns that tell one pond's or one instrument's rows from another's.</summary>
/// <param name="block">The block.</param>
/// <param name="layout">Its times and measurements.</param>
/// <param name="catalog">The file's parameters.</param>
internal sealed class OriginColumnFinder(Block block, BlockLayout layout, ParameterCatalog catalog)
{
    private readonly List<Column> free = [.. block.Columns.Except(layout.UsedColumns()).Where(IsNotGiven)];

    /// <summary>Adds the columns of ponds and of instruments, where there are such.</summary>
    public BlockLayout Find()
    {
        // "Location" beside "Pond" may be the farm. The column with more names is the one that tells ponds apart.
        var sites = free.FindAll(column => column.Heading.IsSite);
        var site = sites.Count > 1 ? sites.MaxBy(CountNames) : sites.FirstOrDefault();
        var device = free.Find(column => column.Heading.IsDevice);
        if (HasSeveralNames(site) || HasSeveralNames(device))
        {
            return layout with { Site = site, Device = device };
        }

        var samples = free.Find(IsPondsSampleId);
        if (site is null && samples is not null)
        {
            return layout with { Site = samples, Device = device };
        }

        return layout with
        {
            Site = site,
            Device = samples ?? FindParameters() ?? FindSeparator() ?? device,
        };
    }

    private static bool IsNotGiven(Column column) => column.GivenKey is null;

    private static int CountNames(Column column, IEnumerable<TableRow> rows) => column.NamesIn([.. rows]).Count;

    private int CountNames(Column column) => column.NamesIn(block.Sample).Count;

    private bool HasSeveralNames(Column? column) => column is not null && CountNames(column) > 1;

    // A sample's id stands for a pond if it comes again at another time, or if several share one time.
    private bool IsPondsSampleId(Column column)
    {
        if (!column.Heading.IsOneOf(ColumnTerms.Sample) || (!layout.IsLong && column.HasNumbers(block.Sample)))
        {
            return false;
        }

        var namesAtEachTime = OxygenRowsByTime().ConvertAll(rows => CountNames(column, rows));
        if (namesAtEachTime.Count == 0)
        {
            // A long table that is sorted by parameter has no oxygen in its first rows.
            return layout.IsLong && !Share.IsOverHalf(CountNames(column), block.Sample.Count);
        }

        return namesAtEachTime.Sum() > CountNames(column) || namesAtEachTime.Max() > 1;
    }

    // If the user calls a long table's values oxygen, its parameters must still not be read as one series.
    private Column? FindParameters()
    {
        var isValueGiven = block.Columns.Exists(column =>
            column.GivenKey is not null && column.IsOxygen && column.Mentions(ColumnTerms.Value)
        );
        return isValueGiven ? free.Find(LongTableFinder.IsHeadedAsParameter) : null;
    }

    // Where times come again and again with other oxygen, a column of a few labels may say what differs.
    private Column? FindSeparator()
    {
        if (free.Count == 0)
        {
            return null;
        }

        var times = OxygenRowsByTime();
        var shared = times.FindAll(rows => rows.Count > 1);
        if (shared.Count < 2 || !Share.IsAtLeastHalf(shared.Count, times.Count))
        {
            return null;
        }

        var mostAtOneTime = shared.Max(rows => rows.Count);
        var labels = free.FindAll(column => !column.Heading.IsTime && CountNames(column) <= mostAtOneTime);
        return labels.Find(column => shared.TrueForAll(rows => CountNames(column, rows) == rows.Count));
    }

    private List<List<TableRow>> OxygenRowsByTime()
    {
        var rowsByTime = new Dictionary<string, List<TableRow>>();
        var timeColumns = layout.Times.All().ToList();
        var cells = new string[timeColumns.Count];
        foreach (var row in block.Sample)
        {
            // An empty cell has the date or the time of the row above.
            for (var i = 0; i < cells.Length; i++)
            {
                if (!row[timeColumns[i].Index].IsEmpty)
                {
                    cells[i] = row[timeColumns[i].Index].ToString();
                }
            }

            if (OxygenNameIn(row) is { } oxygen)
            {
                var key = $"{string.Join(' ', cells)} {oxygen}";
                rowsByTime.TryAdd(key, []);
                rowsByTime[key].Add(row);
            }
        }

        return [.. rowsByTime.Values];
    }

    /// <summary>Gives the heading or the parameter under which the row has oxygen, or null if it has none.</summary>
    private string? OxygenNameIn(TableRow row)
    {
        var reading = layout.Readings[0];
        if (reading.Parameter is { } columns)
        {
            var parameter = catalog.Of(columns, row);
            return parameter.Variable == Variable.Oxygen ? parameter.Heading.Text : null;
        }

        var oxygen = reading.Values.Find(value => value.Variable == Variable.Oxygen);
        return oxygen?.Column.NumberIn(row) is null ? null : oxygen.Column.Label;
    }
}
