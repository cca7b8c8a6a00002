using System.Collections.Concurrent;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.Farms;

/// <summary>Keeps farms' settings, and finds the farm of a device or a contact.</summary>
public sealed class FarmStore
{
    private const string SettingsKey = "settings";

    private readonly ITableStore store;
    private readonly TimeProvider clock;
    private readonly SettingsCache cache;
    private readonly DeviceRouter router;
    private readonly ConcurrentDictionary<string, DecodedRow> decoded = new();

    public FarmStore(ITableStore store, TimeProvider clock)
    {
        this.store = store;
        this.clock = clock;
        cache = new(FindAsync, clock);
        router = new(store, cache);
    }

    public async Task<Farm?> FindAsync(string id, CancellationToken cancellation) =>
        (await FindVersionAsync(id, cancellation))?.Farm;

    /// <summary>The settings, and the version to give <see cref="SaveAsync"/>.</summary>
    public async Task<(Farm Farm, string Version)?> FindVersionAsync(string id, CancellationToken cancellation)
    {
        if (!FarmRules.IsId(id))
        {
            return null;
        }

        var row = await store.GetAsync(Partitions.OfFarm(id), SettingsKey, cancellation);
        if (row is null)
        {
            return null;
        }

        var farm = Decode(id, row);
        cache.ForgetUnless(id, farm);
        return (farm, row.Version);
    }

    /// <summary>The settings as they were at most a minute ago.</summary>
    public Task<Farm?> FindCachedAsync(string id, CancellationToken cancellation) => cache.FindAsync(id, cancellation);

    /// <summary>
    /// The farm that lists a device. If <paramref name="farmId"/> is given, no other farm is considered.
    /// </summary>
    public Task<Farm?> OfDeviceAsync(string device, string? farmId, CancellationToken cancellation) =>
        farmId is null
            ? router.FindOnHubAsync(device, cancellation)
            : router.FindListingAsync(farmId, device, cancellation);

    /// <summary>The farms that list a number for texts, or a code for joining, now.</summary>
    public async Task<IReadOnlyList<Farm>> OfContactAsync(Contact contact, CancellationToken cancellation)
    {
        var found = new List<Farm>();
        await foreach (var row in store.PrefixAsync(Partitions.Contacts, Keys.Of(contact.Key), cancellation))
        {
            // The index is written before the settings, so it may name a farm that no longer lists the contact.
            var farm = await FindAsync(row.Decode<string>(), cancellation);
            if (farm is not null && farm.Recipients.Any(recipient => recipient.Lists(contact)))
            {
                found.Add(farm);
            }
        }

        return found;
    }

    /// <summary>Every farm whose id sorts after <paramref name="after"/>, with its number of ponds.</summary>
    public IAsyncEnumerable<FleetEntry> ListAsync(string? after, CancellationToken cancellation) =>
        store
            .RangeAsync(Partitions.Fleet, Keys.After(after ?? ""), Keys.End, cancellation)
            .Select(row => row.Decode<FleetEntry>());

    /// <summary>
    /// Writes an operator's farms, and routes their IoT Hub devices to them. Other farms stay as they are. An id that
    /// farms share, or that is named after another farm, still works by HTTP but is never routed away from its
    /// rightful farm. Each such id gets a warning, which is returned. So does a position that misfits its time zone,
    /// and a very low oxygen limit.
    /// </summary>
    /// <exception cref="InputException">The settings are not valid. Nothing is written.</exception>
    public async Task<IReadOnlyList<string>> ApplyAsync(IReadOnlyList<Farm> farms, CancellationToken cancellation)
    {
        await ValidateAsync(farms, cancellation);
        var routes = await router.RouteAsync(farms, cancellation);
        await Concurrently.ForEachAsync(farms, farm => SaveAsync(farm, null, cancellation), cancellation);
        router.ForgetRoutes();
        var doubts = farms.Select(farm => SunClock.Doubt(farm, clock.GetUtcNow())).OfType<string>();
        return [.. routes.SelectMany(route => route.Warnings()), .. doubts, .. farms.SelectMany(LowLimit.Warnings)];
    }

    /// <summary>
    /// Writes one farm's settings; false if <paramref name="version"/> is given and no longer current. It routes no
    /// device, so that an owner cannot take another farm's readings. IoT Hub devices named <c>FARM.anything</c> need
    /// no route.
    /// </summary>
    /// <exception cref="InputException">The settings are not valid.</exception>
    public async Task<bool> SaveAsync(Farm farm, string? version, CancellationToken cancellation)
    {
        await ValidateAsync([farm], cancellation);

        // The indexes go first. One that points at nothing is harmless, while a farm missing from them is not watched.
        await store.PutAsync(Partitions.Fleet, farm.Id, new FleetEntry(farm.Id, farm.Ponds.Count), cancellation);
        var contacts = farm.Recipients.SelectMany(recipient => recipient.AllContacts()).Where(IsIndexed).Distinct();
        await store.PutAsync(
            Partitions.Contacts,
            contacts.Select(contact => ($"{Keys.Of(contact.Key)}|{farm.Id}", farm.Id)),
            cancellation
        );

        var bytes = StoredFormat.Encode(farm);
        var write = version is null ? Write.Put(SettingsKey, bytes) : Write.IfUnchanged(SettingsKey, bytes, version);
        var saved = await store.CommitAsync(Partitions.OfFarm(farm.Id), [write], cancellation);
        cache.Forget(farm.Id);
        return saved;
    }

    /// <summary>Writes a farm that is in no index, so that only what knows its id can find it.</summary>
    internal Task SaveUnlistedAsync(Farm farm, CancellationToken cancellation) =>
        store.PutAsync(Partitions.OfFarm(farm.Id), SettingsKey, farm, cancellation);

    /// <summary>Makes the next read of a farm's settings a fresh one.</summary>
    internal void Forget(string id) => cache.Forget(id);

    /// <summary>A reply by SMS and a request to join on Telegram name no farm, so theirs must be looked up.</summary>
    private static bool IsIndexed(Contact contact) => contact.Medium is Medium.Sms or Medium.Telegram;

    /// <summary>Settings are read far more often than they change, and a farm is immutable.</summary>
    private Farm Decode(string id, StoredRow row)
    {
        if (decoded.TryGetValue(id, out var last) && last.Bytes.AsSpan().SequenceEqual(row.Value))
        {
            return last.Farm;
        }

        var farm = row.Decode<Farm>();
        decoded[id] = new(row.Value, farm);
        return farm;
    }

    private async Task ValidateAsync(IReadOnlyList<Farm> farms, CancellationToken cancellation)
    {
        FarmRules.Validate(farms);
        foreach (var farm in farms.Where(FarmRules.HasControlCharacterInName))
        {
            FarmRules.ValidateNewNames(farm, stored: await FindAsync(farm.Id, cancellation));
        }
    }

    private sealed record DecodedRow(byte[] Bytes, Farm Farm);
}
