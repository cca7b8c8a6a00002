using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.Payloads;

/// <summary>A value that may be of another pond, or of another time, must not stand for this pond now.</summary>
public class WhoseWaterTests
{
    private readonly TestFarm farm = new(
        TestFarm.Usual with
        {
            Ponds = [TestFarm.North with { Devices = ["probe", "spare"] }, .. TestFarm.Ponds(1)],
        }
    );

    [Theory]
    [InlineData("""{"device":"probe1","do":7}""")]
    [InlineData("""{"device_id":"PROBE1","doPercent":90}""")]
    [InlineData("""{"device":"probe1","ts":1,"values":{"oxygen":7}}""")]
    public async Task Good_water_under_the_name_of_another_ponds_device_is_set_aside_with_the_reason(string body)
    {
        var result = await farm.SendAsync(body);

        var page = await farm.Get<LastMessageStore>().ReportAsync(farm.Settings, "probe", default);
        Assert.Empty(farm.History);
        Assert.Contains("'probe1', which is in another pond", Assert.Single(result.Problems), StringComparison.Ordinal);
        Assert.Equal(result.Problems[0], Assert.Single(page).Problem);
    }

    [Fact]
    public async Task A_low_under_that_name_rings_and_good_water_under_it_does_not_end_the_alarm()
    {
        foreach (var oxygen in new[] { 1.5, 1.4, 7, 7.1, 7.2, 7.1 })
        {
            await farm.PassAsync(10);
            await farm.SendAsync(TestFarm.Json(farm.Now, oxygen, ""","device":"probe1" """));
        }

        Assert.Equal(Severity.Critical, farm.Level());
        Assert.Equal([1.5, 1.4], farm.History.Select(one => one.Reading.Oxygen));
        Assert.All(farm.History, one =>
            Assert.Contains("another pond", Assert.Single(one.Flags).Reason, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("probe")]
    [InlineData("spare")]
    [InlineData("esp32")]
    public async Task A_name_that_is_no_other_ponds_does_no_harm(string name)
    {
        var result = await farm.SendAsync($$"""{"device":"{{name}}","do":7}""");

        Assert.Equal(1, result.Accepted);
        Assert.Empty(result.Flags);
        Assert.Empty(result.Problems);
    }

    [Theory]
    [InlineData("""[{"bn":"east/","n":"do","v":2},{"bn":"west/","n":"do","v":7}]""")]
    [InlineData("""[{"n":"west/do","v":7},{"n":"east/do","v":2}]""")]
    [InlineData("""[{"n":"west/do","v":1,"t":-600},{"n":"west/do","v":7},{"n":"east/do","v":2}]""")]
    [InlineData("""[{"device":"east","do":2},{"device":"west","do":7}]""")]
    public async Task Of_several_unlisted_senders_only_the_lowest_is_taken_and_the_answer_says_so(string body)
    {
        var result = await farm.SendAsync(body);

        Assert.Equal(2, Assert.Single(farm.History).Reading.Oxygen);
        Assert.Contains("use a gateway key", Assert.Single(result.Flags), StringComparison.Ordinal);
        Assert.Equal(["west.do"], result.Ignored);
    }

    [Fact]
    public async Task The_devices_own_name_among_them_is_the_one_taken()
    {
        var result = await farm.SendAsync("""[{"n":"probe/do","v":7},{"n":"east/do","v":2}]""");

        Assert.Equal(7, Assert.Single(farm.History).Reading.Oxygen);
        Assert.Equal(["east.do"], result.Ignored);
    }

    [Fact]
    public async Task Sensors_of_one_device_that_have_names_of_their_own_are_all_taken()
    {
        var result = await farm.SendAsync("""[{"n":"urn:dev:ow:1:do","v":7},{"n":"urn:dev:ow:2:temp","v":27}]""");

        Assert.Equal(2, result.Accepted);
        Assert.Empty(result.Flags);
        Assert.Empty(result.Ignored);
    }

    [Theory]
    [InlineData(2, 1.5, 7, true, 1.5)]
    [InlineData(2, 1.5, 7, false, 1.5)]
    [InlineData(180, 1.5, 7, false, 1.5)]
    [InlineData(2, 7, 1.5, true, 7)]
    [InlineData(2, 7, 1.5, false, 1.5)]
    [InlineData(180, 7, 1.5, true, 1.5)]
    public async Task A_badly_dated_row_is_the_newest_only_if_it_is_lower_and_may_be_later(
        int minutesAgo,
        double wellDated,
        double badlyDated,
        bool isBadRowFirst,
        double newest
    )
    {
        var good = TestFarm.Json(farm.Now.AddMinutes(-minutesAgo), wellDated);
        var bad = TestFarm.Json(DateTimeOffset.UnixEpoch, badlyDated);

        await farm.SendAsync(isBadRowFirst ? $"[{bad},{good}]" : $"[{good},{bad}]");

        Assert.Equal(2, farm.History.Count);
        Assert.Equal(newest, farm.State.LatestValue(Variable.Oxygen));
    }
}
