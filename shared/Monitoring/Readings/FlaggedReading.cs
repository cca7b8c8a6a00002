using ServerlessPond.Forecasting;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>A reading with the doubts about it, as the API and exports show it.</summary>
public sealed record FlaggedReading(string Source, Reading Reading, List<ReadingFlag> Flags)
{
    /// <summary>The reading as it is stored.</summary>
    public required HistoryEntry Entry { get; init; }

    /// <summary>With the doubts that need no other reading.</summary>
    public static FlaggedReading Of(HistoryEntry entry)
    {
        var flags = new List<ReadingFlag>();
        if (entry.Withdrawn is not null)
        {
            flags.Add(new(null, "withdrawn"));
        }

        foreach (var variable in Variables.All)
        {
            if (entry.Reading.Fault(variable) is { } fault)
            {
                flags.Add(new(variable, Describe(fault)));
            }
        }

        if (entry.OxygenDoubt is { } doubt && entry.Reading.Fault(Variable.Oxygen) is null)
        {
            flags.Add(new(Variable.Oxygen, DescribeDoubt(doubt)));
        }

        if (entry.WrongClock is not null)
        {
            flags.Add(new(null, $"clock: the device said {entry.WrongClock}"));
        }

        if (entry.Note is not null)
        {
            flags.Add(new(null, entry.Note));
        }

        return new(entry.Source, entry.Reading, flags) { Entry = entry };
    }

    private static string DescribeDoubt(SensorFault doubt) =>
        doubt == SensorFault.OutOfWater
            ? "the probe seems to be out of the water"
            : "not believed: this device has sent percent as mg/L";

    private static string Describe(SensorFault fault) =>
        fault switch
        {
            SensorFault.DeviceReset => "all zero: the device has reset",
            SensorFault.PercentAsOxygen => "too high for mg/L; send percent saturation as doPercent",
            _ => "out of range: a probe's fault code",
        };
}
