using ServerlessPond.Forecasting;
using ServerlessPond.Forecasting.Contests;
using ServerlessPond.Forecasting.Models;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.WeatherProviders;

/// <summary>From a provider's answer to what the farm is told, on simulated water under simulated weather.</summary>
public class WeatherOutlookTests : WeatherFarm
{
    private const double UsualLow = 4.6;

    [Theory]
    [InlineData("met-norway")]
    [InlineData("open-meteo")]
    public async Task The_evening_message_tells_of_a_dull_spell_before_it_comes(string provider)
    {
        var farm = await WithHistoryAsync(provider);
        var dullFrom = farm.Now.AddDays(5);
        Server.Cloud = time => time >= dullFrom && time < dullFrom.AddDays(2) ? 100 : 10;

        await farm.LiveAsync((3 * 24) - 5, _ => UsualLow);
        Assert.DoesNotContain(farm.Email.Accepted, sent => sent.Body.Contains("Dull spell"));
        Assert.Empty(farm.Texts);

        await farm.LiveAsync(48, _ => UsualLow);
        const string Sentence =
            @"Dull spell: North \d\.\d mg/L on the night of 4 Feb \(usually 4\.\d+\)\. Have fuel ready, or cut feed\.";
        Assert.Matches(Sentence, farm.Email.Accepted[^1].Body);
        Assert.Matches($"^No pond at risk tonight.*{Sentence}$", farm.Texts[^1]);
    }

    [Fact]
    public async Task A_dull_spell_is_told_by_its_first_night_at_risk_though_a_later_one_is_worse()
    {
        var farm = await WithHistoryAsync("open-meteo");
        var dullFrom = farm.Now.AddDays(1);
        Server.Cloud = time => time >= dullFrom ? 100 : 10;

        await farm.LiveAsync(19, _ => UsualLow);

        var nights = (await OutlookOfAsync(farm)).Nights;
        Assert.True(!nights[0].AtRisk && nights[1].AtRisk && nights[2].Minimum < nights[1].Minimum);
        Assert.Equal(nights[1].Date, farm.State.Evening!.Weather!.DullNight!.Date);
    }

    [Fact]
    public async Task A_dull_spell_that_leaves_plenty_of_oxygen_costs_no_text()
    {
        var farm = Start("open-meteo");
        await farm.ImportAsync(TestFarm.North, days: 14, low: 8);
        var dullFrom = farm.Now.AddDays(1);
        Server.Cloud = time => time >= dullFrom ? 100 : 10;

        await farm.LiveAsync(19, _ => 8);

        Assert.Contains("Dull spell", farm.Email.Accepted[^1].Body);
        Assert.Empty(farm.Texts);
    }

    [Fact]
    public async Task A_dull_day_since_the_last_reading_lowers_tonight()
    {
        var farm = await WithHistoryAsync("open-meteo");
        var dawn = farm.Now.AddHours(6);
        Server.Cloud = time => time >= dawn ? 100 : 10;
        await farm.LiveAsync(6, _ => UsualLow);

        await farm.PassAsync(12 * 60);

        var plain = PondForecast.TenDays(farm.State, farm.Settings, TestFarm.North, farm.Now);
        Assert.True((await OutlookOfAsync(farm)).Nights[0].Minimum < plain.Nights[0].Minimum - 0.8);
    }

    [Fact]
    public async Task A_sky_that_is_always_dull_is_no_news()
    {
        Server.Cloud = _ => 100;
        var farm = await WithHistoryAsync("open-meteo");

        await farm.LiveAsync(19, _ => UsualLow);

        Assert.Equal(new EveningWeather(Used: true), farm.State.Evening!.Weather);
        Assert.DoesNotContain("weather", farm.Email.Accepted[^1].Body);
    }

    [Fact]
    public async Task Until_three_days_of_weather_are_known_the_forecast_is_plain_and_says_so()
    {
        var farm = await WithHistoryAsync("met-norway");

        await farm.LiveAsync(19, _ => UsualLow);

        var outlook = await OutlookOfAsync(farm);
        AssertPlain(farm, outlook);
        Assert.NotEmpty(outlook.Weather!.Days);
        Assert.Contains(outlook.Notes, note => note.Contains("until it has three days of weather"));
    }

    [Fact]
    public async Task After_a_first_answer_with_a_past_the_note_says_that_only_a_reading_is_lacking()
    {
        var farm = await WithHistoryAsync("open-meteo");

        await farm.PassAsync(15);
        var waiting = await OutlookOfAsync(farm);
        await farm.LiveAsync(1, _ => UsualLow);

        Assert.Contains("The oxygen forecast is without weather, until its next reading.", waiting.Notes);
        Assert.True((await OutlookOfAsync(farm)).Weather!.Used);
    }

