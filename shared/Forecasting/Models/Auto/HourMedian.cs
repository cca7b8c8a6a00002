using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Models.Auto;

/// <summary>The median of the last hour's readings, of which it keeps at most one every five minutes.</summary>
internal sealed class HourMedian
{
    private const int Capacity = 12;

    // This is a little under five minutes, so that a reading that comes a few seconds early is still kept.
    private const double MinSpacingDays = 4.9 * Days.Minute;

    // Rounding must not let in a reading that is exactly an hour old.
    private const double WindowDays = Days.Hour - Days.RoundingMargin;

    // The newest reading comes first.
    private readonly double[] days = new double[Capacity];
    private readonly double[] values = new double[Capacity];

    /// <summary>Takes in a reading, and returns the median of the hour that ends with it.</summary>
    public double Add(double day, double value)
    {
        if (Math.Abs(day - days[0]) >= MinSpacingDays)
        {
            Array.Copy(days, 0, days, 1, Capacity - 1);
            Array.Copy(values, 0, values, 1, Capacity - 1);
            days[0] = day;
            values[0] = value;
        }

        var count = 1;
        while (count < Capacity && Math.Abs(day - days[count]) < WindowDays)
        {
            count++;
        }

        Span<double> sorted = stackalloc double[count];
        values.AsSpan(0, count).CopyTo(sorted);
        sorted.Sort();

        // With an odd count, these are the same element.
        var lowerMiddle = sorted[(count - 1) / 2];
        var upperMiddle = sorted[count / 2];
        return (lowerMiddle + upperMiddle) / 2;
    }

    public void ReadOrWrite(ref StateCodec codec)
    {
        codec.ReadOrWrite(days);
        codec.ReadOrWrite(values);
    }
}
