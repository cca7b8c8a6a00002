using System.Reflection;
using MathNet.Numerics.LinearAlgebra;
using ServerlessPond.Forecasting;
using ServerlessPond.Forecasting.Models.Auto;

namespace ServerlessPond.Benchmarks.Accuracy;

/// <summary>
/// Finds a variable's priors by Gauss-Newton steps on their logarithms. It lowers the geometric mean, over the ponds,
/// of the 12-hour and 10-day errors. A ridge holds the priors near their starting values.
/// </summary>
internal sealed class PriorTuner(Variable variable)
{
    private const int Steps = 4;
    private const double Ridge = 0.003;

    // How far a logarithm is moved to measure a slope.
    private const double Nudge = 0.15;

    // A variance is known only to an order of magnitude, so the ridge holds it less firmly than a memory or a share.
    private const double FirmnessOfAVariance = 0.25;

    // These are units and limits, or shape only the band, which the errors of the mean say nothing of.
    private static readonly string[] Fixed =
    [
        nameof(Priors.Scale),
        nameof(Priors.Resolution),
        nameof(Priors.FirstAmplitude),
        nameof(Priors.Floor),
        nameof(Priors.SwingLimit),
        nameof(Priors.SeasonVariation),
        nameof(Priors.ShareBesideSeason),
    ];

    /// <summary>The multiples of a Gauss-Newton step that are tried. The last is to stay put.</summary>
    private static readonly double[] StepSizes = [2, 1, 0.5, 0.25, 0];

    private readonly Vector<double> firmness = Vector<double>.Build.DenseOfEnumerable(Tuned.Select(FirmnessOf));
    private readonly Vector<double> startingLogs = LogsOf(StartingPriors(variable));

    /// <summary>The priors that are tuned, in the order of the vectors here.</summary>
    public static PropertyInfo[] Tuned { get; } = [.. typeof(Priors).GetProperties().Where(IsTuned)];

    public Priors Tune(List<TuningSeries> ponds)
    {
        var logs = startingLogs;
        for (var step = 0; step < Steps; step++)
        {
            // Roughness can stand in for every other noise at once, so it is left out until the priors have settled.
            foreach (var pond in ponds)
            {
                pond.ChooseTuning(ToPriors(logs), withRoughness: step == Steps - 1);
            }

            // The slopes are measured upward and downward in turn.
            var nudge = step % 2 == 0 ? Nudge : -Nudge;
            var move = GaussNewtonStep(ponds, logs, nudge);
            var candidates = Array.ConvertAll(StepSizes, size => logs - (move * size));
            logs = candidates.MinBy(candidate => Loss(ponds, candidate))!;
        }

        return ToPriors(logs);
    }

    private static bool IsTuned(PropertyInfo prior) =>
        prior.PropertyType == typeof(double) && !Fixed.Contains(prior.Name);

    private static double FirmnessOf(PropertyInfo prior)
    {
        var isVariance =
            prior.Name.EndsWith("Noise", StringComparison.Ordinal)
            || prior.Name.StartsWith("Lasting", StringComparison.Ordinal);
        return isVariance ? FirmnessOfAVariance : 1;
    }

    private static Priors StartingPriors(Variable variable)
    {
        if (variable != Variable.Temperature)
        {
            return new Priors();
        }

        // Temperature moves smoothly, in spells of weather that pass within the week.
        return new Priors
        {
            SlowDays = 5,
            SlopeNoise = 20,
            SlopeDays = 1.2,
            PullDays = 6,
            ReadingNoise = 0.02,
            SwingDays = 3,
            ShapeNoise = 0.03,
            ShapeFalloff = 1.2,
        };
    }

    private static Vector<double> LogsOf(Priors priors) =>
        Vector<double>.Build.DenseOfEnumerable(Tuned.Select(prior => Math.Log((double)prior.GetValue(priors)!)));

    private Vector<double> GaussNewtonStep(List<TuningSeries> ponds, Vector<double> logs, double nudge)
    {
        // H = ridge F, and g = ridge F (x - x0), where F is the firmness.
        var curvature = Matrix<double>.Build.DenseOfDiagonalVector(firmness * Ridge);
        var gradient = firmness.PointwiseMultiply(logs - startingLogs) * Ridge;
        foreach (var pond in ponds)
        {
            var errors = pond.Errors(ToPriors(logs));
            var weights = pond.Weights(errors);
            var slopes = WeightedSlopes(pond, logs, nudge, errors, weights);

            // H += J' J / n, and g += J' r / n, where J is the weighted slopes and r the weighted errors.
            curvature += slopes.TransposeThisAndMultiply(slopes) / ponds.Count;
            gradient += slopes.TransposeThisAndMultiply(errors.PointwiseMultiply(weights)) / ponds.Count;
        }

        return curvature.Solve(gradient);
    }

    /// <summary>How each weighted error changes with each prior's logarithm, in a column for each prior.</summary>
    private Matrix<double> WeightedSlopes(
        TuningSeries pond,
        Vector<double> logs,
        double nudge,
        Vector<double> errors,
        Vector<double> weights
    )
    {
        var slopes = Matrix<double>.Build.Dense(errors.Count, logs.Count);
        for (var prior = 0; prior < logs.Count; prior++)
        {
            var nudged = logs.Clone();
            nudged[prior] += nudge;
            var slope = (pond.Errors(ToPriors(nudged)) - errors) / nudge;
            slopes.SetColumn(prior, slope.PointwiseMultiply(weights));
        }

        return slopes;
    }

    private double Loss(List<TuningSeries> ponds, Vector<double> logs)
    {
        var priors = ToPriors(logs);
        var scores = ponds.Select(pond => pond.Rmse(pond.Errors(priors)));
        var meanLogRmse = scores.Average(rmse => Math.Log(rmse.TwelveHours * rmse.TenDays) / 2);
        var penalty = Ridge / 2 * firmness.DotProduct((logs - startingLogs).PointwisePower(2));
        return meanLogRmse + penalty;
    }

    private Priors ToPriors(Vector<double> logs)
    {
        // This is a copy, so that the library's own priors are not changed.
        var priors = Priors.For(variable) with { };
        for (var i = 0; i < Tuned.Length; i++)
        {
            Tuned[i].SetValue(priors, Math.Exp(logs[i]));
        }

        return priors;
    }
}
