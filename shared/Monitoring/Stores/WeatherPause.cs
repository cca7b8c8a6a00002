using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Stores;

/// <summary>The weather's provider has turned the installation away, and is asked nothing until a time.</summary>
internal sealed class WeatherPause
{
    [JsonPropertyName("until")]
    public DateTimeOffset Until { get; set; }

    [JsonPropertyName("trouble")]
    public string? Trouble { get; set; }
}
