using ServerlessPond.Forecasting;
using ServerlessPond.Forecasting.Models;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Outlooks;

/// <summary>Puts an outlook together, for the service and for the command line alike.</summary>
/// <param name="origin">No earlier than the newest reading.</param>
/// <param name="zone">The farm's.</param>
/// <param name="criticalOxygen">In mg/L.</param>
public sealed class OutlookBuilder(DateTimeOffset origin, TimeZoneInfo zone, double criticalOxygen)
{
    private const int Decimals = 3;

    // When the weather lifts oxygen's curve by this much in the next days, the nights' lows lie further under it than
    // a pond's usual dips can explain, so a note gives the reason.
    private const double NotableLiftMgPerLitre = 1;
    private const int NotableLiftHours = 72;

    private static readonly TimeSpan ReadingOldAfter = TimeSpan.FromDays(1);

    private readonly List<VariableOutlook> variables = [];
    private readonly List<NightRisk> nights = [];
    private readonly List<string> notes = [];
    private readonly List<NoteFact> noteFacts = [];
    private bool doNightsUseWeather;

    public DateTimeOffset Origin { get; } = zone.Local(origin);

    /// <summary>The weather that the trackers were given, if any.</summary>
    public Weather? Weather
    {
        get => field ?? FarmWeather?.Weather;
        init;
    }

    /// <summary>Given in place of <see cref="Weather"/>, it also has the outlook describe the sky.</summary>
    public FarmWeather? FarmWeather { get; init; }

    /// <summary>
    /// Adds the default model's forecast or, if the tracker has too little data, a note that says so.
    /// </summary>
    public void Add(Variable variable, Tracker tracker)
    {
        if (tracker.HasEnoughData)
        {
            var projection = Project(variable, tracker);
            Add(variable, tracker, LabelOf(projection), projection.Forecast(Origin, Outlook.Step, Outlook.Steps));
        }
        else if (tracker.LastTime is not null)
        {
            Note(NoteKind.NoForecast, variable, $"There are too few {variable.Label()} readings for a forecast yet.");
        }
    }

    /// <summary>
    /// Adds another model's points. The nights and the track record always come from the tracker, as alerts do.
    /// </summary>
    public void Add(Variable variable, Tracker tracker, string model, IReadOnlyList<ForecastPoint> points)
    {
        var lastReading = zone.Local(tracker.LastTime ?? Origin);
        var mean = Column(points, point => point.Mean);
        var lower = Column(points, point => point.Lower);
        var upper = Column(points, point => point.Upper);
        variables.Add(new(variable.Key(), variable.Unit(), model, lastReading, tracker.Record, mean, lower, upper));

        var age = Origin - lastReading;
        if (age > ReadingOldAfter)
        {
            Note(
                NoteKind.OldReading,
                variable,
                $"The last {variable.Label()} reading is {PlainText.Span(age)} old, "
                    + "so its forecast is little more than the pond's usual day."
            );
        }

        if (tracker.HasThinData)
        {
            var lack = variable == Variable.Oxygen ? ", or none from near dawn" : "";
            Note(
                NoteKind.FewReadings,
                variable,
                $"There are few recent {variable.Label()} readings{lack}, so its forecast is a rough guess."
            );
        }

        if (variable == Variable.Oxygen && tracker.HasEnoughData)
        {
            AddNights(tracker);
        }
    }

    /// <summary>Adds a note, unless the outlook has it already.</summary>
    /// <param name="kind">What it is about.</param>
    /// <param name="variable">Null if it is about them all.</param>
    /// <param name="note">Its words, in English.</param>
    public void Note(NoteKind kind, Variable? variable, string note)
    {
        if (!notes.Contains(note))
        {
            notes.Add(note);
            noteFacts.Add(new(kind, variable?.Key()));
        }
    }

    public Outlook Build() =>
        new(
            Outlook.CurrentFormat,
            Origin,
            (int)Outlook.Step.TotalMinutes,
            zone.Id,
            criticalOxygen,
            nights,
            notes,
            variables
        )
        {
            NoteFacts = noteFacts,
            Weather = FarmWeather?.Describe(zone, Origin, doNightsUseWeather),
        };

    /// <summary>The default model's name, with the weather only if the projection really uses some.</summary>
    internal static string LabelOf(Projection projection) =>
        projection.UsesWeather ? $"{Pond.DefaultModel} with weather" : Pond.DefaultModel;

    /// <summary>What the default model expects. A note says so if that is without the given weather.</summary>
    internal Projection Project(Variable variable, Tracker tracker)
    {
        var projection = tracker.Project(Weather, Origin);
        NoteIfWeatherIsUnused(variable, projection);
        return projection;
    }

    private static double[] Column(IReadOnlyList<ForecastPoint> points, Func<ForecastPoint, double> value)
    {
        var column = new double[points.Count];
        for (var k = 0; k < column.Length; k++)
        {
            column[k] = Math.Round(value(points[k]), Decimals);
        }

        return column;
    }

    private void NoteIfWeatherIsUnused(Variable variable, Projection projection)
    {
        if (projection.DoubtedWeather is { } part)
        {
            var leftOut = projection.UsesWeather ? $"the {part}" : "weather";
            Note(
                NoteKind.WeatherDoubted,
                variable,
                $"The {variable.Label()} forecast is without {leftOut}, "
                    + $"because the weather forecast's {part} is too far from what has been usual here."
            );
            return;
        }

        if (Weather is null || projection.UsesWeather || variable == Variable.Salinity)
        {
            return;
        }

        if (!Weather.HasForecastAt(Origin))
        {
            Note(
                NoteKind.NoWeather,
                null,
                "There is no recent weather forecast that can be used, so this outlook has none."
            );
            return;
        }

        var waitsForReading = FarmWeather is not null && FarmWeather.HasEnoughPast(Origin);
        var until = waitsForReading ? "its next reading" : "it has three days of weather from the last two weeks";
        Note(NoteKind.LearningWeather, variable, $"The {variable.Label()} forecast is without weather, until {until}.");
    }

    private double GreatestLift(Projection projection)
    {
        var hour = TimeSpan.FromHours(1);
        var expected = projection.Forecast(Origin, hour, NotableLiftHours);
        var cautious = projection.CautiousForecast(Origin, hour, NotableLiftHours);
        return expected.Zip(cautious, (high, low) => high.Mean - low.Mean).Max();
    }

    private void AddNights(Tracker oxygen)
    {
        var projection = Project(Variable.Oxygen, oxygen);
        doNightsUseWeather = projection.UsesWeather;
        if (projection.UsesWeather && GreatestLift(projection) > NotableLiftMgPerLitre)
        {
            Note(
                NoteKind.WeatherNotCountedOn,
                Variable.Oxygen,
                "The weather forecast would raise oxygen. The nights' lows and risks do not count on that, "
                    + "because such weather may not come."
            );
        }

        var tonight = Night.At(zone, Origin).Date;
        for (var day = 0; day < Outlook.NightCount; day++)
        {
            var night = Night.Of(zone, tonight.AddDays(day));
            nights.Add(NightRisk.Of(oxygen, night, zone, Origin, criticalOxygen, projection));
        }
    }
}
