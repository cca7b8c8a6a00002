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
        Farm farm = new()
        {
            Id = "farm",
            TimeZone = "UTC",
            Ponds = [new() { Id = "north" }],
            Recipients = [new() { Name = "Watch", Contacts = [new(Medium.Ntfy, Topic)] }],
        };
        await host.Get<FarmStore>().ApplyAsync([farm], default);
        await host.StartWithAsync(ntfy.Settings);

        var result = await PondProcess.RunAsync(["doctor", "--drill", "--store", host.Store, "--url", $"{host.Url}"]);

        Assert.True(result.Exit == 0, result.Out + result.Error);
        Assert.Contains("leads to this installation", result.Out);
        Assert.Contains("ok    Drill: The alarm to Watch by ntfy was taken by its provider", result.Out);
        Assert.Single(ntfy.Arrivals, arrival => arrival.Text.Contains("DRILL ONLY: oxygen 1.5 mg/L"));
        Assert.False(ntfy.IsAnythingRinging);
        Assert.Equal(0, RowsThatMention(host.Store, "drill"));
    }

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
