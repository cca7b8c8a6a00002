using System.Text;
using ServerlessPond.Monitoring;
using SkiaSharp;

namespace ServerlessPond.Cli.Charts;

/// <summary>Writes a drawing in the format that its file's name says.</summary>
internal static class ChartFile
{
    public const string Endings = ".png, .jpg, .webp, .svg or .pdf";

    private const int Quality = 95;

    private static readonly Dictionary<string, Writer> Writers = new(StringComparer.OrdinalIgnoreCase)
    {
        [".png"] = Pixels(SKEncodedImageFormat.Png),
        [".jpg"] = Pixels(SKEncodedImageFormat.Jpeg),
        [".jpeg"] = Pixels(SKEncodedImageFormat.Jpeg),
        [".webp"] = Pixels(SKEncodedImageFormat.Webp),
        [".svg"] = WriteSvg,
        [".pdf"] = WritePdf,
    };

    private delegate void Writer(Stream output, SKSizeI size, Action<SKCanvas> draw);

    /// <summary>A command calls this before its work, which can take minutes. No path needs no check.</summary>
    /// <exception cref="InputException">The name does not say a format that can be written.</exception>
    public static void CheckName(string? path)
    {
        if (path is not null && !Writers.ContainsKey(Path.GetExtension(path)))
        {
            throw new InputException($"--chart must end in {Endings}, and '{path}' does not.");
        }
    }

    public static void Save(string path, SKSizeI size, Action<SKCanvas> draw)
    {
        // A drawing that fails must not leave half a file in place of an earlier chart.
        using var output = new MemoryStream();
        Writers[Path.GetExtension(path)](output, size, draw);
        File.WriteAllBytes(path, output.ToArray());
    }

    private static Writer Pixels(SKEncodedImageFormat format) =>
        (output, size, draw) =>
        {
            using var surface = SKSurface.Create(new SKImageInfo(size.Width, size.Height));
            draw(surface.Canvas);
            using var image = surface.Snapshot();
            using var encoded = image.Encode(format, Quality);
            encoded.SaveTo(output);
        };

    private static void WriteSvg(Stream output, SKSizeI size, Action<SKCanvas> draw)
    {
        using var drawing = new MemoryStream();
        using (var canvas = SKSvgCanvas.Create(SKRect.Create(size), drawing))
        {
            draw(canvas);
        }

        // An SVG only names its font, and the reader may not have it.
        var font = $"font-family=\"{ChartFont.Name}";
        var svg = Encoding.UTF8.GetString(drawing.ToArray());
        output.Write(Encoding.UTF8.GetBytes(svg.Replace(font, $"{font}, sans-serif", StringComparison.Ordinal)));
    }

    private static void WritePdf(Stream output, SKSizeI size, Action<SKCanvas> draw)
    {
        using var document = SKDocument.CreatePdf(output);
        draw(document.BeginPage(size.Width, size.Height));
        document.EndPage();
        document.Close();
    }
}
