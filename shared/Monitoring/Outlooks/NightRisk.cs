using System.Text.Json.Serialization;
using ServerlessPond.Forecasting;
using ServerlessPond.Forecasting.Models;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Outlooks;

/// <summary>What oxygen is expected to do in a night, or in what is left of it.</summary>
/// <param name="Date">The date of the evening.</param>
/// <param name="Minimum">The lowest one-hour median, in mg/L.</param>
/// <param name="MinimumTime">When that comes.</param>
/// <param name="Chance">That it is under the critical limit, from 0 to 1.</param>
/// <param name="Crossing">When oxygen is likely to cross the limit, if it is.</param>
/// <param name="AerateBy">
/// Half an hour before oxygen could reach the limit on a bad night, and well before the likely crossing or the minimum.
/// </param>
/// <param name="Usual">The median of the pond's recent nightly lows, once five are known.</param>
/// <param name="Thin">It rests on so few readings that it is only a rough guess.</param>
public sealed record NightRisk(
    [property: JsonPropertyName("date")] DateOnly Date,
    [property: JsonPropertyName("minimum")] double Minimum,
    [property: JsonPropertyName("minimumTime")] DateTimeOffset MinimumTime,
    [property: JsonPropertyName("chance")] double Chance,
    [property: JsonPropertyName("crossing")] DateTimeOffset? Crossing,
    [property: JsonPropertyName("aerateBy")] DateTimeOffset AerateBy,
    [property: JsonPropertyName("usual")] double? Usual = null,
    [property: JsonPropertyName("thin"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
        bool Thin = false
)
{
    // A bad night lies this many times as far under the mean as the edge of the 80% band does. Advice that followed
    // the band itself would come after the critical alert on about one night in eight.
    private const double BadNightOverBand = 1.9;

    [JsonIgnore]
    public bool AtRisk => Chance >= AlertPolicy.AtRiskFromChance;

    [JsonIgnore]
    public bool Unusual => Usual is { } usual && Minimum < usual - AlertPolicy.UnusualByMgPerLitre;

    /// <param name="oxygen">The pond's tracker.</param>
    /// <param name="night">Which night.</param>
    /// <param name="zone">The farm's.</param>
    /// <param name="now">The present.</param>
    /// <param name="critical">The limit, in mg/L.</param>
    /// <param name="projection">What the tracker expects under the weather. Without it, the forecast is plain.</param>
    /// <param name="usualReading">The median of the lowest readings of recent nights, if it is known.</param>
    public static NightRisk Of(
        Tracker oxygen,
        Night night,
        TimeZoneInfo zone,
        DateTimeOffset now,
        double critical,
        Projection? projection = null,
        double? usualReading = null
    )
    {
        projection ??= oxygen.Project(weather: null, now);
        var from = zone.Local(TimeMath.Later(oxygen.LastTime, TimeMath.Later(night.From, now)));
        var until = night.To > from ? night.To : from + Outlook.Step;
        var forecast = projection.Night(from, until, critical);

        var stepsLeft = Math.Max(1, (int)((night.To - from) / Outlook.Step));
        var path = projection.CautiousForecast(from, Outlook.Step, stepsLeft);
        return new(
            night.Date,
            Math.Round(forecast.Minimum, 1),
            Rounded(forecast.MinimumTime),
            Math.Round(forecast.Chance, 3),
            forecast.Crossing is { } crossing ? Rounded(crossing) : null,
            Rounded(TimeToAerate(forecast, path, critical)),
            UsualMinimum(usualReading, forecast),
            oxygen.HasThinData
        );

        DateTimeOffset Rounded(DateTimeOffset time) => zone.Local(time.RoundDown(Outlook.Step));
    }

    // The forecast allows for a dip that readings by hand do not show, so the usual low must allow for it too.
    private static double? UsualMinimum(double? usualReading, NightForecast forecast) =>
        usualReading is { } usual ? Math.Round(Math.Max(0, usual - forecast.UnseenDip), 1) : null;

    private static DateTimeOffset TimeToAerate(NightForecast night, IReadOnlyList<ForecastPoint> path, double critical)
    {
        var latest = night.Crossing is { } crossing
            ? crossing - AlertPolicy.AerateBeforeCrossing
            : night.MinimumTime - AlertPolicy.AerateBeforeMinimum;

        // Half of all crossings come before the likely one, so the advice follows a bad night. The band's upper
        // half gives its width, because the lower half is cut off at zero.
        foreach (var point in path)
        {
            var onBadNight = point.Mean - (BadNightOverBand * (point.Upper - point.Mean));
            if (onBadNight < critical)
            {
                return TimeMath.Earlier(point.Time - AlertPolicy.AerateBeforeBand, latest);
            }
        }

        return latest;
    }
}
