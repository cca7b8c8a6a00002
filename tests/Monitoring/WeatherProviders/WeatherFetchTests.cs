using System.Globalization;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Http;
using ServerlessPond.Hosts;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.WeatherProviders;

public class WeatherFetchTests : WeatherFarm
{
    private const int Hour = 60;
    private const string Partition = "weather|16.54,81.52";

    [Fact]
    public async Task Nothing_is_asked_until_a_farm_turns_weather_on()
    {
        var farm = Start(farm: WithWeather with { UsesWeather = false });
        await farm.HoldAsync(6, 2 * Hour);
        Assert.Empty(Requests);
        Assert.Null((await OutlookOfAsync(farm)).Weather);

        farm.Apply(WithWeather);
        await farm.PassAsync(5);

        Assert.Single(Requests);
    }

    [Fact]
    public async Task MET_Norway_is_not_asked_anonymously_and_the_outlook_names_the_setting()
    {
        var farm = Start(contact: null);

        await farm.HoldAsync(6, Hour);

        Assert.Empty(Requests);
        Assert.Contains((await OutlookOfAsync(farm)).Notes, note => note.Contains("set Weather__Contact"));
    }

    [Fact]
    public async Task MET_Norway_is_told_who_asks_and_only_about_where()
    {
        await Start().PassAsync(5);

        var request = Assert.Single(Requests);
        Assert.Equal($"{WeatherServer.MetNorwayPath}?lat=16.54&lon=81.52", request.Url);
        Assert.Matches(@"^ServerlessPond/\d+\.\d+\.\d+ ops@farm\.example$", request.UserAgent);
    }

    [Fact]
    public async Task Requests_come_hours_apart_and_never_on_a_sweeps_own_instant()
    {
        await Start().PassAsync(48 * Hour);

        var times = Requests.ConvertAll(request => request.Time);
        var gaps = times.Zip(times.Skip(1), (first, second) => (second - first).TotalMinutes).ToList();
        Assert.All(gaps, gap => Assert.InRange(gap, 3 * Hour, (3 * Hour) + 40));
        Assert.True(gaps.Distinct().Count() > 10);
        Assert.DoesNotContain(times, time => time == time.RoundDown(TimeSpan.FromMinutes(5)));
    }

    [Fact]
    public async Task Nothing_is_asked_before_the_answer_expires()
    {
        Server.ExpiresAfter = TimeSpan.FromHours(7);
        var farm = Start();

        await farm.PassAsync(7 * Hour);
        Assert.Single(Requests);

        await farm.PassAsync(Hour);
        Assert.Equal(2, Requests.Count);
    }

    [Fact]
    public async Task An_unchanged_forecast_is_not_sent_or_kept_twice()
    {
        var farm = Start();

        await farm.PassAsync(4 * Hour);

        Assert.Equal(["", "Thu, 29 Jan 2026 18:00:00 GMT"], Requests.Select(request => request.IfModifiedSince));
        Assert.Single(farm.Memory.Rows(Partition), row => row.Key.StartsWith("issued", StringComparison.Ordinal));
        var weather = await WeatherOfAsync(farm);
        Assert.Null(weather.Trouble);
        Assert.True(weather.Weather.HasForecastAt(farm.Now));
    }

    [Fact]
    public async Task Farms_at_one_place_and_instances_of_the_service_share_one_request()
    {
        var neighbour = WithWeather with { Id = "neighbour", Latitude = 16.5399, Ponds = [] };
        var first = Start();
        var second = Start(farm: neighbour);

        await first.PassAsync(10);
        await second.PassAsync(10);

        Assert.Single(Requests);
        Assert.True((await WeatherOfAsync(second)).Weather.HasForecastAt(second.Now));
    }

