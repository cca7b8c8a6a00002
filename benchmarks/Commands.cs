using ServerlessPond.Benchmarks.Accuracy;
using ServerlessPond.Benchmarks.Cost;
using ServerlessPond.Benchmarks.Load;
using ServerlessPond.Benchmarks.Profile;
using ServerlessPond.Benchmarks.Speed;
using ServerlessPond.Forecasting;
using ServerlessPond.Forecasting.Models;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Benchmarks;

internal static class Commands
{
    public const string Usage = """
        usage: dotnet run -c Release --project benchmarks -- COMMAND

        Accuracy, on a FILE of readings or a FOLDER of CSV files (docs/accuracy.md, docs/challengers.md):
          outlooks FOLDER            Score auto's ten days and its band, beside two rules of thumb.
          nights FOLDER HOUR         Score tonight's low and the time to aerate, as they are given at that hour.
          hand FOLDER LAT,LON        Score the dawn forecast on logs that are kept by hand at dawn and dusk.
          weather SITES              Score auto with weather and without it. SITES lists the files.
          models FOLDER [MODEL...]   Score the named models, or every model, on oxygen.
          contest FOLDER             Score each week's contest against auto.
          ablation FILE              Score the ensemble with each of its stages switched off.
          reversion FOLDER MODEL     Score lds, nonlinear or dlm with mean reversion and without it.
          scarce FOLDER MODEL        Score a model on few readings and on all of them.
          tune FOLDER VARIABLE       Find auto's priors for do, ph, temp or salinity.
          validate FOLDER VARIABLE   Find them, and score each pond with priors tuned without it.

        Speed:
          speed [OPTION...]          Time the filter and the forecasts. The options are BenchmarkDotNet's.
          serve POND_DLL             Compare pond serve's ingest with SQLite making the same writes (docs/scale.md).
          model-cost FILE MODEL      Give the time and memory of one cold forecast. MODEL may be "contest".

        Load, on loopback (docs/scale.md). scripts/load runs these on a worker that is compiled as for Azure:
          start                      Time the worker's cold start.
          profile                    Record what a cold start compiles, in functions/ColdStart.mibc.
          ingest                     Compare ingest with the same storage calls made directly.
          alerts                     Time the path from a critical reading to its SMS request.
          fleet PONDS                Time a reading, a sweep and a forecast for each pond of a fleet.

        Cost (docs/cost.md):
          cost                       Count and price what Azure would bill for a simulated month.
          farm-cost DATE FILE...     Count the messages and the bill of ten ponds, on real readings from that date.
        """;

    /// <summary>Runs the command that the arguments name, or returns false if they name none.</summary>
    public static async Task<bool> TryRunAsync(string[] arguments)
    {
        switch (arguments)
        {
            case ["outlooks", var folder]:
                OutlookTrial.Print(Recording.ReadAll(folder));
                break;
            case ["nights", var folder, var hour]:
                NightReport.Print(Recording.ReadAll(folder), ParseHour(hour));
                break;
            case ["hand", var folder, var place]:
                HandTrial.Print(Recording.ReadAll(folder), WeatherSite.ParsePlace(place));
                break;
            case ["weather", var sites]:
                WeatherReport.Print(WeatherSite.ReadAll(sites));
                break;
            case ["models", var folder, .. var models]:
                ModelTable.Print(Recording.ReadAll(folder), Array.ConvertAll(models, ParseModelOrPersistence));
                break;
            case ["contest", var folder]:
                ContestTrial.Print(Recording.ReadAll(folder));
                break;
            case ["ablation", var file]:
                new Ablation(new Recording(file)).Print();
                break;
            case ["reversion", var folder, var model]:
                new Comparisons(Recording.ReadAll(folder)).PrintReversion(ParseRevertingModel(model));
                break;
            case ["scarce", var folder, var model]:
                new Comparisons(Recording.ReadAll(folder)).PrintScarce(ParseModel(model));
                break;
            case ["tune", var folder, var variable]:
                PriorReport.Print(Recording.ReadAll(folder), ParseVariable(variable), validate: false);
                break;
            case ["validate", var folder, var variable]:
                PriorReport.Print(Recording.ReadAll(folder), ParseVariable(variable), validate: true);
                break;
            case ["speed", .. var options]:
                SpeedRun.Run(options);
                break;
            case ["model-cost", var file, var model]:
                ModelCost.Print(new Recording(file), model == ModelCost.WholeContest ? model : ParseModel(model));
                break;
            case ["serve", var pond]:
                await ServeThroughput.RunAsync(pond);
                break;
            case ["start"]:
                await ColdStart.RunAsync();
                break;
            case ["profile"]:
                await StartProfile.RecordAsync();
                break;
            case ["ingest"]:
                await IngestThroughput.RunAsync();
                break;
            case ["alerts"]:
                await AlertLatency.RunAsync();
                break;
            case ["fleet", var ponds]:
                await FleetRun.RunAsync(FleetRun.ParseSize(ponds));
                break;
            case ["cost"]:
                await CostReport.PrintAsync();
                break;
            case ["farm-cost", var date, _, ..]:
                await FarmCostReport.PrintAsync(date, paths: arguments[2..]);
                break;
            default:
                return false;
        }

        return true;
    }

    private static int ParseHour(string text) =>
        int.TryParse(text, out var hour) && hour is >= 18 and <= 23
            ? hour
            : throw new InputException("HOUR must be a whole hour of the evening, from 18 to 23.");

    private static string ParseModel(string name)
    {
        try
        {
            return Forecasters.Create(name).Name;
        }
        catch (ArgumentException error)
        {
            throw new InputException(error.Message);
        }
    }

    private static string ParseModelOrPersistence(string name) => name == Persistence.Name ? name : ParseModel(name);

    private static string ParseRevertingModel(string name) =>
        name is "lds" or "nonlinear" or "dlm" ? name : throw new InputException("MODEL must be lds, nonlinear or dlm.");

    private static Variable ParseVariable(string key)
    {
        foreach (var variable in Variables.Forecast)
        {
            if (variable.Key() == key)
            {
                return variable;
            }
        }

        var known = string.Join(", ", Variables.Forecast.Select(variable => variable.Key()));
        throw new InputException($"There is no variable '{key}'. Give one of {known}.");
    }
}
