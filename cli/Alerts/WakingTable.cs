using ServerlessPond.Cli.Stores;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Cli.Alerts;

/// <summary>Shows for each person whether anything can wake them, and when an answered test last proved it.</summary>
internal static class WakingTable
{
    public static async Task ShowAsync(FarmContext context, List<Delivery> tests, CancellationToken cancellation)
    {
        // The service's settings may not be this shell's, but the test has just shown which channels it has.
        var setUp = tests.Where(test => test.SkipReason != SkipReason.NotSetUp).Select(test => test.Medium).Distinct();
        var channels = new ChannelSet(setUp.Select(ChannelTraits.Of));
        var people = await context.Get<ReachReport>().ReadAsync(context.Farm, channels, cancellation);

        var words = Wording.English(context.Farm.Zone, context.Now);
        context.Terminal.Table(
            ["Recipient", "Can be woken", "Last answered test"],
            people.Select(person => Row(person, words))
        );

        // These are not in the table, which would break a link across lines.
        foreach (var person in people)
        {
            foreach (var line in person.Contacts.Select(Instruction).OfType<string>())
            {
                context.Terminal.Out.WriteLine($"{PlainText.OneLine(person.Recipient.Name)}: {line}");
            }
        }
    }

    private static string[] Row(PersonReach person, Wording words)
    {
        var best = person.Best;
        return [person.Recipient.Name, Verdict(best), best.Proved is { } proved ? words.When(proved) : "never"];
    }

    private static string Verdict(ContactReach best)
    {
        var channel = ChannelTraits.Of(best.Contact.Medium).NameInSentence();
        return best.Waking switch
        {
            Waking.Rings when best.Proved is null => $"NOT PROVED until a test by {channel} is answered",
            Waking.Rings => $"yes, {channel} keeps ringing",
            Waking.Chimes => $"NOT SURELY, {channel} chimes only once",
            Waking.Unknown => $"NOT KNOWN until a test by {channel} is answered",
            Waking.Silent => $"NO, {channel} wakes nobody",
            Waking.NotJoined => $"NO, they have not joined on {channel}",
            Waking.Failing => $"NO, {channel} is failing",
            _ => $"NO, {channel} is not set up",
        };
    }

    /// <summary>How to join a channel, until a test has proved that they have.</summary>
    private static string? Instruction(InvitedContact contact)
    {
        if (contact.Reach is { Proved: not null, Waking: Waking.Rings or Waking.Chimes })
        {
            return null;
        }

        var channel = ChannelTraits.Of(contact.Reach.Contact.Medium).NameInSentence();
        return contact.Invitation switch
        {
            { Link: { } link } => $"join on {channel} at {link.AbsoluteUri}",
            { Secret: { } secret } => $"the {channel} is signed with {secret}",
            _ => null,
        };
    }
}