    [Theory]
    [InlineData("temperature_2m", 58, false)]
    [InlineData("wind_speed_10m", 45, true)]
    public async Task The_evening_message_says_that_weather_was_doubted(string name, double absurd, bool isRestUsed)
    {
        var farm = await WithHistoryAsync("open-meteo");
        await farm.LiveAsync(1, _ => UsualLow);
        ForecastAfter(farm.Now, name, absurd);

        await farm.LiveAsync(18 + 48, _ => UsualLow);

        Assert.Equal(new EveningWeather(isRestUsed, Doubted: true), farm.State.Evening!.Weather);
        Assert.Contains("Weather too unusual to trust was left out.", farm.Email.Accepted[^1].Body);
    }

    [Fact]
    public async Task A_forecast_of_wind_calls_off_no_warning_and_the_outlook_says_so()
    {
        const double LowAtRisk = 2.7;
        var farm = Start("open-meteo");
        await farm.ImportAsync(TestFarm.North, days: 14, LowAtRisk);
        await farm.LiveAsync(1, _ => LowAtRisk);
        var inUsualWind = await OutlookOfAsync(farm);
        ForecastAfter(farm.Now.AddHours(18), "wind_speed_10m", 7.5);

        await farm.LiveAsync(18, _ => LowAtRisk);

        var outlook = await OutlookOfAsync(farm);
        var plain = PondForecast.TenDays(farm.State, farm.Settings, TestFarm.North, farm.Now);
        foreach (var (without, with) in plain.Nights.Zip(outlook.Nights))
        {
            Assert.True(without.AtRisk);
            Assert.InRange(with.Chance, without.Chance, 1);
            Assert.InRange(with.AerateBy, DateTimeOffset.MinValue, without.AerateBy);
        }

        var note = new NoteFact(NoteKind.WeatherNotCountedOn, "do");
        Assert.Contains(note, outlook.NoteFacts!);
        Assert.DoesNotContain(note, inUsualWind.NoteFacts!);
        Assert.Contains("Aerate", farm.Texts[^1]);
    }

    [Fact]
    public void The_nights_are_not_said_to_use_weather_that_only_the_temperature_uses()
    {
        var now = new DateTimeOffset(2026, 2, 1, 18, 0, 0, TimeSpan.Zero);
        var weather = AirTemperatureAround(now);
        var readings = SwingUntil(now);
        var builder = new OutlookBuilder(now, TimeZoneInfo.Utc, criticalOxygen: 3) { FarmWeather = new(weather) };
        builder.Add(Variable.Oxygen, Tracker.Refit(Variable.Oxygen, readings, current: null));
        builder.Add(Variable.Temperature, Tracker.Refit(Variable.Temperature, readings, null, site: null, weather));

        var outlook = builder.Build();

        Assert.Equal(["auto", "auto with weather"], outlook.Variables.Select(variable => variable.Model));
        Assert.False(outlook.Weather!.Used);
    }

    [Fact]
    public void A_blend_says_that_its_default_model_uses_weather()
    {
        var now = new DateTimeOffset(2026, 2, 1, 18, 0, 0, TimeSpan.Zero);
        var weather = AirTemperatureAround(now);
        var builder = new OutlookBuilder(now, TimeZoneInfo.Utc, criticalOxygen: 3) { FarmWeather = new(weather) };
        var win = new ContestWin(TimeSpan.Zero, Outlook.Step, "arima", Weight: 1, Gain: 0.1);
        var blend = new ModelBlend(builder, Variable.Temperature, [win]);
        blend.Add("arima", [new(now + Outlook.Step, 8, 7, 9)]);

        blend.AddToOutlook(Tracker.Refit(Variable.Temperature, SwingUntil(now), null, site: null, weather));

        Assert.Equal("arima to 15 min, otherwise auto with weather", builder.Build().Variables[0].Model);
    }

    [Theory]
    [InlineData(16.5, 81.5, false)]
    [InlineData(16.5, -81.5, true)]
    [InlineData(81.5, 16.5, true)]
    public async Task A_position_that_does_not_fit_the_time_zone_is_questioned(double north, double east, bool isWrong)
    {
        var farm = Start(farm: TestFarm.Usual with { Latitude = north, Longitude = east });
        await farm.ImportAsync(TestFarm.North, days: 2, UsualLow);

        var warnings = await farm.Get<FarmStore>().ApplyAsync([farm.Settings], default);
        var outlook = await OutlookOfAsync(farm);

        Assert.Equal(isWrong, warnings.Any(warning => warning.Contains("Check the farm's time zone")));
        Assert.Equal(isWrong, outlook.NoteFacts!.Contains(new NoteFact(NoteKind.PositionDoubted)));
    }

    [Fact]
    public async Task With_old_weather_the_forecast_is_plain_and_says_so()
    {
        var farm = await WithHistoryAsync("open-meteo");
        await farm.LiveAsync(1, _ => UsualLow);
        Assert.True((await OutlookOfAsync(farm)).Weather!.Used);
        Server.Instead = context => Task.FromException(new IOException());

        await farm.LiveAsync(48 + 18, _ => UsualLow);

        var outlook = await OutlookOfAsync(farm);
        AssertPlain(farm, outlook);
        Assert.Empty(outlook.Weather!.Days);
        Assert.Contains(
            "There is no recent weather forecast that can be used, so this outlook has none.",
            outlook.Notes
        );
        Assert.Contains("Open-Meteo answered 500.", outlook.Notes);
    }

