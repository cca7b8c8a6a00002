using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.Columns;

public class TimeChoiceTests
{
    [Theory]
    [InlineData(
        "Timestamp,Sampling date,Sampling time,DO\n1/30/2026 20:11:09,1/30/2026,5:30 AM,3\n"
            + "2/1/2026 9:01:44,1/31/2026,5:45 AM,4",
        "01-30 05:30 3; 01-31 05:45 4"
    )]
    [InlineData(
        "Zeitstempel;Datum;Uhrzeit;Sauerstoff\n30.01.2026 20:11:09;30.01.2026;5.30 Uhr;3\n"
            + "31.01.2026 09:01:44;31.01.2026;5.45 Uhr;4",
        "01-30 05:30 3; 01-31 05:45 4"
    )]
    [InlineData("Timestamp,Date,DO 5am,DO 3pm\n2026-01-30 20:11:09,2026-01-30,3,9", "01-30 05:00 3; 01-30 15:00 9")]
    [InlineData(
        "Timestamp,Date,Hour,DO\n2026-01-30 05:20,2026-01-30,5,3\n2026-01-30 06:40,2026-01-30,6,4",
        "01-30 05:20 3; 01-30 06:40 4"
    )]
    [InlineData(
        "Start time,Time,DO\n2026-01-01 00:00,2026-01-30 05:00,3\n2026-01-01 00:00,2026-01-30 06:00,4",
        "01-30 05:00 3; 01-30 06:00 4"
    )]
    [InlineData(
        "Visit date,Date,Time,DO\n2026-01-02,2026-01-30,05:00,3\n2026-01-09,2026-01-31,06:00,4",
        "01-30 05:00 3; 01-31 06:00 4"
    )]
    [InlineData(
        "Fecha,Hora,OD,Fecha de cal,OD 2\n2026-01-30,05:00,3,2026-01-20,3\n2026-01-31,06:00,4,,4.1\n"
            + "2026-02-01,06:00,5,,5",
        "01-30 05:00 3; 01-31 06:00 4; 02-01 06:00 5"
    )]
    [InlineData("Date,Time,DO,Date,Temp\n2026-01-30,05:00,3,2026-01-20,26", "01-20 00:00 //26; 01-30 05:00 3")]
    [InlineData("Time 1,DO,Time 2,Temp\n2026-01-30 05:00,3,2026-01-30 07:10,26", "01-30 05:00 3; 01-30 07:10 //26")]
    [InlineData("Date,Time,DO\n2026-01-30,≈5:10,3\n2026-01-30,approx. 17:00,9", "01-30 05:10 3; 01-30 17:00 9")]
    [InlineData("Tanggal,Jam,DO\n30 Januari 2026,pukul 05.30 WIB,3", "01-30 05:30 3")]
    [InlineData(
        "วันที่,เวลา,DO\n30 ม.ค. 69,05.30 น.,3\n1 กุมภาพันธ์ พ.ศ. 2569,17.00 น.,9",
        "01-30 05:30 3; 02-01 17:00 9"
    )]
    [InlineData("Ngày,Giờ,DO\nngày 30 tháng 1 năm 2026,5h30,3", "01-30 05:30 3")]
    [InlineData(
        "Date,Time,Round,DO\n2026-01-30,12:10,Morning,6\n2026-01-30,17:00,Evening,9",
        "01-30 12:10 6; 01-30 17:00 9"
    )]
    public void The_time_of_the_measurement_is_found(string text, string expected) =>
        Assert.Equal(expected, Read(text).Brief());

    [Theory]
    [InlineData(
        "Server time,Device time,DO\n2026-01-30 09:13,2026-01-30 05:00,3\n2026-01-30 09:14,2026-01-30 06:00,4",
        "time=Server time|time=Device time",
        "01-30 06:00 4"
    )]
    [InlineData(
        "Timestamp,Time,DO\n2026-01-30 19:13,05:00,3\n2026-01-30 19:14,16:00,9",
        "time=Timestamp|time=Time",
        "01-30 16:00 9"
    )]
    [InlineData(
        "Timestamp,Date,DO\n2026-02-02 19:13,2026-01-30,3\n2026-02-02 19:14,2026-01-31,4",
        "time=Timestamp|date=Date",
        "01-31 00:00 4"
    )]
    [InlineData(
        "Date,Time in,Time out,DO\n2026-01-30,05:00,05:50,3\n2026-01-31,05:10,07:20,4",
        "time=Time in|time=Time out",
        "01-31 07:20 4"
    )]
    [InlineData("Date,DO PM,DO AM\n2026-01-30,9,3", "next-day|same-day", "01-30 06:00 3; 01-30 16:00 9")]
    [InlineData(
        "Date,Time,DO\n2026-01-30,20:00,7\n2026-01-30,23:00,5\n2026-01-30,03:00,3",
        "next-day|same-day",
        "01-30 23:00 5"
    )]
    [InlineData("Date,DO 5am,DO 2am,DO 10pm\n2026-01-30,2,3,6", "next-day|same-day", "01-30 22:00 6")]
    public void Two_plausible_times_are_a_question_whose_answer_settles_it(
        string text,
        string choices,
        string lastReading
    )
    {
        var question = Question(() => Read(text));
        var answered = Read(text, $"{question.Option}={question.Choices[1]}");

        Assert.Equal(choices, string.Join('|', question.Choices));
        Assert.EndsWith(lastReading, answered.Brief());
    }

    [Fact]
    public void Unreadable_times_are_refused_with_advice_that_works()
    {
        const string Text = "Date,Time,DO\n2026-01-30,fiveish,3";

        Assert.Contains("\"fiveish\" at line 2", Refusal(() => Read(Text)));
        Assert.Contains("--column time=none", Refusal(() => Read(Text)));
        Assert.Equal("01-30 00:00 3", Read(Text, "column=time=none").Brief());
    }
}
