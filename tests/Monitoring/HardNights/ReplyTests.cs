using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Messages;

namespace ServerlessPond.Monitoring.Tests.HardNights;

/// <summary>Nights on which a text comes back that may or may not be an answer.</summary>
public class ReplyTests : HardNight
{
    [Theory]
    [InlineData("ACK", true)]
    [InlineData("OK", true)]
    [InlineData("yes", true)]
    [InlineData("Ok, going now", true)]
    [InlineData("👍", true)]
    [InlineData("back soon", false)]
    [InlineData("I'm driving. Sent from my car", false)]
    [InlineData("Okra is ready", false)]
    public async Task Any_word_from_a_known_phone_gets_a_reply(string text, bool isAnAnswer)
    {
        await Farm.ByHandAsync(2);

        var reply = await Farm.Replies.ReceiveAsync(WatchPhone, text, default);

        Assert.StartsWith(
            isAnAnswer ? "Acknowledged: North O2 2.0." : "That was not taken as an answer",
            reply,
            StringComparison.Ordinal
        );
        Assert.Equal(isAnAnswer, Farm.Alerts.Open.Single().Acknowledged is not null);
    }

    [Fact]
    public async Task Two_machines_cannot_chat_and_a_removed_phone_buys_no_reply()
    {
        Assert.NotNull(await Farm.Replies.ReceiveAsync(WatchPhone, "I am away", default));
        Assert.Null(await Farm.Replies.ReceiveAsync(WatchPhone, "I am away", default));

        Farm.Apply(Settings with { Recipients = [Owner] });

        Assert.Null(await Farm.Replies.ReceiveAsync(WatchPhone, "ACK", default));
    }

    [Theory]
    [InlineData("Ok but I cannot go, call boss", false)]
    [InlineData("yes, can't get there", false)]
    [InlineData("ACK but hurry", true)]
    [InlineData("OK, on my way", true)]
    public void A_refusal_is_no_answer(string text, bool isAnswer) =>
        Assert.Equal(isAnswer, ReplyMessage.Read(text) == ReplyKind.Answer);
}
