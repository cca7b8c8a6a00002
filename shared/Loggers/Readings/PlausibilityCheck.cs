using System.Globalization;
using ServerlessPond.Forecasting;
using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Text;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Loggers.Readings;

/// <summary>Warns of a variable that is absent or mostly impossible, which points to a wrong column or unit.</summary>
internal static class PlausibilityCheck
{
    private const int MaxSampleSize = 500;

    public static void Run(IReadOnlyList<Reading> readings, ReadLog log)
    {
        if (readings.All(reading => reading.Oxygen is null))
        {
            log.Warn("The file has no oxygen values. If a column holds them, name it with --column do=HEADING.");
        }

        var sample = new List<Reading>();
        var step = 1 + (readings.Count / MaxSampleSize);
        for (var i = 0; i < readings.Count; i += step)
        {
            sample.Add(readings[i]);
        }

        foreach (var variable in Variables.All)
        {
            CheckVariable(variable, sample, log);
        }
    }

    private static void CheckVariable(Variable variable, List<Reading> sample, ReadLog log)
    {
        var count = 0;
        var impossibleCount = 0;
        var example = 0.0;
        foreach (var reading in sample)
        {
            if (reading[variable] is not { } value)
            {
                continue;
            }

            count++;
            if (reading.Fault(variable) is not null)
            {
                impossibleCount++;
                example = value;
            }
        }

        if (Share.IsOverHalf(impossibleCount, count))
        {
            var shown = example.ToString(CultureInfo.InvariantCulture);
            log.Warn(
                $"Most {variable.Label()} values, such as {shown}, are not ones that water can have. "
                    + "Check the column and its unit."
            );
        }
    }
}
