using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>Why an alert ended, when that was not because the water or the probe came right.</summary>
public enum AlertEnding
{
    /// <summary>A reading that it rested on was withdrawn.</summary>
    [JsonStringEnumMemberName("withdrawn")]
    Withdrawn,

    /// <summary>The pond was harvested.</summary>
    [JsonStringEnumMemberName("emptied")]
    Emptied,

    /// <summary>The pond was given limits that its water keeps.</summary>
    [JsonStringEnumMemberName("limits-changed")]
    LimitsChanged,
}
