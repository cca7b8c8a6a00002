using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;

namespace ServerlessPond.Cli.Doctor;

/// <summary>Checks each channel that a farm uses, and who can be woken. It sends nothing.</summary>
/// <param name="farm">The farm.</param>
/// <param name="alerts">Its alerts, which remember what has failed and which tests were answered.</param>
/// <param name="channels">The channels of the running service.</param>
/// <param name="remedies">Those of this kind of installation.</param>
/// <param name="now">The present.</param>
internal sealed class PeopleChecks(
    Farm farm,
    FarmAlerts alerts,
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
            return Diagnosis.Warning(channel.Name, "It is set up, but has never taken a message.", ProveIt);
        }

        return Diagnosis.Good(channel.Name, $"Its provider last took a message at {words.When(accepted)}.");
    }

    private IEnumerable<Diagnosis> CheckAddresses(Recipient person)
    {
        foreach (var contact in person.AllContacts())
        {
            if (reach.TroubleWith(contact) is not { } trouble)
            {
                continue;
            }

            var channel = ChannelTraits.Of(contact.Medium).NameInSentence();
            yield return trouble.Kind == TroubleKind.OptedOut
                ? Diagnosis.Failure(person.Name, "They have replied STOP to texts.", "Have them text START.")
                : Diagnosis.Failure(
                    person.Name,
                    $"A message by {channel} failed at {words.When(trouble.At)}.",
                    "`pond alerts test` tries it again, and gives the provider's reason."
                );
        }
    }

    private ContactReach BestOf(Recipient person) => ContactReach.BestOf(person.AllContacts().Select(reach.Of));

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