    [Theory]
    [InlineData("met-norway", "MET Norway", 9)]
    [InlineData("open-meteo", "Open-Meteo", 10)]
    public async Task Either_providers_forecast_gives_the_sky_of_each_day(string provider, string name, int nights)
    {
        var farm = Start(provider);
        var wetDay = farm.Now.AddDays(2);
        Server.Cloud = time => time >= wetDay.AddHours(-1) && time < wetDay.AddHours(23) ? 100 : 10;
        await farm.PassAsync(10 * Hour);

        var sky = (await OutlookOfAsync(farm)).Weather!;

        Assert.Equal(name, sky.Credit!.Name);
        Assert.Equal(nights, sky.Days.Count);
        var dull = Assert.Single(sky.Days, day => day.Sky != Sky.Bright);
        Assert.Equal(new SkyDay(new DateOnly(2026, 2, 1), dull.Sunshine, Rain: 12, Wind: 3, AirHigh: 28), dull);
        Assert.InRange(dull.Sunshine!.Value, 0.2, 0.35);
    }

    [Fact]
    public async Task Open_Meteo_gets_the_key_and_nothing_stored_holds_it()
    {
        var farm = Start("open-meteo");
        await farm.PassAsync(5);
        Server.Instead = context =>
        {
            context.Response.StatusCode = StatusCodes.Status400BadRequest;
            return context.Response.WriteAsJsonAsync(new { error = true, reason = $"The API key {Key} is invalid." });
        };

        await farm.PassAsync(4 * Hour);

        Assert.EndsWith($"&apikey={Key}", Requests[0].Url);
        Assert.Equal("Open-Meteo answered 400. Check Weather__Key.", (await WeatherOfAsync(farm)).Trouble);
        Assert.DoesNotContain(farm.Memory.AllRows(), each => each.Row.Value.AsSpan().IndexOf("a-secret-key"u8) >= 0);
    }

    [Fact]
    public async Task Each_forecast_is_kept_as_it_was_issued_for_ninety_days()
    {
        var farm = Start();
        Server.Cloud = _ => 20;
        await farm.PassAsync(5);
        Server.Cloud = _ => 90;
        await farm.PassAsync(8 * Hour);

        Assert.Equal(
            [
                [20],
                [90],
            ],
            await CloudsOfEachIssueAsync()
        );

        Server.Cloud = _ => 50;
        farm.Memory.Now = farm.Now.AddDays(90).AddHours(-5);
        await farm.PassAsync(5);
        Assert.Equal(
            [
                [90],
                [50],
            ],
            await CloudsOfEachIssueAsync()
        );

        async Task<List<double?[]>> CloudsOfEachIssueAsync()
        {
            var rows = await farm.Get<WeatherStore>().IssuedAsync(farm.Settings, default).ToListAsync();
            return [.. rows.GroupBy(row => row.Issued, row => row.Cloud).Select(issue => issue.Distinct().ToArray())];
        }
    }

    [Fact]
    public async Task The_past_has_every_hour_since_the_first_forecast()
    {
        var farm = Start();

        await farm.PassAsync(6 * 24 * Hour);

        var rows = (await farm.Get<KnownWeather>().WithPastAsync(farm.Settings, default))!.Weather.Rows;
        var times = rows.Select(row => row.Time).TakeWhile(time => time <= farm.Now).ToList();
        Assert.Equal(Enumerable.Range(0, 6 * 24).Select(hour => times[0].AddHours(hour)), times);
    }

    [Theory]
    [InlineData(429, 0, 1, "MET Norway has asked for fewer requests (429).")]
    [InlineData(429, 5, 5, "MET Norway has asked for fewer requests (429).")]
    [InlineData(429, 9000, 24, "MET Norway has asked for fewer requests (429).")]
    [InlineData(403, 0, 1, "MET Norway refused the request (403). Check Weather__Contact.")]
    public async Task A_refusal_stops_the_requests_for_every_place(int status, int askedHours, int hours, string says)
    {
        var farm = Start();
        await farm.Get<FarmStore>().ApplyAsync([WithWeather with { Id = "far", Latitude = 10, Ponds = [] }], default);
        Server.Instead = context =>
        {
            context.Response.StatusCode = status;
            context.Response.Headers.RetryAfter = (askedHours * 3600).ToString(CultureInfo.InvariantCulture);
            return Task.CompletedTask;
        };

        await farm.PassAsync(hours * Hour);
        Assert.Single(Requests);
        Assert.Equal(says, (await WeatherOfAsync(farm)).Trouble);

        Server.Instead = null;
        await farm.PassAsync(Hour);
        Assert.Equal(3, Requests.Count);
        Assert.Null((await WeatherOfAsync(farm)).Trouble);
    }

