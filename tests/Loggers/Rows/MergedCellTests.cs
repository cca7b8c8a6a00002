using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.Rows;

public class MergedCellTests
{
    [Theory]
    [InlineData(
        "<tr><th>Time<th>DO<th>pH\n<tr><td>2026-01-30 05:00<td ROWSPAN=2>3<td>7\n<tr><td>2026-01-30 06:00<td>8",
        "01-30 05:00 3/7; 01-30 06:00 3/8"
    )]
    [InlineData(
        "<tr><th>Time<th>DO<th>pH\n<tr><td>2026-01-30 05:00<td>3<td rowspan=0>7\n<tr><td>2026-01-30 06:00<td>4",
        "01-30 05:00 3/7; 01-30 06:00 4/7"
    )]
    [InlineData(
        "<tr><th>Time<th>DO<th>pH<th>Temp\n<tr><td>2026-01-30 05:00<td colspan='2'>7<td>26",
        "01-30 05:00 7//26"
    )]
    [InlineData("<thead><tr><th rowspan=9>Time<th>DO</thead>\n<tr><td>2026-01-30 05:00<td>3", "01-30 05:00 3")]
    [InlineData(
        "<tr><th colspan=4>Daily log\n<tr><th rowspan=2>Date<th colspan=2>DO<th rowspan=2>pH\n"
            + "<tr><th>AM<th>PM\n<tr><td>2026-01-30<td>3<td>9<td>8",
        "01-30 06:00 3/8; 01-30 16:00 9"
    )]
    [InlineData(
        "<tr><th>Date<th>Time<th>DO\n<tr><td rowspan=2>2026-01-30<td>22:00<td>5\n<tr><td>02:00<td>3",
        "01-30 22:00 5; 01-31 02:00 3"
    )]
    public void Merged_cells_in_html_keep_the_columns_in_place(string rows, string expected) =>
        Assert.Equal(expected, Read($"<table>{rows}</table>").Brief());

    [Fact]
    public void Merged_cells_in_a_workbook_serve_each_row_that_they_cover()
    {
        var sheet = new Sheet(
            "Log",
            ["Date", "Time", "DO", "Temp"],
            ["2026-01-30", "22:00", 5, 26],
            ["", "02:00", 3, 99],
            ["", "", "", ""],
            ["2026-01-31", "22:00", 6, ""]
        )
        {
            Merged = ["A2:A4", "D2:D4"],
        };

        var result = Read(Workbook.Of(sheet));

        Assert.Equal("01-30 22:00 5//26; 01-31 02:00 3//26; 01-31 22:00 6", result.Brief());
        Assert.Empty(result.Report.Skipped);
    }

    [Fact]
    public void A_small_page_whose_merged_cells_cover_too_much_is_refused()
    {
        var tall = string.Concat(Enumerable.Repeat($"<td rowspan=0>{new string('x', 400)}", 1000));
        var rows = string.Concat(Enumerable.Repeat("<tr><td>", 1000));

        Assert.Contains("merged cells", Refusal(() => Read($"<table><tr>{tall}{rows}</table>")));
    }
}
