using ServerlessPond.Forecasting.Drivers;
using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Models.Balance;

/// <summary>The light and the oxygen saturation in each quarter hour of a span of time.</summary>
internal sealed class BalanceDrivers
{
    private const double DegreesOfLongitudePerHour = 15;

    // The saturation equation is not trusted outside these temperatures.
    private const double MinCelsius = 0;
    private const double MaxCelsius = 45;

    // The yield is found by dividing by the mean light, so that must not be zero.
    private const double MinMeanLight = 1e-9;

    // In quarter hours. Rounding must not put the start of a quarter hour in the one before.
    private const double RoundingMargin = 1e-6;

    private const int MinLightReadings = 24;
    private static readonly TimeSpan MinLightHistory = TimeSpan.FromDays(2);
    private static readonly TimeSpan MaxLightAge = TimeSpan.FromDays(1);

    private readonly double firstDay;
    private readonly double[] light;
    private readonly double[] saturation;

    /// <summary>
    /// Covers <paramref name="from"/> to <paramref name="to"/>, using only what had been measured by
    /// <paramref name="knownUntil"/>.
    /// </summary>
    public BalanceDrivers(ForecastRequest request, DateTimeOffset from, DateTimeOffset to, DateTimeOffset knownUntil)
    {
        // With no site, the pond is put on the equator under its clock's meridian, where the sun is up for the twelve
        // hours about noon.
        var site = request.Site ?? new Site(0, DegreesOfLongitudePerHour * request.Origin.Offset.TotalHours);
        var lightAt = LightSource(request, site, knownUntil);
        var temperature = KnownTemperature(request[Variable.Temperature], knownUntil);
        var salinity = GapFilledSeries.OrNull(request[Variable.Salinity].Until(knownUntil));

        firstDay = Days.Of(from);
        var count = (int)((Days.Of(to) - firstDay) / Days.QuarterHour) + 1;
        light = new double[count];
        saturation = new double[count];
        for (var k = 0; k < count; k++)
        {
            var middle = from.AddMinutes(Days.MinutesPerQuarterHour * (k + 0.5));
            var celsius = Math.Clamp(temperature.At(middle), MinCelsius, MaxCelsius);
            light[k] = lightAt(middle);
            saturation[k] = OxygenSaturation.MgPerLitre(celsius, salinity?.At(middle) ?? 0, site.AltitudeMetres);
        }

        MeanLight = Math.Max(MinMeanLight, light.Average());
    }

    public double MeanLight { get; }

    /// <summary>Whether light was measured for at least two days, and on the last day of the oxygen readings.</summary>
    public static bool HasLightSensor(ForecastRequest request)
    {
        var light = request[Variable.Light];
        if (light.Count < MinLightReadings)
        {
            return false;
        }

        var span = light.Times[^1] - light.Times[0];
        var age = request[Variable.Oxygen].Times[^1] - light.Times[^1];
        return span >= MinLightHistory && age < MaxLightAge;
    }

    /// <summary>The drivers in the quarter hour that holds <paramref name="day"/>.</summary>
    public QuarterHourDrivers At(double day)
    {
        var k = (int)(((day - firstDay) / Days.QuarterHour) + RoundingMargin);
        var nearest = Math.Clamp(k, 0, light.Length - 1);
        var endDay = firstDay + ((k + 1) * Days.QuarterHour);
        return new QuarterHourDrivers(light[nearest], saturation[nearest], endDay);
    }

    private static Func<DateTimeOffset, double> LightSource(
        ForecastRequest request,
        Site site,
        DateTimeOffset knownUntil
    )
    {
        if (!HasLightSensor(request))
        {
            return time => Sun.Height(site, Days.Of(time));
        }

        var measured = GapFilledSeries.OrNull(request[Variable.Light].Until(knownUntil));
        if (measured is null)
        {
            // The sensor had not started yet. The sun's height cannot stand in, because the yield is per sensor unit.
            return _ => 0;
        }

        return time => Math.Max(0, measured.At(time));
    }

    // The balance cannot do without a temperature, so the first one is used even if it came later.
    private static GapFilledSeries KnownTemperature(Series temperatures, DateTimeOffset knownUntil)
    {
        var firstTime = temperatures.Times[0];
        var until = knownUntil > firstTime ? knownUntil : firstTime;
        return new GapFilledSeries(temperatures.Until(until));
    }
}
