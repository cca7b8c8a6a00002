using Microsoft.Data.Sqlite;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Web.Tests.Links;

/// <summary><c>pond serve</c> as a client of mosquitto.</summary>
public sealed class MqttTests
{
    private const string Subscribed = "Sending SUBACK to pond";

    private static readonly DeviceSettings Sketch = new() { Id = "sketch", Topic = "ponds/sketch" };

    [SkippableFact]
    public async Task Published_values_are_read_and_a_retained_one_is_not_taken_for_new()
    {
        await using var farm = await LinkedFarm.PrepareAsync();
        await using var broker = new Mosquitto(farm.Folder);
        await broker.StartAsync();
        await broker.PublishAsync("node/sensor/dissolved_oxygen/state", "9.9", "--retain");
        await farm.ApplyAsync(Sketch, new() { Id = "esphome", Topic = "node/sensor/+/state" });
        await farm.Host.StartWithAsync(broker.Settings);
        await broker.LogsAsync(Subscribed, times: 2);

        await broker.PublishAsync("node/sensor/dissolved_oxygen/state", "6.1", "--retain");
        await broker.PublishAsync("ponds/sketch", "garbage");
        await broker.PublishAsync("ponds/sketch", """{"oxygen":6.2}""");

        Assert.Equal(6.2, Assert.Single(await farm.ReadingsAsync("sketch", atLeast: 1)).Oxygen);
        Assert.Equal(6.1, Assert.Single(await farm.ReadingsAsync("esphome", atLeast: 1)).Oxygen);
        var setAside = Assert.Single(await farm.Host.Get<SetAsideStore>().ListAsync(default).ToListAsync());
        Assert.Equal("garbage"u8.ToArray(), setAside.Message.Body);

        // A topic that leaves the settings must leave the broker's session too.
        await farm.ApplyAsync(Sketch);
        await broker.LogsAsync("Received UNSUBSCRIBE from pond");
    }

    [SkippableFact]
    public async Task Nothing_is_lost_when_the_broker_restarts_or_the_server_dies_before_it_has_stored_a_message()
    {
        await using var farm = await LinkedFarm.PrepareAsync();
        await using var broker = new Mosquitto(farm.Folder);
        await broker.StartAsync();
        await farm.ApplyAsync(Sketch);
        await farm.Host.StartWithAsync(broker.Settings);
        await broker.LogsAsync(Subscribed);
        var start = TestFarm.Now.AddMinutes(-5).ToUnixTimeSeconds();

        await broker.StopAsync();
        await farm.ShowsAsync("sketch", "The connection to the MQTT broker at 127.0.0.1");
        await broker.StartAsync();
        await farm.ShowsNothingAsync("sketch");
        await PublishAsync(1);
        await broker.LogsAsync("Received PUBACK from pond");

        // While the store is locked, the server can receive a message but cannot store it.
        using (var writer = new SqliteConnection($"Data Source={farm.Host.Store};Pooling=False"))
        {
            writer.Open();
            using var transaction = writer.BeginTransaction();
            await PublishAsync(2);
            await broker.LogsAsync("Sending PUBLISH to pond", times: 2);

            // A server that acknowledges before it stores needs a moment to do so. A right one passes with any pause.
            await Task.Delay(TimeSpan.FromSeconds(1));
            await farm.Host.KillAsync();
        }

        await PublishAsync(3);
        await broker.StopAsync();
        await broker.StartAsync();
        await farm.Host.StartWithAsync(broker.Settings);

        var readings = await farm.ReadingsAsync("sketch", atLeast: 3);
        Assert.Equal([6.1, 6.2, 6.3], readings.Select(reading => reading.Oxygen));

        Task PublishAsync(int number) =>
            broker.PublishAsync(Sketch.Topic!, $$"""{"time":{{start + number}},"do":6.{{number}}}""");
    }

    [SkippableTheory]
    [InlineData("Mqtt:Password", "another password", "refused the login")]
    [InlineData("Mqtt:CaFile", "", "is not trusted")]
    public async Task A_broker_that_cannot_be_used_is_shown_with_the_cause(string setting, string value, string cause)
    {
        await using var farm = await LinkedFarm.PrepareAsync();
        await using var broker = new Mosquitto(farm.Folder);
        await broker.StartAsync();
        await farm.ApplyAsync(Sketch);
        var settings = broker.Settings;
        settings[setting] = value;

        await farm.Host.StartWithAsync(settings);

        await farm.ShowsAsync("sketch", cause);
        Assert.DoesNotContain(settings["Mqtt:Password"]!, string.Join('\n', farm.Host.Log), StringComparison.Ordinal);
    }
}
