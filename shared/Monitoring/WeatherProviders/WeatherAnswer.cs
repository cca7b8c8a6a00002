namespace ServerlessPond.Monitoring.WeatherProviders;

/// <summary>What came of asking a provider. With neither a forecast nor trouble, the last forecast stands.</summary>
internal sealed record WeatherAnswer
{
    public IssuedForecast? Forecast { get; init; }

    /// <summary>The header of that name, exactly as it came.</summary>
    public string? LastModified { get; init; }

    /// <summary>What went wrong, as a sentence that holds no secret.</summary>
    public string? Trouble { get; init; }

    /// <summary>How long the provider wants to be left before it is asked about this place again.</summary>
    public TimeSpan Wait { get; init; }

    /// <summary>The provider has turned the installation away, so the wait is for every place.</summary>
    public bool IsRefusal { get; init; }
}
