using System.Globalization;
using ServerlessPond.Monitoring.Escalation;

namespace ServerlessPond.Channels;

/// <summary>What Twilio's error codes and delivery reports mean for a retry.</summary>
public static class TwilioErrors
{
    private const int BadUrl = 21205;
    private const int BadCallbackUrl = 21502;
    private const int BadStatusCallback = 21609;

    private static readonly int[] FinalCodes =
    [
        21211, // It is not a phone number.
        21214, // The number cannot be called.
        21215, // The account may not call that country.
        21216, // Calls to the number are blocked.
        21217, // The number does not seem to be valid.
        21219, // The account is a trial, and the number is not verified for calls.
        21408, // The account may not text that country.
        21606, // The sender cannot text that number.
        21608, // The account is a trial, and the number is not verified.
        21610, // The recipient replied STOP.
        21612, // There is no route to the number.
        21614, // The number is not a mobile.
        21635, // The number is a landline, in a country where Twilio does not try those.
        30004, // The text was blocked.
        30005, // The handset is unknown.
        30006, // The number is a landline.
        30007, // The carrier filtered the text.
        30034, // The sender is not registered for the United States.
        573002, // The account is a trial, and may not call that number from this one.
        573005, // The account is a trial, and the number's verification for calls is unfinished.
    ];

    /// <summary>Whether sending the same text to the same number again is pointless.</summary>
    public static bool IsFinal(int code) => FinalCodes.Contains(code);

    /// <summary>
    /// Reads the <c>CallStatus</c> of a call that has ended. The result is null unless the call could not be put
    /// through.
    /// </summary>
    public static string? CallFailureOf(string? status) =>
        status == "failed" ? "Twilio reported that the call could not be put through." : null;

    /// <summary>Whether a <c>CallStatus</c> says that the call is over. Voicemail also ends as completed.</summary>
    public static bool HasCallEnded(string? status) => status is "completed" or "busy" or "no-answer" or "canceled";

    internal static bool IsAboutCallback(int code) => code is BadUrl or BadCallbackUrl or BadStatusCallback;

    /// <summary>
    /// Reads a status callback's <c>MessageStatus</c> and <c>ErrorCode</c>. The result is null unless they say that the
    /// text will not arrive.
    /// </summary>
    public static SendResult? FailureOf(string? status, string? errorCode)
    {
        if (status is not ("undelivered" or "failed"))
        {
            return null;
        }

        if (!int.TryParse(errorCode, CultureInfo.InvariantCulture, out var code))
        {
            return new SendResult(SendOutcome.Retry, $"Twilio reported the text {status}.");
        }

        var outcome = IsFinal(code) ? SendOutcome.Refused : SendOutcome.Retry;
        return new SendResult(outcome, $"Twilio reported the text {status}, with error {code}.");
    }
}
