using System.Numerics;
using ServerlessPond.Forecasting.Evaluation;
using ServerlessPond.Forecasting.Neural;

namespace ServerlessPond.Forecasting.Challengers;

/// <summary>
/// A challenger's 80% band, from its errors when it forecasts its own history. The errors are grouped by octave:
/// octave i holds the leads from 2ⁱ to 2ⁱ⁺¹ - 1 slots.
/// </summary>
internal static class ChallengerBand
{
    private const double Percentile = 0.8;
    private const int OriginsPerPeriod = 40;
    private const int FewestErrorsPerOctave = 10;

    // No origin is in this first share of the history, where there is little past to forecast from.
    private const double WarmUpShare = 0.25;

    /// <summary>Half the band's width at each lead, in slots from 0. The last holds for any longer lead.</summary>
    public static double[] HalfWidths(Grid grid, Func<Grid, double[]> predict, CancellationToken cancellation)
    {
        var firstOrigin = (int)(WarmUpShare * grid.Count);
        var validationStart = Examples.TrainingCount(grid.Count);
        var trainingOrigins = Sampling.Spread(firstOrigin, validationStart, OriginsPerPeriod);
        var validationOrigins = Sampling.Spread(validationStart, grid.Count - 1, OriginsPerPeriod);
        var training = ErrorsFrom(trainingOrigins, grid, predict, cancellation).Summarise(OctaveOf, Percentile);
        var validation = ErrorsFrom(validationOrigins, grid, predict, cancellation).Summarise(OctaveOf, Percentile);

        // The validation period is new to a network, but it is short and may have been calm. So the wider counts.
        var lastOctave = training.Concat(validation).Select(group => group.Index).DefaultIfEmpty(0).Max();
        var band = new ErrorBand();
        for (var octave = 0; octave <= lastOctave; octave++)
        {
            band.Extend(octave, Math.Max(HalfWidthIn(training, octave), HalfWidthIn(validation, octave)));
        }

        var halfWidths = new double[1 << (lastOctave + 1)];
        for (var lead = 0; lead < halfWidths.Length; lead++)
        {
            // The middle of octave i is at lead = (3 · 2ⁱ - 1) / 2, so i = log₂((2 lead + 1) / 3).
            var octave = Math.Log2(((2.0 * lead) + 1) / 3);
            halfWidths[lead] = band.HalfWidthAt(octave);
        }

        return halfWidths;
    }

    private static PastErrors ErrorsFrom(
        int[] origins,
        Grid grid,
        Func<Grid, double[]> predict,
        CancellationToken cancellation
    )
    {
        var errors = new PastErrors();
        foreach (var origin in origins.Where(grid.IsMeasured))
        {
            cancellation.ThrowIfCancellationRequested();
            var path = predict(grid.Until(origin));
            var longestLead = Math.Min(path.Length, grid.Count - 1 - origin);
            for (var lead = 1; lead <= longestLead; lead++)
            {
                if (grid.IsMeasured(origin + lead))
                {
                    errors.Add(lead, path[lead - 1] - grid.Values[origin + lead]);
                }
            }
        }

        return errors;
    }

    private static int OctaveOf(double lead) => BitOperations.Log2((uint)lead);

    // An octave with too few errors gives zero, so the band keeps the width of the octave before it.
    private static double HalfWidthIn(List<ErrorGroup> groups, int octave)
    {
        foreach (var group in groups)
        {
            if (group.Index == octave && group.Count >= FewestErrorsPerOctave)
            {
                return group.HalfWidth;
            }
        }

        return 0;
    }
}
