using System.Text;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Time.Testing;
using ServerlessPond.Cli.Simulation;
using ServerlessPond.Hosts;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;

namespace ServerlessPond.Cli.Tests.Doctor;

/// <summary>The doctor on a real store, whose service is this test: it sweeps when it is told to.</summary>
public sealed partial class DoctorTests : IDisposable
{
    private static readonly Farm Farm = new()
    {
        Id = "farm",
        TimeZone = Midday.Zone,
        Ponds =
        [
            new()
            {
                Id = "north",
                Name = "North",
                Devices = ["probe"],
            },
        ],
        Recipients = [new() { Name = "Watch", Phone = "+12025550101" }],
    };

    private readonly Pond pond = new();
    private readonly FakeTimeProvider clock = new(TimeProvider.System.GetUtcNow());
    private readonly ServiceProvider service;

    public DoctorTests()
    {
        var parts = new ServiceCollection().AddSingleton<TimeProvider>(clock);
        parts.AddSimulatedChannels(_ => { });
        service = parts.AddSqliteStorage(pond.PathOf("pond.db")).AddMonitoring(new()).BuildServiceProvider();
    }

    [Fact]
    public async Task A_watched_pond_and_a_person_with_a_phone_are_no_failure()
    {
        await StartAsync(Farm, """{"do":6.5}""");

        var (exit, output, _) = await DoctorAsync();

        Assert.Equal(0, exit);
        Assert.Contains("ok    North, probe: Believed oxygen of 6.5 mg/L", output);
        Assert.Contains("WARN  Watch: No answered test has proved that SMS wakes them.", output);
        Assert.Contains("No failure", output);
    }

    [Fact]
    public async Task With_no_service_it_fails_and_each_failure_has_a_remedy()
    {
        await service.GetRequiredService<FarmStore>().ApplyAsync([Farm], default);

        var (exit, output, error) = await DoctorAsync();

        Assert.Equal(1, exit);
        Assert.Matches(@"FAIL  Sweep: None has run yet.*\s+Start `pond serve`", output);
        Assert.Matches(@"FAIL  North, probe: NOT WATCHED.*\s+Connect it\.", output);
        Assert.DoesNotMatch(@"(?m)^(FAIL|WARN).*\n(?!      \S)", output.ReplaceLineEndings("\n"));
        Assert.StartsWith("error: 3 failures", error);
    }

    [Fact]
    public async Task A_probe_that_has_gone_quiet_fails_with_its_last_oxygen()
    {
        clock.AdjustTime(clock.GetUtcNow().AddHours(-4));
        await StartAsync(Farm, """{"do":6.5}""");

        var (exit, output, _) = await DoctorAsync();

        Assert.Equal(1, exit);
        Assert.Matches("FAIL  North, probe: NOT WATCHED.*Its last valid oxygen was 6.5 mg/L", output);
        Assert.Contains("FAIL  Sweep: The last one ended at", output);
    }

    [Fact]
    public async Task A_low_reading_from_a_sound_probe_is_not_passed_over()
    {
        await StartAsync(Farm, """{"do":1.4}""");

        Assert.Matches("WARN  North: IN DOUBT.*1.4 mg/L", (await DoctorAsync()).Out);
    }

    [Fact]
    public async Task A_sweep_from_the_future_shows_a_wrong_clock()
    {
        clock.Advance(TimeSpan.FromHours(3));
        await StartAsync(Farm, """{"do":6.5}""");

        Assert.Matches("FAIL  Clock: .* the last sweep is dated 3 h later", (await DoctorAsync()).Out);
    }

    [Fact]
    public async Task Channels_are_judged_by_what_the_service_has_and_not_by_this_shell()
    {
        Recipient watch = new() { Name = "Watch", Contacts = [new(Medium.Ntfy, "pond-the-topic-of-the-watch")] };
        await StartAsync(Farm with { Recipients = [watch] }, """{"do":6.5}""");
        await using var restartedWithNoChannel = new ServiceCollection()
            .AddSqliteStorage(pond.PathOf("pond.db"))
            .AddMonitoring(new())
            .BuildServiceProvider();
        await restartedWithNoChannel.GetRequiredService<Scheduler>().StartAsync(JobKind.Sweep, default);

        var (exit, output, _) = await Pond.RunAsync(
            new Dictionary<string, string?> { ["Ntfy:Url"] = "http://127.0.0.1:1/" },
            ["doctor", "--store", pond.PathOf("pond.db")]
        );

        Assert.Equal(1, exit);
        Assert.Matches(@"FAIL  ntfy: .*the service does not have it\.\s+Set Ntfy__Url", output);
        Assert.Contains("FAIL  Waking: Nobody on this farm can be woken.", output);
    }

    [Theory]
    [InlineData(200, "<html>A router</html>", "it is not the service of this store")]
    [InlineData(200, """{"healthy":true,"lastSweep":"2026-01-01T00:00:00Z"}""", "it is not the service of this store")]
    [InlineData(301, "", "answers with status 301")]
    public async Task An_address_that_leads_elsewhere_fails(int status, string body, string finding)
    {
        await StartAsync(Farm, """{"do":6.5}""");
        await using var other = await Loopback.ServeAsync(context =>
        {
            context.Response.StatusCode = status;
            return context.Response.WriteAsync(body);
        });

        var (exit, output, _) = await DoctorAsync("--url", other.Url().AbsoluteUri);

        Assert.Equal(1, exit);
        Assert.Matches($"FAIL  Address: .*{finding}", output);
    }

