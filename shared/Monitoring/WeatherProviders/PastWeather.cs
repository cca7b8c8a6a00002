using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.WeatherProviders;

/// <summary>
/// The last word on each past hour at a place. No provider measures at a pond, so this stands for what happened.
/// </summary>
internal sealed class PastWeather
{
    [JsonPropertyName("periods")]
    public IReadOnlyList<WeatherPeriod> Periods { get; set; } = [];

    /// <summary>Joins lists of periods. Of two that end at one time, the one in the later list is kept.</summary>
    public static List<WeatherPeriod> Join(
        DateTimeOffset after,
        DateTimeOffset before,
        params IEnumerable<WeatherPeriod>[] lists
    )
    {
        var byTime = new SortedDictionary<DateTimeOffset, WeatherPeriod>();
        foreach (var period in lists.SelectMany(list => list))
        {
            if (period.HasDriver && period.Time > after && period.Time < before)
            {
                byTime[period.Time] = period;
            }
        }

        return [.. byTime.Values];
    }
}
