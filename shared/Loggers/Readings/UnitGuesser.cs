using ServerlessPond.Forecasting;
using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Scanning;
using ServerlessPond.Loggers.Text;
using ServerlessPond.Loggers.Vocabulary;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Loggers.Readings;

/// <summary>Finds the units that no heading states, and that only the size of the values gives away.</summary>
internal static class UnitGuesser
{
    // With fewer values than this, they need not vary to be believed.
    private const int MinCountToVary = 3;

    private static readonly Suspicion Fahrenheit = new(
        Variable.Temperature,
        RawFlags.TemperatureHasNoUnit,
        Above: 45,
        Below: 110
    );
    private static readonly Suspicion Percent = new(Variable.Oxygen, RawFlags.OxygenHasNoUnit, Above: 30, Below: 500);

    public static void Apply(Timeline timeline, ReadLog log)
    {
        if (Holds(Fahrenheit, timeline))
        {
            log.Warn("The temperature has no unit and is too high for °C, so it is read as °F.");
            CorrectUnit(Variable.Temperature, Unit.Fahrenheit, log);
            ConvertFromFahrenheit(timeline);
        }

        if (Holds(Percent, timeline))
        {
            log.Warn("The oxygen has no unit and is too high for mg/L, so it is read as percent saturation.");
            CorrectUnit(Variable.Oxygen, Unit.Percent, log);
            MarkAsPercent(timeline);
        }
    }

    private static bool Holds(Suspicion suspicion, Timeline timeline)
    {
        var count = 0;
        var countInRange = 0;
        var changes = 0;
        var previous = double.NaN;
        for (var i = 0; i < timeline.Count; i++)
        {
            ref var reading = ref timeline[i];
            if (!reading.HasAny(suspicion.NoUnitFlag))
            {
                continue;
            }

            count++;
            var value = reading[suspicion.Variable];
            if (value > suspicion.Above && value < suspicion.Below)
            {
                countInRange++;
                if (value != previous)
                {
                    changes++;
                    previous = value;
                }
            }
        }

        // A probe that is stuck at a fault code, such as 85 °C, does not count, so the values must vary.
        var varies = changes > 1;
        var isTooShortToVary = countInRange == count && count < MinCountToVary;
        return Share.IsOverHalf(countInRange, count) && (varies || isTooShortToVary);
    }

    private static void CorrectUnit(Variable variable, Unit unit, ReadLog log) =>
        log.Columns.CorrectUnit(variable.Key(), variable.Unit(), UnitWords.Describe(variable, unit));

    private static void ConvertFromFahrenheit(Timeline timeline)
    {
        for (var i = 0; i < timeline.Count; i++)
        {
            ref var reading = ref timeline[i];
            if (reading.HasAny(RawFlags.TemperatureHasNoUnit))
            {
                var degrees = reading[Variable.Temperature];
                reading[Variable.Temperature] = UnitConversion.Convert(Variable.Temperature, Unit.Fahrenheit, degrees);
            }
        }
    }

    private static void MarkAsPercent(Timeline timeline)
    {
        for (var i = 0; i < timeline.Count; i++)
        {
            if (timeline[i].HasAny(RawFlags.OxygenHasNoUnit))
            {
                timeline[i].Flags |= RawFlags.OxygenIsPercent;
            }
        }
    }

    /// <summary>The range in which a variable's values without a unit must be in another unit than its own.</summary>
    private sealed record Suspicion(Variable Variable, RawFlags NoUnitFlag, double Above, double Below);
}
