using Microsoft.Extensions.Configuration;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.WeatherProviders;

namespace ServerlessPond.Monitoring.Tests.WeatherProviders;

public class WeatherSettingsTests
{
    [Fact]
    public void Weather_is_off_unless_the_settings_turn_it_on()
    {
        var placed = SettingsFile.Write([WeatherFarm.WithWeather with { UsesWeather = false }]);
        var turnedOn = placed.Replace("\"latitude\"", "\"weather\": true, \"latitude\"", StringComparison.Ordinal);

        Assert.False(SettingsFile.Parse(placed)[0].UsesWeather);
        Assert.True(SettingsFile.Parse(turnedOn)[0].UsesWeather);
    }

    [Fact]
    public void Weather_without_a_position_is_refused()
    {
        var json = SettingsFile.Write([TestFarm.Usual with { UsesWeather = true }]);

        var error = Assert.Throws<InputException>(() => SettingsFile.Parse(json));

        Assert.Contains("weather needs a latitude and a longitude", error.Message);
    }

    [Theory]
    [InlineData("Provider=secret", "Weather__Provider must be met-norway or open-meteo")]
    [InlineData("Key=secret", "Weather__Key is for Open-Meteo")]
    [InlineData("Contact=secret person", "Weather__Contact must be a mail address")]
    [InlineData("Url=secret", "Weather__Url must be an http or https address")]
    [InlineData("Provider=open-meteo;Key=secret;Url=http://farm.example", "Weather__Url must be an https address")]
    [InlineData("Provider=open-meteo;Key=@Microsoft.KeyVault(secret)", "Weather__Key is a Key Vault reference")]
    public void A_wrong_setting_is_named_and_not_quoted(string settings, string says)
    {
        var error = Assert.Throws<InputException>(() => Read(settings));

        Assert.Contains(says, error.Message);
        Assert.DoesNotContain("secret", error.Message);
    }

    // This only builds the addresses. Nothing is sent to them.
    [Theory]
    [InlineData(
        "Contact=ops@farm.example",
        "https://api.met.no/weatherapi/locationforecast/2.0/compact?lat=-8.5&lon=0"
    )]
    [InlineData("Provider=open-meteo", "https://api.open-meteo.com/v1/forecast?latitude=-8.5&longitude=0&")]
    [InlineData("Provider=open-meteo;Key=k", "https://customer-api.open-meteo.com/v1/forecast?")]
    [InlineData("Provider=open-meteo;Url=http://farm.example:8080/om", "http://farm.example:8080/om/v1/forecast?")]
    public void The_address_follows_from_the_settings(string settings, string start)
    {
        var read = Read(settings);
        IWeatherProvider provider = read.UsesOpenMeteo ? new OpenMeteo(read) : new MetNorway(read);
        var place = Place.Of(WeatherFarm.WithWeather with { Latitude = -8.499, Longitude = -0.001 })!;

        Assert.StartsWith(start, provider.UrlOf(place).AbsoluteUri);
    }

    private static WeatherSettings Read(string settings)
    {
        var arguments = settings.Split(';').Select(setting => $"Weather:{setting}").ToArray();
        return InstallationSettings.From(new ConfigurationBuilder().AddCommandLine(arguments).Build()).Weather;
    }
}
