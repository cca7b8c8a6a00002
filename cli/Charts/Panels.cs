using ScottPlot;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Readings;
using SkiaSharp;

namespace ServerlessPond.Cli.Charts;

/// <summary>The layout that the charts share: a key, and then a panel for each variable. Sizes are in pixels.</summary>
internal static class Panels
{
    public const int PanelHeight = 270;

    private const int Width = 1200;
    private const int LabelSize = 14;
    private const int LeftAxisWidth = 66;
    private const int LeftMargin = 72;
    private const int RightMargin = 24;
    private const int GapAbovePanel = 8;
    private const int GapBelowPanel = 34;

    /// <summary>Draws the panels one above the other, and writes them in the format that the path names.</summary>
    public static void Save(
        string path,
        string title,
        IReadOnlyList<Variable> variables,
        Action<Plot, Variable> draw,
        string? note = null
    )
    {
        var font = ChartFont.Name;
        var plots = variables.Select(variable => PanelOf(variable, font, draw)).ToList();
        try
        {
            using var key = new ChartKey(title, LegendOf(plots), note, LeftMargin, Width - RightMargin);
            var size = new SKSizeI(Width, key.Height + (PanelHeight * plots.Count));
            ChartFile.Save(path, size, canvas => Render(canvas, size, key, plots));
        }
        finally
        {
            plots.ForEach(plot => plot.Dispose());
        }
    }

    private static Plot PanelOf(Variable variable, string font, Action<Plot, Variable> draw)
    {
        var plot = new Plot();
        plot.YLabel(AxisLabel(variable), LabelSize);
        draw(plot, variable);

        plot.Font.Set(font);
        plot.Axes.Left.MinimumSize = LeftAxisWidth;
        plot.RenderManager.ClearCanvasBeforeEachRender = false;
        plot.Grid.MajorLineColor = Color.FromHex("#ececec");
        plot.Legend.IsVisible = false;
        plot.Layout.Fixed(new PixelPadding(LeftMargin, RightMargin, GapBelowPanel, GapAbovePanel));
        return plot;
    }

    private static IEnumerable<LegendItem> LegendOf(List<Plot> plots)
    {
        var items = plots.SelectMany(plot => plot.PlottableList).SelectMany(drawn => drawn.LegendItems);
        return items.Where(item => !string.IsNullOrEmpty(item.LabelText)).DistinctBy(item => item.LabelText);
    }

    private static void Render(SKCanvas canvas, SKSizeI size, ChartKey key, List<Plot> plots)
    {
        using var paper = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(SKRect.Create(size), paper);
        key.Draw(canvas);

        // ScottPlot paints a plot twice the first time, which would put all of it twice into an SVG or a PDF.
        using var rehearsal = new SKNoDrawCanvas(size.Width, size.Height);
        foreach (var (index, plot) in plots.Index())
        {
            var top = key.Height + (PanelHeight * index);
            var area = new PixelRect(left: 0, right: Width, bottom: top + PanelHeight, top);
            plot.Render(rehearsal, area);
            plot.Render(canvas, area);
        }
    }

    private static string AxisLabel(Variable variable) =>
        variable.Unit().Length > 0 ? $"{variable.Label()}, {variable.Unit()}" : variable.Label();
}
