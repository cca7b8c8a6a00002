using System.Reflection;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Web.Tests.Browser;

/// <summary>Holds the dashboard's translations against the English in its code.</summary>
public sealed partial class DashboardLanguageTests
{
    private static readonly string Folder = Repository.PathOf("shared/Web/Dashboard/assets");

    private static readonly string Code = string.Concat(Directory.GetFiles(Folder, "*.js").Select(File.ReadAllText));

    public static TheoryData<string> Translations => [.. LanguageCodes.All.Except([LanguageCodes.English])];

    [Theory]
    [MemberData(nameof(Translations))]
    public void A_language_has_every_text_and_no_other_with_the_same_placeholders(string code)
    {
        var plain = PlainCall().Matches(Code).Select(call => call.Groups[1].Value).ToHashSet();
        var counted = PluralCall().Matches(Code).Select(call => call.Groups[1].Value).ToHashSet();
        string[] categories = code is "id" or "vi" or "th" ? ["other"] : ["one", "other"];

        var texts = JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "languages", $"{code}.json")))!.AsObject();

        Assert.Empty(plain.Union(counted).Except(texts.Select(text => text.Key)));
        Assert.Empty(texts.Select(text => text.Key).Except(plain).Except(counted));
        Assert.All(plain, english => AssertTranslates(english, texts[english]));
        foreach (var english in counted)
        {
            Assert.All(categories, category => AssertTranslates(english, texts[english]![category]));
        }
    }

    [Fact]
    public void The_dashboard_offers_the_languages_that_the_settings_take()
    {
        var offered = OfferedLanguage().Matches(File.ReadAllText(Path.Combine(Folder, "language.js")));

        Assert.Equal(LanguageCodes.All, offered.Select(match => match.Groups[1].Value));
    }

    [Fact]
    public void Every_code_that_the_server_gives_for_a_reason_has_words()
    {
        // A withdrawn reading is shown as such, and not among the doubts.
        Enum[] reasons =
        [
            .. Enum.GetValues<FlagKind>().Except([FlagKind.Withdrawn]),
            .. Enum.GetValues<SkipReason>(),
            .. Enum.GetValues<NoteKind>(),
        ];

        var worded = WordedCode().Matches(File.ReadAllText(Path.Combine(Folder, "reasons.js")));

        Assert.Equal(reasons.Select(CodeOf).Order(), worded.Select(match => match.Groups[1].Value).Order());
    }

    [Fact]
    public void No_sentence_in_the_code_escapes_translation()
    {
        var withoutComments = Comment().Replace(Code, "");
        var untranslated = PlainCall().Replace(PluralCall().Replace(withoutComments, ""), "");

        Assert.Empty(Sentence().Matches(untranslated).Select(match => match.Value));
    }

    private static string CodeOf(Enum reason) =>
        reason.GetType().GetField($"{reason}")!.GetCustomAttribute<JsonStringEnumMemberNameAttribute>()!.Name;

    private static void AssertTranslates(string english, JsonNode? translation)
    {
        Assert.False(string.IsNullOrEmpty((string?)translation), english);
        Assert.Equal(PlaceholdersOf(english), PlaceholdersOf((string)translation!));
    }

    private static List<string> PlaceholdersOf(string text) =>
        [.. Placeholder().Matches(text).Select(match => match.Value).Order()];

    [GeneratedRegex("""\b(?:t|rich)\(\s*"([^"]+)"\s*[,)]""")]
    private static partial Regex PlainCall();

    [GeneratedRegex("""\bplural\(\s*[\w.]+,\s*"[^"]+",\s*"([^"]+)"\s*[,)]""")]
    private static partial Regex PluralCall();

    [GeneratedRegex(@"\{[^}]*\}?")]
    private static partial Regex Placeholder();

    [GeneratedRegex("""^  ([a-z]{2}): "[^"]+",\r?$""", RegexOptions.Multiline)]
    private static partial Regex OfferedLanguage();

    [GeneratedRegex("""^  "?([a-z-]+)"?: """, RegexOptions.Multiline)]
    private static partial Regex WordedCode();

    [GeneratedRegex(@"//.*|/\*[\s\S]*?\*/")]
    private static partial Regex Comment();

    /// <summary>A string that starts with a capitalised word, and goes on with a word in small letters.</summary>
    [GeneratedRegex("""["`][A-Z][a-z']*[,:]? [a-z][^"`]*""")]
    private static partial Regex Sentence();
}
