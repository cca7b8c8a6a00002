using Microsoft.Extensions.Configuration;
using ServerlessPond.Hosts;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.WeatherProviders;

/// <summary>A farm with weather turned on, whose provider's address is always the stand-in's.</summary>
public abstract class WeatherFarm : IAsyncLifetime
{
    internal const string Key = "a-secret-key";

    internal static readonly Farm WithWeather = TestFarm.Usual with
    {
        Latitude = 16.543217,
        Longitude = 81.521234,
        UsesWeather = true,
    };

    private readonly Memory memory = new();

    private protected WeatherFarm() => Server = new WeatherServer(memory.Clock);

    private protected WeatherServer Server { get; }

    private protected List<WeatherServer.Request> Requests => [.. Server.Requests];

    public Task InitializeAsync() => Server.StartAsync();

    public Task DisposeAsync() => Server.DisposeAsync().AsTask();

    private protected static async Task<FarmWeather> WeatherOfAsync(TestFarm farm) =>
        (await farm.Get<KnownWeather>().AtAsync(farm.Settings, default))!;

    private protected static async Task<Outlook> OutlookOfAsync(TestFarm farm)
    {
        var weather = await farm.Get<KnownWeather>().AtAsync(farm.Settings, default);
        return PondForecast.TenDays(farm.State, farm.Settings, TestFarm.North, farm.Now, weather);
    }

    /// <summary>Each call starts another instance of the service, on the same store.</summary>
    private protected TestFarm Start(
        string provider = "met-norway",
        Farm? farm = null,
        string? contact = "ops@farm.example"
    )
    {
        var settings = new Dictionary<string, string?>
        {
            ["Weather:Url"] = Server.Url.AbsoluteUri,
            ["Weather:Provider"] = provider,
            ["Weather:Contact"] = contact,
            ["Weather:Key"] = provider == "open-meteo" ? Key : null,
        };
        var configured = InstallationSettings.From(new ConfigurationBuilder().AddInMemoryCollection(settings).Build());
        return new TestFarm(farm ?? WithWeather, memory, TestFarm.Options with { Weather = configured.Weather });
    }
}
