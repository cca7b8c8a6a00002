using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>How a pond's oxygen stands now, the most pressing first.</summary>
public enum PondStatus
{
    /// <summary>Low oxygen is confirmed.</summary>
    [JsonStringEnumMemberName("low")]
    Low,

    /// <summary>Something speaks against safe water, and nothing has settled it yet.</summary>
    [JsonStringEnumMemberName("doubtful")]
    Doubtful,

    /// <summary>There is no believed, current oxygen reading.</summary>
    [JsonStringEnumMemberName("not-watched")]
    NotWatched,

    /// <summary>Nobody will be told what its water does.</summary>
    [JsonStringEnumMemberName("muted")]
    Muted,

    /// <summary>A believed, current reading is at or over the warning limit, and nothing speaks against it.</summary>
    [JsonStringEnumMemberName("safe")]
    Safe,

    /// <summary>It holds no stock. It raises nothing, and is neither safe nor in trouble.</summary>
    [JsonStringEnumMemberName("empty")]
    Empty,
}
