using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>Gathers what an export of a pond holds.</summary>
public sealed class Exporter(History history, PondLog log, ImportList imports)
{
    public async Task<PondExport> OpenAsync(Farm farm, Pond pond, TimeRange range, CancellationToken cancellation)
    {
        var entries = await log.ReadAsync(farm.Id, pond.Id, range, cancellation);
        entries.Reverse();
        var records = await imports.ReadAsync(farm.Id, pond.Id, cancellation);

        // One import needs no id, because reading the export back is again one import.
        var isPlain = entries.Count == 0 && records.Count <= 1 && !await HasMarksAsync(farm, pond, range, cancellation);
        return new(history.FlaggedPartsAsync(farm.Id, pond.Id, range, cancellation), entries, records, isPlain);
    }

    private ValueTask<bool> HasMarksAsync(Farm farm, Pond pond, TimeRange range, CancellationToken cancellation) =>
        history
            .ReadAsync(farm.Id, pond.Id, range.From, range.Before, cancellation)
            .AnyAsync(entry => entry.By is not null || entry.Withdrawn is not null, cancellation);
}
