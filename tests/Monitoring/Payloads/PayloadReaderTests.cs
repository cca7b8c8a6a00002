using System.Text;
using CsCheck;
using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.Payloads;

public class PayloadReaderTests
{
    private static readonly string[] Pieces =
    [
        "{",
        "}",
        "[",
        "]",
        ",",
        ":",
        "\"",
        "\\",
        "\\u",
        "\\ud800",
        "nan",
        "null",
        "true",
        "-",
        "1e999",
        "1e308",
        "-0",
        "99999999999999999999",
        "\0",
        "\uFEFF",
        "😀",
        "\"do\":",
        "\"time\":",
        "\"tempF\":",
        "\"doPercent\":",
        "\"0001-01-01T00:00:00+14:00\"",
        "\"9999-12-31T23:59:59-14:00\"",
        "\"2026-02-30\"",
    ];

    [Theory]
    [InlineData("\"2026-01-30T21:00:00+05:30\"")]
    [InlineData("\"2026-01-30T15:30:00Z\"")]
    [InlineData("\"2026-01-30 21:00:00\"")]
    [InlineData("1769787000")]
    [InlineData("\"1769787000\"")]
    [InlineData("1769787000000")]
    public void Times_are_ISO_or_Unix_and_local_if_they_have_no_offset(string time) =>
        Assert.Equal(
            new DateTimeOffset(2026, 1, 30, 15, 30, 0, TimeSpan.Zero),
            Assert.Single(Parse($$"""{"Time":{{time}},"do":6}""").Readings).Time
        );

    [Fact]
    public async Task Percent_and_Fahrenheit_are_converted_and_an_assumed_temperature_is_flagged()
    {
        var farm = new TestFarm();
        string[] bodies = ["""{"doPercent":100}""", """{"doPercent":50,"tempF":68}""", """{"doPercent":100}"""];
        foreach (var body in bodies)
        {
            await farm.PassAsync(1);
            await farm.SendAsync(body);
        }

        Assert.Equal([7.56, 4.55, 9.09], farm.History.Select(one => Math.Round(one.Reading.Oxygen!.Value, 2)));
        Assert.Equal(20, farm.History[1].Reading.Temperature);
        Assert.Equal("do: converted at an assumed 30 °C", Assert.Single(farm.History[0].Flags).Reason);
    }

    [Fact]
    public void What_can_be_read_of_a_damaged_message_is_used_and_the_damage_is_named()
    {
        var (readings, problem) = Parse("""[{"do":2.1,"ph":"ERR"},17,{"do":2.0}]""");

        Assert.Equal([2.1, 2.0], readings.Select(reading => reading.Values.Oxygen));
        Assert.Equal("'ph' is \"ERR\", which is not a number.", problem);
    }

    [Fact]
    public void Input_past_a_limit_is_refused_without_being_taken_apart()
    {
        var huge = new byte[50 << 20];
        var before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Contains("limit is 262144", Payload.Read(huge).Problem, StringComparison.Ordinal);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100_000);

        Assert.Equal("It is nested more than 8 deep.", Parse(new string('[', DeviceMessage.MaxBytes)).Problem);
        Assert.Equal(
            "It holds 5001 readings; the limit is 5000.",
            Parse($"[{string.Join(',', Enumerable.Repeat("{}", 5001))}]").Problem
        );
        Assert.Equal(5000, Parse($"[{string.Join(',', Enumerable.Repeat("{\"do\":1}", 5000))}]").Readings.Count);
    }

    [Fact]
    public void Mutated_messages_give_storable_readings_or_a_reason()
    {
        var random = new Random(20260130);
        var read = 0;
        var refused = 0;
        for (var round = 0; round < 20_000; round++)
        {
            var body =
                """
            [{"time":"2026-01-30T21:00:00+05:30","do":6.1,"ph":8.2,"temp":27.4},
            {"time":1769787000,"doPercent":"80","tempF":81}]
            """u8.ToArray().ToList();
            for (var edits = random.Next(1, 3); edits > 0; edits--)
            {
                Mutate(body, random);
            }

            var (readings, problem) = Payload.Read(body.ToArray());
            foreach (var arrival in IncomingReading.Of(readings, "probe", new Memory().Now))
            {
                var entry = arrival.InMgPerLitre(TestFarm.Usual, TestFarm.North, null, null).Entry;
                Assert.Equal(entry, new StoredRow("", StoredFormat.Encode(entry), "").Decode<HistoryEntry>());
            }

            read += readings.Count;
            if (problem is not null)
            {
                refused++;
            }
        }

        Assert.True(
            read > 5000 && refused > 5000,
            $"{read} read and {refused} refused: the fuzzing reaches only one side."
        );
    }

    [Fact]
    public void Any_finite_value_is_read_exactly() =>
        Gen.Double[-1e6, 1e6]
            .Sample(
                value =>
                    Parse(FormattableString.Invariant($$"""{"ph":{{value:R}}}""")).Readings.Single().Values.Ph == value,
                seed: "0N0XIzNsQ0O2",
                threads: 1
            );

    // Half the edits replace a whole value, which more often leaves JSON that has to be understood.
    private static void Mutate(List<byte> body, Random random)
    {
        var at = random.Next(body.Count);
        var colon = body.IndexOf((byte)':', at);
        if (random.Next(2) == 0 && colon >= 0)
        {
            at = colon + 1;
            var value = body.Skip(at).TakeWhile(letter => letter is not ((byte)',' or (byte)'}'));
            body.RemoveRange(at, value.Count());
        }
        else
        {
            body.RemoveRange(at, Math.Min(random.Next(4), body.Count - at));
        }

        if (random.Next(3) == 0)
        {
            body.Insert(at, (byte)random.Next(256));
        }
        else
        {
            body.InsertRange(at, Encoding.UTF8.GetBytes(Pieces[random.Next(Pieces.Length)]));
        }
    }

    private static PayloadContent Parse(string body) => Payload.Read(body);
}
