using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.UseCases;

/// <summary>Compares a file with what a pond has, and finds what is new in it and what disagrees.</summary>
internal sealed class ImportPlanner(History history, PondLog log, Farm farm, Pond pond, ImportFile file)
{
    private readonly IReadOnlyList<HistoryEntry> entries = file.Entries();

    public async Task<ImportPlan> PlanAsync(bool hasLowOxygen, DateTimeOffset now, CancellationToken cancellation)
    {
        var span = SpanOfFile(now);
        var stored = await history
            .ReadAsync(farm.Id, pond.Id, span.From - OverlapCheck.Reach, span.Before + OverlapCheck.Reach, cancellation)
            .ToListAsync(cancellation);
        var known = stored.Select(IdentityOf).ToHashSet();
        var added = entries.Where(entry => known.Add(entry.Key())).ToList();

        var newLog = new List<LogEntry>();
        var harvest = HarvestInFile.None;
        if (file.Log.Count > 0)
        {
            var storedLog = await log.ReadAsync(farm.Id, pond.Id, TimeRange.All, cancellation);
            newLog.AddRange(file.Log.ExceptBy(storedLog.Select(entry => entry.Id), entry => entry.Id));
            var later = await history.FirstTimeAsync(farm.Id, pond.Id, new(span.Before, History.End), cancellation);
            harvest = SettleHarvest(storedLog, newLog, isInUse: hasLowOxygen || later is not null, now);
        }

        return new()
        {
            Farm = farm,
            Pond = pond,
            File = file,
            Readings = entries.Count,
            NewEntries = added,
            NewLog = newLog,
            StayWithdrawn = CountWithdrawn(stored),
            Disagreements = OverlapCheck.Run(added, stored),
            Harvest = harvest,
        };
    }

    /// <summary>Marks as withdrawn, among the new entries, a harvest that must not take effect.</summary>
    private HarvestInFile SettleHarvest(
        List<LogEntry> storedLog,
        List<LogEntry> newLog,
        bool isInUse,
        DateTimeOffset now
    )
    {
        var harvests = Crops.HarvestsThatEmpty(storedLog, newLog);
        if (harvests.Count == 0)
        {
            return HarvestInFile.None;
        }

        if (!isInUse)
        {
            return HarvestInFile.EmptiesPond;
        }

        foreach (var harvest in harvests)
        {
            newLog[newLog.IndexOf(harvest)] = harvest with { Withdrawn = new(file.By ?? harvest.By, now) };
        }

        return HarvestInFile.KeptWithdrawn;
    }

    /// <summary>
    /// The key that a stored reading would have if this file held it. A file that names no sources repeats any reading
    /// with the same instant and values.
    /// </summary>
    private string IdentityOf(HistoryEntry stored) =>
        new HistoryEntry(file.NamesSources ? stored.Source : HistoryEntry.FromFile, stored.Reading).Key();

    private int CountWithdrawn(List<HistoryEntry> stored)
    {
        var withdrawn = stored.Where(entry => entry.Withdrawn is not null).Select(IdentityOf).ToHashSet();
        if (withdrawn.Count == 0)
        {
            return 0;
        }

        withdrawn.ExceptWith(stored.Where(entry => entry.Withdrawn is null).Select(IdentityOf));
        return entries.Count(entry => entry.Withdrawn is null && withdrawn.Contains(entry.Key()));
    }

    /// <summary>A filter never steps back, so a reading from the future would shut out the live ones.</summary>
    private TimeRange SpanOfFile(DateTimeOffset now)
    {
        List<DateTimeOffset> times =
        [
            .. entries.Select(entry => entry.Reading.Time),
            .. file.Log.Select(entry => entry.Time),
        ];
        var first = times.DefaultIfEmpty(now).Min();
        var last = times.DefaultIfEmpty(now).Max();
        if (first >= History.Beginning && last - now <= History.MaxAhead)
        {
            return new(first, last.AddMilliseconds(1));
        }

        var range = FormattableString.Invariant(
            $"{farm.Zone.Local(first):yyyy-MM-dd HH:mm} to {farm.Zone.Local(last):yyyy-MM-dd HH:mm}"
        );
        throw new InputException(
            $"The readings run from {range}, which is not all in the past. "
                + "Check the time zone and the order of day and month."
        );
    }
}
