using System.Globalization;
using System.Text.RegularExpressions;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.Messages;

/// <summary>Random farms, in every language, with names and links of any length and many ponds in trouble.</summary>
public partial class CriticalTextTests
{
    private const int LongestName = 76;
    private const int LongestFarmId = 40;

    private static readonly string[][] Alphabets =
    [
        ["a", "b", "e", "N", "k "],
        ["ñ", "ã", "ệ", "o"],
        ["บ่", "อ", "กุ้", "ง"],
        ["చె", "రు", "వు", "త్త"],
        ["ता", "ला", "ब"],
        ["🦐", "👨‍👩‍👧‍👦", "x"],
    ];

    private static readonly AnswerMethod[] Methods = [AnswerMethod.Reply, AnswerMethod.Link, AnswerMethod.Dashboard];

    /// <summary>Deadly, low, falling fast, low and then silent, and silent.</summary>
    private static readonly double[][] Troubles =
    [
        [7, 7.1, 0.45, 0.44, 0.45, 0.44],
        [7, 7.1, 2.25, 2.24, 2.25, 2.24],
        [7, 6.2, 5.4, 4.6, 3.8, 3.2],
        [7, 7.1, 2.2, 2.1],
        [7, 7.1],
    ];

    [Fact]
    public async Task Every_critical_text_fits_two_segments_and_says_how_to_answer()
    {
        var seeds = Seeds.FromEnvironment(quickShare: 48);
        var textsChecked = 0;
        for (var seed = seeds.From; seed < seeds.Before; seed++)
        {
            var random = new Random(seed);
            var farm = RandomFarm(random, seed);
            var troubles = farm.Settings.Ponds.Select(_ => Troubles[random.Next(Troubles.Length)]).ToList();
            for (var step = 0; step < Troubles[0].Length; step++)
            {
                await ReportAsync(
                    farm,
                    [.. troubles.Select(values => values.Cast<double?>().ElementAtOrDefault(step))]
                );
                await farm.PassAsync(15);
            }

            var critical = farm.Sms.Accepted.FindAll(sent => sent.Message.Loudness == Loudness.Loud);
            textsChecked += critical.Count;
            Assert.All(critical, sent => AssertFitsAndCanBeAnswered(sent.Body, farm, seed));
        }

        Assert.True(textsChecked > seeds.Before - seeds.From, $"Only {textsChecked} texts were critical.");
    }

    [Fact]
    public async Task It_keeps_the_worst_ponds_value_and_accounts_for_every_other_deadly_pond()
    {
        var seeds = Seeds.FromEnvironment(quickShare: 200);
        for (var seed = seeds.From; seed < seeds.Before; seed++)
        {
            var random = new Random(seed);
            var farm = RandomFarm(random, seed);
            var oxygen = farm.Settings.Ponds.Select(_ => random.Next(2) == 0 ? 0.75 : (double?)1.75).ToArray();
            oxygen[0] = 0.25;

            await ReportAsync(farm, oxygen);
            await farm.PassAsync(1);
            await ReportAsync(farm, oxygen);
            await farm.PassAsync(15);

            var text = farm.TextsTo(TestFarm.WatchPhone)[^1].Body;
            var counted = DeadlyCount().Match(text) is { Success: true } match ? NumberIn(match) : 0;
            AssertFitsAndCanBeAnswered(text, farm, seed);
            Assert.StartsWith("#", text, StringComparison.Ordinal);
            Assert.Contains("0.25", text, StringComparison.Ordinal);
            Assert.Contains(LanguageOf(farm).Say(Phrase.StartAerators), text, StringComparison.Ordinal);
            Assert.Equal(oxygen.Count(value => value == 0.75), DeadlyByName().Count(text) + counted);
        }
    }

    private static int NumberIn(Match match) => int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture);

    private static Language LanguageOf(TestFarm farm) => Language.Find(farm.Settings.Language)!;

    private static void AssertFitsAndCanBeAnswered(string text, TestFarm farm, int seed)
    {
        var language = LanguageOf(farm);
        string[] waysToAnswer = ["/ack/", language.Say(Phrase.ReplyAck), language.Say(Phrase.AnswerInDashboard)];

        Assert.True(SmsSegments.Count(text) <= 2, $"Seed {seed}: {text}");
        Assert.Contains(waysToAnswer, way => text.Contains(way, StringComparison.Ordinal));
    }

    /// <summary>The first pond's name, and no other, starts with a hash.</summary>
    private static TestFarm RandomFarm(Random random, int seed)
    {
        var ponds = TestFarm.Ponds(random.Next(1, 13));
        for (var i = 0; i < ponds.Length; i++)
        {
            ponds[i] = ponds[i] with { Name = $"{(i == 0 ? '#' : 'P')}{RandomName(random)}{i}" };
        }

        var settings = TestFarm.Usual with
        {
            Id = new string('f', random.Next(1, LongestFarmId + 1)),
            Language = LanguageCodes.All[seed % LanguageCodes.All.Count],
            Ponds = ponds,
            SmsPerDay = 1000,
        };
        var address = new Uri($"https://{new string('h', random.Next(1, 60))}.example/");
        var farm = new TestFarm(settings, options: TestFarm.Options with { PublicUrl = address });
        var method = Methods[random.Next(Methods.Length)];
        farm.Sms.Traits = ChannelTraits.Sms with { AnsweredBy = _ => method };
        return farm;
    }

    private static string RandomName(Random random)
    {
        var alphabet = Alphabets[random.Next(Alphabets.Length)];
        var length = random.Next(2) == 0 ? random.Next(8) : random.Next(LongestName);
        var name = "";
        while (true)
        {
            var longer = name + alphabet[random.Next(alphabet.Length)];
            if (longer.Length > length)
            {
                return name;
            }

            name = longer;
        }
    }

    /// <summary>Each pond reports its value, unless that is null.</summary>
    private static async Task ReportAsync(TestFarm farm, double?[] oxygen)
    {
        var reporting = farm.Settings.Ponds.Zip(oxygen).Where(pair => pair.Second is not null);
        await farm.SendAsync([
            .. reporting.Select(pair =>
                farm.Message(TestFarm.Json(farm.Now, pair.Second!.Value), pair.First.Devices[0])
            ),
        ]);
    }

    [GeneratedRegex(@"\+(\d+) O2<1")]
    private static partial Regex DeadlyCount();

    [GeneratedRegex(@"O2 0\.75")]
    private static partial Regex DeadlyByName();
}
