using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.Scanning;

public class UndatedRowTests
{
    [Theory]
    [InlineData("Date,Time,DO\n2026-01-30,05:00,3\n2026-01-32,06:00,4\n,17:00,9", "01-30 05:00 3")]
    [InlineData(
        "Date,Time,DO\n2026-01-30,05:00,3\n2026-01-30,11:00,6\n2026-01-30,17:00,9\n,06:00,4",
        "01-30 05:00 3; 01-30 11:00 6; 01-30 17:00 9"
    )]
    [InlineData(
        "Date: 2026-01-30\nTime,DO\n05:00,3\nProbe cleaned on 2026-01-12\n06:00,4\nDate: 2026-01-31\n07:00,5",
        "01-30 05:00 3; 01-30 06:00 4; 01-31 07:00 5"
    )]
    [InlineData(
        "Time DO Temp\nHHMM mg/l deg F\nDate (DDMMYY) = 300126\n2330 5 77\nDate (DDMMYY) = 310126\n0030 4 77",
        "01-30 23:30 5//25; 01-31 00:30 4//25"
    )]
    [InlineData("Date,Pond,DO AM\n2026-01-30,A,\n,B,3\n2026-01-31,A,\n,B,4", "01-30 06:00 3; 01-31 06:00 4")]
    public void A_row_with_no_date_takes_only_one_that_is_meant_for_it(string text, string expected) =>
        Assert.Equal(expected, Read(text).Brief());

    [Fact]
    public void The_date_of_an_export_does_not_date_its_rows() =>
        Assert.Contains("No date", Refusal(() => Read("Exported 2026-02-09\nTime,DO\n05:00,3")));

    [Theory]
    [InlineData("{0}s since boot (clock not set),unit,Oxygen,7.7,")]
    [InlineData("{0}s since boot (clock not set),unit,Temperature,,NaN")]
    [InlineData("1970-01-01 00:{0:00},unit,Oxygen,7.7,")]
    public void Rows_from_before_the_clock_was_set_do_not_lose_the_header(string format)
    {
        var undated = string.Join('\n', Enumerable.Range(0, 50).Select(i => string.Format(null, format, i)));
        var text = $"Time,Sensor,Type,DO,Temp\n{undated}\n2026-01-30 05:00,unit,Oxygen,3,\n{undated}\n";

        var result = Read(text + "2026-01-30 06:00,unit,Oxygen,4,");

        Assert.Equal("01-30 05:00 3; 01-30 06:00 4", result.Brief());
        Assert.Equal(100, result.Report.RowsSkipped);
        Assert.Equal("Time", result.Report.Columns[0].Heading);
    }
}
