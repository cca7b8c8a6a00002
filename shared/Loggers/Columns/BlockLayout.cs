namespace ServerlessPond.Loggers.Columns;

/// <summary>What the columns under one header are for.</summary>
/// <param name="Times">The main columns of times.</param>
/// <param name="Readings">The readings that each row holds. There are none if no column is a known variable.</param>
internal sealed record BlockLayout(TimeColumns Times, List<ReadingColumns> Readings)
{
    /// <summary>The column that names each row's pond.</summary>
    public Column? Site { get; init; }

    /// <summary>The column that names each row's instrument.</summary>
    public Column? Device { get; init; }

    /// <summary>A reading file's <c>source</c> column.</summary>
    public Column? Source { get; init; }

    /// <summary>An export's <c>withdrawn</c> column. A row with anything in it gives no reading.</summary>
    public Column? Withdrawn { get; init; }

    /// <summary>The index of the column in which a number shows a row to be too long, or null if none does.</summary>
    public int? OverflowIndex { get; init; }

    public bool HasValues => Readings.Count > 0;

    /// <summary>Whether the block has a row for each measurement.</summary>
    public bool IsLong => Readings is [{ Parameter: not null }, ..];

    /// <summary>Gives every column that plays a part. A column may come more than once.</summary>
    public List<Column> UsedColumns()
    {
        List<Column?> used = [Site, Device, Source, Withdrawn, Times.ZoneColumn];
        foreach (var reading in Readings)
        {
            used.AddRange(reading.Times.All());
            used.AddRange(reading.Values.Select(value => value.Column));
            used.AddRange(reading.Parameter?.Names ?? []);
            used.Add(reading.Parameter?.Unit);
        }

        return [.. used.OfType<Column>()];
    }
}
