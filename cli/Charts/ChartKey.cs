using ScottPlot;
using SkiaSharp;

namespace ServerlessPond.Cli.Charts;

/// <summary>
/// The title, the legend and a note, in rows above the panels, where they cover no data. Sizes are in pixels.
/// </summary>
internal sealed class ChartKey : IDisposable
{
    private const int TitleHeight = 40;
    private const int TitleBaseline = 28;
    private const int TitleSize = 17;
    private const int RowHeight = 22;
    private const int RowBaseline = 15;
    private const int TextSize = 13;
    private const int SampleWidth = 22;
    private const int SampleMiddle = 10;
    private const int GapAfterSample = 6;
    private const int GapAfterText = 20;
    private const int BandThickness = 12;
    private const int LineThickness = 2;
    private const int DashLength = 6;

    private readonly SKFont font = new(ChartFont.Typeface, TextSize);
    private readonly SKPaint ink = new() { Color = SKColors.Black, IsAntialias = true };
    private readonly List<Entry> entries = [];
    private readonly string title;
    private readonly string? note;
    private readonly int left;
    private readonly int noteTop;

    /// <summary>Lays the items out from the left, in as many rows as they need.</summary>
    public ChartKey(string title, IEnumerable<LegendItem> items, string? note, int left, int right)
    {
        this.title = title.ReplaceLineEndings(" ");
        this.note = note;
        this.left = left;

        float x = left;
        var top = TitleHeight;
        foreach (var item in items)
        {
            var width = SampleWidth + GapAfterSample + font.MeasureText(item.LabelText);
            if (x + width > right)
            {
                x = left;
                top += RowHeight;
            }

            entries.Add(new(item, x, top));
            x += width + GapAfterText;
        }

        noteTop = top + RowHeight;
    }

    public int Height => note is null ? noteTop : noteTop + RowHeight;

    public void Draw(SKCanvas canvas)
    {
        using var titleFont = new SKFont(ChartFont.Typeface, TitleSize);
        canvas.DrawText(title, left, TitleBaseline, titleFont, ink);
        foreach (var (item, x, top) in entries)
        {
            DrawSample(canvas, item, x, top + SampleMiddle);
            canvas.DrawText(item.LabelText, x + SampleWidth + GapAfterSample, top + RowBaseline, font, ink);
        }

        if (note is not null)
        {
            canvas.DrawText(note, left, noteTop + RowBaseline, font, ink);
        }
    }

    public void Dispose()
    {
        font.Dispose();
        ink.Dispose();
    }

    private static void DrawSample(SKCanvas canvas, LegendItem item, float x, float y)
    {
        using var pen = new SKPaint { IsAntialias = true, StrokeWidth = LineThickness };
        if (item.LineWidth > 0)
        {
            var isDashed = item.LinePattern.Name == LinePattern.Dashed.Name;
            using var dashes = SKPathEffect.CreateDash([DashLength, LineThickness], phase: 0);
            pen.PathEffect = isDashed ? dashes : null;
            pen.Color = item.LineColor.ToSKColor();
            canvas.DrawLine(x, y, x + SampleWidth, y, pen);
        }
        else if (item.MarkerShape != MarkerShape.None && item.MarkerSize > 0)
        {
            pen.Color = item.MarkerFillColor.ToSKColor();
            canvas.DrawCircle(x + (SampleWidth / 2f), y, item.MarkerSize / 2, pen);
        }
        else
        {
            pen.Color = item.FillColor.ToSKColor();
            canvas.DrawRect(x, y - (BandThickness / 2f), SampleWidth, BandThickness, pen);
        }
    }

    private sealed record Entry(LegendItem Item, float Left, int Top);
}
