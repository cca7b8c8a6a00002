using System.Text.RegularExpressions;
using System.Xml.Linq;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.Tests.Escalation;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.Messages;

public class LanguageTests
{
    private const string Singular = ".One";

    /// <summary>As long as the address of a deployment on Azure, whose links take most of a text.</summary>
    private static readonly InstallationSettings OnAzure = TestFarm.Options with
    {
        PublicUrl = new("https://pond0123456789abc.azurewebs.example/"),
    };

    public static TheoryData<string> Codes => [.. LanguageCodes.All];

    [Theory]
    [MemberData(nameof(Codes))]
    public void A_language_has_every_phrase_with_the_same_placeholders_as_English(string code)
    {
        var english = Read(LanguageCodes.English);
        var singulars = english.Keys.Where(name => name.EndsWith(Singular, StringComparison.Ordinal));
        var expected = Enum.GetNames<Phrase>().Concat(Language.Find(code)!.TakesSingular(1) ? singulars : []);

        var own = Read(code);

        Assert.Equal(expected.Order(), own.Keys.Order());
        Assert.All(own, phrase =>
        {
            Assert.NotEmpty(phrase.Value);
            Assert.Equal(PlaceholdersOf(english[phrase.Key]), PlaceholdersOf(phrase.Value));
            Assert.Equal(phrase.Value, Language.Find(code)!.Template(phrase.Key));
        });
    }

    [Fact]
    public void A_name_that_looks_like_a_placeholder_stays_text() =>
        Assert.Equal(
            "Messages to {address} at $1 are not arriving.",
            Language.English.Say(Phrase.NotArriving, ("person", "{address}"), ("address", "$1"))
        );

    [Theory]
    [InlineData("es", 1, "1 estanque silenciado")]
    [InlineData("es", 0, "0 estanques silenciados")]
    [InlineData("pt", 0, "0 viveiro silenciado")]
    [InlineData("te", 2, "2 చెరువులు మ్యూట్‌లో ఉన్నాయి")]
    [InlineData("id", 1, "1 kolam dibisukan")]
    public void Each_language_has_its_own_plurals(string code, int count, string expected) =>
        Assert.Equal(expected, Language.Find(code)!.Say(Phrase.HeadlineMuted, count));

    [Theory]
    [MemberData(nameof(Codes))]
    public async Task A_critical_text_fits_two_segments_and_keeps_the_action_and_the_way_to_answer(string code)
    {
        string[] names = ["North", "ఉత్తర చెరువు 12", "The long pond behind the pump house by the old road, number 12"];
        var language = Language.Find(code)!;
        foreach (var name in names)
        {
            foreach (var method in new[] { AnswerMethod.Reply, AnswerMethod.Link, AnswerMethod.Dashboard })
            {
                var texts = await CriticalTextsAsync(code, name, method);

                Assert.All(texts, text => Assert.True(SmsSegments.Count(text) <= 2, text));
                Assert.All(texts, text => Assert.Contains(WayToAnswer(language, method), text));
                Assert.Contains(texts, text => Says(text, name[^2..], "1.2", language.Say(Phrase.StartAerators)));
                Assert.Contains(texts, text => Says(text, language.Say(Phrase.CheckPondAndProbe)));
            }
        }
    }

    [Fact]
    public async Task A_person_has_the_farms_language_unless_they_have_their_own()
    {
        Recipient[] people = [TestFarm.Watch, TestFarm.Manager with { Tier = 1, Language = "es" }];
        var farm = new TestFarm(TestFarm.Usual with { Language = "te", Recipients = people });

        await farm.ByHandAsync(1.5);

        Assert.EndsWith("వెంటనే ఏరేటర్లు వేయండి. ACK పంపండి", farm.TextsTo(TestFarm.WatchPhone).Single().Body);
        Assert.EndsWith("Encienda los aireadores YA. Responda ACK", farm.TextsTo(TestFarm.ManagerPhone).Single().Body);
        Assert.Contains("Para decir que usted se encarga:", farm.Email.Accepted[1].Body);
        Assert.StartsWith("సమాధానం నమోదైంది", await farm.Replies.ReceiveAsync(TestFarm.WatchPhone, "సరే", default));
    }

