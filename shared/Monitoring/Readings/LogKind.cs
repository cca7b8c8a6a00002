using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Readings;

/// <summary>What an entry of a pond's log is about.</summary>
public enum LogKind
{
    [JsonStringEnumMemberName("aerators-on")]
    AeratorsOn,

    [JsonStringEnumMemberName("aerators-off")]
    AeratorsOff,

    [JsonStringEnumMemberName("water-exchange")]
    WaterExchange,

    [JsonStringEnumMemberName("liming")]
    Liming,

    [JsonStringEnumMemberName("probe-cleaned")]
    ProbeCleaned,

    [JsonStringEnumMemberName("deaths")]
    Deaths,

    [JsonStringEnumMemberName("note")]
    Note,

    /// <summary>A crop begins.</summary>
    [JsonStringEnumMemberName("stocked")]
    Stocked,

    /// <summary>A crop ends, and the pond is empty.</summary>
    [JsonStringEnumMemberName("harvested")]
    Harvested,
}
