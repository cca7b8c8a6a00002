using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Outlooks;

/// <summary>What an outlook's note is about, so that a client can word it in any language.</summary>
public enum NoteKind
{
    /// <summary>Oxygen is low or in doubt, which a forecast is slow to believe.</summary>
    [JsonStringEnumMemberName("low-now")]
    LowNow,

    /// <summary>The variable has too few readings for one.</summary>
    [JsonStringEnumMemberName("no-forecast")]
    NoForecast,

    [JsonStringEnumMemberName("old-reading")]
    OldReading,

    [JsonStringEnumMemberName("few-readings")]
    FewReadings,

    /// <summary>The default model stands in for another.</summary>
    [JsonStringEnumMemberName("model-failed")]
    ModelFailed,

    /// <summary>The variable's model has not yet seen enough weather to use it.</summary>
    [JsonStringEnumMemberName("learning-weather")]
    LearningWeather,

    [JsonStringEnumMemberName("no-weather")]
    NoWeather,

    [JsonStringEnumMemberName("weather-not-fetched")]
    WeatherNotFetched,

    /// <summary>The variable's model leaves out weather that is too far from what is usual.</summary>
    [JsonStringEnumMemberName("weather-doubted")]
    WeatherDoubted,

    /// <summary>The farm's longitude does not fit its time zone.</summary>
    [JsonStringEnumMemberName("position-doubted")]
    PositionDoubted,

    /// <summary>The weather is expected to raise oxygen, but the nights do not count on that.</summary>
    [JsonStringEnumMemberName("weather-not-counted-on")]
    WeatherNotCountedOn,
}
