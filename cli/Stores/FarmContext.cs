using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Cli.Stores;

/// <summary>An open store, with the farm that the user chose in it.</summary>
internal sealed class FarmContext(StoreContext store, Farm farm, string? pondId)
    : StoreContext(store.Parsed, store.Terminal, store.Services)
{
    public Farm Farm => farm;

    /// <summary>The pond that the user named, if they named one.</summary>
    public Pond? NamedPond() => pondId is null ? null : farm.GetPond(pondId);

    /// <summary>The pond that the user named, or else the farm's only one.</summary>
    public Pond ChosenPond()
    {
        if (NamedPond() is { } named)
        {
            return named;
        }

        if (farm.Ponds is [var only])
        {
            return only;
        }

        throw new InputException($"Say which pond with --pond. Farm '{farm.Id}' has: {farm.ListPonds()}.");
    }
}
