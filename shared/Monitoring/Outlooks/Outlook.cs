using System.Text.Json;
using System.Text.Json.Serialization;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.Outlooks;

/// <summary>A pond's next ten days, as it is published.</summary>
/// <param name="Format">The version of this layout.</param>
/// <param name="Origin">The instant of the forecast. Point k, counted from 0, is for k + 1 steps after it.</param>
/// <param name="StepMinutes">The spacing of the points.</param>
/// <param name="TimeZone">The zone of its nights.</param>
/// <param name="CriticalOxygen">The limit that the nights' chances are for, in mg/L.</param>
/// <param name="Nights">Tonight first; none if oxygen has no forecast.</param>
/// <param name="Notes">What is missing or doubtful, in words.</param>
/// <param name="Variables">Those that have a forecast.</param>
public sealed record Outlook(
    [property: JsonPropertyName("format")] int Format,
    [property: JsonPropertyName("origin")] DateTimeOffset Origin,
    [property: JsonPropertyName("stepMinutes")] int StepMinutes,
    [property: JsonPropertyName("timeZone")] string TimeZone,
    [property: JsonPropertyName("criticalOxygen")] double CriticalOxygen,
    [property: JsonPropertyName("nights")] IReadOnlyList<NightRisk> Nights,
    [property: JsonPropertyName("notes")] IReadOnlyList<string> Notes,
    [property: JsonPropertyName("variables")] IReadOnlyList<VariableOutlook> Variables
)
{
    public const int CurrentFormat = 1;
    public const int Steps = 960;
    public const int NightCount = 10;
    public static readonly TimeSpan Step = TimeSpan.FromMinutes(15);

    /// <summary>How far it reaches.</summary>
    public static readonly TimeSpan Horizon = Step * Steps;

    /// <summary>Null unless the farm has turned weather on.</summary>
    [JsonPropertyName("weather")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public OutlookWeather? Weather { get; init; }

    /// <summary>One for each of the <see cref="Notes"/>; null if an earlier release stored it.</summary>
    [JsonPropertyName("noteFacts")]
    public IReadOnlyList<NoteFact>? NoteFacts { get; init; }

    /// <exception cref="InputException">A later release wrote it.</exception>
    public static Outlook FromJson(byte[] json)
    {
        var outlook = JsonSerializer.Deserialize<Outlook>(json, StoredFormat.Json);
        if (outlook?.Format != CurrentFormat)
        {
            throw new InputException("The stored outlook is from a later release. Upgrade this one.");
        }

        return outlook;
    }

    public byte[] ToJson() => JsonSerializer.SerializeToUtf8Bytes(this, StoredFormat.Json);

    public IEnumerable<ForecastPoint> Points(VariableOutlook variable) =>
        variable.Mean.Select((mean, k) => new ForecastPoint(TimeOf(k), mean, variable.Lower[k], variable.Upper[k]));

    /// <summary>The time of a point, counted from 0.</summary>
    internal DateTimeOffset TimeOf(int point) => Origin.AddMinutes((point + 1) * StepMinutes);
}
