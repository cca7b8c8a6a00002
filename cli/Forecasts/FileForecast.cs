using ServerlessPond.Cli.Files;
using ServerlessPond.Forecasting;
using ServerlessPond.Forecasting.Models;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Cli.Forecasts;

/// <summary>Makes an outlook from the last reading of a file.</summary>
/// <param name="pond">The file's readings.</param>
/// <param name="otherModel">The model to use in place of the default one, if any.</param>
/// <param name="criticalOxygen">The limit that the nights' chances are for, in mg/L.</param>
internal sealed class FileForecast(PondHistory pond, IForecaster? otherModel, double criticalOxygen)
{
    /// <exception cref="NotEnoughDataException">No variable has enough readings.</exception>
    public Outlook Build(Action<double> progress, CancellationToken cancellation)
    {
        var builder = new OutlookBuilder(pond.End, pond.Zone, criticalOxygen) { Weather = pond.Weather };
        var fits = Array.ConvertAll(pond.Variables, variable => Task.Run(() => Fit(variable), cancellation));
        var whyNoForecast = "A forecast needs at least three readings over twelve hours.";
        for (var i = 0; i < fits.Length; i++)
        {
            var variable = pond.Variables[i];
            var tracker = fits[i].GetAwaiter().GetResult();
            try
            {
                Add(builder, variable, tracker, cancellation);
            }
            catch (NotEnoughDataException error)
            {
                whyNoForecast = error.Message;
                builder.Note(
                    NoteKind.NoForecast,
                    variable,
                    $"There is no {variable.Label()} forecast. {error.Message}"
                );
            }

            progress((i + 1.0) / fits.Length);
        }

        var outlook = builder.Build();
        if (outlook.Variables.Count == 0)
        {
            throw new NotEnoughDataException(whyNoForecast);
        }

        return outlook;
    }

    private Tracker Fit(Variable variable) => pond.Fit(variable, pond.End);

    private void Add(OutlookBuilder builder, Variable variable, Tracker tracker, CancellationToken cancellation)
    {
        if (otherModel is null)
        {
            builder.Add(variable, tracker);
            return;
        }

        var points = otherModel.Forecast(pond.Request(variable, pond.End), cancellation);
        var description = otherModel.Name;
        if (points.Count < Outlook.Steps)
        {
            description += $", which reaches {PlainText.Span(otherModel.Reach)}";
        }

        builder.Add(variable, tracker, description, points);
    }
}
