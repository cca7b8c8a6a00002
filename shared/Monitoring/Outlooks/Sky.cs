using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Outlooks;

/// <summary>A day's sunlight, in a word.</summary>
public enum Sky
{
    [JsonStringEnumMemberName("bright")]
    Bright,

    [JsonStringEnumMemberName("cloudy")]
    Cloudy,

    [JsonStringEnumMemberName("dull")]
    Dull,
}
