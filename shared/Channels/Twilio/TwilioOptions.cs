using System.ComponentModel.DataAnnotations;

namespace ServerlessPond.Channels;

/// <summary>A Twilio account, and who its texts and calls come from.</summary>
internal sealed class TwilioOptions : IValidatableObject
{
    public const string Section = "Twilio";
    public const string UsualApiUrl = "https://api.twilio.com";

    private const string Missing = $"is missing, though other {Section} settings are given";
    private const int SidDigits = 32;

    [Required(ErrorMessage = Missing)]
    public string AccountSid { get; set; } = "";

    [Required(ErrorMessage = Missing)]
    public string AuthToken { get; set; } = "";

    /// <summary>A phone number, a sender name, or a messaging service's SID.</summary>
    [Required(ErrorMessage = Missing)]
    public string From { get; set; } = "";

    /// <summary>The number that calls come from, if it is not the one that texts do.</summary>
    public string? CallFrom { get; set; }

    /// <summary>The origin that takes the place of Twilio's own, such as one of its other regions.</summary>
    public string? ApiUrl { get; set; }

    public Uri Origin() => new(ApiUrl ?? UsualApiUrl);

    public bool IsFromMessagingService() => IsSid(From, "MG");

    /// <summary>Null if there is none, because a call cannot come from a name or a messaging service.</summary>
    public string? CallerNumber() => CallFrom ?? (IsNumber(From) ? From : null);

    public IEnumerable<ValidationResult> Validate(ValidationContext validationContext)
    {
        if (ApiUrl is not null && !ChannelOptions.IsSafeForSecrets(ApiUrl))
        {
            yield return new("must be an https address", [nameof(ApiUrl)]);
        }

        if (CallFrom is not null && !IsNumber(CallFrom))
        {
            yield return new("must be a phone number with a plus and no spaces", [nameof(CallFrom)]);
        }

        if (!IsSid(AccountSid, "AC"))
        {
            yield return new($"must be AC and {SidDigits} hexadecimal digits", [nameof(AccountSid)]);
        }
    }

    private static bool IsNumber(string text) => text is ['+', _, ..] && text.Skip(1).All(char.IsAsciiDigit);

    private static bool IsSid(string text, string prefix)
    {
        if (!text.StartsWith(prefix, StringComparison.Ordinal))
        {
            return false;
        }

        var digits = text[prefix.Length..];
        return digits.Length == SidDigits && digits.All(char.IsAsciiHexDigit);
    }
}
