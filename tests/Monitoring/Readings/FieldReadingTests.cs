using System.Text;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Payloads;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.Readings;

/// <summary>What devices in the field really send.</summary>
public class FieldReadingTests
{
    private readonly TestFarm farm = new();

    [Theory]
    [InlineData("nan")]
    [InlineData("-nan")]
    [InlineData("NaN")]
    [InlineData("inf")]
    [InlineData("null")]
    [InlineData("\"nan\"")]
    [InlineData("\"\"")]
    public async Task A_temperature_that_is_no_number_is_missing_and_oxygen_is_kept(string temperature)
    {
        var result = await farm.SendAsync($$"""{"do":5.1,"temp":{{temperature}}}""");

        Assert.Empty(result.Problems);
        Assert.Equal(new Reading(farm.Now, 5.1), Assert.Single(farm.History).Reading);
    }

    [Theory]
    [InlineData("""{"DO":"5.1"}""")]
    [InlineData("""{"do":"5,1"}""")]
    [InlineData("\uFEFF{\"do\":5.1}")]
    [InlineData("{\"do\":5.1}\r\n\0")]
    [InlineData("""[{"do":5.1,"battery":{"volts":3.3}},]""")]
    public async Task Untidy_JSON_is_read(string body)
    {
        Assert.Empty((await farm.SendAsync(body)).Problems);
        Assert.Equal(5.1, Assert.Single(farm.History).Reading.Oxygen);
    }

    [Theory]
    [InlineData("""{"do":5.1,"ph":8,"temp":85}""", Variable.Temperature)]
    [InlineData("""{"do":5.1,"ph":8,"temp":-127}""", Variable.Temperature)]
    [InlineData("""{"do":5.1,"ph":8,"temp":-196.6}""", Variable.Temperature)]
    [InlineData("""{"do":5.1,"ph":8,"tempF":-196.6}""", Variable.Temperature)]
    [InlineData("""{"do":5.1,"ph":-9999,"temp":27}""", Variable.Ph)]
    [InlineData("""{"do":-9999,"ph":8,"temp":27}""", Variable.Oxygen)]
    public async Task A_fault_code_is_flagged_and_unused_and_the_other_values_count(string body, Variable faulty)
    {
        await farm.SendAsync(body);
        await farm.PassAsync(15);
        await farm.SendAsync(body);

        Assert.All(farm.History, reading => Assert.Equal(faulty, Assert.Single(reading.Flags).Variable));
        Assert.Equal(
            new[] { Variable.Oxygen, Variable.Ph, Variable.Temperature }.Except([faulty]),
            farm.State.Trackers.Keys.Order()
        );
        Assert.Empty(farm.State.Alerts);
    }

    [Fact]
    public async Task Oxygen_of_85_is_flagged_with_a_hint_about_percent()
    {
        var result = await farm.SendAsync("""{"do":85}""");

        Assert.Contains("doPercent", Assert.Single(result.Flags), StringComparison.Ordinal);
        Assert.Null(farm.State.LatestValue(Variable.Oxygen));
    }

    [Fact]
    public async Task A_supersaturated_afternoon_is_real()
    {
        farm.Memory.Now = farm.Now.AddHours(15);
        await farm.SendAsync("""{"do":22.4}""");

        Assert.Empty(Assert.Single(farm.History).Flags);
        Assert.Equal(22.4, farm.State.LatestValue(Variable.Oxygen));
    }

    [Theory]
    [InlineData("""{"do":0,"ph":0,"temp":0}""", null)]
    [InlineData("""{"do":0,"temp":27}""", "Critical")]
    [InlineData("""{"do":-0.02,"temp":27}""", "Critical")]
    public async Task Zero_is_an_alarm_unless_the_device_has_reset(string body, string? level)
    {
        await farm.SendAsync(body);
        await farm.PassAsync(15);
        await farm.SendAsync(body);

        Assert.Equal(level, farm.Level()?.ToString());
        Assert.Equal(level is null ? 0 : 1, farm.Texts.Count);
    }

    [Fact]
    public async Task Bad_messages_are_set_aside_with_their_bytes_and_reason_and_the_batch_goes_on()
    {
        DeviceMessage[] bad =
        [
            new("probe", farm.Now, [0xff, 0xfe, 0x00, 0x7b]),
            farm.Message($$"""{"do":5,"pad":"{{new string('x', DeviceMessage.MaxBytes)}}"}"""),
            farm.Message(new string('[', 5000)),
            farm.Message("""{"channel1":5}"""),
            farm.Message("""{"do":5}""", "stranger/#?"),
            new(null, farm.Now, [.. """{"do":5}"""u8]),
        ];
        await farm.SendAsync([.. bad[..3], farm.Message("""{"do":6.2}"""), .. bad[3..]]);

        var kept = await farm.Get<SetAsideStore>().ListAsync(default).ToListAsync();
        string[] reasons =
        [
            "not JSON",
            "the limit is 262144",
            "nested more than 8",
            "none of the fields",
            "No pond lists the device 'stranger/#?'",
            "did not say which device",
        ];
        Assert.All(bad.Zip(reasons), pair =>
            Assert.Contains(kept, one =>
                one.Reason.Contains(pair.Second, StringComparison.Ordinal)
                && one.Message.Body.SequenceEqual(pair.First.Body)
            )
        );
        Assert.Equal(6.2, Assert.Single(farm.History).Reading.Oxygen);
    }

    [Fact]
    public async Task A_message_from_an_unknown_device_can_be_replayed_once_a_pond_lists_it()
    {
        var sent = farm.Now;
        await farm.SendAsync([farm.Message("""{"do":5.5}""", "new/probe#1"), farm.Message("garbage")]);
        await farm.PassAsync(20);
        farm.Apply(farm.Settings with { Ponds = [TestFarm.North with { Devices = ["probe", "new/probe#1"] }] });

        Assert.Equal(new ReplayCount(1, 1), await farm.Get<Ingest>().ReplaySetAsideAsync(default));
        Assert.Equal(new Reading(sent, 5.5), Assert.Single(farm.History).Reading);
        Assert.Equal(
            "garbage",
            Encoding.UTF8.GetString(
                Assert.Single(await farm.Get<SetAsideStore>().ListAsync(default).ToListAsync()).Message.Body
            )
        );
    }

    [Fact]
    public async Task A_whole_number_survives_storage()
    {
        await farm.SendAsync("""{"do":7}""");

        Assert.Equal(7.0, Assert.Single(farm.History).Reading.Oxygen);
    }
}
