using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Cli.Doctor;

/// <summary>Checks each channel that a farm uses, and who can be woken. It sends nothing.</summary>
/// <param name="farm">The farm.</param>
/// <param name="alerts">Its alerts, which remember what has failed and which tests were answered.</param>
/// <param name="failures">The addresses whose last message or drill failed.</param>
/// <param name="channels">The channels of the running service.</param>
/// <param name="remedies">Those of this kind of installation.</param>
/// <param name="now">The present.</param>
internal sealed class PeopleChecks(
    Farm farm,
    FarmAlerts alerts,
    List<FailedSend> failures,
    ChannelSet channels,
    Remedies remedies,
    DateTimeOffset now
)
{
    private const string ProveIt = "Run `pond alerts test --wait 5`, and have them answer it.";

    private readonly Reach reach = new(alerts, farm, channels, now);
    private readonly Wording words = Wording.English(farm.Zone, now);

    public IEnumerable<Diagnosis> Check()
    {
        var contacts = farm.Recipients.SelectMany(person => person.AllContacts());
        var used = contacts.Select(contact => contact.Medium).Distinct().Order().Select(ChannelTraits.Of);
        return
        [
            .. used.Select(CheckChannel),
            .. farm.Recipients.SelectMany(CheckAddresses),
            .. farm.Recipients.Select(CheckPerson),
            .. CheckFarm(),
        ];
    }

    private static bool CanWake(ContactReach contact) => contact.Waking is Waking.Rings or Waking.Chimes;

    private Diagnosis CheckChannel(ChannelTraits channel)
    {
        if (!channels.IsSetUp(channel.Medium))
        {
            return Diagnosis.Failure(
                channel.Name,
                "It is among someone's contacts, but the service does not have it.",
                $"Set {channel.Variables()}. {remedies.Setting}"
            );
        }

        if (!alerts.LastAccepted.TryGetValue(channel.Medium, out var accepted))
        {
            return Diagnosis.Warning(
                channel.Name,
                "It is set up, but has taken none of this farm's own messages. A drill's do not count.",
                ProveIt
            );
        }

        return Diagnosis.Good(channel.Name, $"Its provider last took a message at {words.When(accepted)}.");
    }

    private IEnumerable<Diagnosis> CheckAddresses(Recipient person)
    {
        foreach (var contact in person.AllContacts())
        {
            var trouble = reach.TroubleWith(contact);
            if (trouble is { Kind: TroubleKind.OptedOut })
            {
                yield return Diagnosis.Failure(
                    person.Name,
                    "They have replied STOP to texts.",
                    "Have them text START."
                );
            }
            else if (FailureAt(contact) is { } failure)
            {
                var what = failure.IsOfDrill ? "A drill" : "A message";
                yield return Failed(person, contact, what, failure.At, failure.Reason);
            }
            else if (trouble is not null)
            {
                yield return Failed(person, contact, "A message", trouble.At, "None is known to have arrived since.");
            }
        }
    }

    private Diagnosis Failed(Recipient person, Contact contact, string what, DateTimeOffset time, string reason)
    {
        var channel = ChannelTraits.Of(contact.Medium);
        return Diagnosis.Failure(
            person.Name,
            $"{what} by {channel.NameInSentence()} failed at {words.When(time)}. {reason}",
            $"Check their address, and {channel.Variables()}. Then run `pond alerts test`."
        );
    }

    private FailedSend? FailureAt(Contact contact) => failures.Find(failure => failure.Contact == contact);

    private ContactReach BestOf(Recipient person) => ContactReach.BestOf(person.AllContacts().Select(ReachOf));

    private ContactReach ReachOf(Contact contact)
    {
        var byTheRules = reach.Of(contact);
        return FailureAt(contact) is null ? byTheRules : byTheRules with { Waking = Waking.Failing };
    }

    private Diagnosis CheckPerson(Recipient person)
    {
        var best = BestOf(person);
        var channel = ChannelTraits.Of(best.Contact.Medium).NameInSentence();
        if (best.Waking == Waking.Unknown || (CanWake(best) && best.Proved is null))
        {
            return Diagnosis.Warning(person.Name, $"No answered test has proved that {channel} wakes them.", ProveIt);
        }

        const string GiveARingingOne = "If they keep watch, give them ntfy, Pushover or calls, which keep ringing.";
        return best switch
        {
            { Waking: Waking.Rings, Proved: { } proved } => Diagnosis.Good(
                person.Name,
                $"They can be woken by {channel}, and answered a test of {words.When(proved)}."
            ),
            { Waking: Waking.Chimes } => Diagnosis.Warning(
                person.Name,
                $"They may sleep on, because {channel} chimes only once.",
                GiveARingingOne
            ),
            _ => Diagnosis.Warning(person.Name, "Nothing can wake them now.", GiveARingingOne),
        };
    }

    private IEnumerable<Diagnosis> CheckFarm()
    {
        if (!farm.Recipients.Select(BestOf).Any(CanWake))
        {
            yield return Diagnosis.Failure(
                "Waking",
                "Nobody on this farm can be woken.",
                "Mend the channels above, or give someone ntfy, which is free. Then run `pond alerts test`."
            );
        }
    }
}
