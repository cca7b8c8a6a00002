using System.Text.Json.Serialization;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>
/// What a pond's oxygen usually does at each hour: the mean of every hour of its last ten days. The plain rules judge
/// by this, so they need no model.
/// </summary>
public sealed class OxygenHabit
{
    private const int HoursInADay = 24;

    // The oldest day is compared at some hours around the present one.
    private const int HoursKept = (AlertPolicy.HabitDays * HoursInADay) + 4;

    /// <summary>In mg/L to two decimals, oldest first. An hour with no reading is null.</summary>
    [JsonPropertyName("means")]
    [JsonConverter(typeof(HourlyMeansConverter))]
    public List<double?> Means { get; init; } = [];

    /// <summary>The start of the newest hour.</summary>
    [JsonPropertyName("lastHour")]
    public DateTimeOffset LastHour { get; set; }

    [JsonPropertyName("count")]
    public int ReadingsInLastHour { get; set; }

    internal OxygenHabit Copy() =>
        new()
        {
            Means = [.. Means],
            LastHour = LastHour,
            ReadingsInLastHour = ReadingsInLastHour,
        };

    internal void Add(Sample oxygen)
    {
        var hour = oxygen.Time.ToUniversalTime().RoundDown(TimeSpan.FromHours(1));
        if (hour > LastHour)
        {
            MoveOnTo(hour);
        }

        var index = Means.Count - 1 - (int)(LastHour - hour).TotalHours;
        if (hour == LastHour)
        {
            ReadingsInLastHour++;
            var mean = Means[index] ?? oxygen.Value;
            Means[index] = Math.Round(mean + ((oxygen.Value - mean) / ReadingsInLastHour), 2);
        }
        else if (index >= 0)
        {
            // A late reading fills an hour that has none. The next refit takes it in properly.
            Means[index] ??= Math.Round(oxygen.Value, 2);
        }
    }

    /// <summary>The median of the last days' oxygen at this time of day; null if too few are known.</summary>
    internal double? UsualAt(DateTimeOffset time) => MedianOfDays(time, At);

    /// <summary>
    /// The median of the last days' highest oxygen near this time of day. A reading a day by hand is enough for it.
    /// </summary>
    internal double? UsualHighAround(DateTimeOffset time) => MedianOfDays(time, HighestAround);

    /// <summary>
    /// The steepest fall that the pond usually has within an hour of this time of day, in mg/L an hour. An evening's
    /// fall comes a little earlier on some days than on others.
    /// </summary>
    internal double? UsualFallAt(DateTimeOffset time) => MedianOfDays(time, SteepestFallAround);

    /// <summary>
    /// Whether oxygen has been at or under a value, around this time of day, on several of the last days.
    /// </summary>
    internal bool IsOftenUnder(double mgPerLitre, DateTimeOffset time)
    {
        var days = 0;
        for (var day = 1; day <= AlertPolicy.HabitDays; day++)
        {
            if (WasUnder(mgPerLitre, time.AddDays(-day)))
            {
                days++;
            }
        }

        return days >= AlertPolicy.DaysForAHabit;
    }

    /// <summary>Drops the hours after an instant.</summary>
    internal void ForgetAfter(DateTimeOffset time)
    {
        while (Means.Count > 0 && LastHour > time)
        {
            Means.RemoveAt(Means.Count - 1);
            LastHour = Means.Count == 0 ? default : LastHour.AddHours(-1);
            ReadingsInLastHour = 1;
        }
    }

    private static double? MedianOfDays(DateTimeOffset time, Func<DateTimeOffset, double?> valueAt)
    {
        var values = new List<double>(AlertPolicy.HabitDays);
        for (var day = 1; day <= AlertPolicy.HabitDays; day++)
        {
            if (valueAt(time.AddDays(-day)) is { } value)
            {
                values.Add(value);
            }
        }

        if (values.Count < AlertPolicy.DaysForAHabit)
        {
            return null;
        }

        values.Sort();
        return (values[(values.Count - 1) / 2] + values[values.Count / 2]) / 2;
    }

    private double? SteepestFallAround(DateTimeOffset time)
    {
        double?[] falls = [FallBefore(time.AddHours(-1)), FallBefore(time), FallBefore(time.AddHours(1))];
        return falls.Max();
    }

    private double? HighestAround(DateTimeOffset time)
    {
        var reach = (int)AlertPolicy.UsualLowWithin.TotalHours;
        var middle = Means.Count - 1 + (int)Math.Round((time - LastHour).TotalHours);
        return Enumerable.Range(middle - reach, (2 * reach) + 1).Max(Means.ElementAtOrDefault);
    }

    private double? FallBefore(DateTimeOffset time) => At(time.AddHours(-1)) - At(time);

    private bool WasUnder(double mgPerLitre, DateTimeOffset around)
    {
        for (
            var time = around - AlertPolicy.UsualLowWithin;
            time <= around + AlertPolicy.UsualLowWithin;
            time = time.AddHours(1)
        )
        {
            if (At(time) is { } value && value <= mgPerLitre)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// Oxygen at an instant, on the line between the means on either side. Each stands at its hour's middle.
    /// </summary>
    private double? At(DateTimeOffset time)
    {
        var position = Means.Count - 1 + (time - LastHour).TotalHours - 0.5;
        var before = (int)Math.Floor(position);
        if (before < 0 || before + 1 >= Means.Count)
        {
            return null;
        }

        return Means[before] + ((Means[before + 1] - Means[before]) * (position - before));
    }

    private void MoveOnTo(DateTimeOffset hour)
    {
        var hours = Means.Count == 0 ? 1 : (int)Math.Min(HoursKept, (hour - LastHour).TotalHours);
        Means.AddRange(new double?[hours]);
        Means.RemoveRange(0, Math.Max(0, Means.Count - HoursKept));
        LastHour = hour;
        ReadingsInLastHour = 0;
    }
}
