using MathNet.Numerics.Statistics;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Outlooks;

namespace ServerlessPond.Benchmarks.Accuracy;

/// <summary>Forecasts each dawn reading of a log that is kept by hand, from the dusk reading before it.</summary>
internal static class HandTrial
{
    private const int LearningDays = 5;

    // A dawn reading is taken before the first of these hours, and a dusk reading after the second.
    private const int MorningHour = 9;
    private const int EveningHour = 15;

    public static void Print(Recording[] recordings, Site site)
    {
        MarkdownTable.PrintHeader(
            "Pond",
            "Dawns",
            "Error of the forecast for that time, mg/L",
            "Error of tonight's low",
            "Error of the last dawn reading",
            "Median time of the low"
        );
        var dawnsOf = recordings.ToDictionary(recording => recording.Name, recording => Dawns(recording, site));
        foreach (var (name, dawns) in dawnsOf)
        {
            PrintRow(name, dawns);
        }

        PrintRow("All", [.. dawnsOf.Values.SelectMany(dawns => dawns)]);
        var (worst, itsDawns) = dawnsOf.MaxBy(pond => ErrorOverRule(pond.Value));
        Console.WriteLine();
        Console.WriteLine($"The worst pond is {worst}, with {ErrorOverRule(itsDawns):F3} of the last dawn's error.");
    }

    private static double ErrorOverRule(List<Dawn> dawns) =>
        dawns.Sum(dawn => Math.Abs(dawn.Low - dawn.Reading))
        / dawns.Sum(dawn => Math.Abs(dawn.LastDawn - dawn.Reading));

    private static void PrintRow(string name, List<Dawn> dawns)
    {
        if (dawns.Count == 0)
        {
            throw new InputException($"{name} has no dawn, dusk and dawn in a row after its first five days.");
        }

        var lowTime = TimeSpan.FromHours(dawns.Select(dawn => dawn.LowTime.TotalHours).Median());
        MarkdownTable.PrintRow(
            name,
            $"{dawns.Count}",
            $"{dawns.Average(dawn => Math.Abs(dawn.Forecast - dawn.Reading)):F2}",
            $"{dawns.Average(dawn => Math.Abs(dawn.Low - dawn.Reading)):F2}",
            $"{dawns.Average(dawn => Math.Abs(dawn.LastDawn - dawn.Reading)):F2}",
            $"{lowTime:hh\\:mm}"
        );
    }

    private static List<Dawn> Dawns(Recording recording, Site site)
    {
        var oxygen = recording.Oxygen;
        var pond = new LivePond(Variable.Oxygen, oxygen, site);
        List<Dawn> dawns = [];
        for (var i = 1; i < oxygen.Count - 1; i++)
        {
            var dusk = oxygen.Times[i];
            var dawn = oxygen.Times[i + 1];
            if (dusk < recording.Start.AddDays(LearningDays) || !IsDawnDuskDawn(oxygen.Times[i - 1], dusk, dawn))
            {
                continue;
            }

            var tracker = pond.At(dusk);
            var forecast = tracker.Forecast(dusk, dawn - dusk, steps: 1)[0].Mean;
            var night = tracker.Night(dusk, Night.At(recording.Zone, dusk).To, ScoredNight.Critical);
            var lowTime = night.MinimumTime.TimeOfDay;
            dawns.Add(new Dawn(oxygen.Values[i + 1], oxygen.Values[i - 1], forecast, night.Minimum, lowTime));
        }

        return dawns;
    }

    private static bool IsDawnDuskDawn(DateTimeOffset first, DateTimeOffset second, DateTimeOffset third)
    {
        var areInARow = first.Date == second.Date && third.Date == second.Date.AddDays(1);
        return areInARow && first.Hour < MorningHour && second.Hour >= EveningHour && third.Hour < MorningHour;
    }

    private sealed record Dawn(double Reading, double LastDawn, double Forecast, double Low, TimeSpan LowTime);
}
