using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Drivers;

/// <summary>The rows of one forecast, or all the measurements, as periods in order of time.</summary>
internal sealed class WeatherRun
{
    private const double LongestPeriodDays = 1;

    // Sunlight is taken to be even over a period that is no longer than this. Over a longer one it follows the sun.
    private const double EvenSunlightDays = 1.5 * Days.Hour;

    // Kasten and Czeplak (1980): sunlight = (910 sin height - 30) × (1 - 0.75 cloud^3.4), in W/m².
    private const double OverheadSunWatts = 910;
    private const double LowSunLossWatts = 30;
    private const double OvercastLoss = 0.75;
    private const double CloudPower = 3.4;
    private const double Percent = 100;

    private readonly Site site;
    private readonly WeatherRow[] rows;
    private readonly double[] endDays;

    // Whether each row's radiation is what no sky gives.
    private readonly bool[] hasFalseRadiation;

    /// <param name="site">The place.</param>
    /// <param name="rows">At least one row. All have the same time of issue, and are in order of time.</param>
    public WeatherRun(Site site, WeatherRow[] rows)
    {
        this.site = site;
        this.rows = rows;
        endDays = Array.ConvertAll(rows, row => Days.Of(row.Time));
        IssuedDay = rows[0].Issued is { } issued ? Days.Of(issued) : null;
        hasFalseRadiation = ScreenRadiation();
    }

    /// <summary>When the forecast was published; null for measurements.</summary>
    public double? IssuedDay { get; }

    /// <summary>The sunlight under no cloud, in W/m².</summary>
    public static double ClearSky(Site site, double day) =>
        Math.Max(0, (OverheadSunWatts * Sun.Height(site, day)) - LowSunLossWatts);

    /// <summary>A driver's value at an instant. It is null if no row that was known by then gives it.</summary>
    public double? At(Driver driver, double day, double knownDay) =>
        RowAt(day, knownDay) is { } index ? ValueOf(driver, index, day) : null;

    /// <summary>The same as <see cref="At"/>, but as if radiation that cannot be true had been left empty.</summary>
    public double? BelievedAt(Driver driver, double day, double knownDay)
    {
        if (RowAt(day, knownDay) is not { } index)
        {
            return null;
        }

        var isFalse = driver == Driver.Sunlight && hasFalseRadiation[index];
        return isFalse ? SunlightFromCloud(index, day) : ValueOf(driver, index, day);
    }

    /// <summary>Whether a row that ends between two instants has radiation that cannot be true.</summary>
    public bool HasFalseRadiation(double afterDay, double untilDay) =>
        Enumerable
            .Range(0, rows.Length)
            .Any(i => hasFalseRadiation[i] && endDays[i] > afterDay && endDays[i] <= untilDay);

    private bool[] ScreenRadiation()
    {
        var screen = new SunlightScreen();
        var isFalse = new bool[rows.Length];
        for (var i = 0; i < rows.Length; i++)
        {
            var middle = endDays[i] - (PeriodDays(i) / 2);
            if (SunlightFromRadiation(i, middle) is { } watts)
            {
                isFalse[i] = !screen.Passes(watts, ClearSky(site, middle));
            }
        }

        return isFalse;
    }

    private int? RowAt(double day, double knownDay)
    {
        var sought = day - Days.RoundingMargin;
        if (sought > endDays[^1] || sought < endDays[0] - LongestPeriodDays)
        {
            return null;
        }

        var found = Array.BinarySearch(endDays, sought);
        var index = found >= 0 ? found : ~found;
        var usableFromDay = IssuedDay ?? endDays[index];
        if (usableFromDay > knownDay || sought <= endDays[index] - PeriodDays(index))
        {
            return null;
        }

        return index;
    }

    private double? ValueOf(Driver driver, int index, double day) =>
        driver switch
        {
            Driver.Sunlight => SunlightFromRadiation(index, day) ?? SunlightFromCloud(index, day),
            Driver.Air => rows[index].AirTemperature,
            _ => rows[index].Wind,
        };

    // A forecast's steps grow with its lead, so each runs from the row before. A step between measurements that is
    // longer than the one before it is an outage, which the row after it says nothing about.
    private double PeriodDays(int index)
    {
        if (IssuedDay is null)
        {
            return index <= 1 ? Math.Min(Days.Hour, StepDays(index)) : Math.Min(StepDays(index), StepDays(index - 1));
        }

        var hasOnlyNextStep = index == 0 && rows.Length > 1;
        return StepDays(hasOnlyNextStep ? 1 : index);
    }

    private double StepDays(int index) =>
        index == 0 ? Days.Hour : Math.Min(LongestPeriodDays, endDays[index] - endDays[index - 1]);

    private double? SunlightFromRadiation(int index, double day)
    {
        if (rows[index].Radiation is not { } radiation)
        {
            return null;
        }

        // A sensor reads a little under zero at night.
        var mean = Math.Max(0, radiation);
        var periodDays = PeriodDays(index);
        return periodDays <= EvenSunlightDays ? mean : mean * ShareOfMeanSun(day, endDays[index], periodDays);
    }

    private double? SunlightFromCloud(int index, double day)
    {
        if (rows[index].Cloud is { } cloud)
        {
            return ClearSky(site, day) * (1 - (OvercastLoss * Math.Pow(cloud / Percent, CloudPower)));
        }

        return null;
    }

    // The sun's height at an instant, over its mean height in the period.
    private double ShareOfMeanSun(double day, double endDay, double periodDays)
    {
        var height = Sun.Height(site, day);
        if (height == 0)
        {
            return 0;
        }

        var samples = (int)Math.Round(periodDays / Days.Hour);
        var sum = 0.0;
        for (var sample = 0; sample < samples; sample++)
        {
            sum += Sun.Height(site, endDay - (periodDays * (sample + 0.5) / samples));
        }

        // The samples can all but miss a sunrise at the period's edge, and the instant itself must then count.
        return samples * height / Math.Max(sum, height);
    }
}
