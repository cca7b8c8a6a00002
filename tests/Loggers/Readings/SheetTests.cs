using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.Readings;

public class SheetTests
{
    [Fact]
    public void Sheets_that_cover_the_same_days_are_a_question()
    {
        var north = new Sheet("North", ["Time", "DO"], ["2026-01-30 06:03", 3], ["2026-01-31 06:00", 3]);
        var south = new Sheet("South", ["Time", "DO"], ["2026-01-30 06:04", 4], ["2026-01-31 06:00", 4]);
        var book = Workbook.Of(north, south);

        Assert.Equal(["North", "South", "all"], Question(() => Read(book)).Choices);
        Assert.Equal("01-30 06:04 4; 01-31 06:00 4", Read(book, "site=south").Brief());
        Assert.Equal(3, Read(book, "site=all").Readings.Count);
    }

    [Fact]
    public void A_sheet_of_calibrations_is_read_only_if_it_is_asked_for()
    {
        var pond = new Sheet("After calibration", ["Time", "DO"], ["2026-01-30 06:00", 3]);
        var calibrations = new Sheet("Probe calibration", ["Time", "DO"], ["2026-01-20 06:00", 0]);
        var book = Workbook.Of(pond, calibrations);

        var result = Read(book);

        Assert.Equal("01-30 06:00 3", result.Brief());
        Assert.Contains(result.Report.Warnings, warning => warning.Contains("--site \"Probe calibration\""));
        Assert.Equal("01-20 06:00 0", Read(book, "site=Probe calibration").Brief());
        Assert.Equal(2, Read(book, "site=all").Readings.Count);
        Assert.Equal("01-20 06:00 0", Read(Workbook.Of(calibrations)).Brief());
    }

    [Theory]
    [InlineData("Temp", "01-30 06:00 3")]
    [InlineData("Water temp", "01-30 06:00 3//11")]
    public void A_temperature_on_the_weathers_sheet_is_the_airs_unless_it_says_otherwise(string name, string expected)
    {
        var pond = new Sheet("Readings", ["Time", "DO"], ["2026-01-30 06:00", 3]);
        var weather = new Sheet("Weather", ["Time", name, "Rain"], ["2026-01-30 06:00", 11, 0]);

        Assert.Equal(expected, Read(Workbook.Of(pond, weather)).Brief());
    }

    [Theory]
    [InlineData("East", "east")]
    [InlineData("Pond 7", "7")]
    [InlineData("East pond", "East")]
    public void A_ponds_own_sheet_and_its_rows_on_another_are_one_pond(string sheet, string cell)
    {
        var book = Workbook.Of(
            new Sheet(sheet, ["Time", "DO"], ["2026-01-30 06:00", 3], ["2026-01-31 06:00", 4]),
            new Sheet("West", ["Time", "DO"], ["2026-01-30 06:00", 7]),
            new Sheet(
                "Checks",
                ["Time", "Pond", "DO"],
                ["2026-01-30 09:00", cell, 5],
                ["2026-01-30 09:10", "Nursery", 8],
                ["2026-01-30 19:00", cell, 6]
            )
        );

        var choices = Question(() => Read(book)).Choices;
        var result = Read(book, $"site={choices[0]}");

        Assert.Equal(["West", "Nursery"], choices.Skip(1));
        Assert.Equal("01-30 06:00 3; 01-30 09:00 5; 01-30 19:00 6; 01-31 06:00 4", result.Brief());
        Assert.Equal([new(sheet, 2), new("West", 0), new SheetReport("Checks", 2)], result.Report.Sheets);
        Assert.Equal("01-30 06:00 7", Read(book, "site=West").Brief());
    }

    [Fact]
    public void An_answer_about_one_sheets_columns_leaves_the_other_sheets_alone()
    {
        var book = Workbook.Of(
            new Sheet("January", ["Time", "DO"], ["2026-01-30 06:00", 3]),
            new Sheet("February", ["Time", "DO top", "DO bottom"], ["2026-02-01 06:00", 8, 2])
        );

        Assert.Equal("01-30 06:00 3; 02-01 06:00 2", Read(book, "column=do=DO bottom").Brief());
    }
}
