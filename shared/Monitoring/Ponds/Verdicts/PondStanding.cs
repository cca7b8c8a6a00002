using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>
/// The one thing to know of a pond: its status or, if that is safe, what the night and its other alerts add.
/// </summary>
public enum PondStanding
{
    [JsonStringEnumMemberName("critical")]
    Critical,

    [JsonStringEnumMemberName("low")]
    Low,

    [JsonStringEnumMemberName("doubtful")]
    Doubtful,

    [JsonStringEnumMemberName("not-watched")]
    NotWatched,

    [JsonStringEnumMemberName("muted")]
    Muted,

    [JsonStringEnumMemberName("at-risk")]
    AtRisk,

    [JsonStringEnumMemberName("needs-a-look")]
    NeedsALook,

    [JsonStringEnumMemberName("watch")]
    Watch,

    [JsonStringEnumMemberName("no-forecast")]
    NoForecast,

    [JsonStringEnumMemberName("safe")]
    Safe,

    [JsonStringEnumMemberName("empty")]
    Empty,
}
