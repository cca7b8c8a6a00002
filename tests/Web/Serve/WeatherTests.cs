using ServerlessPond.Loggers;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Web.Tests.Browser;

namespace ServerlessPond.Web.Tests.Serve;

public sealed class WeatherTests : IAsyncLifetime
{
    private const string Key = "a-secret-key";

    private OneMachine host = null!;
    private TestFarm farm = null!;

    private WeatherServer Provider { get; } = new(TimeProvider.System);

    public async Task InitializeAsync()
    {
        await Provider.StartAsync();
        host = await OneMachine.PrepareAsync();
        await host.StartWithAsync([
            new("Weather:Provider", "open-meteo"),
            new("Weather:Url", Provider.Url.AbsoluteUri),
            new("Weather:Key", Key),
        ]);
        farm = await TestFarm.CreateAsync(host);
    }

    public async Task DisposeAsync()
    {
        await host.DisposeAsync();
        await Provider.DisposeAsync();
    }

    [Fact]
    public async Task The_weather_is_fetched_shown_with_its_credit_and_given_back_as_a_file()
    {
        Assert.Null((await farm.Viewer.GetAsync("ponds/north/outlook")).Json["weather"]);
        var settings = farm.Settings with { Latitude = 16.5, Longitude = 81.5, UsesWeather = true };
        await host.Get<FarmStore>().SaveAsync(settings, null, default);

        await FetchAsync();

        var weather = (await farm.Viewer.GetAsync("ponds/north/outlook")).Json["weather"]!;
        Assert.Equal("Open-Meteo", (string?)weather["credit"]!["name"]);
        Assert.Equal("bright", (string?)weather["days"]![1]!["sky"]);
        Assert.Single(Provider.Requests);
        Assert.DoesNotContain(Key, string.Concat(host.Log));

        var path = Path.ChangeExtension(host.Store, "csv");
        await File.WriteAllTextAsync(path, (await farm.Viewer.GetAsync("weather.csv")).Text);
        var read = new WeatherCsv(path, TimeZoneInfo.Utc, warn: Assert.Fail).Read(settings.Site!);
        Assert.True(read.HasForecastAt(TestFarm.Now));
    }

    [SkippableFact]
    public async Task An_owner_turns_weather_on_and_sees_the_sky_beside_the_nights()
    {
        Journey.RequireTools();
        var dullFrom = TestFarm.Now.AddDays(1);
        Provider.Cloud = time => time > dullFrom && time < dullFrom.AddDays(2) ? 100 : 10;

        await TravelAsync("turnOn");

        await FetchAsync();
        await farm.WatchSwingAsync("north", low: 5);
        await TravelAsync("readSky");
    }

    private Task<string> TravelAsync(string journey) =>
        Journey.RunAsync(
            "weather.mjs",
            new()
            {
                ["journey"] = journey,
                ["root"] = host.Url.AbsoluteUri,
                ["token"] = farm.Owner.Token,
            }
        );

    /// <summary>Sends the job that a sweep would send after some minutes, and waits for its forecast.</summary>
    private async Task FetchAsync()
    {
        var job = $$"""{"chore":"forecast","farms":[],"weatherOf":"{{farm.Settings.Id}}"}""";
        await host.Get<IWorkQueue>().SendAsync(IWorkQueue.Jobs, job, due: null, default);
        await Eventually.TrueAsync(HasSkyAsync, "the outlook to have the weather");

        async Task<bool> HasSkyAsync() =>
            (await farm.Viewer.GetAsync("ponds/north/outlook")).Json["weather"]?["issued"] is not null;
    }
}
