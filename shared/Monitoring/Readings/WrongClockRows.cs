namespace ServerlessPond.Monitoring.Readings;

/// <summary>
/// Places the rows of a message whose times are not believed. At the time of arrival they would be newer than every
/// well dated row beside them, and a value of unknown age would stand for the pond.
/// </summary>
internal static class WrongClockRows
{
    private static readonly TimeSpan JustBefore = TimeSpan.FromSeconds(1);

    /// <summary>The time that the newest of them is to have.</summary>
    /// <param name="message">All of the message's rows, in its order.</param>
    /// <param name="isWellDated">Whether a row's own time is believed.</param>
    /// <param name="enqueued">When the message came.</param>
    public static DateTimeOffset End(
        IReadOnlyList<SentReading> message,
        Func<SentReading, bool> isWellDated,
        DateTimeOffset enqueued
    )
    {
        var withOxygen = message.Where(row => row.Values.Oxygen is not null || row.Percent is not null).ToList();
        var dated = withOxygen.Where(isWellDated).MaxBy(row => row.Time);
        var wrong = withOxygen.FindAll(row => row.Clock is not null && !isWellDated(row));
        if (dated is not { Time: { } datedAt } || wrong.Count == 0)
        {
            return enqueued;
        }

        // A device that has just restarted has lost its time, and the low that it now reads must ring.
        var last = wrong.OrderBy(row => row.Time).Last();
        var mayBeLater = withOxygen.LastIndexOf(last) > withOxygen.IndexOf(dated);
        var isDatedStale = enqueued - datedAt > AlertPolicy.ProbeReadingFreshFor;
        if (IsLower(last, dated) && (mayBeLater || isDatedStale))
        {
            return enqueued;
        }

        return TimeMath.Earlier(datedAt - JustBefore, enqueued);
    }

    /// <summary>Values in different units are not compared, and the benefit of that doubt goes to the alarm.</summary>
    private static bool IsLower(SentReading row, SentReading other)
    {
        if (row.Values.Oxygen is { } oxygen && other.Values.Oxygen is { } otherOxygen)
        {
            return oxygen < otherOxygen;
        }

        if (row.Percent is { } percent && other.Percent is { } otherPercent)
        {
            return percent < otherPercent;
        }

        return true;
    }
}
