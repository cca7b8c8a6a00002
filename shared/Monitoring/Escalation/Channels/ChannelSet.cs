using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Escalation;

/// <summary>
/// The channels that this installation has really set up.
/// </summary>
public sealed class ChannelSet(IEnumerable<ChannelTraits> setUp)
{
    private readonly Dictionary<Medium, ChannelTraits> byMedium = setUp.ToDictionary(traits => traits.Medium);

    public bool IsEmpty => byMedium.Count == 0;

    internal IReadOnlyList<Medium> Media => [.. byMedium.Keys];

    /// <summary>Whether any of them keeps ringing.</summary>
    public bool CanRing => byMedium.Values.Any(traits => traits.RingsFor is not null);

    /// <summary>The channels that some of these people have an address on, and that are not set up.</summary>
    public IEnumerable<ChannelTraits> MissingFor(IEnumerable<Recipient> people)
    {
        var used = people.SelectMany(person => person.AllContacts()).Select(contact => contact.Medium);
        return used.Distinct().Order().Where(medium => !IsSetUp(medium)).Select(ChannelTraits.Of);
    }

    public bool IsSetUp(Medium medium) => byMedium.ContainsKey(medium);

    public bool CanReach(Recipient recipient) => recipient.AllContacts().Any(contact => IsSetUp(contact.Medium));

    internal ChannelTraits TraitsOf(Medium medium) => byMedium.GetValueOrDefault(medium) ?? ChannelTraits.Of(medium);
}