    [Fact]
    public async Task The_published_outlook_still_has_the_weather_after_a_refit()
    {
        var farm = await WithHistoryAsync("open-meteo");
        var dullFrom = farm.Now.AddDays(1);
        Server.Cloud = time => time >= dullFrom ? 100 : 10;
        await farm.LiveAsync(12, _ => UsualLow);

        await farm.Get<TrackerRefit>().RunAsync(farm.Settings, TestFarm.North, default);
        await farm.RunAsync(JobKind.Forecast);

        var outlook = (await farm.Get<OutlookStore>().LatestAsync("farm", "north", default))!;
        var plain = PondForecast.TenDays(farm.State, farm.Settings, TestFarm.North, farm.Now);
        Assert.Equal("auto with weather", outlook.Variables[0].Model);
        Assert.Equal(Sky.Dull, outlook.Weather!.Days[2].Sky);
        Assert.True(outlook.Nights[2].Minimum < plain.Nights[2].Minimum - 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_pond_that_is_read_by_hand_has_its_low_near_sunrise(bool isRefitted)
    {
        // In this corner of India the sun rises at about 04:45 in June.
        var pond = TestFarm.North with { Devices = [] };
        var farm = Start(farm: TestFarm.Usual with { Latitude = 26.1, Longitude = 88.5, Ponds = [pond] });
        var first = farm.Now.AddDays(125);
        for (var day = 0; day < 12; day++)
        {
            farm.Memory.Now = first.AddDays(day).AddHours(6);
            await farm.ByHandAsync(5 + (day % 3 * 0.1));
            farm.Memory.Now = first.AddDays(day).AddHours(17);
            await farm.ByHandAsync(10 + (day % 2 * 0.2));
        }

        if (isRefitted)
        {
            await farm.Get<TrackerRefit>().RunAsync(farm.Settings, pond, default);
        }

        var tonight = PondForecast.Tonight(farm.State, farm.Settings, pond, farm.Now)!;
        Assert.Equal(farm.Settings.Site, new PondTrackers(farm.State, farm.Settings.Zone)[Variable.Oxygen].Site);
        Assert.InRange(tonight.MinimumTime.TimeOfDay.TotalHours, 4.5, 6.5);
        Assert.False(tonight.Unusual);
    }

    [Fact]
    public async Task A_forecast_from_five_readings_in_twenty_days_is_called_a_rough_guess()
    {
        var farm = Start(farm: TestFarm.Usual with { Ponds = [TestFarm.North with { Devices = [] }] });
        var first = farm.Now.AddHours(17.5);
        for (var day = 0; day <= 20; day += 5)
        {
            farm.Memory.Now = first.AddDays(day);
            await farm.ByHandAsync(5.2);
        }

        await farm.PassAsync(40);

        Assert.Matches(@"Aerate .*A rough guess, from few readings\.", farm.Email.Accepted[^1].Body);
        Assert.Contains("A rough guess, from few readings.", farm.Texts[^1]);
    }

    private static DateTimeOffset[] TenDaysOfHoursUntil(DateTimeOffset now) =>
        [.. Enumerable.Range(-240, 241).Select(hour => now.AddHours(hour))];

    private static Weather AirTemperatureAround(DateTimeOffset now)
    {
        var past = TenDaysOfHoursUntil(now);
        var measured = past.Select(time => new WeatherRow(null, time) { AirTemperature = 20 });
        var coming = past.Select(time => new WeatherRow(now, time.AddDays(10)) { AirTemperature = 22 });
        return new(new Site(16.5, 0), measured.Concat(coming));
    }

    private static Series SwingUntil(DateTimeOffset now)
    {
        var past = TenDaysOfHoursUntil(now);
        return new(past, past.Select(time => 8 + Math.Sin(Math.Tau * time.TimeOfDay.TotalDays)));
    }

    private static void AssertPlain(TestFarm farm, Outlook outlook)
    {
        var plain = PondForecast.TenDays(farm.State, farm.Settings, TestFarm.North, farm.Now);
        Assert.False(outlook.Weather!.Used);
        Assert.Equal(plain.Variables[0].Mean, outlook.Variables[0].Mean);
        Assert.Equal(plain.Nights, outlook.Nights);
        Assert.Contains("Forecast made without weather.", farm.Email.Accepted[^1].Body);
    }

    /// <summary>Makes Open-Meteo's stand-in give one value of a variable for every hour after a time.</summary>
    private void ForecastAfter(DateTimeOffset time, string name, double value)
    {
        var from = time.ToUnixTimeSeconds();
        Server.Alter = answer =>
        {
            var times = answer["hourly"]!["time"]!.AsArray();
            for (var i = 0; i < times.Count; i++)
            {
                if ((long)times[i]! > from)
                {
                    answer["hourly"]![name]![i] = value;
                }
            }
        };
    }

    private async Task<TestFarm> WithHistoryAsync(string provider)
    {
        var farm = Start(provider);
        await farm.ImportAsync(TestFarm.North, days: 14, UsualLow);
        return farm;
    }
}
