using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Columns;
using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Vocabulary;

namespace ServerlessPond.Loggers.Scanning;

/// <summary>Turns the rows under one header into raw readings.</summary>
internal sealed class BlockReader
{
    public const string NoTime = "no readable date and time";

    private const string NoValue = "no value";

    private readonly BlockLayout layout;
    private readonly ScannedFile file;
    private readonly RowLog rowLog;
    private readonly ValueReader valueReader;
    private readonly RowTimeReader mainTimeReader;

    // There is one of these for each of the layout's readings.
    private readonly List<RowTimeReader> timeReaders;

    // A hand-kept sheet names the pond once, and leaves the cells beneath it empty.
    private string lastSite = "";

    public BlockReader(BlockLayout layout, ScannedFile file, ReadOptions options, ReadLog log)
    {
        this.layout = layout;
        this.file = file;
        rowLog = log.Rows;
        valueReader = new ValueReader(log.Columns);
        mainTimeReader = new RowTimeReader(layout.Times, file, options, log);
        timeReaders = layout.Readings.ConvertAll(columns => new RowTimeReader(columns.Times, file, options, log));
    }

    public bool HasValues => layout.HasValues;

    private OriginTable Origins => file.Readings.Origins;

    /// <summary>Whether the row has a number in one of the columns of measurements.</summary>
    public bool HasMeasurement(TableRow row) => layout.Readings.Exists(columns => HasMeasurement(row, columns));

    /// <summary>Whether the row has a measurement and a time of day, which may be a bare number such as 0130.</summary>
    public bool HasClockAndMeasurement(TableRow row) =>
        layout.Times.Clock is { } clock && clock.TryRead(row, out _) && HasMeasurement(row);

    /// <summary>Logs a row that turned out to be neither a reading nor a header.</summary>
    public void SkipUndated(TableRow row) => Skip(row, NoTime);

    /// <summary>
    /// Adds the row's readings, or logs why it has none. Returns false if the row has no time, and so may be a header
    /// or a remark.
    /// </summary>
    public bool TryRead(TableRow row)
    {
        if (!HasValues)
        {
            return TrySkipOtherMeasurements(row);
        }

        var site = NameIn(row, layout.Site) ?? lastSite;
        var hasTime = false;
        var hasReading = false;
        var hasUndatedValue = false;
        for (var i = 0; i < timeReaders.Count; i++)
        {
            if (!TryReadTime(i, row, isSameSite: site == lastSite, out var reading))
            {
                hasUndatedValue |= HasMeasurement(row, layout.Readings[i]);
                continue;
            }

            if (Overflows(row))
            {
                Skip(row, "more cells than the header has: a decimal comma, or two rows run together");
                return true;
            }

            if (layout.Withdrawn is { } withdrawn && !row[withdrawn.Index].IsEmpty)
            {
                Skip(row, "withdrawn");
                return true;
            }

            if (hasReading)
            {
                reading.Flags |= RawFlags.SharesRow;
            }

            hasTime = true;
            hasReading |= TryAdd(ref reading, layout.Readings[i], row, site);
        }

        // The rows beneath are of this row's pond, even if its own time cannot be read.
        if (hasTime || hasUndatedValue)
        {
            lastSite = site;
        }

        if (hasReading && hasUndatedValue)
        {
            rowLog.LeaveOutPart(row.Line, NoTime);
        }
        else if (hasTime && !hasReading)
        {
            Skip(row, hasUndatedValue ? NoTime : WhyNoValue(row));
        }

        return hasTime;
    }

    private static bool HasMeasurement(TableRow row, ReadingColumns columns) =>
        columns.Values.Exists(value => value.Column.NumberIn(row) is not null);

    // A time that is written once serves for the parameters beneath it. A date alone serves for the ponds beneath it.
    private bool TryReadTime(int index, TableRow row, bool isSameSite, out RawReading reading)
    {
        if (timeReaders[index].TryRead(row, isSameSite, out reading))
        {
            return true;
        }

        var columns = layout.Readings[index];
        var mayRepeat = layout.IsLong || (!isSameSite && columns.Times.Clock is null);
        return mayRepeat && HasMeasurement(row) && timeReaders[index].TryRepeat(row, out reading);
    }

    private string WhyNoValue(TableRow row)
    {
        if (layout.Readings[0].Parameter is not { } columns)
        {
            return NoValue;
        }

        var parameter = file.Parameters.Of(columns, row);
        return parameter.Variable is null ? parameter.SkipReason : NoValue;
    }

    private bool TrySkipOtherMeasurements(TableRow row)
    {
        var isMeasurement =
            layout.Times.IsNamed && mainTimeReader.TryRead(row, isSameSite: false, out _) && row.HasNumber();
        if (isMeasurement)
        {
            Skip(row, "under a header with no oxygen, pH, temperature, salinity or light");
        }

        return isMeasurement;
    }

    private bool Overflows(TableRow row) => layout.OverflowIndex is { } index && NumberParser.IsNumber(row[index]);

    /// <summary>Fills the reading from the row and keeps it. Returns false if the row has no value for it.</summary>
    private bool TryAdd(ref RawReading reading, ReadingColumns columns, TableRow row, string siteInRow)
    {
        var parameter = columns.Parameter is null ? null : file.Parameters.Of(columns.Parameter, row);
        var values = columns.Values;
        if (parameter is null)
        {
            for (var i = 0; i < values.Count; i++)
            {
                valueReader.Read(values[i], values[i].Variable, values[i].Unit, row, ref reading);
            }
        }
        else if (parameter.Variable is { } variable)
        {
            valueReader.Read(values[0], variable, parameter.Measurement.Unit, row, ref reading);
        }

        if (!reading.HasAnyValue)
        {
            return false;
        }

        var siteAround = siteInRow.Length > 0 ? siteInRow : file.Notes.Site;
        var site = columns.Site ?? parameter?.Heading.MentionedSite ?? siteAround;
        reading.OriginId = Origins.IdOf(site, row.Sheet, NameIn(row, layout.Device), SourceIn(row), parameter);
        file.Readings.Add(reading);
        return true;
    }

    private string? NameIn(TableRow row, Column? column) =>
        column is null || row[column.Index].IsEmpty ? null : Origins.PrintableName(row[column.Index]);

    private string? SourceIn(TableRow row) =>
        layout.Source is { } column ? Origins.ExactName(FormulaGuard.Remove(row[column.Index])) : null;

    private void Skip(TableRow row, string reason)
    {
        rowLog.Skip(row.Line, reason, row.Sheet);
        if (layout.Site is { } site)
        {
            Origins.AddUnreadSite(row[site.Index], row.Line, reason);
        }
    }
}
