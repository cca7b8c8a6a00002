using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;

namespace ServerlessPond.Integration.Tests.Functions;

/// <summary>From the sweep's timer to an outlook with weather, through the built worker.</summary>
public sealed class WeatherTests
{
    private const string Key = "a-secret-key";

    private static readonly SimulatedProbe Probe = new("probe");

    [SkippableFact]
    public async Task The_worker_fetches_a_farms_weather_once_and_forecasts_with_it()
    {
        await using var provider = new WeatherServer(TimeProvider.System);
        await provider.StartAsync();
        await using var cloud = await LocalCloud.StartAsync(
            settings: new()
            {
                ["Weather:Provider"] = "open-meteo",
                ["Weather:Url"] = provider.Url.AbsoluteUri,
                ["Weather:Key"] = Key,
            }
        );
        var farm = TestFarm.Of("farm", Probe) with { Latitude = 16.5, Longitude = 81.5, UsesWeather = true };
        await cloud.Get<FarmStore>().ApplyAsync([farm], default);

        await cloud.Host.FireTimerAsync("Sweep");
        await cloud.DrainAsync();
        Assert.Empty(provider.Requests);

        cloud.Bus.Queues.MakeDue(IWorkQueue.Jobs);
        await cloud.DrainAsync();
        await cloud.Host.SendBatchAsync([Probe.Send(Probe.Until(TestFarm.Now, 48, TimeSpan.FromMinutes(30)))]);
        await cloud.Host.FireTimerAsync("Sweep");
        await cloud.DrainAsync();
        cloud.Bus.Queues.MakeDue(IWorkQueue.Jobs);
        await cloud.Host.FireTimerAsync("Refit");
        await cloud.DrainAsync();
        await cloud.Host.FireTimerAsync("Forecast");
        await cloud.DrainAsync();

        var outlook = (await cloud.Get<OutlookStore>().LatestAsync("farm", "pond-0", default))!;
        Assert.Contains("latitude=16.5", Assert.Single(provider.Requests).Url, StringComparison.Ordinal);
        Assert.Equal("auto with weather", outlook.Variables[0].Model);
        Assert.Equal("Open-Meteo", outlook.Weather!.Credit!.Name);
        Assert.Equal(0, cloud.Bus.Queues.DeadLetters);
        Assert.DoesNotContain(cloud.Host.Log, line => line.Contains(Key, StringComparison.Ordinal));
        Assert.DoesNotContain(cloud.Host.Log, line => line.StartsWith("Error", StringComparison.Ordinal));
    }
}
