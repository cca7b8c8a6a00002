using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.WeatherProviders;

/// <summary>The latest that is known of a place's weather, and when its provider may be asked again.</summary>
internal sealed class PlaceWeather
{
    /// <summary>Past hours are kept here for so long, which is enough for a new pond to start.</summary>
    public static readonly TimeSpan RecentSpan = TimeSpan.FromDays(4);

    // No provider's header can stop the asking for longer than this.
    private static readonly TimeSpan LongestWait = TimeSpan.FromDays(1);

    // The providers' global models run every six hours.
    private static readonly TimeSpan BetweenAsks = TimeSpan.FromHours(3);
    private static readonly TimeSpan MostJitter = TimeSpan.FromMinutes(30);

    // The wait doubles with each failure in a row, up to four hours.
    private static readonly TimeSpan WaitAfterFailure = TimeSpan.FromMinutes(15);
    private const int MaxDoublings = 4;

    [JsonPropertyName("nextAsk")]
    public DateTimeOffset? NextAsk { get; set; }

    /// <summary>The header that came with the forecast.</summary>
    [JsonPropertyName("lastModified")]
    public string? LastModified { get; set; }

    /// <summary>How many requests in a row have failed.</summary>
    [JsonPropertyName("failures")]
    public int Failures { get; set; }

    /// <summary>What was wrong with the last request, if it failed.</summary>
    [JsonPropertyName("trouble")]
    public string? Trouble { get; set; }

    [JsonPropertyName("forecast")]
    public IssuedForecast? Forecast { get; set; }

    /// <summary>The last word on each hour before the forecast begins.</summary>
    [JsonPropertyName("recent")]
    public IReadOnlyList<WeatherPeriod> Recent { get; set; } = [];

    /// <summary>A time that is further off than any wait was set by a wrong clock, and is not waited for.</summary>
    public static bool IsOver(DateTimeOffset? wait, DateTimeOffset now) =>
        wait is not { } until || until <= now || until > now + LongestWait + MostJitter;

    public static DateTimeOffset EndOfWait(TimeSpan wait, DateTimeOffset now) =>
        now + TimeMath.Shorter(wait, LongestWait);

    public bool IsDue(DateTimeOffset now) => IsOver(NextAsk, now);

    /// <summary>Keeps other runs from asking. If this one dies, they ask as they would after a failure.</summary>
    public void Claim(DateTimeOffset now) => NextAsk = now + WaitAfterFailure;

    /// <summary>Notes how a request went, and sets the time of the next.</summary>
    /// <param name="answer">What came of it.</param>
    /// <param name="now">The present.</param>
    /// <param name="chance">A random number from 0 to 1, which keeps places from asking all at once.</param>
    public void NoteAnswer(WeatherAnswer answer, DateTimeOffset now, double chance)
    {
        var ownWait = BetweenAsks;
        Trouble = answer.Trouble;
        if (Trouble is null)
        {
            Failures = 0;
        }
        else
        {
            ownWait = WaitAfterFailure * Math.Pow(2, Math.Min(Failures, MaxDoublings));
            Failures++;
        }

        NextAsk = TimeMath.Later(now + ownWait, EndOfWait(answer.Wait, now)) + (MostJitter * chance);
        if (answer.Forecast is not null)
        {
            LastModified = answer.LastModified;
        }
    }
}
