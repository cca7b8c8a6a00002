using ServerlessPond.Loggers;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Web.Tests.Serve;

public sealed class WeatherTests
{
    private const string Key = "a-secret-key";

    [Fact]
    public async Task The_weather_is_fetched_shown_with_its_credit_and_given_back_as_a_file()
    {
        await using var provider = new WeatherServer(TimeProvider.System);
        await provider.StartAsync();
        await using var host = await OneMachine.PrepareAsync();
        await host.StartWithAsync([
            new("Weather:Provider", "open-meteo"),
            new("Weather:Url", provider.Url.AbsoluteUri),
            new("Weather:Key", Key),
        ]);
        var farm = await TestFarm.CreateAsync(host);
        Assert.Null((await farm.Viewer.GetAsync("ponds/north/outlook")).Json["weather"]);
        var settings = farm.Settings with { Latitude = 16.5, Longitude = 81.5, UsesWeather = true };
        await host.Get<FarmStore>().SaveAsync(settings, null, default);

        // The sweep would send this, but with a delay of some minutes.
        var job = $$"""{"chore":"forecast","farms":[],"weatherOf":"{{settings.Id}}"}""";
        await host.Get<IWorkQueue>().SendAsync(IWorkQueue.Jobs, job, due: null, default);
        await Eventually.TrueAsync(HasSkyAsync, "the outlook to have the weather");

        var weather = (await farm.Viewer.GetAsync("ponds/north/outlook")).Json["weather"]!;
        Assert.Equal("Open-Meteo", (string?)weather["credit"]!["name"]);
        Assert.Equal("bright", (string?)weather["days"]![1]!["sky"]);
        Assert.Single(provider.Requests);
        Assert.DoesNotContain(Key, string.Concat(host.Log));

        var path = Path.ChangeExtension(host.Store, "csv");
        await File.WriteAllTextAsync(path, (await farm.Viewer.GetAsync("weather.csv")).Text);
        var read = new WeatherCsv(path, TimeZoneInfo.Utc, warn: Assert.Fail).Read(settings.Site!);
        Assert.True(read.HasForecastAt(TestFarm.Now));

        async Task<bool> HasSkyAsync() =>
            (await farm.Viewer.GetAsync("ponds/north/outlook")).Json["weather"]?["issued"] is not null;
    }
}
