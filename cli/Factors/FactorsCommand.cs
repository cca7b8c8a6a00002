using System.CommandLine;
using System.Globalization;
using ServerlessPond.Cli.Files;
using ServerlessPond.Forecasting;
using ServerlessPond.Forecasting.Ensemble;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Cli.Factors;

/// <summary><c>pond factors</c>: which measurements move with a pond's oxygen, or with another variable.</summary>
internal sealed class FactorsCommand : Command
{
    private readonly Terminal terminal;
    private readonly ReadingFile file;

    private readonly Option<string> variable = Choice.Option(
        "--variable",
        "What to compare the others with.",
        byDefault: Variable.Oxygen.Key(),
        [.. Variables.Forecast.Select(Variables.Key)]
    );

    private readonly Option<string> format = Choice.Option(
        "--format",
        "How to write the ranking.",
        byDefault: "table",
        ["table", "csv"]
    );

    public FactorsCommand(Terminal terminal)
        : base(
            "factors",
            "Rank the other measurements by how closely they move with oxygen, over the last 30 days of a file."
        )
    {
        this.terminal = terminal;
        file = new ReadingFile(this);
        Add(variable);
        Add(format);
        SetAction(Run);
    }

    private static IReadOnlyList<Factor> Rank(Variable target, Dictionary<Variable, Series> history)
    {
        if (!history.TryGetValue(target, out var series))
        {
            throw new InputException($"The file has no {target.Label()} readings. Choose another with --variable.");
        }

        var ranking = FactorRanking.Rank(new ForecastRequest(target, history, series.Times[^1]));
        if (ranking.Count == 0)
        {
            throw new InputException(
                $"There is nothing to rank. That takes 12 readings of {target.Label()} beside another variable, "
                    + "and both must change."
            );
        }

        return ranking;
    }

    private void Run(ParseResult parsed)
    {
        var target = Variables.Forecast.First(known => known.Key() == parsed.GetValue(variable));
        var valid = file.Load(parsed, terminal).Readings.Select(RangeCheck.Valid).ToList();
        var history = valid.ToSeries();
        var ranking = Rank(target, history);

        var leftOut = history.Keys.Except([target, .. ranking.Select(factor => factor.Variable)]);
        foreach (var other in leftOut)
        {
            terminal.Warn($"Left out {other.Label()}: it hardly changes, or was measured too seldom.");
        }

        if (parsed.GetValue(format) == "csv")
        {
            WriteCsv(ranking);
        }
        else
        {
            WriteTable(target, ranking);
        }
    }

    private static string[] Row(Factor factor) =>
        [
            factor.Variable.Label(),
            factor.Grade.ToString("F2", CultureInfo.InvariantCulture),
            factor.Opposite ? "falls" : "rises",
            factor.Chosen ? "yes" : "no",
        ];

    private void WriteCsv(IReadOnlyList<Factor> ranking)
    {
        terminal.Out.WriteLine("factor,grade,direction,chosen");
        foreach (var factor in ranking)
        {
            var grade = factor.Grade.ToString("F3", CultureInfo.InvariantCulture);
            var direction = factor.Opposite ? "opposite" : "same";
            var chosen = factor.Chosen ? "true" : "false";
            terminal.Out.WriteLine($"{factor.Variable.Key()},{grade},{direction},{chosen}");
        }
    }

    private void WriteTable(Variable target, IReadOnlyList<Factor> ranking)
    {
        terminal.Table(
            ["Factor", "Grade", $"As {target.Label()} rises, it", "Used by ewt-ensemble"],
            ranking.Select(Row)
        );
        terminal.Out.WriteLine(
            "A grade of 1 is the same curve; an unrelated one gets 0.6 to 0.7. It shows likeness, not cause."
        );
    }
}
