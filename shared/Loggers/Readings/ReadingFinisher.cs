using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Scanning;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Loggers.Readings;

/// <summary>Settles what only the whole file can tell: the pond, the order of dates, the zone and the units.</summary>
internal static class ReadingFinisher
{
    private const int MaxReasonsListed = 3;

    /// <exception cref="AmbiguousFileException">An option must settle how to read the file.</exception>
    /// <exception cref="InputException">No reading is left.</exception>
    public static FinishedReadings Finish(ScannedFile file, ReadOptions options, ReadLog log)
    {
        var sites = new SiteSelector(file.Readings, log);
        sites.Select(options.Site);
        new ParameterSelector(file.Readings, log).Select();
        DateResolver.Resolve(file, options.DateOrder, log);
        RequireAny(file.Readings.Count, log.Rows);
        NightRounds.Settle(file.Readings, options.IsNextDayAfterMidnight);

        // Sheets and devices can be compared only once their times are instants.
        var zone = new InstantResolver(file, options, log).Resolve();
        sites.CheckOverlap();

        var timeline = new Timeline(file.Readings);
        DuplicateMerger.Merge(timeline, log);
        UnitGuesser.Apply(timeline, log);
        new SaturationConverter(timeline, options, log).Convert();
        RequireAny(timeline.Count, log.Rows);

        var readings = timeline.Readings();
        PlausibilityCheck.Run(readings, log);
        return new FinishedReadings(readings, timeline.Sources(), zone, CountRowsUsed(file.Readings));
    }

    private static void RequireAny(int readingCount, RowLog rows)
    {
        if (readingCount == 0)
        {
            var latestReasons = rows.Skipped().TakeLast(MaxReasonsListed);
            throw new InputException($"No row can be used{RowLog.Clauses(latestReasons)}.");
        }
    }

    // A row that gave several readings is counted under the origin of the first that is kept.
    private static Dictionary<ReadingOrigin, int> CountRowsUsed(RawReadings readings)
    {
        var origins = readings.Origins.All;
        var rowCounts = new int[origins.Count];
        var isUsed = new bool[origins.Count];
        var isRowCounted = false;
        for (var i = 0; i < readings.Count; i++)
        {
            ref var reading = ref readings[i];
            isRowCounted &= reading.HasAny(RawFlags.SharesRow);
            if (reading.HasAny(RawFlags.Dropped))
            {
                continue;
            }

            isUsed[reading.OriginId] = true;
            if (!isRowCounted)
            {
                rowCounts[reading.OriginId]++;
                isRowCounted = true;
            }
        }

        var counts = new Dictionary<ReadingOrigin, int>();
        for (var id = 0; id < origins.Count; id++)
        {
            if (isUsed[id])
            {
                counts[origins[id]] = rowCounts[id];
            }
        }

        return counts;
    }
}
