using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Messages;

namespace ServerlessPond.Monitoring.Sending;

/// <summary>Plain text for one person.</summary>
/// <param name="Id">The same on every attempt; letters, digits, dots and hyphens.</param>
/// <param name="To">Their address on this channel, such as an E.164 number.</param>
/// <param name="Subject">Only a letter has one.</param>
/// <param name="Body">The text.</param>
/// <param name="StatusCallback">Where the provider should report whether it arrived.</param>
public sealed record OutgoingMessage(string Id, string To, string Subject, string Body, Uri? StatusCallback = null)
{
    /// <summary>The id of its farm. An answer names a message by this and <see cref="Delivery"/>.</summary>
    public string Farm { get; init; } = "";

    /// <summary>The id of its delivery.</summary>
    public string Delivery { get; init; } = "";

    /// <summary>The name of its reader.</summary>
    public string Recipient { get; init; } = "";

    public Language Language { get; init; } = Language.English;

    public Purpose Purpose { get; init; }

    public Loudness Loudness { get; init; }

    /// <summary>Set if it is to ring for less long than its channel would, even if nobody stops it.</summary>
    public TimeSpan? RingsAtMost => Purpose == Purpose.Test ? AlertPolicy.TestRingsFor : null;

    /// <summary>The ids of the alerts that it is about.</summary>
    public IReadOnlyList<string> Alerts { get; init; } = [];

    /// <summary>The words on its button, or those that ask for a key; null if it is to have neither.</summary>
    public string? AnswerPrompt { get; init; }

    /// <summary>The signed link that the body ends with, if it does.</summary>
    public Uri? AnswerLink { get; init; }
}