    [Fact]
    public async Task A_drill_gives_no_key_to_an_address_that_is_another_service()
    {
        await StartAsync(Farm, """{"do":6.5}""");
        List<string> asked = [];
        await using var other = await Loopback.ServeAsync(context =>
        {
            asked.Add(context.Request.Path);
            return Task.CompletedTask;
        });

        var (exit, output, _) = await DoctorAsync("--drill", "--url", other.Url().AbsoluteUri);

        Assert.Equal(1, exit);
        Assert.Contains("FAIL  Drill: It was not run", output);
        Assert.Equal(["/health"], asked);
    }

    [Fact]
    public async Task With_no_known_server_it_does_not_take_one_for_granted_or_guess_its_address()
    {
        await StartAsync(Farm, """{"do":6.5}""");

        var (_, output, _) = await DoctorAsync("--drill");

        Assert.Contains("WARN  Server: The store does not say where `pond serve` listens", output);
        Assert.Contains("FAIL  Drill: It was not run", output);
    }

    [Fact]
    public async Task A_public_address_that_only_this_shell_has_does_not_count()
    {
        await StartAsync(Farm, """{"do":6.5}""");

        var (_, output, _) = await Pond.RunAsync(
            new Dictionary<string, string?> { ["Pond:PublicUrl"] = $"http://127.0.0.1:{Loopback.FreePort()}/" },
            ["doctor", "--store", pond.PathOf("pond.db")]
        );

        Assert.Contains("WARN  Address: The service has no public address", output);
    }

    [Fact]
    public async Task A_device_with_a_wrong_clock_is_believed_with_a_warning()
    {
        await StartAsync(Farm, """{"do":6.5,"time":"2001-01-01T00:00:00Z"}""");

        Assert.Matches(
            @"WARN  North, probe: .*Its clock is wrong.*\s+Set the device's clock",
            (await DoctorAsync()).Out
        );
    }

    [Fact]
    public async Task A_fault_code_after_a_good_reading_is_not_passed_over()
    {
        clock.AdjustTime(clock.GetUtcNow().AddMinutes(-5));
        await StartAsync(Farm, """{"do":6.5}""");
        clock.Advance(TimeSpan.FromMinutes(5));
        await StartAsync(Farm, """{"do":-127}""");

        Assert.Matches("WARN  North, probe: .*sent since was not believed", (await DoctorAsync()).Out);
    }

    [Fact]
    public async Task A_watchdog_that_refuses_is_named_without_its_secret_until_it_takes_a_request()
    {
        await StartAsync(Farm, """{"do":6.5}""");
        var status = 404;
        await using var watchdog = await Loopback.ServeAsync(context =>
        {
            context.Response.StatusCode = status;
            return Task.CompletedTask;
        });
        await using var watched = new ServiceCollection()
            .AddSqliteStorage(pond.PathOf("pond.db"))
            .AddMonitoring(new(WatchdogUrl: new Uri(watchdog.Url(), "the-secret")))
            .BuildServiceProvider();

        await watched.GetRequiredService<Heartbeat>().BeatAsync(default);
        var refused = (await DoctorAsync()).Out;
        status = 200;
        await watched.GetRequiredService<Heartbeat>().BeatAsync(default);

        Assert.Matches("WARN  Watchdog: It could not be told.*404", refused);
        Assert.DoesNotContain("the-secret", refused);
        Assert.DoesNotContain("Watchdog", (await DoctorAsync()).Out);
    }

    [SkippableFact]
    public async Task On_Azure_a_drill_goes_through_the_worker_to_the_provider()
    {
        await using var cloud = await LocalCloud.StartAsync();
        await cloud.Get<FarmStore>().ApplyAsync([Farm], default);
        await cloud.Host.SendBatchAsync([new SimulatedProbe("probe").Send([new(clock.GetUtcNow(), 6.5)])]);
        await cloud.Host.FireTimerAsync("Sweep");

        var (exit, output, _) = await Pond.RunAsync(
            cloud.Settings,
            ["doctor", "--azure", "--drill", "--url", cloud.Host.Url.AbsoluteUri]
        );

        Assert.True(exit == 0, output);
        Assert.Contains("and the service agrees.", output);
        Assert.Contains("Give each `pond` command in a remedy --azure too.", output);
        Assert.Matches(@"ok    Drill: The alarm to Watch by SMS was taken by its provider \d+\.\d s", output);
    }

    public void Dispose()
    {
        service.Dispose();
        pond.Dispose();
    }

    private async Task StartAsync(Farm farm, string message)
    {
        await service.GetRequiredService<FarmStore>().ApplyAsync([farm], default);
        await service
            .GetRequiredService<Ingest>()
            .RunAsync([new("probe", clock.GetUtcNow(), Encoding.UTF8.GetBytes(message))], default);
        await service.GetRequiredService<Scheduler>().StartAsync(JobKind.Sweep, default);
    }

    private Task<CommandResult> DoctorAsync(params string[] more) =>
        Pond.RunAsync(["doctor", "--store", pond.PathOf("pond.db"), .. more]);
}
