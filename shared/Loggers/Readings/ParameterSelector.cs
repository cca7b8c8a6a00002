using ServerlessPond.Forecasting;
using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Columns;
using ServerlessPond.Loggers.Scanning;
using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Vocabulary;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Loggers.Readings;

/// <summary>
/// Keeps one series for each variable of a long table. A home's export may have the oxygen of two ponds, and the
/// temperatures of the water and of every room.
/// </summary>
internal sealed class ParameterSelector(RawReadings readings, ReadLog log)
{
    private readonly Dictionary<Parameter, int> counts = [];

    /// <exception cref="AmbiguousFileException">Several parameters could equally hold a variable.</exception>
    public void Select()
    {
        var origins = readings.Origins.All;
        if (origins.All(origin => origin.Parameter is null))
        {
            return;
        }

        var kept = new Dictionary<string, List<Parameter>>();
        foreach (var sheet in CountReadings().GroupBy(origin => origin.Sheet, origin => origin.Parameter!))
        {
            kept[sheet.Key] = Choose([.. sheet.Distinct()]);
            kept[sheet.Key].ForEach(parameter => LogUse(parameter, sheet.Key));
        }

        readings.DropOrigins([.. origins.Select(ReasonToDrop)], log.Rows);

        string? ReasonToDrop(ReadingOrigin origin)
        {
            var isKept =
                origin.Parameter is null || kept.GetValueOrDefault(origin.Sheet, []).Contains(origin.Parameter);
            return isKept ? null : origin.Parameter!.SkipReason;
        }
    }

    // "DO" and "Dissolved oxygen" are one series. "North DO" and "South DO" are two.
    private static string SeriesOf(Parameter parameter) => string.Join(' ', parameter.Heading.Qualifiers());

    private static bool IsPercent(Parameter parameter) => parameter.Measurement.Unit == Unit.Percent;

    private static int CountSharedWords(Parameter parameter, List<Parameter> others)
    {
        var words = parameter.Heading.Qualifiers();
        return others.Select(other => words.Intersect(other.Heading.Qualifiers()).Count()).DefaultIfEmpty().Max();
    }

    private static List<Parameter> OnlySeries(List<Parameter> best, List<Parameter> rivals)
    {
        if (best.DistinctBy(SeriesOf).Count() <= 1)
        {
            return best;
        }

        var variable = best[0].Variable!.Value;
        var choices = best.Union(rivals).Select(parameter => $"{variable.Key()}={parameter.Heading.Text}").ToList();
        var cause = $"{choices.Count} parameters could be the {variable.Label()}.";
        if (variable != Variable.Oxygen)
        {
            choices.Add($"{variable.Key()}={NamedColumns.NoColumn}");
        }

        throw new AmbiguousFileException(cause, NamedColumns.Option, choices);
    }

    /// <summary>Gives those that the user named, with their other spellings. There may be none.</summary>
    private static List<Parameter> Given(List<Parameter> rivals)
    {
        var given = rivals.FindAll(rival => rival.IsGiven);
        return rivals.FindAll(rival =>
            given.Exists(named => SeriesOf(named) == SeriesOf(rival) && IsPercent(named) == IsPercent(rival))
        );
    }

    private static List<Parameter> ChooseBesideOxygen(
        List<Parameter> rivals,
        List<Parameter> oxygen,
        List<Parameter> otherOxygen
    )
    {
        if (Given(rivals) is [_, ..] given)
        {
            return given;
        }

        // One whose name is closer to that of an oxygen that was not chosen is another pond's.
        var best = rivals.FindAll(rival => CountSharedWords(rival, oxygen) >= CountSharedWords(rival, otherOxygen));
        best = best.Prefer(rival => rival.Measurement.IsNamed);
        best = best.Highest(rival => CountSharedWords(rival, oxygen));
        return OnlySeries(best.Highest(rival => rival.Measurement.Rank), rivals);
    }

    /// <summary>Counts each parameter's readings, and gives the origins that have a parameter and a reading.</summary>
    private List<ReadingOrigin> CountReadings()
    {
        var countsById = new int[readings.Origins.All.Count];
        for (var i = 0; i < readings.Count; i++)
        {
            countsById[readings[i].OriginId]++;
        }

        var present = new List<ReadingOrigin>();
        foreach (var (id, origin) in readings.Origins.All.Index())
        {
            if (origin.Parameter is { } parameter && countsById[id] > 0)
            {
                counts[parameter] = counts.GetValueOrDefault(parameter) + countsById[id];
                present.Add(origin);
            }
        }

        return present;
    }

    private List<Parameter> Choose(List<Parameter> parameters)
    {
        var allOxygen = parameters.FindAll(parameter => parameter.Variable == Variable.Oxygen);
        var oxygen = ChooseOxygen(allOxygen);
        var otherOxygen = allOxygen.Except(oxygen).ToList();
        var chosen = new List<Parameter>(oxygen);
        foreach (var rivals in parameters.Except(allOxygen).GroupBy(parameter => parameter.Variable))
        {
            chosen.AddRange(ChooseBesideOxygen([.. rivals], oxygen, otherOxygen));
        }

        return chosen;
    }

    private List<Parameter> ChooseOxygen(List<Parameter> rivals)
    {
        if (Given(rivals) is [_, ..] given)
        {
            return given;
        }

        var best = OnlySeries(
            rivals.Prefer(rival => !rival.Heading.Folded.ContainsAny(VariableTerms.Secondary)),
            rivals
        );

        // A saturation must be converted, so it is used only where it has over twice as many readings.
        var concentrations = best.FindAll(rival => !IsPercent(rival));
        var percentCount = best.Where(IsPercent).Sum(rival => counts[rival]);
        var concentrationCount = concentrations.Sum(rival => counts[rival]);
        return Share.IsAtLeastHalf(concentrationCount, percentCount) ? concentrations : best;
    }

    private void LogUse(Parameter parameter, string sheet)
    {
        var variable = parameter.Variable!.Value;
        var name = parameter.Heading.Text;
        var unit = UnitWords.Describe(variable, parameter.Measurement.Unit);
        log.Columns.Add(new ColumnEntry(sheet, Number: 0, name) { Key = variable.Key(), Unit = unit });
        if (!parameter.Measurement.IsNamed)
        {
            log.Warn(
                $"\"{name}\" is taken for {variable.Label()} by its unit alone. "
                    + $"If it is not, give --column {variable.Key()}=none."
            );
        }
    }
}
