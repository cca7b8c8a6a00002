using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Messages;

/// <summary>What a person is told at once when they press a button or a key, or write to a chat.</summary>
public static class ChannelReplies
{
    public static string ChatHelp(Language language) => language.Say(Phrase.ChatHelp);

    public static string Joined(Language language, Farm farm) =>
        language.Say(Phrase.Joined, ("farm", MessageLayout.NameOf(farm)));

    public static string JoinRefused(Language language) => language.Say(Phrase.JoinRefused);

    /// <summary>The message is too old, or was not theirs.</summary>
    public static string NotAnswerable(Language language) => language.Say(Phrase.AnswerTooOld);

    /// <summary>Asks again for the key that answers a call.</summary>
    public static string WrongKey(Language language, Delivery call) =>
        MessageLayout.JoinSentences(
            language.Say(Phrase.WrongKey),
            MessageWriter.AnswerPrompt(language, call.Purpose, AnswerMethod.Key)
        );

    /// <summary>"Nothing waits for your answer" would be taken to mean that all is well.</summary>
    internal static string RingsForOthers(Language language, Farm farm, string pond) =>
        MessageLayout.JoinSentences(
            language.Say(Phrase.RingsForOthers, ("pond", MessageLayout.NameOf(farm, pond))),
            language.Say(Phrase.AnswerInDashboard)
        );

    internal static string To(Language language, ReplyOutcome outcome)
    {
        if (outcome.IsTestAnswered)
        {
            return language.Say(Phrase.TestAnswered);
        }

        if (outcome.IsStillRinging)
        {
            return language.Say(Phrase.AnswerTooOld);
        }

        if (outcome.Answered.Count == 0)
        {
            return language.Say(Phrase.NothingToAnswer);
        }

        var isLow = outcome.Answered.Any(incident => incident.CriticalLow is not null);
        return MessageLayout.JoinSentences(
            language.Say(Phrase.AnswerRecorded),
            language.Say(isLow ? Phrase.AskedAgainUnlessItRises : Phrase.ToldIfWorse)
        );
    }
}
