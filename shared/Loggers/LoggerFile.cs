using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Bytes;
using ServerlessPond.Loggers.Readings;
using ServerlessPond.Loggers.Reporting;
using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Scanning;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Loggers;

/// <summary>
/// Reads a logger's export, a spreadsheet or a reading file by working out the shape of its table. It knows no vendor's
/// format.
/// </summary>
public static class LoggerFile
{
    /// <summary>Reads the stream to its end, synchronously, and leaves it open.</summary>
    /// <exception cref="AmbiguousFileException">An option must settle how to read the file.</exception>
    /// <exception cref="InputException">The file cannot be used.</exception>
    public static ReadResult Read(Stream stream, ReadOptions options)
    {
        try
        {
            using var file = InputFile.Open(stream, options.MaxBytes);
            return Read(file, options);
        }
        catch (OutOfMemoryException error)
        {
            throw new InputException(
                "There is not enough memory to read this file. Split it, or save it as CSV, which needs the least.",
                error
            );
        }
    }

    private static ReadResult Read(InputFile file, ReadOptions options)
    {
        var log = new ReadLog();
        var budget = new WorkBudget();
        var table = TableReader.Open(file, options, log, budget);
        if (options is { KeepsRecords: true, Columns.IsEmpty: true, Site: null } && ExportReader.Recognises(file))
        {
            return ExportReader.Read(table, options);
        }

        var scanned = TableScanner.Scan(table, options, log, budget);
        var finished = ReadingFinisher.Finish(scanned, options, log);
        var report = ReportBuilder.Build(table.Format, finished, log);
        return new ReadResult(finished.Readings, finished.LocalZone.Zone, report, finished.Sources);
    }
}
