namespace ServerlessPond.Monitoring.Readings;

/// <summary>
/// A stretch of a pond's history. <paramref name="From"/> is in it, and <paramref name="Before"/> is not.
/// </summary>
public sealed record TimeRange(DateTimeOffset From, DateTimeOffset Before)
{
    public static readonly TimeRange All = new(History.Beginning, History.End);

    /// <summary>From a crop's stocking to its harvest, with both. An end that is not known is left open.</summary>
    public static TimeRange Of(Crop crop) =>
        new(crop.Stocked ?? All.From, crop.Harvested?.AddMilliseconds(1) ?? All.Before);

    public bool Contains(DateTimeOffset time) => time >= From && time < Before;
}
