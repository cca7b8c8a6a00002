using MathNet.Numerics.Statistics;
using ServerlessPond.Forecasting.Challengers;
using ServerlessPond.Forecasting.Ensemble;
using ServerlessPond.Forecasting.Neural;
using ServerlessPond.Forecasting.Wavelets;

namespace ServerlessPond.Benchmarks.Accuracy;

/// <summary>
/// Shows what seeing the future is worth. The whole series, with its test period, is split into modes once, and one ELM
/// is trained on each mode. This is not a real forecast.
/// </summary>
internal sealed class LookAhead
{
    private const int Leads = Ablation.Leads;

    // The inputs are the value at the origin and this many before it.
    private const int Lags = 7;
    private const double DeviationsInAnInputUnit = 10;

    private static readonly double[] BandEdges = [0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4];

    private readonly double[] values;
    private readonly int[] trainingOrigins;
    private readonly int[] testOrigins;

    public LookAhead(Grid grid)
    {
        var testStart = grid.Count - (Ablation.TestDays * grid.PerDay);
        values = grid.Values;
        trainingOrigins = [.. Enumerable.Range(Lags, testStart - Leads - Lags)];
        testOrigins = [.. Enumerable.Range(testStart, values.Length - Leads - testStart).Where(IsFullyMeasured)];

        bool IsFullyMeasured(int origin) => Enumerable.Range(origin, Leads + 1).All(grid.IsMeasured);
    }

    public void PrintRow()
    {
        var scale = Scale.Of(values);
        var changesByMode = Decompose(scale.Apply(values)).ConvertAll(PredictChanges);
        var errorsByLead = Enumerable.Range(1, Leads).Select(lead => Errors(lead, changesByMode, scale)).ToList();

        var rmse = errorsByLead.Select(errors => $"{errors.RootMeanSquare():F3}");
        var relativeErrors = errorsByLead[0].Zip(testOrigins, (error, origin) => Math.Abs(error / values[origin + 1]));
        MarkdownTable.PrintRow(["with look-ahead", .. rmse, $"{100 * relativeErrors.Average():F2}%"]);
    }

    private static List<double[]> Decompose(double[] series)
    {
        var wavelet = new EmpiricalWavelet(BandEdges, series.Length);
        List<double[]> modes = [];
        for (var band = 0; band < wavelet.Bands; band++)
        {
            modes.Add([.. Enumerable.Range(0, series.Length).Select(slot => wavelet.Mode(band, series, slot))]);
        }

        return modes;
    }

    /// <summary>An example's inputs are a mode's latest values, and its outputs are the changes that follow.</summary>
    private static Examples ExamplesOf(double[] mode, int[] origins)
    {
        var unit = Scale.Of(mode).Deviation * DeviationsInAnInputUnit;
        List<double[]> inputs = [];
        List<double[]> outputs = [];
        foreach (var origin in origins)
        {
            var past = mode[(origin - Lags)..(origin + 1)];
            var future = mode[(origin + 1)..(origin + 1 + Leads)];
            inputs.Add(Array.ConvertAll(past, value => value / unit));
            outputs.Add(Array.ConvertAll(future, value => value - mode[origin]));
        }

        return new Examples(Batch.Of(inputs), Batch.Of(outputs));
    }

    /// <summary>A mode's predicted changes, with a row for each lead and a column for each test origin.</summary>
    private Batch PredictChanges(double[] mode)
    {
        var (training, validation) = ExamplesOf(mode, trainingOrigins).Split();
        var predict = new Learners(training, validation, channels: 1, default).Fit("elm");
        return predict(ExamplesOf(mode, testOrigins).Inputs);
    }

    private double[] Errors(int lead, List<Batch> changesByMode, Scale scale)
    {
        var errors = new double[testOrigins.Length];
        for (var i = 0; i < errors.Length; i++)
        {
            var origin = testOrigins[i];
            var change = scale.Deviation * changesByMode.Sum(changes => changes[lead - 1][i]);
            errors[i] = values[origin] + change - values[origin + lead];
        }

        return errors;
    }
}