    [Fact]
    public async Task A_provider_that_is_down_is_asked_less_and_less_often()
    {
        Server.Instead = context =>
        {
            context.Response.StatusCode = StatusCodes.Status503ServiceUnavailable;
            return Task.CompletedTask;
        };

        await Start().PassAsync(24 * Hour);

        Assert.InRange(Requests.Count, 8, 10);
        Assert.True(Requests[^1].Time - Requests[^2].Time >= TimeSpan.FromHours(4));
    }

    [Theory]
    [InlineData("met-norway", "")]
    [InlineData("met-norway", "<html>Sign in to this network</html>")]
    [InlineData("met-norway", "null")]
    [InlineData("met-norway", """{"properties":{"meta":{"updated_at":"2026-01-30T00:00:00Z"},"timeseries":[null]}}""")]
    [InlineData("met-norway", """{"properties":{"meta":{"updated_at":"2026-01-30T00:00:00Z"},"timeseries":[]}}""")]
    [InlineData("met-norway", """{"properties":{"meta":{"updated_at":"2026-01-30T00:00:00Z"},"times""")]
    [InlineData("open-meteo", "[]")]
    [InlineData("open-meteo", """{"hourly":null}""")]
    [InlineData("open-meteo", """{"hourly":{"time":["2026-01-31T00:00"]}}""")]
    [InlineData("open-meteo", """{"hourly":{"time":[1770000000000000,1770000003600000],"cloud_cover":[1,1]}}""")]
    [InlineData("open-meteo", """{"hourly":{"time":[1770000000,1770003600],"cloud_cover":[1]}}""")]
    [InlineData("open-meteo", """{"hourly":{"time":[1770000000,1770003600],"cloud_cover":[null,null]}}""")]
    [InlineData("open-meteo", """{"hourly":{"time":[1770000000,1770003600,1770003600],"cloud_cover":[1,1,1]}}""")]
    [InlineData("open-meteo", """{"hourly":{"time":[1770000000,1770003600],"temperature_2m":[301,301]}}""")]
    public async Task Garbage_is_reported_and_leaves_the_last_forecast_in_use(string provider, string body)
    {
        var farm = Start(provider);
        await farm.PassAsync(5);
        var before = await WeatherOfAsync(farm);
        Server.Instead = context => context.Response.WriteAsync(body);

        await farm.PassAsync(4 * Hour);

        var after = await WeatherOfAsync(farm);
        Assert.Matches("is not a forecast|cannot be used", after.Trouble);
        Assert.Equal(before.Weather.Rows, after.Weather.Rows);
        Assert.True(after.Weather.HasForecastAt(farm.Now));
    }

    [Fact]
    public async Task Wind_in_another_unit_is_refused_by_name()
    {
        Server.Alter = json => json["hourly_units"]!["wind_speed_10m"] = "km/h";
        var farm = Start("open-meteo");

        await farm.PassAsync(5);

        Assert.EndsWith("its wind_speed_10m is not in m/s.", (await WeatherOfAsync(farm)).Trouble);
    }

