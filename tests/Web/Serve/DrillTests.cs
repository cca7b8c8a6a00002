using Microsoft.Data.Sqlite;
using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Web.Tests.Serve;

public sealed class DrillTests
{
    private const string Topic = "pond-the-topic-of-the-watch";

    [Fact]
    public async Task A_drill_rings_a_marked_alarm_stops_it_and_leaves_no_row_behind()
    {
        await using var ntfy = await StandIn.StartAsync<NtfyServer>();
        await using var host = await OneMachine.PrepareAsync();
        await AddFarmAsync(host, new(Medium.Ntfy, Topic));
        await host.StartWithAsync(ntfy.Settings);

        var result = await PondProcess.RunAsync(["doctor", "--drill", "--store", host.Store, "--url", $"{host.Url}"]);

        Assert.True(result.Exit == 0, result.Out + result.Error);
        Assert.Contains("leads to this installation", result.Out);
        Assert.Contains("ok    Drill: The alarm to Watch by ntfy was taken by its provider", result.Out);
        Assert.Single(ntfy.Arrivals, arrival => arrival.Text.Contains("DRILL ONLY: oxygen 1.5 mg/L"));
        Assert.False(ntfy.IsAnythingRinging);
        Assert.Equal(0, RowsThatMention(host.Store, "drill"));
    }

    [Fact]
    public async Task A_server_that_has_just_died_fails_although_its_sweep_is_fresh()
    {
        await using var ntfy = await StandIn.StartAsync<NtfyServer>();
        await using var host = await OneMachine.PrepareAsync();
        await AddFarmAsync(host, new(Medium.Ntfy, Topic));
        await host.StartWithAsync(ntfy.Settings);
        var alive = await DoctorAsync(host);
        await host.KillAsync();

        var dead = await DoctorAsync(host, "--drill");

        Assert.True(alive.Exit == 0, alive.Out);
        Assert.Contains($"ok    Server: `pond serve` is running at {host.Url}", alive.Out);
        Assert.Equal(1, dead.Exit);
        Assert.Contains("ok    Sweep", dead.Out);
        Assert.Contains("FAIL  Server: `pond serve` is not running", dead.Out);
        Assert.Contains("FAIL  Drill: It was not run", dead.Out);
        Assert.Equal(0, RowsThatMention(host.Store, "drill"));
    }

    [Fact]
    public async Task A_refused_drill_is_a_failure_until_one_gets_through()
    {
        await using var ntfy = await StandIn.StartAsync<NtfyServer>();
        await using var host = await OneMachine.PrepareAsync();
        await AddFarmAsync(host, new(Medium.Ntfy, Topic));
        await host.StartWithAsync(ntfy.Settings);

        ntfy.Mood = Mood.Refusing;
        var refused = await DoctorAsync(host, "--drill");
        ntfy.Mood = Mood.Working;
        var afterwards = await DoctorAsync(host);
        var mended = await DoctorAsync(host, "--drill");

        Assert.Contains("FAIL  Drill: The alarm to Watch by ntfy did not go.", refused.Out);
        Assert.Equal(1, afterwards.Exit);
        Assert.Contains("FAIL  Watch: A drill by ntfy failed", afterwards.Out);
        Assert.Contains("FAIL  Waking: Nobody on this farm can be woken.", afterwards.Out);
        Assert.True(mended.Exit == 0, mended.Out);
        Assert.Equal(0, RowsThatMention(host.Store, "drill"));
    }

    [Fact]
    public async Task A_text_that_is_taken_and_then_reported_undelivered_fails_the_drill()
    {
        await using var host = await OneMachine.PrepareAsync();
        await AddFarmAsync(host, new(Medium.Sms, "+12025550101"));
        await host.StartAsync();

        var drill = DoctorAsync(host, "--drill", "--url", $"{host.Url}");
        await Eventually.TrueAsync(() => !host.Twilio.Received.IsEmpty, "the drill's text");
        var callback = host.Twilio.Received.First().StatusCallback!;
        var form = new Dictionary<string, string> { ["MessageStatus"] = "undelivered", ["ErrorCode"] = "30005" };
        using var report = TwilioServer.Callback(callback, form);
        report.RequestUri = host.Local(callback.AbsoluteUri);
        using var twilio = Loopback.Client();
        using var taken = await twilio.SendAsync(report);
        var result = await drill;

        taken.EnsureSuccessStatusCode();
        Assert.Matches("FAIL  Drill: The alarm to Watch by SMS did not go.*30005", result.Out);
        Assert.Contains($"The public address, {Installation.PublicUrl}, has not been checked.", result.Out);
    }

    private static async Task AddFarmAsync(OneMachine host, Contact contact)
    {
        Farm farm = new()
        {
            Id = "farm",
            TimeZone = Midday.Zone,
            Ponds = [new() { Id = "north" }],
            Recipients = [new() { Name = "Watch", Contacts = [contact] }],
        };
        await host.Get<FarmStore>().ApplyAsync([farm], default);
    }

    private static Task<PondProcess.Result> DoctorAsync(OneMachine host, params string[] more) =>
        PondProcess.RunAsync(["doctor", "--store", host.Store, .. more]);

    private static long RowsThatMention(string store, string word)
    {
        using var connection = new SqliteConnection($"Data Source={store};Pooling=false");
        connection.Open();
        using var count = connection.CreateCommand();
        count.CommandText = "SELECT count(*) FROM rows WHERE part || key || CAST(value AS TEXT) LIKE $pattern";
        count.Parameters.AddWithValue("$pattern", $"%{word}%");
        return (long)count.ExecuteScalar()!;
    }
}
