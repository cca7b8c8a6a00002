using Microsoft.Extensions.Configuration;

namespace ServerlessPond.Monitoring;

/// <summary>
/// Where the installation gets its weather, from the configuration section <c>Weather</c>. Nothing is asked for until
/// a farm turns weather on.
/// </summary>
public sealed record WeatherSettings
{
    private const string Section = "Weather";
    private const string MetNorway = "met-norway";
    private const string OpenMeteo = "open-meteo";

    /// <summary>Otherwise the provider is MET Norway.</summary>
    internal bool UsesOpenMeteo { get; private init; }

    /// <summary>A mail address or a site by which the provider can reach whoever runs the installation.</summary>
    internal string? Contact { get; private init; }

    /// <summary>The key of a paid Open-Meteo account.</summary>
    internal string? Key { get; private init; }

    /// <summary>The address that takes the place of the provider's own. It ends with a slash.</summary>
    internal Uri? Url { get; private init; }

    /// <summary>MET Norway's terms do not allow a request that names nobody.</summary>
    internal bool IsComplete => UsesOpenMeteo || Contact is not null;

    /// <summary>Leaves out the key.</summary>
    public override string ToString() => UsesOpenMeteo ? OpenMeteo : MetNorway;

    /// <exception cref="InputException">A setting is not valid. The message names it and never quotes it.</exception>
    internal static WeatherSettings From(IConfiguration configuration)
    {
        var section = configuration.GetSection(Section);
        var provider = Read(section, "Provider") ?? MetNorway;
        if (provider is not (MetNorway or OpenMeteo))
        {
            throw Wrong("Provider", $"must be {MetNorway} or {OpenMeteo}");
        }

        var settings = new WeatherSettings
        {
            UsesOpenMeteo = provider == OpenMeteo,
            Contact = ReadContact(section),
            Key = Read(section, nameof(Key)),
            Url = ReadUrl(section),
        };
        if (settings.Key is not null && !settings.UsesOpenMeteo)
        {
            throw Wrong(nameof(Key), $"is for Open-Meteo. Set {Section}__Provider to {OpenMeteo}, or remove it");
        }

        // A farm's own server may well be plain HTTP, but a key must not be overheard.
        if (settings.Key is not null && settings.Url is { Scheme: "http", IsLoopback: false })
        {
            throw Wrong(nameof(Url), "must be an https address when there is a key");
        }

        return settings;
    }

    private static string? ReadContact(IConfigurationSection section)
    {
        if (Read(section, nameof(Contact)) is not { } contact)
        {
            return null;
        }

        var fitsInAHeader = !contact.AsSpan().ContainsAnyExceptInRange('!', '~');
        if (!fitsInAHeader || !contact.Contains('.', StringComparison.Ordinal))
        {
            throw Wrong(nameof(Contact), "must be a mail address or a web site, in ASCII and without spaces");
        }

        return contact;
    }

    private static Uri? ReadUrl(IConfigurationSection section)
    {
        if (Read(section, nameof(Url)) is not { } text)
        {
            return null;
        }

        var isAddress = Uri.TryCreate(text.TrimEnd('/') + "/", UriKind.Absolute, out var url);
        if (!isAddress || url is not { Scheme: "http" or "https", Query: "" })
        {
            throw Wrong(nameof(Url), "must be an http or https address with no query");
        }

        return url;
    }

    private static string? Read(IConfigurationSection section, string name)
    {
        var value = section[name]?.Trim();
        if (string.IsNullOrEmpty(value))
        {
            return null;
        }

        // Azure passes on a reference that it could not resolve as if it were the value.
        if (value.StartsWith("@Microsoft.KeyVault", StringComparison.Ordinal))
        {
            throw Wrong(name, "is a Key Vault reference that did not resolve");
        }

        return value;
    }

    private static InputException Wrong(string name, string problem) =>
        new($"The setting {Section}__{name} {problem}.");
}
