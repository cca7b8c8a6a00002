using System.Globalization;

namespace ServerlessPond.Forecasting.Challengers;

/// <summary>
/// What the wavelet, ensemble and deep models share: an even grid going in, and limits and bands coming out.
/// </summary>
internal abstract class Challenger(string name) : IForecaster
{
    private const int FewestDays = 4;
    private const int FewestSlots = 36;
    private const int UsualReachDays = 10;
    private const double HighestPh = 14;

    public string Name => name;

    public virtual TimeSpan Reach => TimeSpan.FromDays(UsualReachDays);

    public IReadOnlyList<ForecastPoint> Forecast(ForecastRequest request, CancellationToken cancellation = default)
    {
        var grid = GridToFit(request);
        var steps = StepsNeeded(request, grid);
        var predictor = Fit(grid, cancellation);
        var halfWidths = ChallengerBand.HalfWidths(
            grid,
            past => PredictWithinLimits(predictor, past, grid.SlotsIn(Reach)),
            cancellation
        );
        var ahead = PredictWithinLimits(predictor, grid, steps);
        return Points(request, grid, ahead, halfWidths);
    }

    /// <summary>
    /// Fits once, and returns a function that forecasts from later origins with those weights and with no band. This is
    /// what makes rolling validation cheap.
    /// </summary>
    public Func<ForecastRequest, IReadOnlyList<ForecastPoint>> FitOnce(
        ForecastRequest training,
        CancellationToken cancellation
    )
    {
        var trainingGrid = GridToFit(training);
        var predictor = Fit(trainingGrid, cancellation);
        return request =>
        {
            var grid = Grid.Of(request, trainingGrid.Step);
            var ahead = PredictWithinLimits(predictor, grid, StepsNeeded(request, grid));
            return Points(request, grid, ahead, halfWidths: [0]);
        };
    }

    protected abstract Predictor Fit(Grid grid, CancellationToken cancellation);

    private static double NearestPossible(Variable variable, double value) =>
        variable switch
        {
            Variable.Temperature => value,
            Variable.Ph => Math.Clamp(value, 0, HighestPh),
            _ => Math.Max(value, 0),
        };

    // A differenced model can run away over ten days, so none may leave the past's range by more than half of it.
    private static double[] PredictWithinLimits(Predictor predictor, Grid past, int steps)
    {
        var lowest = past.Values.Min();
        var highest = past.Values.Max();
        var margin = (highest - lowest) / 2;
        return Array.ConvertAll(predictor(past, steps), value =>
        {
            var nearThePast = Math.Clamp(value, lowest - margin, highest + margin);
            return NearestPossible(past.Target, nearThePast);
        });
    }

    // A lead between two slots is on the straight line between them. Beyond the last slot, the last value holds.
    private static double Interpolate(double[] valuesByLead, double lead)
    {
        if (lead >= valuesByLead.Length - 1)
        {
            return valuesByLead[^1];
        }

        var before = (int)lead;
        return double.Lerp(valuesByLead[before], valuesByLead[before + 1], lead % 1);
    }

    private Grid GridToFit(ForecastRequest request)
    {
        var grid = Grid.Of(request);
        var measuredSlots = grid.Measured(grid.Target).Count(double.IsFinite);
        var neededSlots = Math.Max(FewestDays * grid.PerDay, FewestSlots);
        if (measuredSlots >= neededSlots)
        {
            return grid;
        }

        // The days are rounded down to a tenth, so that too few never read as enough.
        const double TenthsInADay = 10;
        var measuredDays = Math.Floor(TenthsInADay * measuredSlots / grid.PerDay) / TenthsInADay;
        var neededDays = neededSlots / grid.PerDay;
        throw new NotEnoughDataException(
            string.Create(
                CultureInfo.InvariantCulture,
                $"{name} needs {neededDays} days of readings at this rate, and has {measuredDays}."
            )
        );
    }

    // The grid ends at the last reading, so the forecast must first cross the silence up to the origin.
    private int StepsNeeded(ForecastRequest request, Grid grid)
    {
        var silence = request.Origin - grid.End;
        if (silence >= Reach)
        {
            throw new NotEnoughDataException($"{name} needs a reading from the last {(int)Reach.TotalHours} hours.");
        }

        return grid.SlotsIn(silence + Reach);
    }

    // Moves a forecast from the grid's slots to the times that the request asks for.
    private List<ForecastPoint> Points(ForecastRequest request, Grid grid, double[] ahead, double[] halfWidths)
    {
        double[] means = [NearestPossible(grid.Target, grid.Values[^1]), .. ahead];
        var points = new List<ForecastPoint>();
        for (var k = 1; k <= request.Steps && request.Step * k <= Reach; k++)
        {
            var time = request.Origin + (request.Step * k);
            var leadInSlots = (time - grid.End) / grid.Step;
            if (leadInSlots > ahead.Length)
            {
                break;
            }

            var mean = Interpolate(means, leadInSlots);
            var halfWidth = Interpolate(halfWidths, leadInSlots);
            var lower = NearestPossible(grid.Target, mean - halfWidth);
            var upper = NearestPossible(grid.Target, mean + halfWidth);
            points.Add(new ForecastPoint(time, mean, lower, upper));
        }

        return points;
    }
}
