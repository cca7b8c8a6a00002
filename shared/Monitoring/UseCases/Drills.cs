using System.Security.Cryptography;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>
/// Makes and removes the scratch farm of a drill. It has one pond and one person, and is not in the fleet, so no timer
/// or list ever sees it.
/// </summary>
public sealed class Drills(
    FarmStore farms,
    FarmAlertsStore farmAlerts,
    AlertActions actions,
    ITableStore store,
    IWorkQueue queue,
    TimeProvider clock
)
{
    public const string Device = "drill";

    private const string PondId = "drill";
    private const string IdPrefix = "drill-";
    private const int RandomLength = 12;
    private const int EscalateMinutes = 30;

    private static readonly TimeSpan RemovedAfter = TimeSpan.FromMinutes(10);
    private static readonly TimeSpan RingingStopsWithin = TimeSpan.FromMinutes(1);

    /// <summary>Returns a scratch farm that rings one of a real farm's people, by all their channels at once.</summary>
    /// <exception cref="InputException">A real alarm is ringing, or the person has only webhooks.</exception>
    public async Task<Farm> StartAsync(Farm real, Recipient person, CancellationToken cancellation)
    {
        var now = clock.GetUtcNow();
        var alerts = await farmAlerts.GetAsync(real.Id, cancellation);
        if (alerts.Ringing(now).Exists(incident => incident.IsCritical))
        {
            throw new InputException("A real alarm is ringing, and a drill could be taken for it. See to that first.");
        }

        var scratch = ScratchFarm(real, person);

        // This goes first, so that a drill whose command is killed does not ring all night.
        await new Job.EndDrill(scratch.Id).SendAsync(queue, due: now + RemovedAfter, cancellation);
        await farms.SaveUnlistedAsync(scratch, cancellation);
        return scratch;
    }

    /// <summary>Every message of the drill so far, in the order in which they were planned.</summary>
    public async Task<List<Delivery>> MessagesAsync(Farm scratch, CancellationToken cancellation)
    {
        // A delivery moves from the live alerts to the journal, so reading in that order misses none.
        var live = (await farmAlerts.GetAsync(scratch.Id, cancellation)).Deliveries;
        var filed = await farmAlerts.MessagesAsync(scratch.Id, after: null, cancellation).ToListAsync(cancellation);
        return [.. filed.Concat(live).DistinctBy(delivery => delivery.Id).OrderBy(delivery => delivery.Number)];
    }

    /// <summary>Answers the drill's alarm, and removes its farm. False if a phone has yet to be stopped.</summary>
    public async Task<bool> TryEndAsync(string id, CancellationToken cancellation)
    {
        var isScratch =
            id.StartsWith(IdPrefix, StringComparison.Ordinal)
            && await store.GetAsync(Partitions.Fleet, id, cancellation) is null;
        if (!isScratch)
        {
            throw new InputException($"'{id}' is not the farm of a drill, so it is left as it is.");
        }

        if (await farms.FindAsync(id, cancellation) is { } scratch)
        {
            await actions.AcknowledgeAsync(scratch, _ => true, new(Device, IsOwner: false), cancellation);
            if ((await farmAlerts.GetAsync(id, cancellation)).Rings.Count > 0)
            {
                return false;
            }
        }

        await EmptyAsync(Partitions.OfFarm(id), cancellation);
        await EmptyAsync(Partitions.OfPond(id, PondId), cancellation);
        return true;
    }

    /// <summary>Removes whatever the command could not, and what a provider's late report has written since.</summary>
    internal async Task RunAsync(Job.EndDrill job, CancellationToken cancellation)
    {
        if (!await TryEndAsync(job.Farm, cancellation))
        {
            await job.SendAsync(queue, due: clock.GetUtcNow() + RingingStopsWithin, cancellation);
        }
    }

    private static Farm ScratchFarm(Farm real, Recipient person)
    {
        // A webhook may start a siren or an aerator, which cannot read that it is only a drill.
        var contacts = person.AllContacts().Where(contact => !ChannelTraits.Of(contact.Medium).IsForMachines).ToList();
        if (contacts.Count == 0)
        {
            throw new InputException($"{person.Name} has only webhooks, which a drill leaves out. Choose a person.");
        }

        var language = Language.Of(real, person.Name);
        var mark = language.Say(Phrase.Drill);
        return new()
        {
            Id = IdPrefix + RandomNumberGenerator.GetHexString(RandomLength, lowercase: true),
            Name = mark,
            TimeZone = real.TimeZone,
            Language = language.Code,
            EscalateMinutes = EscalateMinutes,
            Ponds =
            [
                new()
                {
                    Id = PondId,
                    Name = mark,
                    Devices = [Device],
                },
            ],
            Recipients =
            [
                new()
                {
                    Name = person.Name,
                    Contacts = contacts,
                    AllAtOnce = true,
                },
            ],
        };
    }

    private async Task EmptyAsync(string partition, CancellationToken cancellation)
    {
        // A row that changes meanwhile is refused, and found again in the next round.
        while (await store.PrefixAsync(partition, "", cancellation).ToListAsync(cancellation) is [_, ..] rows)
        {
            await store.CommitAsync(
                partition,
                [.. rows.Take(ITableStore.MaxWrites).Select(Write.Delete)],
                cancellation
            );
        }
    }
}
