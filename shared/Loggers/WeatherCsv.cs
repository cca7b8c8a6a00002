using System.Globalization;
using nietras.SeparatedValues;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Loggers;

/// <summary>Reads weather as <c>issued,time,radiation,wind,airTemp,rain,cloud</c>, in any order of columns.</summary>
/// <param name="path">The file.</param>
/// <param name="zone">The zone of times that have no offset.</param>
/// <param name="warn">Is told of whatever is left out.</param>
public sealed class WeatherCsv(string path, TimeZoneInfo zone, Action<string> warn)
{
    private const string Issued = "issued";
    private const string Time = "time";
    private const string Radiation = "radiation";
    private const string Wind = "wind";
    private const string AirTemperature = "airTemp";
    private const string Rain = "rain";
    private const string Cloud = "cloud";
    private const int MaxQuotedLength = 40;

    private static readonly string[] Drivers = [Radiation, Wind, AirTemperature, Cloud];
    private static readonly string[] Columns = [Issued, Time, Radiation, Wind, AirTemperature, Rain, Cloud];

    private static readonly char[] Separators = [',', ';', '\t'];

    private static readonly SepReaderOptions Options = new()
    {
        HasHeader = false,
        Unescape = true,
        Trim = SepTrim.All,
        DisableColCountCheck = true,
    };

    /// <exception cref="InputException">The file is missing, or is not such a table.</exception>
    public Weather Read(Site site)
    {
        var lines = ReadLines();
        if (lines.Count < 2)
        {
            throw new InputException($"{path} has no rows of weather.");
        }

        var headings = lines[0].Cells;
        CheckHeadings(headings);
        var rows = new Dictionary<WeatherRow, WeatherRow>();
        List<string> faults = [];
        List<string> repeats = [];
        foreach (var line in lines.Skip(1))
        {
            var row = Parse(line, headings);
            if (row.Fault is { } fault)
            {
                faults.Add($"line {line.Number}, where {fault}");
            }

            var times = new WeatherRow(row.Issued, row.Time);
            if (!rows.TryAdd(times, row.WithoutFaults()))
            {
                repeats.Add($"line {line.Number}");
            }
        }

        WarnOf(faults, "Values that no weather has are left out of");
        WarnOf(repeats, "An earlier row has the same times as");
        var weather = new Weather(site, rows.Values);
        foreach (var doubt in weather.FindDoubts())
        {
            warn($"The weather in {path} looks wrong. {doubt}");
        }

        return weather;
    }

    private static int IndexOf(string[] names, string name) =>
        Array.FindIndex(names, each => each.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static string Cell(Line line, string[] headings, string column)
    {
        var index = IndexOf(headings, column);
        return index < 0 ? "" : line.Cells[index];
    }

    private static string Quote(string text) => $"'{PlainText.Shorten(PlainText.OneLine(text), MaxQuotedLength)}'";

    // No heading has a separator in it, so the first that is found is the file's.
    private static Sep SeparatorOf(string text)
    {
        var index = text.IndexOfAny(Separators);
        return new Sep(index < 0 ? Separators[0] : text[index]);
    }

    private List<Line> ReadLines()
    {
        if (!File.Exists(path))
        {
            throw new InputException($"There is no weather file {path}.");
        }

        var text = File.ReadAllText(path);
        using var reader = (Options with { Sep = SeparatorOf(text) }).FromText(text);
        List<Line> lines = [];
        foreach (var row in reader)
        {
            var cells = row[..].ToStringsArray();
            if (Array.Exists(cells, cell => cell.Length > 0))
            {
                lines.Add(new Line(row.LineNumberFrom, cells));
            }
        }

        return lines;
    }

    private void CheckHeadings(string[] headings)
    {
        var hasDriver = Array.Exists(Drivers, driver => IndexOf(headings, driver) >= 0);
        if (IndexOf(headings, Time) < 0 || !hasDriver)
        {
            throw new InputException(
                $"{path} needs the heading time, and one or more of {string.Join(", ", Drivers)}, in its first line."
            );
        }

        foreach (var (index, heading) in headings.Index())
        {
            if (IndexOf(Columns, heading) < 0)
            {
                warn($"The column {Quote(heading)} of {path} is not used. Weather has {string.Join(", ", Columns)}.");
            }
            else if (IndexOf(headings, heading) != index)
            {
                throw new InputException($"{path} has two columns named {heading}.");
            }
        }
    }

    private WeatherRow Parse(Line line, string[] headings)
    {
        if (line.Cells.Length != headings.Length)
        {
            throw new InputException(
                $"Line {line.Number} of {path} has {PlainText.Count(line.Cells.Length, "cell")}, "
                    + $"but there are {headings.Length} headings."
            );
        }

        DateTimeOffset? issued = Cell(line, headings, Issued).Length == 0 ? null : ParseTime(line, headings, Issued);
        return new WeatherRow(issued, ParseTime(line, headings, Time))
        {
            Radiation = ParseNumber(line, headings, Radiation),
            Wind = ParseNumber(line, headings, Wind),
            AirTemperature = ParseNumber(line, headings, AirTemperature),
            Rain = ParseNumber(line, headings, Rain),
            Cloud = ParseNumber(line, headings, Cloud),
        };
    }

    // A date alone is refused, because midnight would be a guess.
    private DateTimeOffset ParseTime(Line line, string[] headings, string column)
    {
        var text = Cell(line, headings, column);
        if (text.Contains(':', StringComparison.Ordinal) && zone.ParseTime(text) is { } time)
        {
            return time;
        }

        throw Unreadable(line, column, text, "a time such as 2026-01-30T21:00:00+05:30");
    }

    private double? ParseNumber(Line line, string[] headings, string column)
    {
        var text = Cell(line, headings, column);
        if (text.Length == 0)
        {
            return null;
        }

        if (double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value))
        {
            return value;
        }

        throw Unreadable(line, column, text, "a number, or empty");
    }

    private InputException Unreadable(Line line, string column, string text, string wanted) =>
        new($"Line {line.Number} of {path} has {Quote(text)} for {column}, which must be {wanted}.");

    private void WarnOf(List<string> lines, string what)
    {
        if (lines.Count > 0)
        {
            warn($"{what} {PlainText.Count(lines.Count, "row")} of {path}. The first is {lines[0]}.");
        }
    }

    private sealed record Line(int Number, string[] Cells);
}
