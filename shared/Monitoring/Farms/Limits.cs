using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Farms;

/// <summary>The water that a stock is safe in.</summary>
public sealed record Limits(
    [property: JsonPropertyName("oxygen")] OxygenLimits Oxygen,
    [property: JsonPropertyName("ph")] SafeRange Ph,
    [property: JsonPropertyName("temperature")] SafeRange Temperature
)
{
    public static readonly Limits Default = new(Oxygen: new(4, 3), Ph: new(6, 9.5), Temperature: new(1, 36));

    /// <summary>Starting points, not advice: each pond can override them.</summary>
    public static readonly IReadOnlyDictionary<string, Limits> Presets = new Dictionary<string, Limits>
    {
        ["shrimp"] = new(Oxygen: new(4, 3), Ph: new(7, 9), Temperature: new(22, 34)),
        ["prawn"] = new(Oxygen: new(4, 3), Ph: new(7, 9), Temperature: new(20, 34)),
        ["catfish"] = new(Oxygen: new(4, 3), Ph: new(6, 9.5), Temperature: new(4, 35)),
        ["carp"] = new(Oxygen: new(4, 3), Ph: new(6.5, 9.5), Temperature: new(2, 35)),
        ["tilapia"] = new(Oxygen: new(3, 2.3), Ph: new(6, 9.5), Temperature: new(16, 36)),
        ["trout"] = new(Oxygen: new(6.5, 5), Ph: new(6.5, 9), Temperature: new(1, 20)),
    };
}
