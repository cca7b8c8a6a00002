using System.Globalization;
using System.Resources;
using System.Text;
using System.Text.RegularExpressions;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Messages;

/// <summary>The sentences of one language, from its file in <c>Languages/</c>.</summary>
public sealed partial class Language
{
    private static readonly Dictionary<string, Language> ByCode = LanguageCodes.All.ToDictionary(
        code => code,
        code => new Language(code),
        StringComparer.OrdinalIgnoreCase
    );

    private readonly ResourceManager phrases;

    private Language(string code)
    {
        Code = code;

        // Each language is a resource of its own in this assembly, so none depends on the machine's culture data.
        phrases = new ResourceManager($"Phrases.{code}", typeof(Language).Assembly);
    }

    public static Language English { get; } = ByCode[LanguageCodes.English];

    public string Code { get; }

    /// <summary>The language of a tag such as <c>pt</c> or <c>pt-BR</c>; null if it is not one of ours.</summary>
    public static Language? Find(string? tag) => tag is null ? null : ByCode.GetValueOrDefault(tag.Split('-')[0]);

    /// <summary>The one place that chooses a reader's language: their own, or else their farm's.</summary>
    /// <param name="farm">Their farm.</param>
    /// <param name="person">The name of a recipient, or of a token.</param>
    public static Language Of(Farm farm, string person) =>
        Find(farm.FindAnswerer(person)?.Language ?? farm.Language) ?? English;

    /// <summary>The language of the first person who lists an address.</summary>
    public static Language Of(Farm farm, Contact contact) =>
        Of(farm, farm.Recipients.FirstOrDefault(recipient => recipient.Lists(contact))?.Name ?? "");

    /// <summary>A phrase with its placeholders filled in. What is filled in stays text, braces and all.</summary>
    public string Say(Phrase phrase, params (string Name, string Value)[] values) =>
        Fill(Template($"{phrase}"), values);

    /// <summary>The same for a phrase whose form depends on its <c>{count}</c>.</summary>
    internal string Say(Phrase phrase, int count, params (string Name, string Value)[] values)
    {
        var singular = TakesSingular(count) ? phrases.GetString($"{phrase}.One", CultureInfo.InvariantCulture) : null;
        return Fill(
            singular ?? Template($"{phrase}"),
            [("count", count.ToString(CultureInfo.InvariantCulture)), .. values]
        );
    }

    /// <summary>Whether a whole number has the plural category "one", by Unicode's CLDR.</summary>
    internal bool TakesSingular(int count) =>
        Code switch
        {
            "id" or "vi" or "th" => false,
            "pt" or "hi" => count is 0 or 1,
            _ => count == 1,
        };

    internal string Template(string name) =>
        phrases.GetString(name, CultureInfo.InvariantCulture)
        ?? throw new InvalidOperationException($"{phrases.BaseName} lacks the phrase {name}.");

    private static string Fill(string template, (string Name, string Value)[] values)
    {
        var filled = new StringBuilder();
        var copied = 0;
        foreach (var placeholder in Placeholder().EnumerateMatches(template))
        {
            var name = template.Substring(placeholder.Index + 1, placeholder.Length - 2);
            filled.Append(template.AsSpan()[copied..placeholder.Index]);
            filled.Append(values.First(value => value.Name == name).Value);
            copied = placeholder.Index + placeholder.Length;
        }

        return copied == 0 ? template : filled.Append(template.AsSpan(copied)).ToString();
    }

    [GeneratedRegex(@"\{\w+\}")]
    private static partial Regex Placeholder();
}
