using static ServerlessPond.Loggers.Tests.Sample;

namespace ServerlessPond.Loggers.Tests.Readings;

public class SiteTests
{
    [Theory]
    [InlineData("Time,Pond,DO\n2026-01-30 06:00,Pond 1,3\n2026-01-30 06:00,Pond 2,4\n2026-01-30 07:00,,5")]
    [InlineData(
        "Time,Location,Pond No.,DO\n2026-01-30 06:00,Farm,Pond 1,3\n"
            + "2026-01-30 06:00,Farm,Pond 2,4\n2026-01-30 07:00,Farm,pond 2,5"
    )]
    [InlineData("Time,Pond 1 DO,Pond 2 DO\n2026-01-30 06:00,3,4\n2026-01-30 07:00,,5")]
    [InlineData(",Pond 1,,Pond 2,\nTime,DO,pH,DO,pH\n2026-01-30 06:00,3,,4,\n2026-01-30 07:00,,,5,")]
    [InlineData("Oxygen (mg/L)\nTime,Pond 1,Pond 2\n2026-01-30 06:00,3,4\n2026-01-30 07:00,,5")]
    [InlineData(
        "Pond 1\nTime,DO\n2026-01-30 06:00,3\n\nPond 2\nTime,DO\n2026-01-30 06:00,4\nPond 1 aerated\n2026-01-30 07:00,5"
    )]
    [InlineData("Time,DO\nPond 1\n2026-01-30 06:00,3\nPond 2\n2026-01-30 06:00,4\n2026-01-30 07:00,5")]
    [InlineData(
        "Site: Pond 1\nTime,DO\n2026-01-29 06:00,3\nSite: Pond 2\nTime,DO\n2026-01-30 06:00,4\n2026-01-30 07:00,5"
    )]
    public void Several_ponds_are_a_question_whose_answer_picks_one(string text)
    {
        var question = Question(() => Read(text));
        var answered = Read(text, "site=POND 2");
        var askedAgain = Question(() => Read(text, "site=Pond 3"));

        Assert.Equal(["Pond 1", "Pond 2"], question.Choices);
        Assert.Contains("--site", question.Message);
        Assert.Equal("01-30 06:00 4; 01-30 07:00 5", answered.Brief());
        Assert.Equal(2, answered.Report.RowsUsed);
        Assert.Equal(question.Choices, askedAgain.Choices);
    }

    [Fact]
    public void Ponds_variables_and_parts_of_the_day_can_each_have_a_row_of_the_header()
    {
        const string Text = """
            Date,Pond 1,,,,Pond 2,,,
            ,DO,,Temp,,DO,,Temp,
            ,AM,PM,AM,PM,AM,PM,AM,PM
            2026-01-30,4,8,28,31,5,9,27,30
            """;

        Assert.Equal("01-30 06:00 5//27; 01-30 16:00 9//30", Read(Text, "site=Pond 2").Brief());
    }

    [Fact]
    public void Devices_are_a_question_only_if_they_run_side_by_side()
    {
        const string OneAfterAnother = """
            time,deviceId,do
            2026-01-01 06:00,a,3
            2026-01-02 06:00,a,3
            2026-01-03 06:00,b,4
            2026-01-04 06:00,b,4
            """;

        Assert.Equal(4, Read(OneAfterAnother).Readings.Count);
        Assert.Equal("site", Question(() => Read($"{OneAfterAnother}\n2026-01-04 07:00,a,3")).Option);
    }

    [Fact]
    public void All_of_one_ponds_devices_can_be_taken_without_the_other_ponds()
    {
        const string Text =
            "Time,Pond,Probe,DO\n2026-01-30 06:00,A,x,3\n2026-01-30 06:00,A,y,3\n2026-01-30 07:00,B,z,9";

        var question = Question(() => Read(Text, "site=A"));

        Assert.Equal(["A / x", "A / y", "A / all"], question.Choices);
        Assert.Equal("01-30 06:00 3", Read(Text, "site=A / all").Brief());
    }

    [Fact]
    public void A_pond_whose_rows_are_all_unreadable_is_refused_for_that()
    {
        const string Text = "Date,Pond,Time,DO\n2026-01-30,A,06:00,3\n2026-01-30,B,late,4";

        Assert.Contains("line 3: no readable date and time", Refusal(() => Read(Text, "site=B")));
    }
}
