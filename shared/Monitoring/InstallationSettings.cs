using System.ComponentModel.DataAnnotations;
using Microsoft.Extensions.Configuration;

namespace ServerlessPond.Monitoring;

/// <summary>Settings of the installation, from the configuration section <c>Pond</c>.</summary>
/// <param name="PublicUrl">
/// Where phones and the SMS provider reach it; ends with a slash. Without it there are no links, replies or delivery
/// reports.
/// </param>
/// <param name="SigningKey">Signs acknowledgement links.</param>
/// <param name="WatchdogUrl">Requested after every sweep, so that an outside service notices when sweeps stop.</param>
public sealed record InstallationSettings(Uri? PublicUrl = null, string? SigningKey = null, Uri? WatchdogUrl = null)
{
    public WeatherSettings Weather { get; init; } = new();

    /// <summary>Binds and validates the settings. Every host and command calls this as it starts.</summary>
    /// <exception cref="InputException">A setting is not valid. The message names it and never quotes it.</exception>
    public static InstallationSettings From(IConfiguration configuration)
    {
        var options = new PondOptions();
        configuration.Bind("Pond", options);

        List<ValidationResult> problems = [];
        if (!Validator.TryValidateObject(options, new ValidationContext(options), problems))
        {
            throw new InputException(problems[0].ErrorMessage!);
        }

        var publicUrl = ParseUrl(options.PublicUrl);
        if (publicUrl is not null)
        {
            publicUrl = new Uri(publicUrl.AbsoluteUri.TrimEnd('/') + "/");
        }

        var signingKey = string.IsNullOrEmpty(options.SigningKey) ? null : options.SigningKey;
        return new(publicUrl, signingKey, ParseUrl(options.WatchdogUrl))
        {
            Weather = WeatherSettings.From(configuration),
        };
    }

    /// <summary>Leaves out the key and the watchdog's address, which are secrets.</summary>
    public override string ToString() => $"{nameof(InstallationSettings)} for {PublicUrl}";

    private static Uri? ParseUrl(string? text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var url) && url.Scheme is "http" or "https" ? url : null;

    /// <summary>The section as text, because the binder would quote a value that it could not convert.</summary>
    private sealed class PondOptions : IValidatableObject
    {
        private const int MinKeyLength = 32;

        public string? PublicUrl { get; set; }

        public string? SigningKey { get; set; }

        public string? WatchdogUrl { get; set; }

        public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
        {
            if (!string.IsNullOrEmpty(SigningKey) && !IsSecret(SigningKey))
            {
                yield return new($"Pond__SigningKey must be a secret of at least {MinKeyLength} characters.");
            }

            if (!string.IsNullOrEmpty(PublicUrl) && ParseUrl(PublicUrl) is null)
            {
                yield return new("Pond__PublicUrl must be an http or https address.");
            }

            if (!string.IsNullOrEmpty(WatchdogUrl) && ParseUrl(WatchdogUrl) is null)
            {
                yield return new("Pond__WatchdogUrl must be an http or https address.");
            }
        }

        // App Service passes on a Key Vault reference that it could not resolve, and that text is no secret.
        private static bool IsSecret(string key) =>
            key.Length >= MinKeyLength && !key.StartsWith("@Microsoft.KeyVault", StringComparison.Ordinal);
    }
}
