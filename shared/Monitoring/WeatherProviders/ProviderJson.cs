using System.Text.Json;

namespace ServerlessPond.Monitoring.WeatherProviders;

/// <summary>Reads a provider's JSON into types of which every part that is not marked optional must be there.</summary>
internal static class ProviderJson
{
    private static readonly JsonSerializerOptions Options = new()
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <exception cref="JsonException">It is not of that shape.</exception>
    public static T Read<T>(Stream json) => JsonSerializer.Deserialize<T>(json, Options) ?? throw new JsonException();

    /// <summary>Wind in km/h would pass for a gale, so a stated unit must be the one that was asked for.</summary>
    /// <exception cref="InvalidDataException">It is another.</exception>
    public static void RequireUnit(IReadOnlyDictionary<string, string>? units, string name, string unit)
    {
        if (units?.GetValueOrDefault(name) is { } stated && stated != unit)
        {
            throw new InvalidDataException($"its {name} is not in {unit}");
        }
    }
}
