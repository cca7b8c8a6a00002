using MathNet.Numerics.LinearAlgebra;
using ServerlessPond.Forecasting;
using ServerlessPond.Forecasting.Models.Auto;
using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Benchmarks.Accuracy;

/// <summary>
/// One pond's readings of one variable, with forecast origins and the readings that each is scored on.
/// </summary>
internal sealed class TuningSeries
{
    private const int MinReadingsInLastDay = 18;

    // The next 12 hours are sampled every hour, and the next 10 days every seven hours.
    private const int NearTargets = 12;
    private const int HoursBetweenNearTargets = 1;
    private const int FarTargets = 34;
    private const int HoursBetweenFarTargets = 7;

    private static readonly TimeSpan FirstOriginAfter = TimeSpan.FromDays(10);
    private static readonly TimeSpan BetweenOrigins = TimeSpan.FromHours(7);
    private static readonly TimeSpan MaxReadingAge = TimeSpan.FromHours(1);

    // How far from a target's time its reading may be.
    private static readonly TimeSpan MaxFromTarget = TimeSpan.FromMinutes(30);

    private readonly Series series;
    private readonly List<Origin> origins = [];

    /// <summary>For each error, whether it counts toward the 12-hour RMSE and not the 10-day one.</summary>
    private readonly List<bool> isNear = [];

    /// <summary>The pond's own parameters, which are held fixed while the priors move.</summary>
    private Tuning tuning;

    public TuningSeries(Series series)
    {
        this.series = series;
        var end = series.Times[^1].AddDays(-1);
        for (var time = series.Times[0] + FirstOriginAfter; time < end; time += BetweenOrigins)
        {
            if (WasProbeWorking(time))
            {
                AddOrigin(time);
            }
        }
    }

    public void ChooseTuning(Priors priors, bool withRoughness)
    {
        var chosen = TuningSearch.Choose(priors, series, default);
        tuning = withRoughness ? chosen : chosen with { Roughness = 0 };
    }

    /// <summary>The forecast less the reading, for every target of every origin.</summary>
    public Vector<double> Errors(Priors priors)
    {
        var filter = new PondFilter(new PondModel(priors, tuning));
        var state = filter.TakeSnapshot();
        var errors = new List<double>(isNear.Count);
        var observed = 0;
        foreach (var origin in origins)
        {
            while (observed < origin.ReadingsSoFar)
            {
                filter.Observe(series.Times[observed], series.Values[observed]);
                observed++;
            }

            filter.CopyTo(state);
            foreach (var target in origin.Targets)
            {
                var forecast = filter.Model.ForecastMean(state, Days.Of(series.Times[target]));
                errors.Add(forecast - series.Values[target]);
            }
        }

        return Vector<double>.Build.DenseOfEnumerable(errors);
    }

    public HorizonRmse Rmse(Vector<double> errors) => new(Rmse(errors, near: true), Rmse(errors, near: false));

    /// <summary>The weights under which least squares lowers the mean of the logarithms of the two RMSEs.</summary>
    public Vector<double> Weights(Vector<double> errors)
    {
        var rmse = Rmse(errors);
        var nearCount = isNear.Count(near => near);
        var farCount = isNear.Count - nearCount;

        // w = 1 / (RMSE sqrt(2 n))
        var nearWeight = 1 / (rmse.TwelveHours * Math.Sqrt(2 * nearCount));
        var farWeight = 1 / (rmse.TenDays * Math.Sqrt(2 * farCount));
        return Vector<double>.Build.Dense(isNear.Count, i => isNear[i] ? nearWeight : farWeight);
    }

    private double Rmse(Vector<double> errors, bool near)
    {
        var counted = errors.Where((_, i) => isNear[i] == near);
        return Math.Sqrt(counted.Average(error => error * error));
    }

    private bool WasProbeWorking(DateTimeOffset time) =>
        series.CountBetween(time.AddDays(-1), time) >= MinReadingsInLastDay
        && series.CountBetween(time - MaxReadingAge, time) > 0;

    private void AddOrigin(DateTimeOffset time)
    {
        var near = Targets(time, HoursBetweenNearTargets, NearTargets);
        var far = Targets(time, HoursBetweenFarTargets, FarTargets);
        origins.Add(new Origin(series.Until(time).Count, [.. near, .. far]));
        isNear.AddRange(Enumerable.Repeat(true, near.Count));
        isNear.AddRange(Enumerable.Repeat(false, far.Count));
    }

    /// <summary>The index of the reading at the middle of each interval after an origin, where there is one.</summary>
    private List<int> Targets(DateTimeOffset origin, int intervalHours, int count)
    {
        List<int> targets = [];
        for (var interval = 0; interval < count; interval++)
        {
            var middle = origin.AddHours((interval + 0.5) * intervalHours);
            var index = series.Until(middle + MaxFromTarget).Count - 1;
            if (series.Times[index] > middle - MaxFromTarget)
            {
                targets.Add(index);
            }
        }

        return targets;
    }

    private sealed record Origin(int ReadingsSoFar, int[] Targets);
}
