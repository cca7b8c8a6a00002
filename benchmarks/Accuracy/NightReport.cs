using MathNet.Numerics.Statistics;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Benchmarks.Accuracy;

/// <summary>Scores tonight's low, its chance and the time to aerate, as the farm is told them in the evening.</summary>
internal static class NightReport
{
    public static void Print(Recording[] recordings, int hour)
    {
        var nightsOf = recordings.ToDictionary(recording => recording, recording => ScoredNight.AllOf(recording, hour));
        var scored = recordings.Where(recording => nightsOf[recording].Count > 0).ToList();
        if (scored.Count == 0)
        {
            throw new InputException("No file has a well-measured night after its first two weeks.");
        }

        MarkdownTable.PrintHeader(
            "Site",
            "Nights",
            "Error, mg/L",
            "Error of last night's low",
            "Lows warned of",
            "Warnings that came true",
            "Lows warned of after a safe night",
            "False warnings after a safe night",
            "\"Aerate by\" came late",
            "Median hours early"
        );
        foreach (var site in scored.GroupBy(recording => recording.SiteName))
        {
            PrintRow(site.Key, [.. site.SelectMany(recording => nightsOf[recording])]);
        }

        PrintRow("All", [.. scored.SelectMany(recording => nightsOf[recording])]);
        var ratios = scored.ToDictionary(each => each.Name, each => Error(nightsOf[each]) / RuleError(nightsOf[each]));
        var (worst, ratio) = ratios.MaxBy(pair => pair.Value);
        Console.WriteLine();
        Console.WriteLine($"The worst series is {worst}, with {ratio:F3} of the error of last night's low.");
    }

    private static double Error(List<ScoredNight> nights) =>
        nights.Average(night => Math.Abs(night.Said.Minimum - night.Minimum));

    private static double RuleError(List<ScoredNight> nights) =>
        nights.Average(night => Math.Abs(night.Rule - night.Minimum));

    // Warnings are judged only on nights that begin above the limit.
    private static void PrintRow(string name, List<ScoredNight> nights)
    {
        var open = nights.FindAll(night => night.Level >= ScoredNight.Critical);
        var warned = open.FindAll(night => night.Said.AtRisk);
        var afterSafe = open.FindAll(night => night.LastNight >= ScoredNight.Critical);
        var hoursEarly = warned.Select(HoursEarly).OfType<double>().ToList();
        MarkdownTable.PrintRow(
            name,
            $"{nights.Count}",
            $"{Error(nights):F2}",
            $"{RuleError(nights):F2}",
            Tally(open.FindAll(night => night.IsLow), night => night.Said.AtRisk),
            Tally(warned, night => night.IsLow),
            Tally(afterSafe.FindAll(night => night.IsLow), night => night.Said.AtRisk),
            Tally(afterSafe.FindAll(night => !night.IsLow), night => night.Said.AtRisk),
            Tally(hoursEarly, hours => hours < 0),
            hoursEarly.Count > 0 ? $"{hoursEarly.Median():F1}" : ""
        );
    }

    // How long before the critical alert the farm was to aerate; null if there was no alert. A time that has already
    // passed is given as "now".
    private static double? HoursEarly(ScoredNight night) =>
        (night.Alert - TimeMath.Later(night.Said.AerateBy, night.Origin))?.TotalHours;

    private static string Tally<T>(List<T> all, Func<T, bool> counts) => $"{all.Count(counts)} of {all.Count}";
}
