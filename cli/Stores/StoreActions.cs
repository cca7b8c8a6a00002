using System.CommandLine;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Cli.Stores;

/// <summary>
/// Gives a command the options that choose a store, a farm or a pond, and runs its work on what they chose.
/// </summary>
internal static class StoreActions
{
    private const int MaxFarmsSuggested = 20;

    public static void RunOnStore(
        this Command command,
        Terminal terminal,
        Func<StoreContext, CancellationToken, Task> work,
        bool needsChannels = false
    )
    {
        var store = new StoreOptions(command);
        command.SetAction(
            async (parsed, cancellation) =>
            {
                await using var services = needsChannels
                    ? await store.OpenWithChannelsAsync(parsed, terminal, cancellation)
                    : store.Open(parsed, terminal);
                await work(new StoreContext(parsed, terminal, services), cancellation);
            }
        );
    }

    public static void RunOnFarm(
        this Command command,
        Terminal terminal,
        Func<FarmContext, CancellationToken, Task> work,
        bool takesPond = false,
        bool needsChannels = false,
        string pondHelp = "The pond; may be left out if the farm has only one."
    )
    {
        var farmOption = new Option<string>("--farm")
        {
            HelpName = "id",
            Description = "The farm; may be left out if there is only one.",
        };
        var pondOption = new Option<string>("--pond") { HelpName = "id", Description = pondHelp };
        command.RunOnStore(terminal, FindFarmAndRunAsync, needsChannels);
        command.Add(farmOption);
        if (takesPond)
        {
            command.Add(pondOption);
        }

        async Task FindFarmAndRunAsync(StoreContext store, CancellationToken cancellation)
        {
            var farm = await FindFarmAsync(store.Get<FarmStore>(), store.Parsed.GetValue(farmOption), cancellation);
            var pondId = takesPond ? store.Parsed.GetValue(pondOption) : null;
            await work(new FarmContext(store, farm, pondId), cancellation);
        }
    }

    /// <summary>The farm that the user named, or else the store's only one.</summary>
    public static async Task<Farm> FindFarmAsync(FarmStore farms, string? id, CancellationToken cancellation)
    {
        var entries = await farms.ListAsync(null, cancellation).Take(MaxFarmsSuggested).ToListAsync(cancellation);
        if (id is null && entries is [var only])
        {
            id = only.Farm;
        }

        if (id is not null && await farms.FindAsync(id, cancellation) is { } farm)
        {
            return farm;
        }

        if (entries.Count == 0)
        {
            throw new InputException(
                "The store has no farm yet. Open the link that `pond serve` prints, or add one with `pond apply`."
            );
        }

        var problem = id is null ? "Say which farm with --farm" : $"There is no farm '{id}'";
        var known = string.Join(", ", entries.Select(entry => entry.Farm));
        throw new InputException($"{problem}. The store has: {known}.");
    }
}
