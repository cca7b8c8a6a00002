using System.Globalization;
using ServerlessPond.Loggers.Reporting;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Loggers;

/// <summary>
/// Writes a pond's history as a reading file with two more columns, <c>source</c> and <c>flags</c>. Where there is more
/// to keep, the columns of <see cref="ExportColumns"/> follow. All of it can be imported again.
/// </summary>
public static class HistoryCsv
{
    /// <summary>Writes in large pieces, because a console flushes at every write.</summary>
    public static async Task WriteAsync(PondExport export, TimeZoneInfo zone, Func<string, Task> write)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        var rows = new Rows(text, export, zone);
        var log = new Queue<LogEntry>(export.Log);
        text.Write(export.IsPlain ? ExportColumns.PlainHeader : ExportColumns.FullHeader);
        text.Write('\n');
        await foreach (var part in export.Parts)
        {
            foreach (var reading in part)
            {
                WriteLogBefore(reading.Reading.Time);
                rows.WriteReading(reading);
            }

            await FlushAsync();
        }

        WriteLogBefore(DateTimeOffset.MaxValue);
        await FlushAsync();

        void WriteLogBefore(DateTimeOffset time)
        {
            while (log.TryPeek(out var entry) && entry.Time < time)
            {
                rows.WriteLogEntry(log.Dequeue());
            }
        }

        async Task FlushAsync()
        {
            await write(text.ToString());
            text.GetStringBuilder().Clear();
        }
    }

    private sealed class Rows(TextWriter text, PondExport export, TimeZoneInfo zone)
    {
        private readonly HashSet<string> namedImports = [];

        public void WriteReading(FlaggedReading flagged)
        {
            var entry = flagged.Entry;
            WriteValues(entry.Reading);
            WriteCells(entry.Source, string.Join("; ", flagged.Flags));
            if (!export.IsPlain)
            {
                var import = ImportToName(entry);

                // A file's name is written once, beside its first reading.
                var file = import is not null && namedImports.Add(import.Id) ? import.File : null;
                WriteRecordCells(
                    entry.EnteredBy(export.Imports),
                    import?.Id,
                    entry.Withdrawn,
                    logKind: null,
                    note: file
                );
            }

            text.Write('\n');
        }

        public void WriteLogEntry(LogEntry entry)
        {
            WriteValues(new(entry.Time));
            WriteCells(ExportColumns.LogSource, null);

            // The row names no import, so its mark must not tie it to whichever import reads it back.
            var mark = entry.Withdrawn is null ? null : entry.Withdrawn with { WithImport = false };
            WriteRecordCells(entry.By, import: null, mark, entry.Kind.Key(), entry.Note);
            text.Write('\n');
        }

        // A restore is left out, so that a pond exports the same before and after it has been moved.
        private ImportRecord? ImportToName(HistoryEntry entry)
        {
            if (entry.Import is null || !export.Imports.TryGetValue(entry.Import, out var import))
            {
                return null;
            }

            return import is { IsRestore: true, Withdrawn: null } ? null : import;
        }

        private void WriteRecordCells(string? by, string? import, Withdrawal? mark, string? logKind, string? note)
        {
            var withdrawn = mark is null ? null : ExportColumns.WriteMark(mark, zone);
            WriteCells(by, import, withdrawn, logKind, note);
        }

        private void WriteValues(Reading reading) =>
            ReadingCsv.WriteCells(text, reading with { Time = TimeZoneInfo.ConvertTime(reading.Time, zone) });

        private void WriteCells(params ReadOnlySpan<string?> cells)
        {
            foreach (var cell in cells)
            {
                text.Write(',');
                text.Write(ReadingCsv.Cell(cell));
            }
        }
    }
}
