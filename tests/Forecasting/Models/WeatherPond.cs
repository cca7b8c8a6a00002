using ServerlessPond.Forecasting.Models;

namespace ServerlessPond.Forecasting.Tests.Models;

/// <summary>A simulated pond whose oxygen follows the sunlight of the last day or two, under a changing sky.</summary>
/// <param name="gain">In mg/L for each W/m².</param>
internal sealed class WeatherPond(double gain = 0.035)
{
    public const int Days = 40;

    public static readonly Site Site = new(16.5, 82.5);

    /// <summary>The evening before three dull days.</summary>
    public static readonly DateTimeOffset Origin = Ponds.Start.AddDays(29).AddHours(18);

    private const double MeanClearness = 0.75;
    private const double NoonWatts = 800;

    // The water remembers the sunlight for this long, and nothing is left of it after eight days.
    private const double MemoryHours = 36;
    private const int HoursRemembered = 8 * 24;

    public Series Oxygen => Ponds.Read(Days, Truth, minutes: 30);

    public static IEnumerable<WeatherRow> Measurements() => Rows(issued: null, Ponds.Start, Days * 24);

    /// <summary>A forecast of ten days that comes true.</summary>
    public static IEnumerable<WeatherRow> Forecast(DateTimeOffset issued) => Rows(issued, issued, 240);

    /// <summary>The measurements, and a forecast from the origin.</summary>
    public static Weather Weather() => new(Site, Measurements().Concat(Forecast(Origin)));

    public static double Clearness(double days)
    {
        // The golden ratio scatters the days between half and full sunlight.
        var day = Math.Floor(days);
        return day is >= 30 and <= 32 ? 0.25 : 0.5 + (0.5 * (day * day * 0.618 % 1));
    }

    public Tracker Fit(Weather? weather) => Tracker.Refit(Variable.Oxygen, Oxygen.Until(Origin), null, Site, weather);

    public double Truth(double days)
    {
        var memory = 0.0;
        for (var hour = (int)(days * 24) - HoursRemembered; hour < (int)(days * 24); hour++)
        {
            var middle = (hour + 0.5) / 24;
            memory += (((Clearness(middle) - MeanClearness) * ClearSky(middle)) - memory) / MemoryHours;
        }

        return Ponds.Day(days) + 3 + (gain * memory);
    }

    private static double ClearSky(double days) => Math.Max(0, -NoonWatts * Math.Cos(Math.Tau * days));

    private static IEnumerable<WeatherRow> Rows(DateTimeOffset? issued, DateTimeOffset start, int hours)
    {
        for (var hour = 1; hour <= hours; hour++)
        {
            var middle = Ponds.DaysOf(start.AddHours(hour - 0.5));
            yield return new WeatherRow(issued, start.AddHours(hour))
            {
                Radiation = Clearness(middle) * ClearSky(middle),
            };
        }
    }
}
