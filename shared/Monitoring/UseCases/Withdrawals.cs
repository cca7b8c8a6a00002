using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>
/// Withdraws and restores readings and whole imports. Each method takes the mark to set, or null to restore. It returns
/// the record as it then is, or null if the pond has no such record. A repeat changes nothing.
/// </summary>
public sealed class Withdrawals(ITableStore store, History history, PondLog log, ImportList imports, PondRework rework)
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
    /// What the import brought is marked first and the import last, so work that was cut short is finished by asking
    /// again. What was withdrawn by itself stays withdrawn when its import is restored.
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

        var onParts = mark is null ? null : mark with { WithImport = true };
        var changed = await MarkReadingsAsync(farm, pond, import, onParts, cancellation);
        var all = await imports.ReadAsync(farm.Id, pond.Id, cancellation);
        foreach (var inner in all.Values.Where(one => one.CameWith == id && Withdrawal.FollowsImport(one.Withdrawn)))
        {
            changed.AddRange(await MarkReadingsAsync(farm, pond, inner, onParts, cancellation));
            await WriteAsync(farm, pond, [ImportList.RowOf(inner with { Withdrawn = onParts })], cancellation);
        }

        await MarkLogAsync(farm, pond, id, onParts, cancellation);

        var marked = import with { Withdrawn = mark };
        await rework.ChangeImportAsync(farm, pond, marked, changed, cancellation);
        return marked;
    }

    private async Task<List<HistoryEntry>> MarkReadingsAsync(
        Farm farm,
        Pond pond,
        ImportRecord import,
        Withdrawal? mark,
        CancellationToken cancellation
    )
    {
        var changed = await history
            .ReadAsync(farm.Id, pond.Id, import.First, import.Last.AddMilliseconds(1), cancellation)
            .Where(entry => entry.Import == import.Id && Withdrawal.FollowsImport(entry.Withdrawn))
            .Select(entry => entry with { Withdrawn = mark })
            .ToListAsync(cancellation);
        await WriteAsync(farm, pond, changed.Select(History.RowOf), cancellation);
        return changed;
    }

    private async Task MarkLogAsync(
        Farm farm,
        Pond pond,
        string import,
        Withdrawal? mark,
        CancellationToken cancellation
    )
    {
        var entries = await log.ReadAsync(farm.Id, pond.Id, TimeRange.All, cancellation);
        var changed = entries
            .Where(entry => entry.Import == import && Withdrawal.FollowsImport(entry.Withdrawn))
            .Select(entry => entry with { Withdrawn = mark })
            .ToList();

        // Nobody who restores an import has been warned that the pond would then raise no alerts.
        var harvests = Crops.HarvestsThatEmpty(entries, changed);
        await WriteAsync(farm, pond, changed.Except(harvests).Select(PondLog.RowOf), cancellation);
        if (changed.Exists(entry => entry.IsOfCrop))
        {
            await rework.ChangeCropAsync(farm, pond, _ => null, cancellation);
        }
    }

    private Task WriteAsync(Farm farm, Pond pond, IEnumerable<Write> rows, CancellationToken cancellation) =>
        Concurrently.ForEachAsync(
            rows.Chunk(ITableStore.MaxWrites),
            chunk => store.CommitAsync(Partitions.OfPond(farm.Id, pond.Id), chunk, cancellation),
            cancellation
        );
}
