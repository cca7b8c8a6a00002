using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.Columns;

public class NightRoundTests
{
    [Theory]
    [InlineData(
        "Date,DO 8pm,DO midnight,DO 4am,Temp 4am\n2026-01-30,7,5,3,26",
        "",
        "01-30 20:00 7; 01-31 00:00 5; 01-31 04:00 3//26"
    )]
    [InlineData(
        ",Oxygen,,,\nDate,06:00,14:00,22:00,02:00\n2026-01-30,4,9,,3",
        "",
        "01-30 06:00 4; 01-30 14:00 9; 01-31 02:00 3"
    )]
    [InlineData(
        "Date,DO 8pm,DO 11pm,DO 4am\n2026-01-30,7,5,3",
        "same-day",
        "01-30 04:00 3; 01-30 20:00 7; 01-30 23:00 5"
    )]
    [InlineData("Date,DO PM,DO AM\n2026-01-30,9,3", "next-day", "01-30 16:00 9; 01-31 06:00 3")]
    [InlineData(
        "Date,Time,DO\n2026-01-30,20:00,7\n2026-01-30,03:00,3\n2026-01-31,20:00,8",
        "next-day",
        "01-30 20:00 7; 01-31 03:00 3; 01-31 20:00 8"
    )]
    [InlineData(
        "Date,DO 5am,DO 2am,DO 10pm\n2026-01-30,2,3,6",
        "next-day",
        "01-30 22:00 6; 01-31 02:00 3; 01-31 05:00 2"
    )]
    public void A_night_round_runs_into_the_next_day(string text, string answer, string expected) =>
        Assert.Equal(expected, Read(text, answer.Length > 0 ? $"after-midnight={answer}" : "").Brief());
}
