using System.Text.Json.Serialization;

namespace ServerlessPond.Monitoring.Farms;

/// <summary>A farm's settings, as users write them. <see cref="FarmRules"/> says what is valid.</summary>
public sealed record Farm
{
    [JsonPropertyName("id")]
    public string Id { get; init; } = "";

    [JsonPropertyName("name")]
    public string? Name { get; init; }

    /// <summary>An IANA name, such as Asia/Kolkata.</summary>
    [JsonPropertyName("timeZone")]
    public string TimeZone { get; init; } = "";

    /// <summary>One of <see cref="LanguageCodes"/>, for everyone who has no language of their own.</summary>
    [JsonPropertyName("language")]
    public string Language { get; init; } = LanguageCodes.English;

    [JsonPropertyName("latitude")]
    public double? Latitude { get; init; }

    [JsonPropertyName("longitude")]
    public double? Longitude { get; init; }

    [JsonPropertyName("altitudeMetres")]
    public double AltitudeMetres { get; init; }

    /// <summary>Whether forecasts use the weather. That tells the weather's provider about where the farm is.</summary>
    [JsonPropertyName("weather")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool UsesWeather { get; init; }

    /// <summary>The local hour of the evening outlook.</summary>
    [JsonPropertyName("eveningHour")]
    public int EveningHour { get; init; } = 18;

    /// <summary>How long a probe may send nothing. One that reports seldom is given longer.</summary>
    [JsonPropertyName("silentMinutes")]
    public int SilentMinutes { get; init; } = 45;

    /// <summary>How long a critical alert waits for an answer before it reminds and goes to the next tier.</summary>
    [JsonPropertyName("escalateMinutes")]
    public int EscalateMinutes { get; init; } = 10;

    /// <summary>
    /// The SMS segments that a local day may use. The first SMS about a critical alert is sent regardless.
    /// </summary>
    [JsonPropertyName("smsPerDay")]
    public int SmsPerDay { get; init; } = 40;

    [JsonPropertyName("ponds")]
    public IReadOnlyList<Pond> Ponds { get; init; } = [];

    [JsonPropertyName("recipients")]
    public IReadOnlyList<Recipient> Recipients { get; init; } = [];

    [JsonPropertyName("deviceSettings")]
    public IReadOnlyList<DeviceSettings>? DeviceSettings { get; init; }

    [JsonIgnore]
    public string Title => Name ?? Id;

    [JsonIgnore]
    public TimeZoneInfo Zone =>
        LocalTime.FindZone(TimeZone)
        ?? throw new InputException($"This machine does not know the time zone '{TimeZone}'.");

    [JsonIgnore]
    public Forecasting.Site? Site =>
        Latitude is { } north && Longitude is { } east ? new(north, east, AltitudeMetres) : null;

    [JsonIgnore]
    public TimeSpan SilentAfter => TimeSpan.FromMinutes(SilentMinutes);

    internal TimeSpan EscalateAfter => TimeSpan.FromMinutes(EscalateMinutes);

    /// <summary>The tier that is told first.</summary>
    internal int FirstTier => Recipients.Min(recipient => recipient.Tier);

    public Pond? FindPond(string id) => Ponds.FirstOrDefault(pond => pond.Id == id);

    /// <exception cref="InputException">There is no such pond.</exception>
    public Pond GetPond(string id)
    {
        if (FindPond(id) is { } found)
        {
            return found;
        }

        throw new InputException($"Farm '{Id}' has no pond '{id}'. It has: {ListPonds()}.");
    }

    /// <summary>Each id with its name, because names that differ only in accents have ids that look alike.</summary>
    public string ListPonds()
    {
        return string.Join(", ", Ponds.Select(IdAndName));

        static string IdAndName(Pond pond) => pond.Title == pond.Id ? pond.Id : $"{pond.Id} ({pond.Title})";
    }

    /// <summary>The name of a pond, or its id if it has none or has been removed.</summary>
    public string PondTitle(string id) => FindPond(id)?.Title ?? id;

    public Pond? PondOf(string device) => Ponds.FirstOrDefault(pond => pond.AllDevices().Contains(device));

    public DeviceSettings? SettingsOf(string device) => DeviceSettings?.FirstOrDefault(one => one.Id == device);

    public IEnumerable<string> AllDevices() => Ponds.SelectMany(pond => pond.AllDevices());

    /// <summary>The next tier that has anyone in it, if there is one.</summary>
    internal int? TierAfter(int tier) =>
        Recipients.Where(recipient => recipient.Tier > tier).Min(recipient => (int?)recipient.Tier);

    /// <summary>
    /// The recipient behind the name on an answer. A token's name is typed apart, so its case may differ.
    /// </summary>
    internal Recipient? FindAnswerer(string name) =>
        FindRecipient(name)
        ?? Recipients.FirstOrDefault(recipient =>
            recipient.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase)
        );

    public Recipient? FindRecipient(string name) => Recipients.FirstOrDefault(recipient => recipient.Name == name);
}
