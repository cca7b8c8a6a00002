using CsCheck;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Messages;

namespace ServerlessPond.Monitoring.Tests.Messages;

public class SmsSegmentTests
{
    [Theory]
    [InlineData(160, 'a', 1)]
    [InlineData(161, 'é', 2)]
    [InlineData(81, '€', 2)]
    [InlineData(70, '№', 1)]
    [InlineData(135, '°', 3)]
    public void Segments_follow_the_alphabet(int length, char letter, int segments) =>
        Assert.Equal(segments, SmsSegments.Count(new string(letter, length)));

    [Fact]
    public void Other_ponds_never_cost_an_SMS_a_second_segment()
    {
        var otherPonds = Gen.String[Gen.Char["abc №"], 1, 30].List[0, 40];

        otherPonds.Sample(AssertFitsOneSegment, seed: "0N0XIzNsQ0O2", threads: 1);
    }

    private static void AssertFitsOneSegment(List<string> others)
    {
        var wording = Wording.English(TimeZoneInfo.Utc, default);

        var text = MessageLayout.Brief(wording, "North: oxygen 2.0 mg/L.", others, "Reply ACK").Body;

        Assert.Equal(1, SmsSegments.Count(text));
        Assert.EndsWith("Reply ACK", text, StringComparison.Ordinal);
    }
}
