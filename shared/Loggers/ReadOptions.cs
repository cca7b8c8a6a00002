using System.Collections.Immutable;
using System.Globalization;
using ServerlessPond.Loggers.Times;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Loggers;

/// <summary>What a file may not say about itself. All of it is optional.</summary>
public sealed record ReadOptions
{
    public const long DefaultMaxBytes = 512L << 20;

    private const int MaxSalinity = 150;
    private const int MinAltitudeMetres = -500;
    private const int MaxAltitudeMetres = 6000;

    /// <summary>
    /// The zone that the user named. The result is shown in it, and times for which the file states no zone are read
    /// in it.
    /// </summary>
    public TimeZoneInfo? Zone { get; init; }

    /// <summary>The farm's zone, for when neither the file nor the user names one. The last resort is UTC.</summary>
    public TimeZoneInfo? FallbackZone { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>
    /// Whether readings that follow an evening's under the same date are on the next day. Null leaves it to the file.
    /// </summary>
    public bool? IsNextDayAfterMidnight { get; init; }

    /// <summary>The site, pond or sheet to take from a file that holds several.</summary>
    public string? Site { get; init; }

    /// <summary>
    /// The salinity in g/kg by which percent saturation is converted where the file has none. Null is fresh water.
    /// </summary>
    public double? Salinity { get; init; }

    /// <summary>The altitude by which percent saturation is converted. Null is sea level.</summary>
    public double? AltitudeMetres { get; init; }

    /// <summary>The columns that the user named, each as <c>KEY=HEADING</c> or <c>KEY=NUMBER</c>.</summary>
    public ImmutableArray<string> Columns { get; init; } = [];

    /// <summary>The name or number of a text file's code page, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>
    /// Whether to read a pond's export whole, with its log and what is withdrawn. Otherwise those rows are skipped.
    /// </summary>
    public bool KeepsRecords { get; init; }

    /// <summary>The size of the largest file that is read. A workbook must also unpack to no more than this.</summary>
    public long MaxBytes { get; init; } = DefaultMaxBytes;

    /// <summary>
    /// Adds an option that is given as on the command line, such as the answer to an
    /// <see cref="AmbiguousFileException"/>.
    /// </summary>
    /// <exception cref="InputException">There is no such option, or the value does not suit it.</exception>
    public ReadOptions With(string option, string value) =>
        option switch
        {
            "time-zone" => this with { Zone = Zones.Parse(value) },
            "date-order" => this with { DateOrder = ParseDateOrder(value) },
            AfterMidnight.Option => this with { IsNextDayAfterMidnight = AfterMidnight.IsNextDay(value) },
            "site" => this with { Site = value },
            "salinity" => this with { Salinity = ParseNumber(option, value, 0, MaxSalinity, "g/kg") },
            "altitude" => this with
            {
                AltitudeMetres = ParseNumber(option, value, MinAltitudeMetres, MaxAltitudeMetres, "metres"),
            },
            "column" => this with { Columns = Columns.Add(value) },
            "encoding" => this with { Encoding = value },
            _ => throw new InputException($"'{option}' is not an option for reading a file."),
        };

    private static DateOrder ParseDateOrder(string value) =>
        DateOrderNames.Parse(value)
        ?? throw new InputException($"--date-order is day-first, month-first or year-first, not '{value}'.");

    private static double ParseNumber(string option, string value, int min, int max, string unit)
    {
        var withPoint = value.Replace(',', '.');
        var isNumber = double.TryParse(withPoint, NumberStyles.Float, CultureInfo.InvariantCulture, out var number);
        if (isNumber && number >= min && number <= max)
        {
            return number;
        }

        throw new InputException($"--{option} is a number from {min} to {max} {unit}, not '{value}'.");
    }
}
