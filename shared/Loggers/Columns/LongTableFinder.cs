using ServerlessPond.Forecasting;
using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Vocabulary;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Loggers.Columns;

/// <summary>Recognises a long table, which has a row for each measurement: time, parameter, value and unit.</summary>
/// <param name="block">The block.</param>
/// <param name="free">Its columns other than those of times.</param>
/// <param name="catalog">The file's parameters.</param>
internal sealed class LongTableFinder(Block block, List<Column> free, ParameterCatalog catalog)
{
    // Measuring from just right of the value makes the unit after it win over the unit before it.
    private const double RightwardBias = 0.5;

    // A column with more names than this among the first rows holds remarks or ids.
    private const int MaxParameters = 80;

    private static readonly string[] Counters = [" id ", " no ", " nr ", " number ", " code ", " table ", " index "];

    /// <summary>Gives the long table's columns of values. There are none if the block is not such a table.</summary>
    /// <exception cref="AmbiguousFileException">Several columns could hold the values.</exception>
    public List<ValueColumn> Find()
    {
        var headed = free.FindAll(IsHeadedAsValue).Prefer(column => column.HasNumbers(block.Sample));

        // With no column of names, the heading of the next column may tell, as in "Value" and "O2_Unit".
        var namedByUnit = headed.FindAll(IsBeforeUnitOfVariable);
        if (namedByUnit.Count > 0)
        {
            return namedByUnit.ConvertAll(value => ToValue(value, []));
        }

        var showing = free.FindAll(column => CountVariables(column) > 0);

        // A meter with two channels has two sets of columns, and the names go with the values in turn.
        if (headed.Count > 1 && showing.Count >= headed.Count && headed[1].HasHeadingOf(headed[0]))
        {
            return [.. headed.Select((value, channel) => ToValue(value, [showing[channel]]))];
        }

        var names = FindNames(showing);
        if (names.Count == 0)
        {
            return [];
        }

        var isCertain = IsHeadedAsParameter(names[0]) ? showing.Contains(names[0]) : CountVariables(names[0]) > 1;
        return FindValues(headed, isCertain).ConvertAll(value => ToValue(value, names));
    }

    public static bool IsHeadedAsParameter(Column column) =>
        column.GivenKey is null
            ? column.Heading.IsOneOf(ColumnTerms.Parameter)
            : column.GivenKey == ColumnKeys.Parameter;

    private static bool IsHeadedAsValue(Column column) =>
        column.Mentions(ColumnTerms.Value) && MayHoldValues(column) && !column.Mentions(ColumnTerms.Unit);

    private static bool MayHoldValues(Column column)
    {
        var heading = column.Heading;
        var isTaken = column.GivenKey is not null || heading.Measurement.IsNamed || heading.IsSite || heading.IsDevice;
        return !isTaken && !column.Mentions(VariableTerms.NotMeasured) && !column.Mentions(Counters);
    }

    private static bool IsOfPondOrHour(Column column) =>
        column.Heading.MentionedSite is not null || TimeSlot.Of(column) is not null;

    private bool IsBeforeUnitOfVariable(Column value) =>
        UnitOf(value) is { Heading.Variable: not null } unit && unit.Index == value.Index + 1;

    private int CountVariables(Column column)
    {
        if (column.Mentions(ColumnTerms.Unit) || (column.HasNumbers(block.Sample) && !IsHeadedAsParameter(column)))
        {
            return 0;
        }

        var names = column.NamesIn(block.Sample);
        var isMostlyEmpty = Share.IsOverHalf(block.Sample.Count(row => row[column.Index].IsEmpty), block.Sample.Count);
        if (names.Count > MaxParameters || isMostlyEmpty)
        {
            return 0;
        }

        return names.Select(catalog.VariableNamedBy).Where(variable => variable is not null).Distinct().Count();
    }

    // An export may be sorted by parameter, so that its first rows name no variable. Only the heading tells then.
    private List<Column> FindNames(List<Column> showing)
    {
        if (free.Find(column => column.GivenKey == ColumnKeys.Parameter) is { } given)
        {
            return [given];
        }

        var headed = free.FindAll(IsHeadedAsParameter).OrderByDescending(showing.Contains);
        var possible = free.FindAll(column => column.Heading.IsOneOf(ColumnTerms.PossibleParameter));
        var names = headed.Union(showing.OrderByDescending(CountVariables)).Union(possible).ToList();

        // The later columns are needed only where the first has a placeholder.
        var needsOthers =
            names.Count > 1 && names[0].NamesIn(block.Sample).Exists(name => ParameterColumns.IsPlaceholder(name));
        return needsOthers ? names : [.. names.Take(1)];
    }

    private List<Column> FindValues(List<Column> headed, bool isCertain)
    {
        if (free.Find(column => column.GivenKey == ColumnKeys.Value) is { } given)
        {
            return [given];
        }

        var values = headed;
        if (isCertain)
        {
            // A hand-kept sheet may have a column of values for each pond, or for each hour.
            var possible = free.FindAll(MayHoldValues);
            var sideBySide = possible.FindAll(IsOfPondOrHour);
            if (sideBySide.Exists(column => column.HasNumbers(block.Sample)))
            {
                return sideBySide;
            }

            if (values.Count == 0)
            {
                values = possible.FindAll(column => column.HasNumbers(block.Sample) && !IsHeadedAsParameter(column));
            }
        }

        var best = values.Prefer(column => !column.Mentions(VariableTerms.OtherQuantities));
        best = best.Prefer(column => !column.Mentions(VariableTerms.Secondary));
        if (best.Count > 1)
        {
            throw block.Question("value", values, _ => ColumnKeys.Value);
        }

        return best;
    }

    private Column? UnitOf(Column value)
    {
        var units = free.FindAll(column => column.Mentions(ColumnTerms.Unit));
        return units.MinBy(column => Math.Abs(column.Index - (value.Index + RightwardBias)));
    }

    private bool IsMedium(Column column) =>
        column.GivenKey is null && column.Heading.IsOneOf(ColumnTerms.Medium) && !column.HasNumbers(block.Sample);

    private ValueColumn ToValue(Column value, List<Column> names)
    {
        var medium = free.Except(names.Take(1)).FirstOrDefault(IsMedium);
        var parameter = new ParameterColumns(names, UnitOf(value)) { Medium = medium };
        return new ValueColumn(value, Variable.Oxygen, Unit.None) { Parameter = parameter };
    }
}
