using System.Globalization;
using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;
using ServerlessPond.Cli.Outlooks;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Cli.Charts;

/// <summary>The last five days of readings, then the forecast with its band and each night's low.</summary>
internal sealed class ForecastChart
{
    public static readonly TimeSpan PastShown = TimeSpan.FromDays(5);

    private const float ForecastLineWidth = 2;
    private const float ReadingLineWidth = 1.3f;
    private const float LimitLineWidth = 1.5f;
    private const float DotSize = 5;
    private const double BandOpacity = 0.2;

    private const float LowSize = 9;
    private const float LowLabelSize = 13;

    /// <summary>The lows' numbers stand under zero, clear of any data, in a strip of this share of the scale.</summary>
    private const double LowLabelsShare = 0.12;

    private static readonly TimeSpan LineBreaksAfter = TimeSpan.FromHours(2);
    private static readonly Color ForecastColour = Color.FromHex("#1668b0");
    private static readonly Color ReadingColour = Color.FromHex("#333333");
    private static readonly Color LimitColour = Color.FromHex("#c62828");
    private static readonly Color LowColour = Color.FromHex("#a83c00");

    private readonly DateTimeOffset start;
    private readonly DateTimeOffset end;
    private readonly TimeZoneInfo zone;

    private ForecastChart(ICollection<List<ForecastPoint>> forecasts, TimeZoneInfo zone)
    {
        start = forecasts.Min(points => points[0].Time) - PastShown;
        end = forecasts.Max(points => points[^1].Time);
        this.zone = zone;
    }

    public static void Save(
        string path,
        string title,
        IReadOnlyDictionary<Variable, Series> history,
        Outlook outlook,
        IReadOnlyList<NightRisk> nights,
        TimeZoneInfo zone
    )
    {
        var forecasts = ForecastsIn(outlook);
        var variables = forecasts.Keys.Order().ToList();
        var chart = new ForecastChart(forecasts.Values, zone);
        Panels.Save(path, title, variables, DrawPanel, note: nights.Count > 0 ? FirstNight.WhyLower(outlook) : null);

        void DrawPanel(Plot plot, Variable variable)
        {
            chart.DrawReadings(plot, history.GetValueOrDefault(variable, Series.Empty));
            chart.DrawForecast(plot, forecasts[variable]);
            if (variable == Variable.Oxygen)
            {
                var limit = DrawLimit(plot, outlook.CriticalOxygen);
                chart.DrawLows(plot, nights);

                // ScottPlot passes a line's dashes on to the markers that follow it, which SVG cannot draw.
                plot.MoveToFront(limit);
            }
            else
            {
                plot.Axes.AutoScale();
            }

            plot.Axes.SetLimitsX(left: 0, right: chart.Position(chart.end));
            chart.MarkMidnights(plot);
        }
    }

    private static Dictionary<Variable, List<ForecastPoint>> ForecastsIn(Outlook outlook)
    {
        Dictionary<Variable, List<ForecastPoint>> forecasts = [];
        foreach (var forecast in outlook.Variables.Where(forecast => forecast.Mean.Length > 0))
        {
            var variable = Variables.All.Single(known => known.Key() == forecast.Variable);
            forecasts[variable] = [.. outlook.Points(forecast)];
        }

        if (forecasts.Count == 0)
        {
            throw new NotEnoughDataException("There is no forecast to draw.");
        }

        return forecasts;
    }

    private static HorizontalLine DrawLimit(Plot plot, double criticalOxygen)
    {
        var line = plot.Add.HorizontalLine(criticalOxygen, LimitLineWidth, LimitColour, LinePattern.Dashed);
        line.LegendText = FormattableString.Invariant($"critical, {criticalOxygen} mg/L");
        return line;
    }

    private static string LabelUnlessNegative(double value) =>
        value < 0 ? "" : value.ToString("0.##", CultureInfo.InvariantCulture);

    /// <summary>The axis is in days from the start, so it runs evenly through a change of the clocks.</summary>
    private double Position(DateTimeOffset time) => (time - start).TotalDays;

    /// <summary>A probe's readings are a line that breaks at gaps. Hand readings, hours apart, are dots.</summary>
    private void DrawReadings(Plot plot, Series history)
    {
        var readings = history.After(start);
        var first = 0;
        for (var next = 1; next <= readings.Count; next++)
        {
            var runEnds = next == readings.Count || readings.Times[next] - readings.Times[next - 1] > LineBreaksAfter;
            if (!runEnds)
            {
                continue;
            }

            var positions = Array.ConvertAll(readings.Times[first..next].ToArray(), Position);
            var run = plot.Add.Scatter(positions, readings.Values[first..next].ToArray(), ReadingColour);
            run.MarkerSize = positions.Length == 1 ? DotSize : 0;
            run.LineWidth = ReadingLineWidth;
            run.LegendText = first == 0 ? "measured" : "";
            first = next;
        }
    }

    private void DrawForecast(Plot plot, List<ForecastPoint> points)
    {
        var positions = points.Select(point => Position(point.Time)).ToArray();
        var lower = points.Select(point => point.Lower).ToArray();
        var upper = points.Select(point => point.Upper).ToArray();
        var means = points.Select(point => point.Mean).ToArray();

        var band = plot.Add.FillY(positions, lower, upper);
        band.FillColor = ForecastColour.WithAlpha(BandOpacity);
        band.LineWidth = 0;
        band.LegendText = "80% band";

        var line = plot.Add.ScatterLine(positions, means, ForecastColour);
        line.LineWidth = ForecastLineWidth;
        line.LegendText = "expected path";
    }

    /// <summary>The scale of oxygen starts at zero, with the lows' numbers below that.</summary>
    private void DrawLows(Plot plot, IReadOnlyList<NightRisk> nights)
    {
        var lows = nights.Select(night => new Coordinates(Position(night.MinimumTime), night.Minimum)).ToArray();
        foreach (var low in lows)
        {
            var marker = plot.Add.Marker(low, MarkerShape.FilledCircle, LowSize, LowColour);
            marker.LineWidth = 0;
            marker.LegendText = "night's low";
        }

        plot.Axes.AutoScale();
        var top = plot.Axes.GetLimits().Top;
        var strip = LowLabelsShare * top;
        plot.Axes.SetLimitsY(bottom: -strip, top);
        plot.Axes.Left.TickGenerator = new NumericAutomatic { LabelFormatter = LabelUnlessNegative };
        foreach (var low in lows)
        {
            var label = plot.Add.Text(low.Y.ToString("0.0", CultureInfo.InvariantCulture), low.X, -strip / 2);
            label.LabelAlignment = Alignment.MiddleCenter;
            label.LabelFontColor = LowColour;
            label.LabelFontSize = LowLabelSize;
        }
    }

    private void MarkMidnights(Plot plot)
    {
        var firstDate = zone.DateOf(start);
        var dates = Enumerable.Range(1, (int)Position(end) + 1).Select(firstDate.AddDays).ToList();
        var positions = dates.Select(date => Position(zone.At(date, TimeOnly.MinValue)));
        var labels = dates.Select(date => date.ToString("d MMM", CultureInfo.InvariantCulture));
        plot.Axes.Bottom.SetTicks([.. positions], [.. labels]);
    }
}
