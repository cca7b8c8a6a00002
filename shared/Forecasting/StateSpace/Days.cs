namespace ServerlessPond.Forecasting.StateSpace;

/// <summary>
/// Time as the state-space models count it, in days. A number named <c>day</c> is an instant: the days since 1970 in
/// UTC, which keeps step with the sun when the clocks change.
/// </summary>
internal static class Days
{
    public const int HoursPerDay = 24;
    public const int MinutesPerQuarterHour = 15;

    public const double Minute = 1.0 / 1440;
    public const double QuarterHour = 1.0 / 96;
    public const double Hour = 1.0 / HoursPerDay;

    /// <summary>
    /// About a hundredth of a second. Moving an instant by this keeps rounding from deciding which side of an edge it
    /// is on, when it lies exactly on that edge.
    /// </summary>
    public const double RoundingMargin = 1e-7;

    public static double Of(DateTimeOffset time) => OfUtcTicks(time.UtcTicks);

    public static double OfUtcTicks(long ticks) => (ticks - DateTime.UnixEpoch.Ticks) / (double)TimeSpan.TicksPerDay;

    /// <summary>The share of the day that has gone, from 0 to 1.</summary>
    public static double Phase(double day) => day - Math.Floor(day);
}
