using ScottPlot;
using SkiaSharp;

namespace ServerlessPond.Cli.Charts;

/// <summary>The charts' one font. It travels with the program, since a server may have none.</summary>
internal sealed class ChartFont(SKTypeface typeface) : IFontResolver
{
    private static readonly Lazy<SKTypeface> Loaded = new(Load);
    private static readonly Lazy<string> Installed = new(Install);

    /// <summary>Asking for the name is what makes the font known to ScottPlot.</summary>
    public static string Name => Installed.Value;

    public static SKTypeface Typeface => Loaded.Value;

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        typeface;

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => typeface;

    private static SKTypeface Load()
    {
        using var stream = typeof(ChartFont).Assembly.GetManifestResourceStream("OpenSans-Regular.ttf")!;
        return SKTypeface.FromStream(stream);
    }

    private static string Install()
    {
        Fonts.FontResolvers.Insert(0, new ChartFont(Typeface));
        Fonts.Default = "Open Sans";
        return Fonts.Default;
    }
}
