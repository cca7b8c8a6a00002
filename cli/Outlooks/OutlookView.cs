using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Ponds;
using static System.FormattableString;

namespace ServerlessPond.Cli.Outlooks;

/// <summary>An outlook for a person at a terminal: tonight in words, and a row for each of the ten days.</summary>
internal static class OutlookView
{
    private const int DaysShown = 10;

    public static void Write(Terminal terminal, Outlook outlook, TimeZoneInfo zone, FirstNight firstNight)
    {
        terminal.Out.WriteLine(Invariant($"Outlook from {outlook.Origin:ddd d MMM yyyy HH:mm} ({outlook.TimeZone})"));
        var words = Wording.English(zone, outlook.Origin);
        if (firstNight.Verdict is { Status: not PondStatus.Safe } verdict)
        {
            terminal.Out.WriteLine($"At the last reading: {words.Describe(verdict)}");
        }

        if (firstNight.InWords() is { } sentence)
        {
            terminal.Out.WriteLine(sentence);
        }

        terminal.Figures(Headings(outlook), Rows(outlook, zone, firstNight), whenEmpty: "There is no forecast.");
        if (outlook.Nights.Count > 0)
        {
            terminal.Out.WriteLine(FirstNight.WhyLower(outlook));
        }

        foreach (var variable in outlook.Variables)
        {
            terminal.Out.WriteLine(ModelAndRecord(variable));
        }

        foreach (var note in outlook.Notes)
        {
            terminal.Warn(note);
        }
    }

    private static List<string> Headings(Outlook outlook)
    {
        List<string> headings = ["Day and night"];
        if (outlook.Nights.Count > 0)
        {
            headings.Add("Lowest oxygen");
            headings.Add($"Chance under {Wording.Number(outlook.CriticalOxygen)}");
        }

        foreach (var variable in outlook.Variables)
        {
            var nameAndUnit = $"{variable.Variable} {variable.Unit}".Trim();
            headings.Add($"{nameAndUnit}, range");
        }

        return headings;
    }

    /// <summary>A row is a day and the night after it, from 09:00 to 09:00.</summary>
    private static IEnumerable<List<string>> Rows(Outlook outlook, TimeZoneInfo zone, FirstNight firstNight)
    {
        var columns = outlook.Variables.Select(variable => ByDate(outlook.Points(variable), zone)).ToList();
        var dates = columns.SelectMany(column => column).Select(day => day.Key).Distinct();
        foreach (var date in dates.Order().Take(DaysShown))
        {
            List<string> row = [Invariant($"{date:ddd d MMM}")];
            if (firstNight.Withheld?.Date == date)
            {
                row.AddRange(["not shown", ""]);
            }
            else if (outlook.Nights.FirstOrDefault(night => night.Date == date) is { } risk)
            {
                row.Add(Invariant($"{risk.Minimum:0.0} at {risk.MinimumTime:HH:mm}"));
                row.Add(firstNight.ChanceOf(risk));
            }

            row.AddRange(columns.Select(column => Range([.. column[date]])));
            yield return row;
        }
    }

    private static ILookup<DateOnly, ForecastPoint> ByDate(IEnumerable<ForecastPoint> points, TimeZoneInfo zone) =>
        points.ToLookup(point => Night.At(zone, point.Time).Date);

    private static string Range(List<ForecastPoint> points)
    {
        if (points.Count == 0)
        {
            return "";
        }

        var lowest = points.Min(point => point.Mean);
        var highest = points.Max(point => point.Mean);
        return Invariant($"{lowest:0.0}–{highest:0.0}");
    }

    private static string ModelAndRecord(VariableOutlook variable)
    {
        var model = $"{variable.Variable}: model {variable.Model}.";
        if (variable.Record is not { } record)
        {
            return model;
        }

        var days = PlainText.Count(record.Days, "day");
        return Invariant($"{model} Over {days} here auto's error was {record.Error:0.00}, ")
            + Invariant($"against {record.YesterdayError:0.00} for \"the same as yesterday\".");
    }
}
