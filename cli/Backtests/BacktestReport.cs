using ServerlessPond.Cli.Files;
using ServerlessPond.Forecasting;
using ServerlessPond.Forecasting.Evaluation;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Cli.Backtests;

/// <summary>Prints a backtest's scores: for each variable and horizon, the best model first.</summary>
internal static class BacktestReport
{
    private const int ShownInDaysFromHours = 48;

    /// <summary>From the evening to the dawn, which is the forecast that a farm acts on.</summary>
    private const int VerdictHours = 12;

    private static readonly int[] HorizonHours = [3, 12, 48, 240];

    private static readonly Column[] Columns =
    [
        new("RMSE", "rmse", "0.000", metrics => metrics.Rmse),
        new("NRMSE %", "nrmse", "0.0", metrics => metrics.Nrmse),
        new("MAPE %", "mape", "0.0", metrics => metrics.Mape),
        new("SDE", "sde", "0.000", metrics => metrics.Sde),
        new("NSE", "nse", "0.00", metrics => metrics.Nse),
        new("KGE", "kge", "0.00", metrics => metrics.Kge),
        new("R²", "r2", "0.00", metrics => metrics.RSquared),
        new("r", "correlation", "0.00", metrics => metrics.Correlation),
        new("In band", "coverage", "0%", metrics => metrics.Coverage),
    ];

    public static void WriteTables(Terminal terminal, PondHistory pond, List<Trial> trials)
    {
        string[] headings = ["Up to", "Model", .. Columns.Select(column => column.Heading)];
        var byVariable = Scores(pond, trials).GroupBy(score => score.Variable).ToList();

        // Oxygen comes first, if the file has it.
        var judged = byVariable[0].MinBy(score => Math.Abs(score.Hours - VerdictHours))!;
        var verdict = new BacktestVerdict(judged.Variable, judged.Hours, pond.Series[judged.Variable], trials);
        verdict.Sentences().ForEach(terminal.Out.WriteLine);
        terminal.Out.WriteLine();

        foreach (var scores in byVariable)
        {
            terminal.Out.WriteLine(Title(scores.Key, trials));
            terminal.Figures(headings, scores.Select(TableRow));
        }
    }

    public static void WriteCsv(TextWriter writer, PondHistory pond, List<Trial> trials)
    {
        var keys = string.Join(',', Columns.Select(column => column.Key));
        writer.Write($"variable,hours,model,readings,{keys}\n");
        foreach (var score in Scores(pond, trials))
        {
            var figures = Numbers.Csv([.. Columns.Select(column => column.Read(score.Metrics))]);
            writer.Write($"{score.Variable.Key()},{score.Hours},{score.Model},{score.Metrics.Count},{figures}\n");
        }
    }

    private static string Title(Variable variable, List<Trial> trials)
    {
        var labelAndUnit = $"{variable.Label()} {variable.Unit()}".Trim();
        var origins = trials.Where(trial => trial.Variable == variable).Select(trial => trial.Origin).Distinct();
        return $"{labelAndUnit}, from {PlainText.Count(origins.Count(), "origin")}, best first:";
    }

    private static string[] TableRow(Score score)
    {
        var horizon =
            score.Hours < ShownInDaysFromHours ? $"{score.Hours} h" : $"{score.Hours / TimeSpan.HoursPerDay} d";
        var figures = Columns.Select(column => Numbers.Format(column.Read(score.Metrics), column.Format));
        return [horizon, score.Model, .. figures];
    }

    private static IEnumerable<Score> Scores(PondHistory pond, List<Trial> trials)
    {
        List<Score> scores = [];
        foreach (var alike in trials.GroupBy(trial => (trial.Variable, trial.Model)))
        {
            var (variable, model) = alike.Key;
            foreach (var hours in HorizonHours)
            {
                if (Trial.Score(alike, pond.Series[variable], TimeSpan.Zero, TimeSpan.FromHours(hours)) is { } metrics)
                {
                    scores.Add(new(variable, hours, model.Name, metrics));
                }
            }
        }

        if (scores.Count == 0)
        {
            throw new InputException("No reading follows any origin closely enough to score a forecast on.");
        }

        return scores.OrderBy(score => score.Variable).ThenBy(score => score.Hours).ThenBy(score => score.Metrics.Rmse);
    }

    private sealed record Score(Variable Variable, int Hours, string Model, Metrics Metrics);

    private sealed record Column(string Heading, string Key, string Format, Func<Metrics, double> Read);
}
