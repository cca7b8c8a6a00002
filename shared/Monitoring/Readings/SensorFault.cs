using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>
/// Why a sensor's values are not believed. The stored names are those of format 1, which stored sentences.
/// </summary>
public enum SensorFault
{
    [JsonStringEnumMemberName("all zero: the device has reset")]
    DeviceReset,

    [JsonStringEnumMemberName("too high for mg/L; send percent saturation as doPercent")]
    PercentAsOxygen,

    [JsonStringEnumMemberName("out of range: a probe's fault code")]
    OutOfRange,

    /// <summary>Each value is possible, but too many are spikes.</summary>
    [JsonStringEnumMemberName("jumping about")]
    Jumping,

    /// <summary>It leapt to about saturation and stayed there, as a probe does in air.</summary>
    [JsonStringEnumMemberName("out-of-water")]
    OutOfWater,

    /// <summary>A hand value that is far too high for its pond and hour, and that nobody has confirmed.</summary>
    [JsonStringEnumMemberName("implausible")]
    Implausible,
}
