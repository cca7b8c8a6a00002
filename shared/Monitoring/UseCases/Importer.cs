using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>
/// Loads a file's readings into a pond's history and rebuilds its filters. Its readings raise no alert, and it is
/// harmless to repeat.
/// </summary>
public sealed class Importer(
    ITableStore store,
    PondRepair repair,
    History history,
    PondLog log,
    ImportList imports,
    PondRework rework,
    TrackerRefit refit,
    OutlookPublisher publisher,
    TimeProvider clock
)
{
    /// <summary>Plans and stores in one go, and returns how many readings were new.</summary>
    /// <exception cref="InputException">A reading lies in the future or before 1900. Nothing is written.</exception>
    public async Task<int> RunAsync(
        Farm farm,
        Pond pond,
        IReadOnlyList<Reading> readings,
        IReadOnlyList<string>? sources,
        Action<double>? progress,
        CancellationToken cancellation
    )
    {
        var plan = await PlanAsync(farm, pond, new(readings, sources), cancellation);
        await StoreAsync(plan, progress, cancellation);
        return plan.NewEntries.Count;
    }

    /// <summary>
    /// Finds what is new. A reading that history holds with the same instant and values is not, whatever its source,
    /// unless the file names the source of each reading, as an export does.
    /// </summary>
    /// <exception cref="InputException">A reading lies in the future or before 1900.</exception>
    public Task<ImportPlan> PlanAsync(Farm farm, Pond pond, ImportFile file, CancellationToken cancellation) =>
        new ImportPlanner(history, log, farm, pond, file).PlanAsync(clock.GetUtcNow(), cancellation);

    /// <summary>Returns the id by which the import can be withdrawn, or null if no reading carries one.</summary>
    public async Task<string?> StoreAsync(ImportPlan plan, Action<double>? progress, CancellationToken cancellation)
    {
        var farm = plan.Farm;
        var pond = plan.Pond;

        // A reading from an export keeps the import that it first came with.
        var firstOwn = plan.NewEntries.FirstOrDefault(entry => entry.Import is null);
        var id = firstOwn is null ? null : ImportRecord.NewId(clock.GetUtcNow(), firstOwn);
        var entries = plan.NewEntries.Select(entry => entry with { Import = entry.Import ?? id }).ToList();

        // The records go first, so that an import which is cut short can still be withdrawn.
        var recordRows = await RecordRowsAsync(plan, entries, cancellation);
        await WriteAsync(plan, recordRows, onWritten: null, cancellation);
        await WriteAsync(plan, entries.Select(History.RowOf), ReportProgress, cancellation);
        if (plan.File.Log.Count > 0)
        {
            await WriteAsync(plan, plan.NewLog.Select(PondLog.RowOf), onWritten: null, cancellation);
            await rework.ChangeCropAsync(farm, pond, _ => null, cancellation);
        }

        if (plan.Readings > 0)
        {
            var last = plan.File.Entries().Max(entry => entry.Reading.Time);
            var state = await repair.OpenAsync(farm, pond, cancellation);
            await store.UpdateAsync(state, current => current.NoteReadingAt(last), cancellation);
            await refit.RunAsync(farm, pond, cancellation);
            await publisher.RunAsync(farm, pond, cancellation);
        }

        return id;

        void ReportProgress(int written) => progress?.Invoke((double)written / entries.Count);
    }

    private async Task<List<Write>> RecordRowsAsync(
        ImportPlan plan,
        List<HistoryEntry> entries,
        CancellationToken cancellation
    )
    {
        var file = plan.File;
        var rows = new List<Write>();
        foreach (var ofImport in entries.GroupBy(entry => entry.Import!))
        {
            var record = await imports.FindAsync(plan.Farm.Id, plan.Pond.Id, ofImport.Key, cancellation)
                ?? file.Records?.Imports.GetValueOrDefault(ofImport.Key)
                ?? new(ofImport.Key, file.Name, file.By) { IsRestore = file.NamesSources };
            rows.Add(ImportList.RowOf(record.With([.. ofImport])));
        }

        return rows;
    }

    private Task WriteAsync(
        ImportPlan plan,
        IEnumerable<Write> rows,
        Action<int>? onWritten,
        CancellationToken cancellation
    )
    {
        var written = 0;
        return Concurrently.ForEachAsync(rows.Chunk(ITableStore.MaxWrites), CommitAsync, cancellation);

        async Task CommitAsync(Write[] chunk)
        {
            await store.CommitAsync(Partitions.OfPond(plan.Farm.Id, plan.Pond.Id), chunk, cancellation);
            var soFar = Interlocked.Add(ref written, chunk.Length);
            onWritten?.Invoke(soFar);
        }
    }
}
