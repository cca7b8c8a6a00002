using ScottPlot;
using ScottPlot.Palettes;
using ServerlessPond.Cli.Charts;
using ServerlessPond.Forecasting;

namespace ServerlessPond.Cli.Backtests;

/// <summary>Each model's error against how far ahead it was looking.</summary>
internal static class BacktestChart
{
    private const int ColoursInSmallPalette = 10;
    private const float LineWidth = 2;

    /// <summary>The room beside the first and last horizons. Horizons stand one unit apart.</summary>
    private const double SideMargin = 0.3;

    /// <summary>Stretches the axis, to leave some room above the lines.</summary>
    private const double Headroom = 1.05;

    private static readonly Horizon[] Horizons =
    [
        new(0, 3, "0 to 3 h"),
        new(3, 12, "3 to 12 h"),
        new(12, 24, "12 to 24 h"),
        new(24, 48, "1 to 2 days"),
        new(48, 72, "2 to 3 days"),
        new(72, 120, "3 to 5 days"),
        new(120, 168, "5 to 7 days"),
        new(168, 240, "7 to 10 days"),
    ];

    public static void Save(
        string path,
        string title,
        IReadOnlyList<Trial> trials,
        IReadOnlyDictionary<Variable, Series> readings
    )
    {
        var models = trials.Select(trial => trial.Model).Distinct().ToList();
        var variables = trials.Select(trial => trial.Variable).Distinct().Order().ToList();
        IPalette palette = models.Count > ColoursInSmallPalette ? new Category20() : new Category10();
        Panels.Save(path, title, variables, DrawPanel);

        void DrawPanel(Plot plot, Variable variable)
        {
            foreach (var ofModel in trials.Where(trial => trial.Variable == variable).GroupBy(trial => trial.Model))
            {
                var colour = palette.GetColor(models.IndexOf(ofModel.Key));
                var line = plot.Add.Scatter(Errors(ofModel, readings[variable]), colour);
                line.LineWidth = LineWidth;
                line.LegendText = ofModel.Key.Name;
            }

            SetAxes(plot);
        }
    }

    private static Coordinates[] Errors(IEnumerable<Trial> trials, Series readings)
    {
        List<Coordinates> points = [];
        foreach (var (index, horizon) in Horizons.Index())
        {
            var after = TimeSpan.FromHours(horizon.AfterHours);
            var until = TimeSpan.FromHours(horizon.UntilHours);
            if (Trial.Score(trials, readings, after, until) is { } metrics)
            {
                points.Add(new Coordinates(index + 1, metrics.Rmse));
            }
        }

        return [.. points];
    }

    private static void SetAxes(Plot plot)
    {
        plot.Axes.AutoScale();
        var top = plot.Axes.GetLimits().Top * Headroom;
        plot.Axes.SetLimits(left: 1 - SideMargin, right: Horizons.Length + SideMargin, bottom: 0, top);

        var positions = Enumerable.Range(1, Horizons.Length).Select(position => (double)position);
        plot.Axes.Bottom.SetTicks([.. positions], [.. Horizons.Select(horizon => horizon.Label)]);
    }

    private sealed record Horizon(int AfterHours, int UntilHours, string Label);
}
