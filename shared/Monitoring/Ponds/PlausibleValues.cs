using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>
/// The values that a hand meter is likely to show in a pond. One outside them is more often a slip of the thumb, such
/// as 24 for 2.4. Oxygen has no lower bound, because no question may stand between a low and its alarm.
/// </summary>
public sealed class PlausibleValues(PondState state, Farm farm, Pond pond, DateTimeOffset now)
{
    private const int HoursInADay = 24;

    // Until a pond has a habit, oxygen is bounded by saturation. Algae drive it far over that only by day.
    private const int FirstHourOfDay = 9;
    private const int LastHourOfDay = 21;
    private const double SaturationsByDay = 2.2;
    private const double SaturationsByNight = 1.5;
    private const double SaturationsAfterLow = 1.2;
    private const double AssumedCelsius = 25;

    // The other variables are expected near their last value or, with no recent one, near the pond's limits.
    private const double PhWithin = 1.5;
    private const double CelsiusWithin = 8;
    private const double GramsPerKgWithin = 12;
    private const double SaltiestPondGramsPerKg = 60;
    private static readonly TimeSpan LastValueCountsFor = TimeSpan.FromDays(7);

    /// <summary>For this long around a low reading, <see cref="OxygenMaxAfterLow"/> holds as well.</summary>
    public static TimeSpan AfterLowFor => AlertPolicy.LowBoundsHandOxygenFor;

    /// <summary>
    /// After a critical reading it holds for this long. The next round may be many hours later, and 12 typed for 1.2
    /// would then end the alarm of a pond that is still dying.
    /// </summary>
    public static TimeSpan AfterCriticalFor => TimeSpan.FromDays(1);

    /// <summary>In mg/L. Aerators bring water to saturation, and no further.</summary>
    public double OxygenMaxAfterLow => Math.Round(SaturationsAfterLow * Saturation(), 1);

    public SafeRange Ph => Around(Variable.Ph, PhWithin) ?? Widened(pond.Limits.Ph, PhWithin);

    public SafeRange Temperature =>
        Around(Variable.Temperature, CelsiusWithin) ?? Widened(pond.Limits.Temperature, 2 * CelsiusWithin);

    public SafeRange Salinity => Around(Variable.Salinity, GramsPerKgWithin) ?? new(0, SaltiestPondGramsPerKg);

    /// <summary>What any water can have. A value outside it is refused, whoever confirms it.</summary>
    public static SafeRange Possible(Variable variable) => variable.Facts().Possible;

    /// <summary>In mg/L, for each hour of the farm's day from midnight.</summary>
    public double[] OxygenMaxByHour() => [.. Enumerable.Range(0, HoursInADay).Select(OxygenMaxInHour)];

    /// <summary>The variables of a reading that are worth a question. With low oxygen, none is.</summary>
    public List<Variable> ImplausibleIn(Reading reading)
    {
        if (reading.Oxygen is { } oxygen && oxygen < pond.Limits.Oxygen.Warning)
        {
            return [];
        }

        return [.. Variables.Forecast.Where(IsOutside)];

        bool IsOutside(Variable variable) =>
            reading[variable] is { } value && RangeOf(variable, reading.Time).Room(value) < 0;
    }

    private static SafeRange Widened(SafeRange range, double by) =>
        new(Math.Round(range.Min - by, 1), Math.Round(range.Max + by, 1));

    private SafeRange RangeOf(Variable variable, DateTimeOffset time) =>
        variable switch
        {
            Variable.Oxygen => new(Possible(variable).Min, OxygenMaxAt(time)),
            Variable.Ph => Ph,
            Variable.Temperature => Temperature,
            Variable.Salinity => Salinity,
            _ => Possible(variable),
        };

    private double OxygenMaxAt(DateTimeOffset time)
    {
        var usualMax = OxygenMaxInHour(farm.Zone.Local(time).Hour);
        return IsNearALow(time) || FollowsACriticalLow(time) ? Math.Min(usualMax, OxygenMaxAfterLow) : usualMax;
    }

    private bool IsNearALow(DateTimeOffset time) =>
        state.Latest.TryGetValue(Variable.Oxygen, out var last)
        && last.Value < pond.Limits.Oxygen.Warning
        && (time - last.Time).Duration() <= AfterLowFor;

    private bool FollowsACriticalLow(DateTimeOffset time) =>
        state.Latest.TryGetValue(Variable.Oxygen, out var last)
        && last.Value < pond.Limits.Oxygen.Critical
        && time >= last.Time
        && time - last.Time <= AfterCriticalFor;

    private double OxygenMaxInHour(int hour)
    {
        var max = MaxByHabit(hour) ?? MaxBySaturation(hour);
        return Math.Round(Math.Min(max, AlertPolicy.HighestUnquestionedOxygen), 1);
    }

    private double MaxBySaturation(int hour)
    {
        var isDay = hour is >= FirstHourOfDay and <= LastHourOfDay;
        return Saturation() * (isDay ? SaturationsByDay : SaturationsByNight);
    }

    /// <summary>Null if too few of the last days have a reading near this hour.</summary>
    private double? MaxByHabit(int hour)
    {
        var today = farm.Zone.At(farm.Zone.DateOf(now), new TimeOnly(hour, 0));
        if (state.Habit?.UsualHighAround(today) is not { } usual)
        {
            return null;
        }

        // However poor a pond usually is, aerators can bring it to saturation.
        var overUsual = (usual * AlertPolicy.ImplausibleTimesUsual) + AlertPolicy.ImplausibleMarginMgPerLitre;
        return Math.Max(overUsual, OxygenMaxAfterLow);
    }

    private double Saturation()
    {
        var celsius = RecentValue(Variable.Temperature) ?? AssumedCelsius;
        return OxygenSaturation.MgPerLitre(celsius, pond.Salinity, farm.AltitudeMetres);
    }

    private SafeRange? Around(Variable variable, double within) =>
        RecentValue(variable) is { } value ? Widened(new(value, value), within) : null;

    private double? RecentValue(Variable variable) =>
        state.Latest.TryGetValue(variable, out var last) && now - last.Time <= LastValueCountsFor ? last.Value : null;
}
