using ServerlessPond.Forecasting;
using ServerlessPond.Loggers;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Benchmarks;

/// <summary>One pond's file of readings, without the values that are out of range.</summary>
internal sealed class Recording
{
    public Recording(string path)
    {
        using var stream = File.OpenRead(path);
        var file = LoggerFile.Read(stream, new ReadOptions { FallbackZone = TimeZoneInfo.Utc });
        Zone = file.Zone;
        var valid = file.Readings.Select(reading => reading.Valid() with { Time = Zone.Local(reading.Time) });
        History = valid.ToList().ToSeries();
        Name = Path.GetFileNameWithoutExtension(path);
    }

    public string Name { get; }

    /// <summary>Recordings are of one site if their names are the same up to the last hyphen.</summary>
    public string SiteName => Name.Contains('-', StringComparison.Ordinal) ? Name[..Name.LastIndexOf('-')] : Name;

    public TimeZoneInfo Zone { get; }

    public Dictionary<Variable, Series> History { get; }

    /// <exception cref="InputException">The file has none.</exception>
    public Series Oxygen =>
        History.GetValueOrDefault(Variable.Oxygen) ?? throw new InputException($"{Name} has no oxygen readings.");

    /// <summary>The time of the first oxygen reading.</summary>
    public DateTimeOffset Start => Oxygen.Times[0];

    /// <summary>The time of the last oxygen reading.</summary>
    public DateTimeOffset End => Oxygen.Times[^1];

    /// <summary>Reads a folder's CSV files, in the order of their names.</summary>
    public static Recording[] ReadAll(string folder)
    {
        var paths = Directory.GetFiles(folder, "*.csv");
        if (paths.Length == 0)
        {
            throw new InputException($"The folder {folder} has no CSV files.");
        }

        return [.. paths.Order().Select(path => new Recording(path))];
    }

    /// <summary>One variable's readings, from each of the recordings that has any.</summary>
    public static List<Series> SeriesOf(Variable variable, Recording[] recordings) =>
        [.. recordings.Select(recording => recording.History.GetValueOrDefault(variable)).OfType<Series>()];

    /// <summary>A request to forecast oxygen from an origin.</summary>
    public ForecastRequest RequestAt(DateTimeOffset origin) => new(Variable.Oxygen, History, origin);
}