    [Fact]
    public async Task A_call_and_a_button_are_in_their_readers_language()
    {
        var farm = WakingFarm.With(
            WakingFarm.Watch(WakingFarm.Call, WakingFarm.Ntfy) with
            {
                Language = "th",
                AllAtOnce = true,
            }
        );

        await farm.ByHandAsync(1.5);

        var call = farm.By(Medium.Call).Accepted.Single().Message;
        Assert.Contains("ออกซิเจน 1.5 มิลลิกรัมต่อลิตร", call.Body);
        Assert.Equal("กด 1 หากคุณกำลังจัดการ", call.AnswerPrompt);
        Assert.Equal("th-TH", call.Language.Say(Phrase.VoiceLocale));
        Assert.Equal("กำลังจัดการ", farm.By(Medium.Ntfy).Accepted.Single().Message.AnswerPrompt);
        Assert.StartsWith("ขอบคุณ", await farm.PressNewestAsync(Medium.Call));
    }

    [Theory]
    [InlineData("Vâng.", true)]
    [InlineData("รับทราบ", true)]
    [InlineData("हाँ।", true)]
    [InlineData("Siap!", true)]
    [InlineData("voy conduciendo", false)]
    public void A_yes_in_any_language_answers_only_as_a_whole_text(string text, bool isAnswer) =>
        Assert.Equal(isAnswer, ReplyMessage.Read(text) == ReplyKind.Answer);

    [Theory]
    [InlineData("OK no", "OK, no problem")]
    [InlineData("Yes\nI can’t", "Yes, going")]
    [InlineData("Ok pero estoy lejos", "Ok, no hay problema")]
    [InlineData("OK, NÃO posso ir", "Ok, estou no viveiro")]
    [InlineData("ok nao consigo", "ok, indo")]
    [InlineData("Ok, saya gak bisa", "Ok, tidak masalah")]
    [InlineData("Ok, tôi không đi được", "Ok, không sao")]
    [InlineData("ok khong di duoc", "ok di ngay")]
    [InlineData("OK ผมไปไม่ได้", "OK ไม่มีปัญหา")]
    [InlineData("👍 मैं नहीं जा सकता", "👍 जा रहा हूँ")]
    [InlineData("ok nahi aa sakta", "ok aa raha hu")]
    [InlineData("OK నేను రాలేను", "OK పర్వాలేదు")]
    [InlineData("ok nenu ralenu", "ACK nenu ralenu")]
    public void A_refusal_in_any_language_takes_back_a_yes(string refusal, string answer)
    {
        Assert.Equal(ReplyKind.Other, ReplyMessage.Read(refusal));
        Assert.Equal(ReplyKind.Answer, ReplyMessage.Read(answer));
    }

    [Fact]
    public void A_language_that_is_not_known_is_refused_with_those_that_are()
    {
        var error = Assert.Throws<InputException>(() => FarmRules.Validate([TestFarm.Usual with { Language = "fr" }]));

        Assert.EndsWith("language 'fr' is not one of en, es, pt, id, vi, th, hi, te.", error.Message);
    }

    private static Dictionary<string, string> Read(string code) =>
        XElement
            .Load(Repository.PathOf($"shared/Monitoring/Messages/Languages/{code}.resx"))
            .Elements("data")
            .ToDictionary(data => (string)data.Attribute("name")!, data => data.Value);

    private static List<string> PlaceholdersOf(string template) =>
        [.. Regex.Matches(template, @"\{[^}]*\}?").Select(match => match.Value).Order()];

    private static bool Says(string text, params string[] parts) =>
        parts.All(part => text.Contains(part, StringComparison.Ordinal));

    private static string WayToAnswer(Language language, AnswerMethod method) =>
        method switch
        {
            AnswerMethod.Reply => language.Say(Phrase.ReplyAck),
            AnswerMethod.Link => $"{OnAzure.PublicUrl}ack/",
            _ => language.Say(Phrase.AnswerInDashboard),
        };

    /// <summary>
    /// The alarms of a night in which three ponds fall silent, and then one of them is found to be low.
    /// </summary>
    private static async Task<List<string>> CriticalTextsAsync(string code, string name, AnswerMethod method)
    {
        var ponds = Array.ConvertAll(TestFarm.Ponds(3), pond => pond with { Name = name });
        var settings = TestFarm.Usual with { Id = "riverside", Language = code, Ponds = ponds, SmsPerDay = 1000 };
        var farm = new TestFarm(settings, options: OnAzure);
        farm.Sms.Traits = ChannelTraits.Sms with { AnsweredBy = _ => method };

        await ReportAsync(7);
        await farm.PassAsync(5);
        await ReportAsync(7.1);
        await farm.PassAsync(55);
        await farm.ByHandAsync(1.25);
        await farm.PassAsync(2);
        return farm.Texts;

        Task ReportAsync(double oxygen) =>
            farm.SendAsync([.. ponds.Select(pond => farm.Message(TestFarm.Json(farm.Now, oxygen), pond.Devices[0]))]);
    }
}
