using System.Globalization;
using ServerlessPond.Forecasting.Drivers;
using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting;

/// <summary>
/// One place's weather: measurements, and forecasts as they were issued. A model reads only the rows that were known at
/// its origin, so one instance serves every origin of a backtest. It never changes, so ponds and threads can share it.
/// </summary>
public sealed class Weather
{
    // A forecast is fresh if it is no older than this, and says what the weather will be this far ahead.
    private const double FreshDays = 2;
    private const double FreshAheadDays = 0.5;

    // No forecast says anything of use further ahead than this.
    private const double LongestLeadDays = 16;

    // A period's sunshine is given only if the hours that are known hold this share of a clear sky's light.
    private const double MinShareKnown = 0.8;

    private readonly WeatherRun? measurements;

    // The newest comes first.
    private readonly List<WeatherRun> forecasts = [];

    /// <summary>Copies the rows, which may be in any order.</summary>
    /// <param name="site">The place, which gives the sun's height.</param>
    /// <param name="rows">Measurements, forecasts, or both.</param>
    /// <exception cref="ArgumentException">
    /// A row has a <see cref="WeatherRow.Fault"/>, two rows have the same time of issue and the same time, or the site
    /// is not on the Earth.
    /// </exception>
    public Weather(Site site, IEnumerable<WeatherRow> rows)
    {
        ArgumentNullException.ThrowIfNull(site);
        ArgumentNullException.ThrowIfNull(rows);
        site.RequireOnEarth();
        Site = site;
        Rows = [.. rows.OrderBy(row => row.Issued).ThenBy(row => row.Time)];
        foreach (var issue in Rows.GroupBy(row => row.Issued))
        {
            var run = new WeatherRun(site, Checked([.. issue]));
            if (issue.Key is null)
            {
                measurements = run;
            }
            else
            {
                forecasts.Add(run);
            }
        }

        forecasts.Reverse();
    }

    /// <summary>The place.</summary>
    public Site Site { get; }

    /// <summary>The measurements and then each forecast, oldest first.</summary>
    public IReadOnlyList<WeatherRow> Rows { get; }

    /// <summary>
    /// Whether a forecast that was issued in the two days up to <paramref name="now"/> gives sunlight, cloud, air or
    /// wind for twelve hours after it. Sunlight or cloud must also cover most of the next 24 hours' daylight. Without
    /// such a forecast, models leave the weather out.
    /// </summary>
    public bool HasForecastAt(DateTimeOffset now) =>
        Array.Exists(Enum.GetValues<Driver>(), driver => ForecastsComingDay(driver, Days.Of(now)));

    /// <summary>
    /// The sunlight between two instants as a share of a clear sky's, from 0 to 1, by what was known at
    /// <paramref name="now"/>. It is null if too little of that is known, or if the sun is down throughout.
    /// </summary>
    public double? Sunshine(DateTimeOffset from, DateTimeOffset to, DateTimeOffset now) =>
        Sunshine(Days.Of(from), Days.Of(to), Days.Of(now));

    /// <summary>
    /// A sentence or two in English for each sign of a mistake in the rows: sunlight at night, darkness by day, more
    /// light than the sun gives, or cloud as a fraction. It looks at every row, and changes no forecast.
    /// </summary>
    public IReadOnlyList<string> FindDoubts() => new SkyCheck(Site, Rows).FindDoubts();

    /// <summary>Whether enough of a driver is forecast for a model to follow it.</summary>
    internal bool ForecastsComingDay(Driver driver, double knownDay)
    {
        if (!HasFreshForecast(driver, knownDay))
        {
            return false;
        }

        // Sunlight in a wrong unit is impossible by day and is dropped, which leaves only the zeros of the night.
        return driver != Driver.Sunlight || Sunshine(knownDay, knownDay + 1, knownDay) is not null;
    }

    /// <summary>Whether a recent forecast says anything of a driver, twelve hours ahead.</summary>
    internal bool HasFreshForecast(Driver driver, double knownDay) =>
        Expected(driver, knownDay + FreshAheadDays, knownDay) is { LeadDays: <= FreshDays + FreshAheadDays };

