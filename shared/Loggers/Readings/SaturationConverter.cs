using ServerlessPond.Forecasting;
using ServerlessPond.Loggers.Accounting;
using ServerlessPond.Loggers.Scanning;
using ServerlessPond.Monitoring.Vocabulary;

namespace ServerlessPond.Loggers.Readings;

/// <summary>
/// Converts percent saturation to mg/L. Probes that report in turn leave gaps in one another's rows, and water changes
/// slowly, so a temperature and a salinity from near the same time will do.
/// </summary>
internal sealed class SaturationConverter(Timeline timeline, ReadOptions options, ReadLog log)
{
    private const int MaxHoursAway = 6;
    private const long MaxTicksAway = MaxHoursAway * TimeSpan.TicksPerHour;

    private readonly NearbyValues temperatures = new(timeline, Variable.Temperature);
    private readonly NearbyValues salinities = new(timeline, Variable.Salinity);

    private int convertedCount;
    private int distantCount;
    private int lostCount;
    private bool hasAssumedFreshWater;

    /// <summary>Converts in place, and drops the readings that are left with no value.</summary>
    public void Convert()
    {
        for (var i = 0; i < timeline.Count; i++)
        {
            if (timeline[i].HasAny(RawFlags.OxygenIsPercent))
            {
                Convert(i);
            }
        }

        if (convertedCount > 0)
        {
            WarnOfAssumptions();
        }

        if (distantCount > 0)
        {
            log.Warn($"{distantCount} values of percent saturation are converted by a temperature over an hour away.");
        }

        if (lostCount > 0)
        {
            timeline.RemoveUnused();
            log.Warn(
                $"{lostCount} oxygen values are left out: they are percent saturation, "
                    + $"with no temperature within {MaxHoursAway} hours to convert them by."
            );
        }
    }

    private void Convert(int position)
    {
        ref var reading = ref timeline[position];
        if (TemperatureAt(position) is not { TicksAway: <= MaxTicksAway } celsius)
        {
            lostCount++;
            reading[Variable.Oxygen] = double.NaN;
            if (!reading.HasAnyValue)
            {
                timeline.Drop(position, "percent saturation with no temperature to convert it by", log.Rows);
            }

            return;
        }

        var salinity = SalinityAt(position);
        var saturated = OxygenSaturation.MgPerLitre(celsius.Value, salinity ?? 0, options.AltitudeMetres ?? 0);
        reading[Variable.Oxygen] = UnitConversion.Round(reading[Variable.Oxygen] / 100 * saturated);
        hasAssumedFreshWater |= salinity is null;
        convertedCount++;
        if (celsius.TicksAway > TimeSpan.TicksPerHour)
        {
            distantCount++;
        }
    }

    /// <summary>Gives the latest temperature of the past hour or, failing that, the nearest.</summary>
    private Sighting? TemperatureAt(int position)
    {
        temperatures.MoveTo(position);
        if (temperatures.Before is not { } before)
        {
            return temperatures.After;
        }

        var isStale = before.TicksAway > TimeSpan.TicksPerHour;
        if (isStale && temperatures.After is { } after && after.TicksAway < before.TicksAway)
        {
            return after;
        }

        return before;
    }

    private double? SalinityAt(int position)
    {
        salinities.MoveTo(position);
        var known = salinities.Before?.Value ?? options.Salinity;
        if (known is null && salinities.After is { TicksAway: <= MaxTicksAway } upcoming)
        {
            return upcoming.Value;
        }

        return known;
    }

    private void WarnOfAssumptions()
    {
        var hasAssumedSeaLevel = options.AltitudeMetres is null;
        if (hasAssumedFreshWater && hasAssumedSeaLevel)
        {
            Warn("for fresh water at sea level", "--salinity and --altitude");
        }
        else if (hasAssumedFreshWater)
        {
            Warn("for fresh water", "--salinity");
        }
        else if (hasAssumedSeaLevel)
        {
            Warn("at sea level", "--altitude");
        }
    }

    private void Warn(string assumption, string advice) =>
        log.Warn($"Percent saturation is converted {assumption}. If the pond is otherwise, give {advice}.");
}
