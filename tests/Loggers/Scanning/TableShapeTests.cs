using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.Scanning;

public class TableShapeTests
{
    [Theory]
    [InlineData("Date,DO 6am,DO 4:30 pm,pH\n2026-01-30,3.1,9.2,7.9", "01-30 06:00 3.1/7.9; 01-30 16:30 9.2")]
    [InlineData(
        "Date,Morning,,Evening,\n,DO,Temp,DO,Temp\n2026-01-30,3.1,26,9.2,29",
        "01-30 06:00 3.1//26; 01-30 18:00 9.2//29"
    )]
    [InlineData(
        "Date,DO (mg/L),,Temp,\n,AM,PM,AM,PM\n2026-01-30,3.1,9.2,26,29",
        "01-30 06:00 3.1//26; 01-30 16:00 9.2//29"
    )]
    [InlineData(",Oxygen,\nDate,05:00,17:00\n2026-01-30,3.1,9.2", "01-30 05:00 3.1; 01-30 17:00 9.2")]
    [InlineData("Date,Time,DO,Time,DO\n2026-01-30,5:40,3.1,17:10,9.2", "01-30 05:40 3.1; 01-30 17:10 9.2")]
    [InlineData("Time,DO,Time,Temp\n2026-01-30 06:00,3,2026-01-30 06:10,26", "01-30 06:00 3; 01-30 06:10 //26")]
    public void A_row_with_several_times_gives_a_reading_for_each(string text, string expected) =>
        Assert.Equal(expected, Read(text).Brief());

    [Theory]
    [InlineData("Date,Shift,DO\n2026-01-30,Morning,3.1\n,Evening,9.2", "01-30 06:00 3.1; 01-30 18:00 9.2")]
    [InlineData(
        "Date,Time,AM/PM,DO\n2026-01-30,5:40,AM,3.1\n2026-01-30,5:40,PM,9.2",
        "01-30 05:40 3.1; 01-30 17:40 9.2"
    )]
    [InlineData(
        "Date,Time,DO\n2026-01-30,22:00,5\n,2:00,4\n2026-01-31,6:00,3",
        "01-30 22:00 5; 01-31 02:00 4; 01-31 06:00 3"
    )]
    [InlineData(
        "Time,DO\n30/01/2026\n06:00,3\n18:00,9\n31/01/2026\n06:00,4",
        "01-30 06:00 3; 01-30 18:00 9; 01-31 06:00 4"
    )]
    [InlineData(
        "Date: 30/01/2026\nTime,DO\n06:00,3\n\nDate: 31/01/2026\nTime,DO\n06:00,4",
        "01-30 06:00 3; 01-31 06:00 4"
    )]
    [InlineData(
        "#YY  MM DD hh mm  OTMP  O2% O2PPM\n#yr  mo dy hr mn  degC    %   ppm\n2026 01 30 06 30 26.00   MM  3.20",
        "01-30 06:30 3.2//26"
    )]
    [InlineData("Year,DOY,Time,DO\n2026,30,630,3", "01-30 06:30 3")]
    public void A_date_and_a_time_that_stand_apart_are_joined(string text, string expected) =>
        Assert.Equal(expected, Read(text).Brief());

    [Theory]
    [InlineData("Date,Time,DO\n2026-01-30,630,3\n2026-01-30,1745,9", "01-30 06:30 3; 01-30 17:45 9")]
    [InlineData("Date,Time,DO\n2026-01-30,6.30,3\n2026-01-30,17.45,9", "01-30 06:30 3; 01-30 17:45 9")]
    [InlineData("Date,Time,DO\n46052,0.25,3\n46052,0.75,9", "01-30 06:00 3; 01-30 18:00 9")]
    [InlineData("Date,Time,Temp,DO,DO\nMMDDYY,HHMMSS,øC,Sat,mg/l\n013026,063000,26,40,3.2", "01-30 06:30 3.2//26")]
    public void A_bare_number_under_a_times_heading_is_read_as_a_time(string text, string expected) =>
        Assert.Equal(expected, Read(text).Brief());

    [Theory]
    [InlineData(
        "\"Time\",\"DO\"\n\"2026-01-30 06:00\",\"3\"\n\"2026-01-30 0\n\"2026-01-30 08:00\",\"5\"\n\0\0\0",
        "01-30 06:00 3; 01-30 08:00 5"
    )]
    [InlineData("Time,Notes,DO\n2026-01-30 06:00,\"two\nlines, \"\"quoted\"\"\",3", "01-30 06:00 3")]
    [InlineData(
        "Time,DO,Temp\n2026-01-30 06:00,3.1,26\n2026-01-30 07:00,3,4,26\n2026-01-30 08:00,4.0,26",
        "01-30 06:00 3.1//26; 01-30 08:00 4//26"
    )]
    [InlineData(
        "{\"time\":1769752800,\"do\":3}\n{\"time\":17697\n{\"time\":1769756400,\"doPercent\":100,\"tempF\":68}",
        "01-30 06:00 3; 01-30 07:00 9.092//20"
    )]
    [InlineData("{\"time\":1769752800,\"do\": NaN, \"ph\":8}", "01-30 06:00 /8")]
    [InlineData("\"time,do\"\n\"2026-01-30 06:00,3.2\"", "01-30 06:00 3.2")]
    public void Odd_quotes_and_broken_rows_lose_no_good_reading(string text, string expected) =>
        Assert.Equal(expected, Read(text).Brief());

    [Theory]
    [InlineData("Time,DO\n2026-01-30 06:00,3\nTime,Turbidity\n2026-01-30 07:00,14", "01-30 06:00 3")]
    [InlineData("Date;Time;Value;O2_Unit;Temp;Temp_Unit\n2026-01-30;06:30;3,2;mg/L;26;°C", "01-30 06:30 3.2//26")]
    [InlineData(
        "Device;Date/Time;Value;Unit;Mode;Value2;Unit2;Mode2\nMulti;30.01.2026 06:30;3,2;mg/l;Ox;26;°C;Temp",
        "01-30 06:30 3.2//26"
    )]
    [InlineData(
        "Date,DOC,Feed time,Avg wt,Salt (kg),DO am,DO pm,Temp\n2026-01-30,41,9:00,12,50,3,9,26",
        "01-30 06:00 3//26; 01-30 16:00 9"
    )]
    [InlineData(
        "time,temp,oxygen,ph\nUTC,degree_Celsius,mg.L-1,1\n2026-01-30T06:00:00Z,26,3.2,8",
        "01-30 06:00 3.2/8/26"
    )]
    public void Values_are_found_among_units_and_other_measurements(string text, string expected) =>
        Assert.Equal(expected, Read(text).Brief());

    [Theory]
    [InlineData(
        "Time,Temp\n2026-01-30 06:00,(1.5)\n2026-01-30 07:00,0.5-\n2026-01-30 08:00,(26)",
        "01-30 06:00 //-1.5; 01-30 07:00 //-0.5"
    )]
    public void A_small_temperature_in_an_accounting_format_is_below_zero(string text, string expected) =>
        Assert.Equal(expected, Read(text).Brief());

    [Fact]
    public void Day_366_is_a_date_only_in_a_leap_year()
    {
        var result = Read("Year,DOY,Time,DO\n2024,366,630,3\n2026,366,630,4");

        Assert.Equal("2024-12-31T06:30:00+00:00", result.Times());
        Assert.Equal([3], Assert.Single(result.Report.Skipped).Lines);
    }
}
