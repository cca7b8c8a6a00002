using ServerlessPond.Forecasting;
using ServerlessPond.Loggers.Rows;
using ServerlessPond.Loggers.Vocabulary;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Loggers.Columns;

/// <summary>Lists every column that could hold a variable, by its heading and its first cells.</summary>
internal static class ValueCandidates
{
    public static List<ValueColumn> Find(List<Column> columns, List<TableRow> sample, NamedColumns named)
    {
        var candidates = new List<ValueColumn>();
        foreach (var column in columns)
        {
            var candidate = column.GivenKey is null ? ByHeading(column, sample, named) : ByGivenKey(column);
            if (candidate is null || IsWeather(candidate, columns, sample[0].Sheet))
            {
                continue;
            }

            // Only light is ever large enough to have thousands.
            if (candidate.Variable == Variable.Light)
            {
                var hasDecimalCommas = columns.Exists(other => HasDecimalComma(other, sample));
                candidate = candidate with { ThousandsMark = hasDecimalCommas ? '.' : ',' };
            }

            candidates.Add(candidate);
        }

        return candidates;
    }

    private static ValueColumn? ByHeading(Column column, List<TableRow> sample, NamedColumns named)
    {
        if (column.Heading.Variable is not { } variable || named.IsDecided(variable.Key()))
        {
            return null;
        }

        var unit = column.Heading.Measurement.Unit;
        return MayHoldNumbers(column, sample) ? new ValueColumn(column, variable, unit) : null;
    }

    private static ValueColumn? ByGivenKey(Column column)
    {
        var given = GivenMeasurement.Of(column.GivenKey, column.Heading.Measurement.Unit);
        return given is { Variable: { } variable } ? new ValueColumn(column, variable, given.Unit) : null;
    }

    // Beside the rain or the wind, a day's average, high or low is the air's unless it says that it is the water's.
    private static bool IsWeather(ValueColumn value, List<Column> columns, string sheet)
    {
        var column = value.Column;
        if (
            value.Variable != Variable.Temperature
            || column.GivenKey is not null
            || column.Mentions(VariableTerms.Water)
        )
        {
            return false;
        }

        // On the weather's own sheet, so is any temperature.
        if (SheetTerms.IsWeather(sheet) && !columns.Exists(other => other.IsOxygen))
        {
            return true;
        }

        var isSummary = column.Mentions(VariableTerms.Average) || column.Mentions(VariableTerms.Secondary);
        if (!isSummary || !columns.Exists(other => other.Mentions(VariableTerms.Weather)))
        {
            return false;
        }

        // A logger that averages its oxygen averages its other probes too.
        return !columns.Exists(other => other.IsOxygen && other.Mentions(VariableTerms.Average));
    }

    private static bool MayHoldNumbers(Column column, List<TableRow> sample)
    {
        // A column that is known by name is kept even if it starts with text, so that its cells are reported.
        var isKnownByName = column.Heading.Measurement.IsNamed && !column.Mentions(ColumnTerms.Unit);
        return isKnownByName || column.HasNumbers(sample) || !column.HasText(sample);
    }

    // 12,345 lux is twelve thousand, unless some column shows that the comma is the decimal mark.
    private static bool HasDecimalComma(Column column, List<TableRow> sample)
    {
        var mayHaveThousands = column.Heading.Variable is null or Variable.Light;
        foreach (var row in sample)
        {
            var cell = row[column.Index];
            var comma = cell.LastIndexOf(',');
            if (comma < 0 || !NumberParser.IsNumber(cell))
            {
                continue;
            }

            var afterComma = cell[(comma + 1)..];
            var mayBeThousands = mayHaveThousands && afterComma.Length == NumberParser.DigitsPerThousand;
            if (!mayBeThousands && !afterComma.Contains('.'))
            {
                return true;
            }
        }

        return false;
    }
}
