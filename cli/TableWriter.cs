using ServerlessPond.Monitoring;
using Spectre.Console;

namespace ServerlessPond.Cli;

/// <summary>Draws tables that are no wider than the console. Every cell is plain text, and never markup.</summary>
internal sealed class TableWriter(IAnsiConsole console)
{
    /// <summary>A rule, and a space on each side of the text.</summary>
    private const int RuledColumnExtra = 3;

    /// <summary>A ruled table, whose widest columns wrap if they must.</summary>
    public void WriteText(List<string> headings, List<List<string>> rows)
    {
        var widths = headings.Select((heading, column) => WidestOf([heading, .. CellsOf(column, rows)]));
        var fillsConsole = widths.Sum(width => width + RuledColumnExtra) + 1 >= console.Profile.Width;

        // Once cells wrap, only a rule shows where a row ends.
        var table = new Table { Border = TableBorder.Rounded, ShowRowSeparators = fillsConsole };
        foreach (var heading in headings)
        {
            table.AddColumn(new TableColumn(new Text(heading)));
        }

        Write(table, rows);
    }

    /// <summary>
    /// Many narrow columns. A figure must not be broken across lines, so the rules between the columns are left out,
    /// and only the headings wrap.
    /// </summary>
    public void WriteFigures(List<string> headings, List<List<string>> rows)
    {
        var widths = headings
            .Select((heading, column) => WidestOf([.. heading.Split(' '), .. CellsOf(column, rows)]))
            .ToList();

        // This border puts a space before each column, and one after the last.
        var spare = console.Profile.Width - widths.Sum() - (widths.Count + 1);
        var padding = spare >= widths.Count ? 1 : 0;
        var table = new Table().Border(TableBorder.Simple);
        for (var column = 0; column < headings.Count; column++)
        {
            table.AddColumn(
                new TableColumn(new Text(headings[column]))
                {
                    Width = spare >= 0 ? widths[column] : null,
                    Padding = new Padding(left: 0, top: 0, right: padding, bottom: 0),
                }
            );
        }

        Write(table, rows);
    }

    private static IEnumerable<string> CellsOf(int column, List<List<string>> rows) =>
        rows.Select(row => PlainText.OneLine(row.ElementAtOrDefault(column) ?? ""));

    private static int WidestOf(List<string> texts) => texts.Max(text => text.GetCellWidth());

    private void Write(Table table, List<List<string>> rows)
    {
        foreach (var row in rows)
        {
            table.AddRow(row.Select(cell => new Text(PlainText.OneLine(cell))));
        }

        console.Write(table);
    }
}
