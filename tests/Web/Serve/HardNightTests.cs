using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Web.Tests.Serve;

/// <summary>
/// Simulated hard nights through <c>pond serve</c>. Its clock is the real one, so each is the last hour of a night,
/// with readings dated back.
/// </summary>
public sealed class HardNightTests(SharedInstallation shared) : IClassFixture<SharedInstallation>
{
    [Fact]
    public async Task One_low_reading_rings_nobody_and_nothing_reassures()
    {
        var farm = await NewFarmAsync();
        (await farm.Operator.PostAsync("ponds/north/imports", farm.Swing(low: 6))).Is(200);
        await ReportAsync(farm, 8.1, 8, 1.4);

        var pond = (await farm.Viewer.GetAsync("ponds/north")).Json;

        Assert.Equal("doubtful", (string?)pond["verdict"]!["status"]);
        Assert.Equal("unconfirmed-low", (string?)pond["verdict"]!["cause"]);
        Assert.True((bool)pond["verdict"]!["forecastWithheld"]!);
        Assert.Empty(pond["alerts"]!.AsArray());
    }

    [Fact]
    public async Task A_low_that_is_sent_twice_does_not_confirm_itself()
    {
        var farm = await NewFarmAsync();

        (await farm.Device.PostAsync("telemetry", new { @do = 2.0 })).Is(200);
        (await farm.Device.PostAsync("telemetry", new { @do = 2.0 })).Is(200);

        Assert.Empty((await farm.Viewer.GetAsync("alerts")).Items);
    }

    [Fact]
    public async Task Two_sensors_under_one_key_ring()
    {
        var farm = await NewFarmAsync();

        await ReportAsync(farm, 1.8, 4.7, 1.8, 4.7, 1.8);

        await farm.TextAsync(farm.Watch, "Start aerators NOW");
    }

    [Fact]
    public async Task A_probe_that_is_lifted_out_clears_nothing()
    {
        var farm = await NewFarmAsync();

        await ReportAsync(farm, 1.9, 1.9, 7.9, 7.9, 7.9, 7.9);

        var pond = (await farm.Viewer.GetAsync("ponds/north")).Is(200, "is the probe in the water?").Json;
        Assert.Equal("critical", (string?)pond["verdict"]!["standing"]);
    }

    [Fact]
    public async Task A_probe_that_never_saw_a_hand_readings_low_is_said_to_disagree()
    {
        var farm = await NewFarmAsync();
        await ReportAsync(farm, 6.5, 6.6, 6.5);

        await farm.RaiseAsync(1.8);

        await farm.TextAsync(farm.Watch, "probe disagrees, at 6.5");
    }

    [Fact]
    public async Task A_damaged_state_still_rings_and_the_owner_is_told()
    {
        var farm = await NewFarmAsync();
        var partition = Partitions.OfPond(farm.Settings.Id, "north");
        await farm.Host.Get<ITableStore>().CommitAsync(partition, [Write.Put("state", [.. "{"u8])], default);

        await ReportAsync(farm, 1.2, 1.1);

        await farm.TextAsync(farm.Watch, "Start aerators NOW");
        await farm.TextAsync(farm.Settings.Recipients[1], "rebuild its record");
    }

    [Fact]
    public async Task Health_fails_and_the_dashboard_warns_while_an_alarm_can_go_by_no_channel()
    {
        await using var host = await OneMachine.StartNewAsync();
        var farm = await TestFarm.CreateAsync(host);
        await host.Get<FarmStore>()
            .ApplyAsync([farm.Settings with { Recipients = [farm.Watch with { Email = null }] }], default);
        await Eventually.TrueByApiAsync(() => HealthIsAsync(200), "the first sweep");
        host.Twilio.Refuse = _ => (401, 20003);

        await farm.RaiseAsync(1.5);

        await Eventually.TrueByApiAsync(() => HealthIsAsync(503), "health to fail");
        Assert.NotEmpty((await farm.Viewer.GetAsync("ponds")).Json["warnings"]!.AsArray());

        async Task<bool> HealthIsAsync(int status) => (await farm.Anyone.SendAsync("GET", "/health")).Status == status;
    }

    /// <summary>Sends a probe's readings, ten minutes apart and ending now, in one message.</summary>
    private static async Task ReportAsync(TestFarm farm, params double[] oxygen)
    {
        var now = TestFarm.Now;
        var readings = oxygen.Select(
            (value, i) => new { @do = value, time = now.AddMinutes(10 * (i + 1 - oxygen.Length)) }
        );
        (await farm.Device.PostAsync("telemetry", readings.ToList())).Is(200);
    }

    private Task<TestFarm> NewFarmAsync() => shared.NewFarmOnOneMachineAsync();
}
