namespace ServerlessPond.Forecasting.Models.Auto.Responses;

/// <summary>The signal of each <see cref="Response"/> for every hour of one forecast.</summary>
internal sealed class ExpectedSignals(int hours, int responses)
{
    private readonly double[] values = new double[hours * responses];

    public Span<double> At(int hour) => values.AsSpan(hour * responses, responses);

    /// <summary>The furthest that a response's signal goes from zero.</summary>
    public double Peak(int response)
    {
        var peak = 0.0;
        for (var hour = 0; hour < hours; hour++)
        {
            peak = Math.Max(peak, Math.Abs(At(hour)[response]));
        }

        return peak;
    }

    /// <summary>For every hour, the sum of each gain times its signal.</summary>
    public double[] Sums(double[] gains)
    {
        var sums = new double[hours];
        for (var hour = 0; hour < hours; hour++)
        {
            var signals = At(hour);
            for (var i = 0; i < responses; i++)
            {
                sums[hour] += gains[i] * signals[i];
            }
        }

        return sums;
    }
}
