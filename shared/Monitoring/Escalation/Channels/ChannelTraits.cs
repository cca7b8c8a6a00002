using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Escalation;

/// <summary>What a channel can do. The rules ask these, and never which channel it is.</summary>
public sealed record ChannelTraits
{
    public static readonly ChannelTraits Sms = new()
    {
        Medium = Medium.Sms,
        Name = "SMS",
        Form = MessageForm.Brief,
        CostsMoney = true,
        Wakes = true,
        AnsweredBy = _ => AnswerMethod.Reply,
        ReportPath = "twilio/status",
    };

    public static readonly ChannelTraits Email = new()
    {
        Medium = Medium.Email,
        Name = "Email",
        Form = MessageForm.Letter,
        CostsMoney = false,
        Wakes = false,
        AnsweredBy = _ => AnswerMethod.Link,
    };

    public static readonly ChannelTraits Call = new()
    {
        Medium = Medium.Call,
        Name = "Voice call",
        Form = MessageForm.Spoken,
        CostsMoney = true,
        Wakes = true,
        AnsweredBy = _ => AnswerMethod.Key,
        ReportPath = "twilio/call",
        RingsFor = TimeSpan.FromMinutes(2),
        IsAlwaysLoud = true,
    };

    public static readonly ChannelTraits Ntfy = App(Medium.Ntfy, "ntfy") with
    {
        // A message may have 4,096 bytes, and a character takes up to four.
        MaxLength = 1000,
        RingsFor = TimeSpan.FromHours(12),
    };

    public static readonly ChannelTraits Pushover = App(Medium.Pushover, "Pushover") with
    {
        // Pushover takes 1,024 characters.
        MaxLength = 1000,
        RingsFor = TimeSpan.FromMinutes(50),
        IsPolled = true,
    };

    public static readonly ChannelTraits Telegram = App(Medium.Telegram, "Telegram") with
    {
        // Telegram takes 4,096 UTF-16 units, and a character takes up to two.
        MaxLength = 2000,
    };

    public static readonly ChannelTraits Webhook = new()
    {
        Medium = Medium.Webhook,
        Name = "Webhook",
        Form = MessageForm.Brief,
        CostsMoney = false,
        Wakes = false,
        AnsweredBy = _ => AnswerMethod.Link,
        RingsFor = TimeSpan.FromDays(1),
        IsForMachines = true,
        HasSecretAddress = true,
    };

    public required Medium Medium { get; init; }

    /// <summary>What people call it, as at the start of a sentence.</summary>
    public required string Name { get; init; }

    public required MessageForm Form { get; init; }

    /// <summary>The channel cuts a message's body at so many characters.</summary>
    public int MaxLength { get; init; } = int.MaxValue;

    /// <summary>
    /// Its messages count toward the farm's daily cap, and minor news goes by a free channel if it can.
    /// </summary>
    public required bool CostsMoney { get; init; }

    /// <summary>
    /// It is counted on to wake its reader. If it fails, a critical alert goes at once to their next such channel
    /// or, if they have none, to the next tier.
    /// </summary>
    public required bool Wakes { get; init; }

    /// <summary>How someone at an address can answer.</summary>
    public required Func<string, AnswerMethod> AnsweredBy { get; init; }

    /// <summary>Where under the public address its provider reports delivery; null if it does not.</summary>
    public string? ReportPath { get; init; }

    /// <summary>The longest that a loud message rings unless it is stopped; null if it sounds only once.</summary>
    public TimeSpan? RingsFor { get; init; }

    /// <summary>It has no quiet way to arrive, so it carries only what should ring.</summary>
    public bool IsAlwaysLoud { get; init; }

    /// <summary>It can arrive without a sound, so it also carries news that must wake nobody.</summary>
    public bool CanBeSilent { get; init; }

    /// <summary>Its provider must be asked whether a loud message has been answered.</summary>
    public bool IsPolled { get; init; }

    /// <summary>It may end at a siren and not at a reader, so no other channel is left out because of it.</summary>
    public bool IsForMachines { get; init; }

    /// <summary>Whoever knows an address can read or send its messages, so no message may quote one.</summary>
    public bool HasSecretAddress { get; init; }

    /// <summary>
    /// The usual traits of a medium, whether or not its channel is set up. Every medium must have them.
    /// </summary>
    public static ChannelTraits Of(Medium medium) =>
        medium switch
        {
            Medium.Sms => Sms,
            Medium.Email => Email,
            Medium.Call => Call,
            Medium.Ntfy => Ntfy,
            Medium.Pushover => Pushover,
            Medium.Telegram => Telegram,
            Medium.Webhook => Webhook,
            _ => throw new ArgumentOutOfRangeException(nameof(medium)),
        };

    /// <summary>What the apps on a phone have in common.</summary>
    private static ChannelTraits App(Medium medium, string name) =>
        new()
        {
            Medium = medium,
            Name = name,
            Form = MessageForm.Letter,
            CostsMoney = false,
            Wakes = true,
            AnsweredBy = _ => AnswerMethod.Button,
            CanBeSilent = true,
            HasSecretAddress = true,
        };
}
