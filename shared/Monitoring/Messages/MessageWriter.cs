using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Messages;

/// <summary>Turns a delivery's facts into words, for its reader and its channel, just before it is sent.</summary>
/// <param name="farm">The farm.</param>
/// <param name="channels">Say which form each channel takes, and how it is answered.</param>
/// <param name="verdicts">How the ponds stand now.</param>
/// <param name="answering">What this installation offers for an answer.</param>
/// <param name="now">The present.</param>
internal sealed class MessageWriter(
    Farm farm,
    ChannelSet channels,
    FarmVerdicts verdicts,
    WaysToAnswer answering,
    DateTimeOffset now
)
{
    /// <summary>The body with a link to answer by. That lets its holder acknowledge, so it is never stored.</summary>
    public static string WithLink(Language language, string body, Purpose purpose, MessageForm form, Uri link)
    {
        if (form == MessageForm.Brief)
        {
            return $"{body} {link.AbsoluteUri}";
        }

        var invitation = language.Say(purpose == Purpose.Test ? Phrase.TestAnswerByLink : Phrase.AnswerByLink);
        return $"{body}\n{invitation}\n{link.AbsoluteUri}\n";
    }

    /// <summary>The words on a message's button, or those that ask for a key; null if it has neither.</summary>
    public static string? AnswerPrompt(Language language, Purpose purpose, AnswerMethod method)
    {
        Phrase? phrase = (purpose, method) switch
        {
            (Purpose.Alarm, AnswerMethod.Button) => Phrase.AnswerButton,
            (Purpose.Alarm, AnswerMethod.Key) => Phrase.AnswerByKey,
            (Purpose.Test, AnswerMethod.Button) => Phrase.TestAnswerButton,
            (Purpose.Test, AnswerMethod.Key) => Phrase.TestAnswerByKey,
            _ => null,
        };
        return phrase is { } found ? language.Say(found) : null;
    }

    /// <summary>Null if there is nothing left to say.</summary>
    public Draft? Write(Delivery delivery, IReadOnlyList<Incident> incidents)
    {
        var words = new Wording(Language.Of(farm, delivery.Recipient), farm.Zone, now);
        var channel = channels.TraitsOf(delivery.Medium);
        var method = channel.AnsweredBy(delivery.To);
        var takesLink = delivery.AsksForAnswer && method == AnswerMethod.Link;
        var link = takesLink ? answering.LinkTo(delivery, channel.Form) : null;

        var text = WriteWith(link);
        if (text is null && link is not null)
        {
            // The link left a critical text no room for the news itself.
            link = null;
            text = WriteWith(link);
        }

        if (text is null)
        {
            return null;
        }

        var asSent = link is null
            ? text.Body
            : WithLink(words.Language, text.Body, delivery.Purpose, channel.Form, link);
        var segments = channel.Form == MessageForm.Spoken ? 1 : SmsSegments.Count(asSent);
        return new(text, HasLink: link is not null, segments);

        MessageText? WriteWith(Uri? answerLink)
        {
            var howToAnswer = delivery.AsksForAnswer ? HowToAnswer(words, delivery, method, answerLink) : "";
            if (!delivery.IsAboutAlerts)
            {
                return WriteNotice(words, delivery, channel.Form, howToAnswer);
            }

            var message = new AlertMessage(farm, words, verdicts, incidents)
            {
                IsPaidFor = channel.CostsMoney,
                MaxLength = channel.MaxLength,
            };
            return message.Write(channel.Form, howToAnswer, answerLink);
        }
    }

    /// <summary>It never asks for an answer that cannot arrive. A button or a key comes with its own prompt.</summary>
    private string HowToAnswer(Wording words, Delivery delivery, AnswerMethod method, Uri? link) =>
        method switch
        {
            _ when !answering.HasPublicAddress => "",
            AnswerMethod.Button or AnswerMethod.Key => "",
            AnswerMethod.Reply => words.Say(Phrase.ReplyAck),
            _ when link is not null => words.Say(Phrase.AnswerAt),
            _ when delivery.Purpose == Purpose.Test => "",
            _ => words.Say(Phrase.AnswerInDashboard),
        };

    private MessageText? WriteNotice(Wording words, Delivery delivery, MessageForm form, string howToAnswer) =>
        delivery.Notice switch
        {
            EveningNotice when farm.Ponds.Count == 0 => null,
            EveningNotice => new EveningMessage(farm, words, verdicts).Write(form),
            MorningNotice morning => new MorningMessage(farm, words, verdicts, morning.Night).Write(form),
            TestNotice test => NoticeMessages.Test(farm, words, test, form, howToAnswer),
            ComplaintNotice complaint => NoticeMessages.Complaint(farm, words, complaint, form),
            DowntimeNotice downtime => NoticeMessages.Downtime(farm, words, downtime, form),
            RebuiltNotice rebuilt => NoticeMessages.Rebuilt(farm, words, rebuilt, form),
            WordedNotice worded => form == MessageForm.Brief ? new("", worded.Brief) : worded.Letter,

            // Format 1 stored a waiting notice's words in the delivery itself.
            _ => delivery.Text,
        };
}
