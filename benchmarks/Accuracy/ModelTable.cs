using MathNet.Numerics.Statistics;
using ServerlessPond.Forecasting;
using ServerlessPond.Forecasting.Models;
using ServerlessPond.Monitoring;

namespace ServerlessPond.Benchmarks.Accuracy;

/// <summary>Scores models on oxygen. Each is fitted afresh at the same origins.</summary>
internal static class ModelTable
{
    private const int OriginsInASeries = 12;
    private const int DaysBeforeFirstOrigin = 14;
    private const int DaysAfterLastOrigin = 10;

    // Each origin is this much later in its day than the one before.
    private const int HoursOfShift = 10;

    private static readonly double[] HorizonHours = [0.75, 3, 12, 240];

    public static void Print(Recording[] recordings, string[] names)
    {
        if (names.Length == 0)
        {
            names = [Persistence.Name, .. Forecasters.Names];
        }

        if (Array.Find(recordings, recording => OriginsOf(recording).Count == 0) is { } tooShort)
        {
            const int FewestDays = DaysBeforeFirstOrigin + DaysAfterLastOrigin + 1;
            throw new InputException($"{tooShort.Name} needs {FewestDays} days of frequent oxygen readings.");
        }

        var originCount = recordings.Sum(recording => OriginsOf(recording).Count);
        Console.WriteLine(
            $"{originCount} origins in {recordings.Length} series. "
                + "RMSE in mg/L, as a geometric mean over the series.\n"
        );
        MarkdownTable.PrintHeader("Model", "15 to 45 min", "To 3 h", "To 12 h", "To 10 days", "In the 80% band");
        foreach (var name in names)
        {
            if (name == Persistence.Name)
            {
                PrintPersistence(recordings);
            }
            else
            {
                PrintModel(recordings, name);
            }
        }
    }

    private static void PrintPersistence(Recording[] recordings)
    {
        var cards = Score(recordings, (recording, origin) => Persistence.Forecast(recording.Oxygen, origin));
        MarkdownTable.PrintRow([Persistence.Name, .. HorizonHours.Select(hours => RmseCell(cards, hours)), ""]);
    }

    private static void PrintModel(Recording[] recordings, string name)
    {
        var model = Forecasters.Create(name);
        var cards = Score(recordings, (recording, origin) => model.Forecast(recording.RequestAt(origin)));
        var errors = HorizonHours.Select(hours => hours <= model.Reach.TotalHours ? RmseCell(cards, hours) : "");
        var coverage = cards.Average(card => card.Score(LeadRange.UpTo(HorizonHours[^1])).Coverage);
        MarkdownTable.PrintRow([$"`{name}`", .. errors, $"{coverage:F2}"]);
    }

    private static string RmseCell(List<Scorecard> cards, double hours)
    {
        var rmse = cards.Select(card => card.Score(LeadRange.UpTo(hours)).Rmse).GeometricMean();
        return $"{rmse:F3}";
    }

    private static List<Scorecard> Score(
        Recording[] recordings,
        Func<Recording, DateTimeOffset, IReadOnlyList<ForecastPoint>> forecast
    )
    {
        List<Scorecard> cards = [];
        foreach (var recording in recordings)
        {
            var card = new Scorecard(recording.Oxygen);
            foreach (var origin in OriginsOf(recording))
            {
                card.Add(origin, forecast(recording, origin));
            }

            cards.Add(card);
        }

        return cards;
    }

    /// <summary>Origins that are spread evenly, each at another time of day, wherever the probe was working.</summary>
    private static List<DateTimeOffset> OriginsOf(Recording recording)
    {
        var usableDays = (recording.End - recording.Start).Days - DaysBeforeFirstOrigin - DaysAfterLastOrigin;
        if (usableDays <= 0)
        {
            return [];
        }

        List<DateTimeOffset> origins = [];
        for (var i = 0; i < OriginsInASeries; i++)
        {
            var day = DaysBeforeFirstOrigin + (i * (usableDays - 1) / (OriginsInASeries - 1));
            var wanted = recording.Start.AddDays(day).AddHours(i * HoursOfShift % TimeSpan.HoursPerDay);
            var origin = recording.Oxygen.Until(wanted).Times[^1];
            var canBeScored = recording.Oxygen.CountBetween(origin, origin.AddHours(HorizonHours[0])) > 0;
            if (canBeScored && !origins.Contains(origin))
            {
                origins.Add(origin);
            }
        }

        return origins;
    }
}
