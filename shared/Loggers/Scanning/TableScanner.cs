using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Columns;
using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Times;
using ServerlessPond.Loggers.Vocabulary;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Loggers.Scanning;

/// <summary>
/// Goes through a table once, and tells headers, readings and remarks apart. Rows of text are held until readings
/// follow them. The best header among them then starts a block, which has a layout of its own.
/// </summary>
internal sealed class TableScanner
{
    // A block's columns are judged on this many rows.
    private const int SampleRows = 200;

    // A header is at most this many rows of text above its first reading.
    private const int MaxHeldRows = 12;

    // A logger may list its settings, numbers and all, down to this line.
    private const int MaxPreambleLines = 500;

    private readonly Table table;
    private readonly ReadOptions options;
    private readonly RowQueue rows;
    private readonly ReadLog log;
    private readonly WorkBudget budget;
    private readonly NamedColumns named;
    private readonly HeadingCache headings;
    private readonly HeldText text;
    private readonly ScannedFile file;
    private readonly LayoutFinder layoutFinder;
    private readonly ScanProgress progress;
    private string? sheet;
    private bool sheetHasTable;
    private BlockReader? block;

    private TableScanner(Table table, RowQueue rows, ReadOptions options, ReadLog log, WorkBudget budget)
    {
        this.table = table;
        this.rows = rows;
        this.options = options;
        this.log = log;
        this.budget = budget;
        named = new NamedColumns(options);
        headings = new HeadingCache(budget);
        text = new HeldText(headings);
        var parameters = new ParameterCatalog(headings, named);
        file = new ScannedFile(new RawReadings(), new StatedZones(budget), new FileNotes(headings, budget), parameters);
        layoutFinder = new LayoutFinder(table, options, named, parameters, headings, log);
        progress = new ScanProgress(parameters, headings);
    }

    /// <exception cref="InputException">The table has no reading. The message says what was missing.</exception>
    public static ScannedFile Scan(Table table, ReadOptions options, ReadLog log, WorkBudget budget)
    {
        using var source = table.Rows.GetEnumerator();
        return new TableScanner(table, new RowQueue(source), options, log, budget).ScanAll();
    }

    // A remark has a cell or two. A header has at least half as many as the readings under it.
    private static bool IsWideEnoughToHead(TableRow header, TableRow reading) =>
        Share.IsAtLeastHalf(header.FilledCount, reading.FilledCount);

    private ScannedFile ScanAll()
    {
        while (rows.TryTake(out var row))
        {
            ScanRow(row);
        }

        EndSheet();
        if (progress.HasLog)
        {
            named.RequireAllFound(progress.Names);
        }

        if (file.Readings.Count == 0)
        {
            throw new InputException(progress.WhyNoReadings(log.Rows));
        }

        return file;
    }

    private void ScanRow(TableRow row)
    {
        if (row.Sheet != sheet)
        {
            StartSheet(row);
        }

        if (block is null || text.Count > 0)
        {
            // Sampling the block reads ahead, which would overwrite the row.
            row = row.Copy();
            if (!LooksLikeReading(row))
            {
                Hold(row);
                return;
            }

            progress.SawTime();
            EndText(row);
        }

        if (block is not null && block.TryRead(row))
        {
            file.Notes.MarkReading();
        }
        else
        {
            Hold(row.Copy());
        }
    }

    private void StartSheet(TableRow firstRow)
    {
        EndSheet();
        sheet = firstRow.Sheet;
        sheetHasTable = false;
        block = null;
        named.StartSheet(sheet);
        progress.SawSheetStart(firstRow);
        file.Notes.StartSheet(sheet);
    }

    private void EndSheet()
    {
        ReleaseAllText();
        log.Rows.EndSheet(sheet ?? "", sheetHasTable);
    }

    private bool LooksLikeReading(TableRow row)
    {
        if (DateLine.Is(row))
        {
            return false;
        }

        return HasTime(row) || (block is not null && block.HasClockAndMeasurement(row));
    }

    private bool HasTime(TableRow row)
    {
        var hasNumber = row.HasNumber();
        for (var column = 0; column < row.CellCount; column++)
        {
            // A time of day with no date counts only in a row that also has a number.
            var isTime = TimestampParser.TryParse(row[column], out var timestamp)
                ? timestamp.HasDate || hasNumber
                : IsNumericTime(row, column);
            if (isTime)
            {
                return true;
            }
        }

        return false;
    }

    private bool IsNumericTime(TableRow row, int column)
    {
        if (!NumberParser.IsNumber(row[column]))
        {
            return false;
        }

        // Among a logger's settings, a serial number could pass for a time.
        var isWhereTimesStand = column == 0 || named.Any || block is not null;
        return text.CallsTime(column) || (isWhereTimesStand && NumericTime.TryParse(row[column], out _));
    }

    private void Hold(TableRow row)
    {
        var score = ScoreAsHeader(row);
        progress.SawText(row, mayBeHeader: score > 0);
        if (score > 0 && text.Count == MaxHeldRows && HeaderScore.IsSure(row, headings))
        {
            ReleaseWaitingHeader();
        }

        text.Add(row, score);
        if (text.Count > MaxHeldRows)
        {
            ReleaseOneRow();
        }
    }

    // A header that has waited in vain gives way to a new one. The last row stays, as it may hold the new one's groups.
    private void ReleaseWaitingHeader()
    {
        if (text.WaitingHeaderIndex() is not null)
        {
            ReleaseText(text.Count - 1, isAboveHeader: block is null);
        }
    }

    // The oldest row goes, unless it is a waiting header or the groups above one. A row beneath that header goes then.
    private void ReleaseOneRow()
    {
        if (text.WaitingHeaderIndex() is { } header and (0 or 1))
        {
            ReleaseUnderNames(text.TakeAt(header + Header.MaxRowsBeneathNames + 1), mayBeReading: true);
        }
        else
        {
            ReleaseText(1, isAboveHeader: block is null);
        }
    }

