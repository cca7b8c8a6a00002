using System.Globalization;
using System.Text;
using ServerlessPond.Loggers.Bytes;
using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Text;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Loggers.Reporting;

/// <summary>
/// Reads back an export that holds more than readings. It guesses nothing, so that a restore is exact, and it refuses a
/// row that the export cannot have written.
/// </summary>
internal sealed class ExportReader
{
    private static readonly byte[] Header = Encoding.UTF8.GetBytes(ExportColumns.FullHeader);
    private static readonly string[] Headings = ExportColumns.FullHeader.Split(',');

    private readonly List<HistoryEntry> entries = [];
    private readonly List<LogEntry> log = [];
    private readonly Dictionary<string, ImportRecord> imports = [];

    public static bool Recognises(InputFile file)
    {
        ReadOnlySpan<byte> head = file.Head;
        var mark = Encoding.UTF8.Preamble;
        return head.StartsWith(mark) ? head[mark.Length..].StartsWith(Header) : head.StartsWith(Header);
    }

    /// <exception cref="InputException">A row cannot be read, or there is none.</exception>
    public static ReadResult Read(Table table, ReadOptions options)
    {
        var reader = new ExportReader();
        foreach (var row in table.Rows.Skip(1).Where(row => row.FilledCount > 0))
        {
            reader.Add(row);
        }

        return reader.Finish(table.Format, options.Zone ?? options.FallbackZone ?? TimeZoneInfo.Utc);
    }

    private static string? TextIn(TableRow row, int column) =>
        row[column].IsEmpty ? null : FormulaGuard.Remove(row[column]).ToString();

    private static string? LineIn(TableRow row, int column) =>
        TextIn(row, column) is { } text ? PlainText.OneLine(text) : null;

    private static InputException Unreadable(TableRow row, int column) =>
        new(
            $"Line {row.Line} of this export has \"{Printable.Line(row[column].ToString())}\" under "
                + $"\"{Headings[column]}\", which `pond export` does not write. Mend it, or export the pond again."
        );

    private static Withdrawal? MarkIn(TableRow row)
    {
        if (LineIn(row, ExportColumns.Withdrawn) is not { } text)
        {
            return null;
        }

        return ExportColumns.ReadMark(text) ?? throw Unreadable(row, ExportColumns.Withdrawn);
    }

    private static Reading ValuesIn(TableRow row, DateTimeOffset time)
    {
        var reading = new Reading(time);
        foreach (var (index, variable) in Variables.All.Index())
        {
            var column = ExportColumns.FirstValue + index;
            if (row[column].IsEmpty)
            {
                continue;
            }

            var isNumber = double.TryParse(
                row[column],
                NumberStyles.Float,
                CultureInfo.InvariantCulture,
                out var value
            );
            if (!isNumber || !double.IsFinite(value))
            {
                throw Unreadable(row, column);
            }

            reading = reading.With(variable, value);
        }

        return reading;
    }

    private void Add(TableRow row)
    {
        var time = ExportColumns.ReadTime(row[ExportColumns.Time].ToString())
            ?? throw Unreadable(row, ExportColumns.Time);
        if (TextIn(row, ExportColumns.Log) is not { } kindName)
        {
            AddReading(row, time);
            return;
        }

        var kind = LogKinds.Find(kindName) ?? throw Unreadable(row, ExportColumns.Log);
        var by = LineIn(row, ExportColumns.By) ?? throw Unreadable(row, ExportColumns.By);
        log.Add(new(time, kind, LineIn(row, ExportColumns.Note), by) { Withdrawn = MarkIn(row) });
    }

    private void AddReading(TableRow row, DateTimeOffset time)
    {
        var source = TextIn(row, ExportColumns.Source) ?? HistoryEntry.FromFile;
        var isFromFile = source == HistoryEntry.FromFile;
        var by = LineIn(row, ExportColumns.By);
        var entry = new HistoryEntry(source, ValuesIn(row, time))
        {
            By = isFromFile ? null : by,
            Import = TextIn(row, ExportColumns.Import),
            Withdrawn = MarkIn(row),
            OxygenDoubt = FlaggedReading.OxygenDoubtIn(TextIn(row, ExportColumns.Flags) ?? ""),
        };
        entries.Add(entry);
        if (entry.Import is not { } id)
        {
            return;
        }

        if (!imports.TryGetValue(id, out var import))
        {
            if (ImportRecord.TimeOf(id) is null)
            {
                throw Unreadable(row, ExportColumns.Import);
            }

            import = new(id, LineIn(row, ExportColumns.Note), isFromFile ? by : null);
        }

        if (entry.Withdrawn is { WithImport: true } mark)
        {
            import = import with { Withdrawn = mark with { WithImport = false } };
        }

        imports[id] = import;
    }

    private ReadResult Finish(string format, TimeZoneInfo zone)
    {
        List<DateTimeOffset> times =
        [
            .. entries.Select(entry => entry.Reading.Time),
            .. log.Select(entry => entry.Time),
        ];
        if (times.Count == 0)
        {
            throw new InputException("This export has no rows.");
        }

        var report = new ReadReport(
            $"a pond's export, {format}",
            [.. Headings.Select(heading => new ColumnReport(heading, heading, Unit: ""))],
            "as each time states",
            TimeZoneInfo.ConvertTime(times.Min(), zone),
            TimeZoneInfo.ConvertTime(times.Max(), zone),
            RowsUsed: times.Count,
            RowsSkipped: 0,
            Skipped: [],
            Warnings: []
        )
        {
            RowsOfHeadings = 1,
            Readings = entries.Count,
        };
        var standing = entries.FindAll(entry => entry.Withdrawn is null);
        return new(
            standing.ConvertAll(entry => entry.Reading),
            zone,
            report,
            standing.ConvertAll(entry => entry.Source)
        )
        {
            Records = new(entries, log, imports),
        };
    }
}
