using System.Net;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Cli.Serve;

/// <summary>What <c>pond serve</c> says at the start about a setup that works, but may not do what is hoped.</summary>
internal static class SetupWarnings
{
    private const string FreeWayToRing =
        "For a free one, set Ntfy__Url to https://ntfy.sh, and give each person a topic.";

    public static IEnumerable<string> Of(
        ChannelSet channels,
        List<Recipient> people,
        IPEndPoint endpoint,
        Uri? publicUrl,
        bool isDemo
    )
    {
        // With nobody to wake there is no farm yet, and advice on channels would only bury the link that sets one up.
        if (people.Count == 0)
        {
            return OfPlainHttp(endpoint, publicUrl);
        }

        return OfChannels(channels, people).Concat(OfAddress(endpoint, publicUrl, isDemo));
    }

    public static IEnumerable<string> OfChannels(ChannelSet channels, IEnumerable<Recipient> people)
    {
        if (channels.IsEmpty)
        {
            yield return $"No channel is set up, so alerts wake nobody. {FreeWayToRing}";
            yield break;
        }

        foreach (var missing in channels.MissingFor(people))
        {
            yield return $"{missing.Name} is among someone's contacts, but is not set up. Set {missing.Variables()}.";
        }

        if (!channels.CanRing)
        {
            yield return $"No channel that keeps ringing is set up, so a sleeper may miss an alarm. {FreeWayToRing}";
        }
    }

    public static IEnumerable<string> OfAddress(IPEndPoint endpoint, Uri? publicUrl, bool isDemo)
    {
        if (publicUrl is null && !isDemo)
        {
            yield return "Pond__PublicUrl is not set, so a text, an email, a call or a webhook cannot be answered. "
                + "Answer in ntfy, Pushover, Telegram or the dashboard.";
        }

        foreach (var warning in OfPlainHttp(endpoint, publicUrl))
        {
            yield return warning;
        }
    }

    private static IEnumerable<string> OfPlainHttp(IPEndPoint endpoint, Uri? publicUrl)
    {
        var isBehindHttps = publicUrl is not null && publicUrl.Scheme == Uri.UriSchemeHttps;
        if (!IPAddress.IsLoopback(endpoint.Address) && !isBehindHttps)
        {
            yield return $"Other machines can reach {endpoint} by plain HTTP, where tokens can be overheard. "
                + "Put an HTTPS proxy in front of it.";
        }
    }
}
