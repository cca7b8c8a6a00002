using ServerlessPond.Forecasting;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>
/// Compares a file's new readings with a pond's history. Another pond's file, a wrong time zone and a wrong unit all
/// show as values that differ at the same times.
/// </summary>
internal static class OverlapCheck
{
    /// <summary>
    /// Readings this close in time are compared. Any time lies this near to one of an hourly probe's.
    /// </summary>
    public static readonly TimeSpan Reach = TimeSpan.FromMinutes(30);

    private const double MinDifferingShare = 0.2;

    // Water can change between two readings that are minutes apart, so one or two such pairs prove nothing.
    private const int MinDifferingPairs = 3;
    private static readonly TimeSpan SameMoment = TimeSpan.FromMinutes(1);

    /// <summary>Two sound meters in one pond differ by less than this, in each variable's unit.</summary>
    private static readonly Dictionary<Variable, double> Tolerances = new()
    {
        [Variable.Oxygen] = 1,
        [Variable.Ph] = 0.5,
        [Variable.Temperature] = 2,
        [Variable.Salinity] = 3,
    };

    public static List<Disagreement> Run(IEnumerable<HistoryEntry> added, IReadOnlyList<HistoryEntry> stored)
    {
        var found = new List<Disagreement>();
        if (stored.Count == 0)
        {
            return found;
        }

        var fromFile = added.Select(entry => entry.Believed()).ToList();
        var fromPond = stored.Select(entry => entry.Believed()).ToList();
        foreach (var variable in Variables.Forecast)
        {
            var pairs = PairUp(SamplesOf(fromFile, variable), SamplesOf(fromPond, variable));
            if (Judge(variable, pairs) is { } disagreement)
            {
                found.Add(disagreement);
            }
        }

        return found;
    }

    private static List<Sample> SamplesOf(List<Reading> readings, Variable variable)
    {
        var measured = readings.Where(reading => reading[variable] is not null).OrderBy(reading => reading.Time);
        return [.. measured.Select(reading => new Sample(reading.Time, reading[variable]!.Value))];
    }

    /// <summary>Gives each new sample the stored one that is nearest in time. Both lists are oldest first.</summary>
    private static List<Pair> PairUp(List<Sample> fromFile, List<Sample> fromPond)
    {
        var pairs = new List<Pair>();
        if (fromPond.Count == 0)
        {
            return pairs;
        }

        var nearest = 0;
        foreach (var sample in fromFile)
        {
            var pair = new Pair(sample, fromPond[nearest]);
            while (nearest + 1 < fromPond.Count && new Pair(sample, fromPond[nearest + 1]).Apart <= pair.Apart)
            {
                nearest++;
                pair = new(sample, fromPond[nearest]);
            }

            if (pair.Apart <= Reach)
            {
                pairs.Add(pair);
            }
        }

        return pairs;
    }

    private static Disagreement? Judge(Variable variable, List<Pair> pairs)
    {
        var differing = pairs.FindAll(pair => pair.Difference > Tolerances[variable]);
        var isProved = differing.Count >= MinDifferingPairs || differing.Exists(pair => pair.Apart <= SameMoment);
        if (!isProved || differing.Count < MinDifferingShare * pairs.Count)
        {
            return null;
        }

        var worst = differing.MaxBy(pair => pair.Difference);
        return new(variable, pairs.Count, differing.Count, worst.InFile, worst.Stored);
    }

    private readonly record struct Pair(Sample InFile, Sample Stored)
    {
        public TimeSpan Apart => (InFile.Time - Stored.Time).Duration();

        public double Difference => Math.Abs(InFile.Value - Stored.Value);
    }
}
