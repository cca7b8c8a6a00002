using System.Security.Cryptography;
using System.Text.RegularExpressions;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Web.Api;

/// <summary>Makes a farm's settings from the first run's answers, and invents its ids and topics.</summary>
internal static partial class FirstFarm
{
    /// <summary>This leaves room for the number that keeps two ids apart.</summary>
    private const int MaxIdLength = 32;

    private const int TopicHexDigits = 24;

    /// <exception cref="InputException">The answers do not make a valid farm.</exception>
    public static Farm From(SetupRequest answers)
    {
        RequireEntries(answers.Ponds, "ponds");
        RequireEntries(answers.People, "people");
        var farm = new Farm
        {
            Id = IdOf(answers.Name, fallback: "farm"),
            Name = Clean(answers.Name),
            TimeZone = answers.TimeZone,
            Language = answers.Language ?? LanguageCodes.English,
            Latitude = answers.Latitude,
            Longitude = answers.Longitude,
            AltitudeMetres = answers.AltitudeMetres ?? 0,
            Ponds = PondsOf(answers.Ponds),
            Recipients = [.. answers.People.Select((person, index) => RecipientOf(person, isOwner: index == 0))],
        };
        FarmRules.Validate([farm]);
        return farm;
    }

    private static void RequireEntries<T>(IReadOnlyList<T> entries, string field)
    {
        if (entries.Count == 0 || entries.Any(entry => entry is null))
        {
            throw new InputException($"'{field}' must list at least one, and each needs a name.");
        }
    }

    private static string Clean(string name)
    {
        var trimmed = name.Trim();
        if (trimmed.Any(char.IsControl))
        {
            throw new InputException("A name must not have a control character, such as a line break or a tab.");
        }

        return trimmed;
    }

    private static List<Pond> PondsOf(IEnumerable<SetupPond> answers)
    {
        HashSet<string> taken = [];
        List<Pond> ponds = [];
        foreach (var answer in answers)
        {
            var stem = IdOf(answer.Name, fallback: "pond");
            var id = stem;
            for (var number = 2; !taken.Add(id); number++)
            {
                id = FormattableString.Invariant($"{stem}-{number}");
            }

            ponds.Add(
                new Pond
                {
                    Id = id,
                    Name = Clean(answer.Name),
                    Species = answer.Species,
                }
            );
        }

        return ponds;
    }

    private static Recipient RecipientOf(SetupPerson person, bool isOwner)
    {
        var topic = $"pond-{RandomNumberGenerator.GetHexString(TopicHexDigits, lowercase: true)}";
        return new()
        {
            Name = Clean(person.Name),
            Tier = person.Tier,
            Owner = isOwner,
            Contacts = [new(Medium.Ntfy, topic)],
        };
    }

    /// <summary>"Ao Số 1" gives ao-so-1. A name with no Latin letter and no digit gives the fallback.</summary>
    private static string IdOf(string name, string fallback)
    {
        var words = IdWord().Matches(Accents.RemoveFrom(name)).Select(match => match.Value);
        var id = string.Join('-', words);
        if (id.Length == 0)
        {
            return fallback;
        }

        return id[..Math.Min(id.Length, MaxIdLength)].TrimEnd('-');
    }

    [GeneratedRegex("[a-z0-9]+")]
    private static partial Regex IdWord();
}
