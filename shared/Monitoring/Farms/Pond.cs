using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Farms;

/// <summary>A pond's settings. A limit that is left out comes from the species' preset.</summary>
public sealed record Pond
{
    public const string DefaultModel = "auto";

    [JsonPropertyName("id")]
    public string Id { get; init; } = "";

    [JsonPropertyName("name")]
    public string? Name { get; init; }

    [JsonPropertyName("species")]
    public string? Species { get; init; }

    [JsonPropertyName("oxygen")]
    public OxygenLimits? Oxygen { get; init; }

    [JsonPropertyName("ph")]
    public SafeRange? Ph { get; init; }

    /// <summary>In °C.</summary>
    [JsonPropertyName("temperature")]
    public SafeRange? Temperature { get; init; }

    /// <summary>In g/kg; converts percent saturation when salinity is not measured.</summary>
    [JsonPropertyName("salinity")]
    public double Salinity { get; init; }

    /// <summary>Probes that report by themselves, and so can fall silent.</summary>
    [JsonPropertyName("devices")]
    public IReadOnlyList<string> Devices { get; init; } = [];

    /// <summary>Meters that a person dips. Each of their readings is believed at once.</summary>
    [JsonPropertyName("handMeters")]
    public IReadOnlyList<string> HandMeters { get; init; } = [];

    [JsonPropertyName("model")]
    public string Model { get; init; } = DefaultModel;

    /// <summary>Whether other models compete with the default each week.</summary>
    [JsonPropertyName("contest")]
    public bool Contest { get; init; }

    [JsonIgnore]
    public string Title => Name ?? Id;

    [JsonIgnore]
    public Limits Limits
    {
        get
        {
            var preset = Preset;
            return new(Oxygen ?? preset.Oxygen, Ph ?? preset.Ph, Temperature ?? preset.Temperature);
        }
    }

    /// <summary>Whether its outlook may come from a model other than the default. Those run from the queue.</summary>
    [JsonIgnore]
    public bool UsesSlowModels => Contest || !UsesDefaultModel;

    internal Limits Preset => Species is null ? Limits.Default : Limits.Presets[Species];

    internal bool UsesDefaultModel => Model.Equals(DefaultModel, StringComparison.OrdinalIgnoreCase);

    public IEnumerable<string> AllDevices() => Devices.Concat(HandMeters);
}
