using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>Why a pond's water has its status.</summary>
public enum Cause
{
    [JsonStringEnumMemberName("safe-reading")]
    SafeReading,

    [JsonStringEnumMemberName("critical")]
    Critical,

    [JsonStringEnumMemberName("under-warning")]
    UnderWarning,

    /// <summary>It was low, and has not been safe for long enough.</summary>
    [JsonStringEnumMemberName("recovering")]
    Recovering,

    [JsonStringEnumMemberName("unconfirmed-low")]
    UnconfirmedLow,

    [JsonStringEnumMemberName("falling-fast")]
    FallingFast,

    [JsonStringEnumMemberName("far-under-usual")]
    FarUnderUsual,

    [JsonStringEnumMemberName("may-be-out-of-water")]
    MayBeOutOfWater,

    [JsonStringEnumMemberName("out-of-water")]
    OutOfWater,

    [JsonStringEnumMemberName("sends-percent")]
    SendsPercent,

    [JsonStringEnumMemberName("stuck")]
    Stuck,

    [JsonStringEnumMemberName("faulty")]
    Faulty,

    [JsonStringEnumMemberName("wrong-clock")]
    WrongClock,

    [JsonStringEnumMemberName("silent")]
    Silent,

    [JsonStringEnumMemberName("no-oxygen")]
    NoOxygen,

    [JsonStringEnumMemberName("unreadable-messages")]
    UnreadableMessages,

    [JsonStringEnumMemberName("never-reported")]
    NeverReported,

    /// <summary>A probe has sent no reading of this crop. It may have reported before the stocking.</summary>
    [JsonStringEnumMemberName("not-since-stocking")]
    NotSinceStocking,

    /// <summary>The pond has no probe, and no recent hand reading.</summary>
    [JsonStringEnumMemberName("no-probe")]
    NoProbe,

    [JsonStringEnumMemberName("unreadable-state")]
    UnreadableState,

    /// <summary>The pond has been harvested, and its water is not judged.</summary>
    [JsonStringEnumMemberName("empty")]
    Empty,
}
