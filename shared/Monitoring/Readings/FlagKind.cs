using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>What a flag is about, so that a client can word it in any language.</summary>
public enum FlagKind
{
    [JsonStringEnumMemberName("device-reset")]
    DeviceReset,

    [JsonStringEnumMemberName("percent-as-oxygen")]
    PercentAsOxygen,

    [JsonStringEnumMemberName("out-of-range")]
    OutOfRange,

    [JsonStringEnumMemberName("out-of-water")]
    OutOfWater,

    [JsonStringEnumMemberName("implausible")]
    Implausible,

    [JsonStringEnumMemberName("spike")]
    Spike,

    [JsonStringEnumMemberName("wrong-clock")]
    WrongClock,

    /// <summary>Percent saturation was converted with no temperature to go by.</summary>
    [JsonStringEnumMemberName("assumed-temperature")]
    AssumedTemperature,

    /// <summary>A mistake in setting the device up would give this value.</summary>
    [JsonStringEnumMemberName("set-up")]
    SetUp,

    [JsonStringEnumMemberName("withdrawn")]
    Withdrawn,
}
