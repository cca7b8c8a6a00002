using ServerlessPond.Forecasting;
using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Vocabulary;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Loggers.Columns;

/// <summary>Chooses among the columns that could hold a variable, and asks when only the owner can know.</summary>
/// <param name="block">The block.</param>
/// <param name="hasNamedFields">Whether rows may differ in which fields they have.</param>
/// <param name="log">Takes the warnings.</param>
internal sealed class ValueColumnChooser(Block block, bool hasNamedFields, ReadLog log)
{
    // A concentration is better than a saturation, which must be converted. But a name is better than a unit alone.
    private const int OwnUnitBonus = 9;
    private const int OtherUnitBonus = 8;
    private const int UnnamedConcentrationBonus = 1;

    private const double MaxLikelyMgPerLitre = 30;

    private readonly List<TableRow> sample = block.Sample;

    /// <summary>Gives the best column for each variable, and any that stand in for it. The better come first.</summary>
    /// <exception cref="AmbiguousFileException">Several columns could equally hold a variable.</exception>
    public List<ValueColumn> Choose(List<ValueColumn> candidates)
    {
        var chosen = new List<ValueColumn>();
        foreach (var variable in Variables.All)
        {
            var rivals = candidates.FindAll(candidate => candidate.Variable == variable);
            if (rivals.Count > 0)
            {
                var oxygen = chosen.Find(value => value.Variable == Variable.Oxygen);
                chosen.AddRange(ChooseAmong(BestFirst(rivals, oxygen), oxygen));
            }
        }

        return chosen;
    }

    // Of equals, the best is the one on the same probe or at the same depth as the oxygen.
    private static List<ValueColumn> BestFirst(List<ValueColumn> rivals, ValueColumn? oxygen)
    {
        if (rivals.Count == 1)
        {
            return rivals;
        }

        return [.. rivals.OrderByDescending(Rank).ThenByDescending(rival => CountSharedWords(rival, oxygen))];
    }

    private static int CountSharedWords(ValueColumn value, ValueColumn? oxygen)
    {
        if (oxygen is null)
        {
            return 0;
        }

        var words = value.Column.Heading.Folded.Words();
        return words.Intersect(oxygen.Column.Heading.Folded.Words()).Count();
    }

    private static bool IsNamed(ValueColumn value) => value.Column.Heading.Measurement.IsNamed;

    private static int Rank(ValueColumn value)
    {
        var bonus = value.Unit switch
        {
            Unit.Percent => 0,
            _ when !IsNamed(value) => UnnamedConcentrationBonus,
            Unit.MgPerLitre or Unit.Celsius => OwnUnitBonus,
            _ => OtherUnitBonus,
        };
        return value.Column.Heading.Measurement.Rank + bonus;
    }

    private static bool IsEqual(ValueColumn rival, ValueColumn best) =>
        Rank(rival) == Rank(best) && (best.Variable == Variable.Oxygen || rival.Unit == best.Unit);

    private List<ValueColumn> ChooseAmong(List<ValueColumn> rivals, ValueColumn? oxygen)
    {
        var filled = rivals.FindAll(rival => rival.Column.HasNumbers(sample));
        if (IsLedByDoubtfulOxygen(filled))
        {
            rivals.Remove(filled[0]);
            filled.RemoveAt(0);
        }

        var equals = filled.Count > 1 ? BestOf(filled) : filled;
        var best = equals.Count > 0 ? equals[0] : rivals[0];
        if (equals.Count > 1)
        {
            SettleTie(equals, rivals, oxygen);
        }

        if (!IsNamed(best) && best.Column.GivenKey is null)
        {
            var key = best.Variable.Key();
            log.Warn(
                $"\"{best.Column.Label}\" is taken for {best.Variable.Label()} by its unit alone. "
                    + $"If it is not, give --column {key}=HEADING or {key}=none."
            );
        }

        return rivals.FindAll(rival => rival == best || StandsIn(rival, best));
    }

    /// <summary>Gives the columns that neither their headings nor their cells can tell apart.</summary>
    private List<ValueColumn> BestOf(List<ValueColumn> filled)
    {
        var equals = filled.FindAll(rival => IsEqual(rival, filled[0]));
        var main = equals.MinBy(rival => rival.Column.Heading.Folded.Words().Length)!;
        equals = equals.Prefer(rival => !ColumnComparison.IsRepeatOf(rival.Column, main.Column, sample));
        if (main.Variable != Variable.Temperature)
        {
            return equals;
        }

        // The weather's figure for the day is an average, or stays the same while the water's changes.
        equals = equals.Prefer(rival => !rival.Column.Mentions(VariableTerms.Average));
        return equals.Prefer(rival => !ColumnComparison.IsFlatBeside(rival.Column, main.Column, sample));
    }

    // Oxygen with no unit and such high values is not mg/L, and a saturation beside it leaves no need to guess.
    private bool IsLedByDoubtfulOxygen(List<ValueColumn> filled)
    {
        if (filled is not [{ Variable: Variable.Oxygen, Unit: Unit.None } first, ..])
        {
            return false;
        }

        return filled.Exists(rival => rival.Unit == Unit.Percent) && IsMostlyTooHigh(first.Column);
    }

    private bool IsMostlyTooHigh(Column column)
    {
        var tooHigh = sample.Count(row =>
            NumberParser.TryParse(row[column.Index], out var value) && value > MaxLikelyMgPerLitre
        );
        return Share.IsOverHalf(tooHigh, sample.Count);
    }

    private bool StandsIn(ValueColumn rival, ValueColumn best)
    {
        if (!IsNamed(rival))
        {
            return false;
        }

        // One object may have "do" where the next has "doPercent".
        if (hasNamedFields)
        {
            return rival.Unit != best.Unit;
        }

        // A better column that is empty in the first rows may be filled later.
        return Rank(rival) > Rank(best) && !rival.Column.HasText(sample);
    }

    private void SettleTie(List<ValueColumn> equals, List<ValueColumn> rivals, ValueColumn? oxygen)
    {
        var variable = equals[0].Variable;
        if (NeedsOwner(equals, oxygen))
        {
            var candidates = equals.Union(rivals.Where(IsNamed)).Select(rival => rival.Column);
            throw block.Question(variable.Label(), [.. candidates], _ => variable.Key());
        }

        log.Warn(
            $"{equals.Count} columns hold {variable.Label()}. Column {equals[0].Column.Number} is used; "
                + $"--column {variable.Key()}=NUMBER takes another."
        );
    }

    private bool NeedsOwner(List<ValueColumn> equals, ValueColumn? oxygen)
    {
        var first = equals[0].Column;
        var others = equals.FindAll(rival =>
            !rival.Column.Label.Equals(first.Label, StringComparison.OrdinalIgnoreCase)
            || rival.Column.Group != first.Group
        );
        if (equals[0].Variable == Variable.Oxygen)
        {
            return others.Count > 0;
        }

        // Salinity and light raise no alert, so a warning is enough for them.
        if (equals[0].Variable is Variable.Salinity or Variable.Light)
        {
            return false;
        }

        var sharedWords = CountSharedWords(equals[0], oxygen);
        return others.Exists(rival =>
            CountSharedWords(rival, oxygen) == sharedWords && !ColumnComparison.Agree(first, rival.Column, sample)
        );
    }
}
