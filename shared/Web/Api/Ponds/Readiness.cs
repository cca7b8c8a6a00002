using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Web.Api;

/// <summary>Finds the reasons why a farm might not be woken, so that a calm dashboard cannot hide them.</summary>
internal sealed class Readiness(Heartbeat heartbeat, ChannelSet channels)
{
    /// <summary>Returns null if every recipient can be reached.</summary>
    public static string? ChannelWarning(Farm farm, ChannelSet channels, Wording words)
    {
        var unreached = farm.Recipients.Where(recipient => !channels.CanReach(recipient)).ToList();
        if (unreached.Count == 0)
        {
            return null;
        }

        if (channels.IsEmpty)
        {
            return words.Say(Phrase.WarningNoChannel);
        }

        var missing = channels.MissingFor(unreached).Select(traits => words.ChannelName(traits.Medium));
        var people = string.Join(", ", unreached.Select(recipient => recipient.Name));
        return words.Say(Phrase.WarningMissingChannel, ("channels", string.Join(" / ", missing)), ("people", people));
    }

    public async Task<List<string>> WarningsAsync(
        Farm farm,
        FarmAlerts alerts,
        Wording words,
        CancellationToken cancellation
    )
    {
        var warnings = new List<string>();
        if (alerts.IsUndeliverable(words.Now))
        {
            warnings.Add(words.Say(Phrase.WarningNobodyReached));
        }

        var health = await heartbeat.CheckAsync(cancellation);
        if (health.IsSweepOverdue)
        {
            warnings.Add(
                health.LastSweep is { } last
                    ? words.Say(Phrase.WarningNoSweepFor, ("span", words.Span(words.Now - last)))
                    : words.Say(Phrase.WarningNoSweepYet)
            );
        }

        if (ChannelWarning(farm, channels, words) is { } warning)
        {
            warnings.Add(warning);
        }

        warnings.AddRange(AddressWarnings(farm, new(alerts, farm, channels, words.Now), words));
        warnings.AddRange(farm.Ponds.Where(LowLimit.IsDoubtful).Select(pond => LimitWarning(pond, words)));
        return warnings;
    }

    private static string LimitWarning(Pond pond, Wording words) =>
        words.Say(
            Phrase.WarningLowLimit,
            ("pond", pond.Title),
            ("limit", Wording.Number(pond.Limits.Oxygen.Critical)),
            ("usual", Wording.Number(LowLimit.Usual(pond)))
        );

    /// <summary>A viewer reads these too, so they name people and not their addresses.</summary>
    private static IEnumerable<string> AddressWarnings(Farm farm, Reach reach, Wording words)
    {
        foreach (var recipient in farm.Recipients)
        {
            foreach (var trouble in recipient.AllContacts().Select(reach.TroubleWith).OfType<AddressTrouble>())
            {
                var phrase = trouble.Kind switch
                {
                    TroubleKind.OptedOut => Phrase.WarningOptedOut,
                    TroubleKind.Refused when trouble.Medium == Medium.Telegram => Phrase.WarningNotJoined,
                    TroubleKind.Refused => Phrase.WarningRefused,
                    TroubleKind.Undelivered => Phrase.WarningUndelivered,
                    _ => Phrase.WarningFailing,
                };
                yield return words.Say(
                    phrase,
                    ("channel", words.ChannelName(trouble.Medium)),
                    ("person", recipient.Name)
                );
            }
        }
    }
}