    /// <summary>What was measured at an instant, if that was known by <paramref name="knownDay"/>.</summary>
    /// <remarks>Radiation that cannot be true counts as not measured.</remarks>
    internal double? Measured(Driver driver, double day, double knownDay) =>
        measurements?.BelievedAt(driver, day, knownDay);

    /// <summary>Whether radiation that cannot be true was measured between two instants.</summary>
    internal bool HasFalseRadiation(double afterDay, double untilDay) =>
        measurements is not null && measurements.HasFalseRadiation(afterDay, untilDay);

    /// <summary>How many hours between two instants are brighter than any sky, by what was known on a day.</summary>
    internal int HoursTooBright(double fromDay, double toDay, double knownDay)
    {
        var hours = 0;
        for (var day = fromDay + (Days.Hour / 2); day < toDay; day += Days.Hour)
        {
            var given = measurements?.At(Driver.Sunlight, day, knownDay);
            given ??= Expected(Driver.Sunlight, day, knownDay)?.Value;
            if (given is { } watts && SunlightScreen.IsTooBright(watts, WeatherRun.ClearSky(Site, day)))
            {
                hours++;
            }
        }

        return hours;
    }

    /// <summary>What the newest forecast that was known by <paramref name="knownDay"/> says of an instant.</summary>
    internal Expectation? Expected(Driver driver, double day, double knownDay) =>
        Newest(day, knownDay, forecast => forecast.At(driver, day, knownDay));

    /// <summary>
    /// The same as <see cref="Expected"/>, for an hour that has passed. It passes over radiation that cannot be true,
    /// which must not be learned as what is usual.
    /// </summary>
    internal Expectation? Believed(Driver driver, double day, double knownDay) =>
        Newest(day, knownDay, forecast => forecast.BelievedAt(driver, day, knownDay));

    private double? Sunshine(double fromDay, double toDay, double knownDay)
    {
        var sunlight = 0.0;
        var clearWhereKnown = 0.0;
        var clear = 0.0;
        for (var day = fromDay + (Days.Hour / 2); day < toDay; day += Days.Hour)
        {
            var clearSky = WeatherRun.ClearSky(Site, day);
            clear += clearSky;
            var known = Measured(Driver.Sunlight, day, knownDay) ?? Expected(Driver.Sunlight, day, knownDay)?.Value;
            if (known is { } watts)
            {
                sunlight += watts;
                clearWhereKnown += clearSky;
            }
        }

        return clearWhereKnown > MinShareKnown * clear ? Math.Min(1, sunlight / clearWhereKnown) : null;
    }

    private Expectation? Newest(double day, double knownDay, Func<WeatherRun, double?> valueOf)
    {
        foreach (var forecast in forecasts)
        {
            var leadDays = day - forecast.IssuedDay.GetValueOrDefault();
            if (leadDays > LongestLeadDays)
            {
                break;
            }

            if (forecast.IssuedDay <= knownDay && valueOf(forecast) is { } value)
            {
                return new Expectation(value, leadDays);
            }
        }

        return null;
    }

    private static WeatherRow[] Checked(WeatherRow[] rows)
    {
        for (var i = 0; i < rows.Length; i++)
        {
            var row = rows[i];
            if (i > 0 && row.Time == rows[i - 1].Time)
            {
                throw new ArgumentException($"{Describe(row)} is given twice.");
            }

            if (row.Fault is { } fault)
            {
                throw new ArgumentException($"{Describe(row)} is faulty: {fault}.");
            }
        }

        return rows;
    }

    private static string Describe(WeatherRow row)
    {
        var time = Describe(row.Time);
        return row.Issued is { } issued
            ? $"The weather forecast issued at {Describe(issued)} for {time}"
            : $"The weather measured at {time}";
    }

    private static string Describe(DateTimeOffset time) =>
        time.ToString("yyyy-MM-ddTHH:mmzzz", CultureInfo.InvariantCulture);
}
