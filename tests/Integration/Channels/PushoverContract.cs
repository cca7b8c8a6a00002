using ServerlessPond.Channels;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Sending;

namespace ServerlessPond.Integration.Tests.Channels;

public sealed class PushoverContract() : ChannelContract<PushoverServer>(Medium.Pushover, AnswerPath.Listening)
{
    protected override string Address => "userkeyofthewatch0000000000000";

    protected override bool AsksForPause => true;

    [Fact]
    public async Task A_long_message_is_cut_to_fit()
    {
        var message = new OutgoingMessage("id", Address, new('ก', 900), new('ก', 9000));

        Assert.Equal(SendOutcome.Accepted, (await Host.Get<IChannel>().SendAsync(message, default)).Outcome);
    }

    [Theory]
    [InlineData(Purpose.Test, "expire=300&")]
    [InlineData(Purpose.Alarm, "expire=3000&")]
    public async Task A_test_stops_by_itself_sooner_than_an_alarm(Purpose purpose, string expiry)
    {
        var message = new OutgoingMessage("id", Address, "Title", "Text")
        {
            Purpose = purpose,
            Loudness = Loudness.Loud,
        };

        await Host.Get<IChannel>().SendAsync(message, default);

        Assert.Contains(expiry, (await Provider.ArrivalAsync(Address)).Raw, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_wrong_token_is_not_repeated_and_is_not_blamed_on_the_reader()
    {
        var result = await Channel.SendAsync(
            new("id", Address, "Title", "Text"),
            Provider.Settings,
            "Pushover:Token=wrong"
        );

        Assert.Equal(SendOutcome.Refused, result.Outcome);
        Assert.True(result.IsAboutThisMessage);
        Assert.Equal("Pushover answered 400: application token is invalid", result.Detail);
    }
}
