using Microsoft.Extensions.Logging;

namespace ServerlessPond.Monitoring;

/// <summary>What is logged about the weather. No entry holds a position, an address or a key.</summary>
internal static partial class WeatherLog
{
    [LoggerMessage(LogLevel.Warning, "The weather of {Farm} was not fetched. {Reason}")]
    public static partial void WeatherNotFetched(this ILogger logger, string farm, string reason);

    [LoggerMessage(LogLevel.Error, "The request for the weather of {Farm} could not be queued")]
    public static partial void WeatherNotQueued(this ILogger logger, Exception error, string farm);

    [LoggerMessage(LogLevel.Error, "The stored weather could not be read, so forecasts are without it")]
    public static partial void WeatherUnreadable(this ILogger logger, Exception error);

    [LoggerMessage(LogLevel.Warning, "{Provider} is about to end this version of its service. Upgrade ServerlessPond")]
    public static partial void WeatherServiceEnding(this ILogger logger, string provider);
}
