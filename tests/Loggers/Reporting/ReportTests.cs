using System.Text.Json;
using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.Reporting;

public class ReportTests
{
    private const string UntidyLog = """
        Farm log
        Time,DO,Temp (°F)
        2026-01-30 06:00,3,77
        2026-01-30 06:00,3,77
        2026-01-30 06:00,4,77

        2026-01-30 07:00,NA,-9999
        2026-02-30 08:00,5,77
        2026-01-30 09:00,low,77
        The end
        """;

    [Theory]
    [InlineData("Hewa mg/L", "6", "by its unit alone")]
    [InlineData("DO;Temp", "6;80", "read as °F")]
    [InlineData("DO %;Temp", "80;26", "fresh water at sea level")]
    [InlineData("DO;DO", "6;7", "Column 2 is used")]
    [InlineData("DO mg/L", "95", "not ones that water can have")]
    [InlineData("Temp", "26", "no oxygen")]
    public void An_assumption_or_a_doubt_gets_a_warning(string headings, string cells, string warning) =>
        Assert.Contains(ReadRow(headings, cells).Report.Warnings, said => said.Contains(warning));

    [Fact]
    public void The_report_accounts_for_every_row()
    {
        var report = Read(UntidyLog).Report;

        Assert.Equal(2, report.RowsUsed);
        Assert.Equal(5, report.RowsSkipped);
        Assert.Equal(
            [
                "4 a repeat of an earlier row",
                "5 the time of an earlier row, with other values",
                "7 no value",
                "8 no readable date and time",
                "10 text, not a reading",
            ],
            report.Skipped.OrderBy(rows => rows.Lines[0]).Select(rows => $"{rows.Lines.Single()} {rows.Reason}")
        );
        Assert.Contains(new ColumnReport("temp", "Temp (°F)", "°F, converted to °C"), report.Columns);
        Assert.Contains(report.Warnings, warning => warning.Contains("\"low\" at line 9"));
    }

    [Fact]
    public void The_report_accounts_for_every_column()
    {
        const string Text = """
            Time,Pond 1 DO,Pond 2 DO,Joto,Air temp,Uploaded,Battery,Notes
            2026-01-30 06:00,3,4,26.5,31,2026-02-01 09:12,12.1,calm
            """;

        var report = Read(Text, "site=Pond 1").Report;

        Assert.Equal(["Time", "Pond 1 DO"], report.Columns.Select(column => column.Heading));
        Assert.Equal([3, 4, 5, 6, 7, 8], report.IgnoredColumns.Select(column => column.Number).Order());
        Assert.Contains("ignored: \"Pond 2 DO\" (column 3): another site", report.Lines());
        Assert.Contains(report.Warnings, warning => warning.Contains("measurements: \"Joto\", \"Air temp\"."));
        Assert.Contains(report.Warnings, warning => warning.Contains("times: \"Uploaded\"."));
    }

    [Fact]
    public void A_row_that_loses_one_of_its_readings_is_used_and_the_loss_is_said()
    {
        var report = Read("Date,DO 6am,DO 4pm\n2026-01-30,3,\n2026-01-30,4,9").Report;

        Assert.Equal(2, report.RowsUsed);
        Assert.Equal(0, report.RowsSkipped);
        Assert.Equal(2, report.Readings);
        Assert.Contains(report.Warnings, warning => warning.Contains("rows that gave others, first at line 3"));
    }

    [Fact]
    public void The_report_says_how_the_rows_add_up_to_the_readings()
    {
        var lines = Read("Farm log\nDate,DO 6am,DO 4pm\n2026-01-30,3,9").Report.Lines();

        Assert.Equal(
            [
                "rows:    1 used, 0 skipped",
                "header:  2 rows of headings and notes",
                "result:  2 readings from the 1 row used",
            ],
            lines.TakeLast(3)
        );
    }

    [Fact]
    public void The_report_survives_json()
    {
        var report = Read(UntidyLog).Report;

        var copy = JsonSerializer.Deserialize<ReadReport>(JsonSerializer.Serialize(report))!;

        Assert.Equal(report.Lines(), copy.Lines());
    }

    [Fact]
    public void The_report_has_its_json_names_without_any_naming_policy()
    {
        var json = JsonSerializer.SerializeToElement(Read(UntidyLog).Report);

        Assert.Equal(
            "format columns zone first last rowsUsed rowsSkipped skipped warnings "
                + "ignoredColumns sheets rowsOfHeadings readings",
            NamesIn(json)
        );
        Assert.Equal("key heading unit", NamesIn(json.GetProperty("columns")[0]));
        Assert.Equal("reason count lines", NamesIn(json.GetProperty("skipped")[0]));
    }

    [Fact]
    public void The_report_holds_nothing_that_a_terminal_obeys()
    {
        var report = Read("Time,\"DO \u001b[2J\n\"\n2026-01-30 06:00,3").Report;

        Assert.DoesNotContain(string.Concat(report.Lines()), char.IsControl);
    }

    private static string NamesIn(JsonElement json) =>
        string.Join(' ', json.EnumerateObject().Select(property => property.Name));
}
