namespace ServerlessPond.Forecasting.Challengers;

/// <summary>Makes up values for the slots that have no reading.</summary>
internal static class GapFilling
{
    private const int LongestStraightGapHours = 3;

    /// <summary>
    /// A copy with no NaN. A short gap is a straight line, and one of over three hours takes the shape of the day
    /// before. The first and last readings hold to the ends, and a variable that was never measured is zero.
    /// </summary>
    public static double[] Fill(double[] measured, int perDay)
    {
        double[] values = [.. measured];
        var last = Array.FindIndex(values, value => !double.IsNaN(value));
        if (last < 0)
        {
            return new double[values.Length];
        }

        values.AsSpan(0, last).Fill(values[last]);
        for (var next = last + 1; next < values.Length; next++)
        {
            if (double.IsNaN(values[next]))
            {
                continue;
            }

            if (next > last + 1)
            {
                FillBetween(values, last, next, perDay);
            }

            last = next;
        }

        values.AsSpan(last + 1).Fill(values[last]);
        return values;
    }

    private static void FillBetween(double[] values, int before, int after, int perDay)
    {
        var span = after - before;
        var isLong = span > perDay * LongestStraightGapHours / TimeSpan.HoursPerDay;
        var dayBeforeIsKnown = before >= perDay && span <= perDay;

        // value = shape + a straight line between the departures from the shape at the two ends
        var departureBefore = values[before] - Shape(before);
        var departureAfter = values[after] - Shape(after);
        for (var slot = before + 1; slot < after; slot++)
        {
            var share = (double)(slot - before) / span;
            values[slot] = Shape(slot) + double.Lerp(departureBefore, departureAfter, share);
        }

        double Shape(int slot) => isLong && dayBeforeIsKnown ? values[slot - perDay] : 0;
    }
}