    [Fact]
    public async Task A_forecast_that_lacks_some_values_is_used()
    {
        Server.Alter = json =>
        {
            json["hourly"]!.AsObject().Remove("shortwave_radiation");
            json["hourly"]!["wind_speed_10m"] = new JsonArray(new JsonNode?[json["hourly"]!["time"]!.AsArray().Count]);
        };
        var farm = Start("open-meteo");

        await farm.PassAsync(5);

        var day = (await OutlookOfAsync(farm)).Weather!.Days[1];
        Assert.Equal(Sky.Bright, day.Sky);
        Assert.Null(day.Wind);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task An_answer_that_is_too_large_or_breaks_off_is_reported(bool breaksOff)
    {
        Server.Instead = async context =>
        {
            await context.Response.WriteAsync(new string(' ', breaksOff ? 10 : 2_000_000));
            if (breaksOff)
            {
                context.Abort();
            }
        };
        var farm = Start();

        await farm.PassAsync(5);

        Assert.Contains("did not arrive whole", (await WeatherOfAsync(farm)).Trouble);
    }

    [Fact]
    public async Task A_redirect_is_followed_and_a_version_that_is_ending_still_serves()
    {
        Server.Instead = context =>
        {
            if (context.Request.Path == WeatherServer.MetNorwayPath)
            {
                context.Response.Redirect($"/moved{context.Request.QueryString}");
                return Task.CompletedTask;
            }

            context.Response.StatusCode = StatusCodes.Status203NonAuthoritative;
            return Server.AnswerAsUsualAsync(context);
        };
        var farm = Start();

        await farm.PassAsync(5);

        Assert.True((await WeatherOfAsync(farm)).Weather.HasForecastAt(farm.Now));
    }

    [Fact]
    public async Task A_provider_that_hangs_holds_up_no_alarm_and_is_given_up_on()
    {
        var asked = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Server.Instead = context =>
        {
            asked.SetResult();
            return Task.Delay(Timeout.Infinite, context.RequestAborted);
        };
        var farm = Start();
        await farm.PassAsync(0.1);
        var job = Assert.Single(farm.Memory.Queued, message => message.Queue == IWorkQueue.Jobs);
        farm.Memory.Queued.Remove(job);
        var fetch = farm.HandleAsync(job.Queue, job.Body);
        await asked.Task;

        await farm.ByHandAsync(1.2);
        Assert.Contains(farm.Texts, text => text.Contains("1.2 mg/L"));
        Assert.False(fetch.IsCompleted);

        farm.Memory.Clock.Advance(TimeSpan.FromSeconds(31));
        await fetch;
        Assert.Equal("MET Norway did not answer in time.", (await WeatherOfAsync(farm)).Trouble);
    }

    [Fact]
    public async Task Damaged_weather_is_fetched_again()
    {
        await Start().PassAsync(5);
        var farm = Start();
        await farm.Memory.CommitAsync(Partition, [Write.Put("latest", [1, 2]), Write.Put("past", [3])], default);

        await farm.PassAsync(5);

        Assert.True((await WeatherOfAsync(farm)).Weather.HasForecastAt(farm.Now));
    }

    [Fact]
    public async Task Weather_that_cannot_be_read_loses_no_reading_and_no_alarm()
    {
        var farm = Start();
        farm.Memory.Before = (_, subject) => subject == Partition ? throw new IOException() : Task.CompletedTask;
        await farm.SendAsync(TestFarm.Json(farm.Now, 1.3));
        farm.Memory.Now = farm.Now.AddMinutes(1);

        await farm.SendAsync(TestFarm.Json(farm.Now, 1.2));
        await farm.RunAsync(JobKind.Sweep);

        Assert.Equal(2, farm.History.Count);
        Assert.NotEmpty(farm.Texts);
        Assert.Contains("The stored weather could not be read.", (await OutlookOfAsync(farm)).Notes);
    }

    [Fact]
    public async Task Ingest_asks_no_provider_and_reads_the_weather_once_in_half_an_hour()
    {
        var farm = Start();
        var calls = 0;
        farm.Memory.Before = (_, subject) =>
        {
            calls += subject == Partition ? 1 : 0;
            return Task.CompletedTask;
        };

        for (var minute = 0; minute < Hour; minute++)
        {
            await farm.SendAsync(TestFarm.Json(farm.Now, 6 + (minute / 100.0)));
            farm.Memory.Now = farm.Now.AddMinutes(1);
        }

        Assert.Equal(2, calls);
        Assert.Empty(Requests);
    }
}