    // A reading with no time may have words in it, such as the type of its record, that make it look like a header.
    private int ScoreAsHeader(TableRow row)
    {
        var score = HeaderScore.Of(row, isAmidReadings: block is not null, headings);
        if (score == 0 || !row.HasNumber())
        {
            return score;
        }

        var isUnderHeader = block is not null && block.HasMeasurement(row);
        return isUnderHeader && !HeaderScore.IsSure(row, headings) ? 0 : score;
    }

    /// <summary>Starts a block if the held text has a header for the readings that follow it.</summary>
    private void EndText(TableRow firstReading)
    {
        if (FindHeader(firstReading) is { } header)
        {
            StartBlock(header, firstReading);
        }
        else if (block is not null)
        {
            ReleaseAllText();
        }
    }

    private Header? FindHeader(TableRow firstReading)
    {
        if (text.BestHeaderIndex() is { } best)
        {
            var isRemark = block is not null && !IsWideEnoughToHead(text.Rows[best], firstReading);
            return isRemark ? null : new Header(text.Rows, best, table.IsSpaceSeparated, headings);
        }

        if (block is not null || !named.Any)
        {
            return null;
        }

        // The user has named columns, so the header may be in words that are not known, or there may be none.
        var hasUnknownHeader = text.Rows is [.., { FilledCount: > 1 }];
        return hasUnknownHeader
            ? new Header(text.Rows, text.Count - 1, table.IsSpaceSeparated, headings)
            : new Header();
    }

    private void StartBlock(Header header, TableRow firstReading)
    {
        var sample = SampleFrom(firstReading);
        var columns = header.Columns(sample.Max(row => row.CellCount), headings);
        budget.Spend(columns.Count);
        named.ApplyTo(columns);
        ReleaseText(header.NamesIndex, isAboveHeader: true);

        // A title or a day's date may stand between the names and the readings.
        foreach (var note in text.Rows.Where(row => !header.Contains(row) && IsNoteUnderNames(row)))
        {
            file.Notes.Read(note, isAboveHeader: false);
        }

        if (layoutFinder.Find(new Block(columns, sample), file.Notes) is not { } layout)
        {
            ReleaseAllText();
            return;
        }

        progress.SawBlock(columns, isLog: layout.Times.IsNamed || named.Any, layout.HasValues);
        block = new BlockReader(layout, file, options, log);
        sheetHasTable |= layout.HasValues;
        foreach (var row in text.TakeOldest(text.Count))
        {
            // The keys of JSON objects are a header, but not a row of the file.
            var isHeader = header.Contains(row);
            if (!isHeader || !table.HasNamedFields)
            {
                ReleaseUnderNames(row, mayBeReading: layout.HasValues && !isHeader);
            }
        }
    }

    /// <summary>Gives the block's first rows, up to the next header or sheet.</summary>
    private List<TableRow> SampleFrom(TableRow firstReading)
    {
        var sample = new List<TableRow> { firstReading };
        foreach (var row in rows.Peek(SampleRows))
        {
            if (row.Sheet != sheet)
            {
                break;
            }

            if (HeaderScore.Of(row, isAmidReadings: true, headings) > 0 && IsWideEnoughToHead(row, firstReading))
            {
                break;
            }

            sample.Add(row);
        }

        return sample;
    }

    private static bool IsNoteUnderNames(TableRow row) => row.FilledCount == 1 || DateLine.Is(row);

    /// <summary>Lets go of a row of a header, or of one between the header and its first reading.</summary>
    private void ReleaseUnderNames(TableRow row, bool mayBeReading)
    {
        if (mayBeReading && !IsNoteUnderNames(row))
        {
            SkipUndated(row);
        }
        else
        {
            log.Rows.AddText(row.Line);
        }
    }

    private void SkipUndated(TableRow row)
    {
        if (block is null)
        {
            log.Rows.Skip(row.Line, BlockReader.NoTime, row.Sheet);
        }
        else
        {
            block.SkipUndated(row);
        }
    }

    private void ReleaseAllText() => ReleaseText(text.Count, isAboveHeader: false);

    /// <summary>Lets go of the oldest rows of text, now that they are known not to be a header.</summary>
    private void ReleaseText(int count, bool isAboveHeader)
    {
        foreach (var row in text.TakeOldest(count))
        {
            var isDateLine = DateLine.Is(row);
            var isBrokenReading = row.HasNumber() && !isDateLine && !MayBeSetting(row);
            if (!isBrokenReading)
            {
                file.Notes.Read(row, isAboveHeader);
            }

            Account(row, isDateLine, isBrokenReading);
        }
    }

    private void Account(TableRow row, bool isDateLine, bool isBrokenReading)
    {
        if (isDateLine)
        {
            log.Rows.AddText(row.Line);
        }
        else if (block is { HasValues: true } && row.HasNumber())
        {
            block.SkipUndated(row);
        }
        else if (block is { HasValues: true })
        {
            log.Rows.Skip(row.Line, "text, not a reading", row.Sheet);
        }
        else if (isBrokenReading || (row.HasNumber() && row.HasWrittenDate()))
        {
            log.Rows.Skip(row.Line, "numbers outside any table of readings", row.Sheet);
        }
        else
        {
            log.Rows.AddText(row.Line);
        }
    }

    // Amid readings, a setting is at most a name and a value. At the top of the file it may be anything.
    private bool MayBeSetting(TableRow row)
    {
        if (block is not null)
        {
            return row.FilledCount <= 2;
        }

        return row.Line <= MaxPreambleLines || row.FilledCount == 1;
    }
}
