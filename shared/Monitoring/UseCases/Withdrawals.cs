using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>
/// Withdraws and restores readings and whole imports. Each method takes the mark to set, or null to restore. It returns
/// the record as it then is, or null if the pond has no such record. A repeat changes nothing.
/// </summary>
public sealed class Withdrawals(ITableStore store, History history, ImportList imports, PondRework rework)
{
    public async Task<HistoryEntry?> MarkReadingAsync(
        Farm farm,
        Pond pond,
        string id,
        Withdrawal? mark,
        CancellationToken cancellation
    )
    {
        var entry = await history.FindAsync(farm.Id, pond.Id, id, cancellation);
        if (entry is null || Withdrawal.ChangesNothing(entry.Withdrawn, mark))
        {
            return entry;
        }

        var changed = entry with { Withdrawn = mark };
        await rework.ChangeReadingAsync(farm, pond, changed, cancellation);
        return changed;
    }

    /// <summary>
    /// The readings are marked first and the import last, so work that was cut short is finished by asking again. A
    /// reading that was withdrawn by itself stays withdrawn when its import is restored.
    /// </summary>
    public async Task<ImportRecord?> MarkImportAsync(
        Farm farm,
        Pond pond,
        string id,
        Withdrawal? mark,
        CancellationToken cancellation
    )
    {
        var import = await imports.FindAsync(farm.Id, pond.Id, id, cancellation);
        if (import is null || Withdrawal.ChangesNothing(import.Withdrawn, mark))
        {
            return import;
        }

        var onReadings = mark is null ? null : mark with { WithImport = true };
        var changed = await history
            .ReadAsync(farm.Id, pond.Id, import.First, import.Last.AddMilliseconds(1), cancellation)
            .Where(entry => entry.Import == id && entry.Withdrawn is null or { WithImport: true })
            .Select(entry => entry with { Withdrawn = onReadings })
            .ToListAsync(cancellation);
        await Concurrently.ForEachAsync(
            changed.Select(History.RowOf).Chunk(ITableStore.MaxWrites),
            rows => store.CommitAsync(Partitions.OfPond(farm.Id, pond.Id), rows, cancellation),
            cancellation
        );

        var marked = import with { Withdrawn = mark };
        await rework.ChangeImportAsync(farm, pond, marked, changed, cancellation);
        return marked;
    }
}
