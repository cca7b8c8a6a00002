using System.Text;
using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Hosts;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;

namespace ServerlessPond.Cli.Tests.Installations;

/// <summary>The commands that work on a store, here a real SQLite file with the example farm in it.</summary>
public sealed class InstallationTests : IAsyncLifetime, IDisposable
{
    private readonly Pond pond = new();
    private ServiceProvider services = null!;

    public async Task InitializeAsync()
    {
        Assert.Equal(
            "Applied 1 farm: 2 ponds, 1 device, 2 recipients.",
            await OkAsync("apply", Repository.PathOf("examples/farm.json"))
        );
        services = new ServiceCollection()
            .AddSqliteStorage(pond.PathOf("pond.db"))
            .AddMonitoring(new())
            .BuildServiceProvider();
    }

    public async Task DisposeAsync() => await services.DisposeAsync();

    public void Dispose() => pond.Dispose();

    [Fact]
    public async Task Settings_and_every_reading_move_whole_to_another_store()
    {
        var sheet = pond.Write(
            "sheet.csv",
            "Date;Time;Oxygen (mg/L);Temp (°C)\n30.01.2025;05:00;2,5;27\n30.01.2025;12:00;7;85\n"
        );
        Assert.Equal(
            "Imported 2 new readings into riverside/north; 0 were there already.",
            await OkAsync("import", sheet, "--pond", "north")
        );
        Assert.Equal(
            "Imported 0 new readings into riverside/north; 2 were there already.",
            await OkAsync("import", sheet, "--pond", "north")
        );
        await SendAsync("""{"do":7}""");
        var settings = await OkAsync("settings");
        var export = await OkAsync("export", "--pond", "north");
        Assert.Equal(
            [
                "time,do,ph,temp,salinity,light,source,flags",
                "2025-01-30T05:00:00+05:30,2.5,,27,,,from a file,",
                "2025-01-30T12:00:00+05:30,7,,85,,,from a file,temp: out of range: a probe's fault code",
            ],
            export.Split('\n')[..3]
        );
        Assert.EndsWith("+05:30,7,,,,,north-probe,", export, StringComparison.Ordinal);
        Assert.Null(services.GetRequiredService<SqliteWorkQueue>().NextDue(IWorkQueue.Alerts));
        Assert.StartsWith(
            "Imported 0 new",
            await OkAsync("import", pond.Write("export.csv", export), "--pond", "north"),
            StringComparison.Ordinal
        );

        string[] other = ["--store", pond.PathOf("other.db")];
        await Pond.RunAsync(["apply", pond.Write("farm.json", settings), .. other]);
        await Pond.RunAsync(["import", pond.PathOf("export.csv"), "--pond", "north", .. other]);

        Assert.Equal(settings, (await Pond.RunAsync(["settings", .. other])).Out.TrimEnd());
        Assert.Equal(export, (await Pond.RunAsync(["export", "--pond", "north", .. other])).Out.TrimEnd());
    }

    /// <summary>Never rewrite the file: if this fails, a change has made users' stores unreadable.</summary>
    [Fact]
    public async Task A_store_of_format_1_opens()
    {
        File.Copy(Repository.PathOf("tests/Cli/Installations/format-1.db"), pond.PathOf("old.db"));
        string[] old = ["--store", pond.PathOf("old.db")];

        Assert.EndsWith(
            "2026-01-30T05:00:00+05:30,2.5,,,,,from a file,\n",
            (await Pond.RunAsync(["export", "--pond", "north", .. old])).Out,
            StringComparison.Ordinal
        );
        Assert.Matches("owner.*Manager|Manager.*owner", (await Pond.RunAsync(["token", "list", .. old])).Out);
        Assert.Contains(
            "\"timeZone\": \"Asia/Kolkata\"",
            (await Pond.RunAsync(["settings", .. old])).Out,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_device_named_as_a_formula_is_exported_as_text()
    {
        await OkAsync(
            "apply",
            pond.Write(
                "farm.json",
                (await OkAsync("settings")).Replace("north-probe", "=1+1", StringComparison.Ordinal)
            )
        );
        await SendAsync("""{"do":7,"time":"=cmd|x"}""", "=1+1");

        Assert.EndsWith(
            ",7,,,,,'=1+1,clock: the device said =cmd|x",
            await OkAsync("export", "--pond", "north"),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task Bad_settings_change_nothing()
    {
        var before = await OkAsync("settings");

        var error = await FailsAsync(
            "apply",
            pond.Write(
                "farm.json",
                before
                    .Replace("Riverside", "Changed", StringComparison.Ordinal)
                    .Replace("prawn", "shark", StringComparison.Ordinal)
            )
        );

        Assert.Contains("pond 'north': species 'shark' has no preset", error, StringComparison.Ordinal);
        Assert.Equal(before, await OkAsync("settings"));
    }

    [Theory]
    [InlineData("export", "Say which pond with --pond. Farm 'riverside' has: north, nursery.")]
    [InlineData("export --pond west", "Farm 'riverside' has no pond 'west'")]
    [InlineData("export --farm hill", "There is no farm 'hill'. The store has: riverside.")]
    [InlineData("export --azure", "Give --store or --azure, not both.")]
    [InlineData("apply missing.json", "There is no file missing.json.")]
    [InlineData("alerts mute --pond north --hours 9999", "--hours is from 0 to 720.")]
    [InlineData("alerts test", "Nothing can send the test")]
    [InlineData("alerts test --wait 99", "--wait is from 0 to 15.")]
    [InlineData("health", "No sweep has run yet.")]
    public async Task An_error_is_one_line_that_names_the_cause(string command, string cause) =>
        Assert.Contains(cause, await FailsAsync(command.Split(' ')), StringComparison.Ordinal);

    [Fact]
    public async Task A_mistyped_store_is_not_made()
    {
        var (exit, _, error) = await Pond.RunAsync("health", "--store", pond.PathOf("typo.db"));

        Assert.Equal(
            (1, true, false),
            (exit, error.Contains("There is no store", StringComparison.Ordinal), File.Exists(pond.PathOf("typo.db")))
        );
    }

    [Fact]
    public async Task Health_passes_after_a_sweep()
    {
        await services.GetRequiredService<Scheduler>().StartAsync(JobKind.Sweep, default);

        Assert.StartsWith("Healthy.", await OkAsync("health"), StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_alert_can_be_listed_muted_and_acknowledged()
    {
        var minuteAgo = TimeProvider.System.GetUtcNow().AddMinutes(-1);
        await SendAsync($$"""[{"do":2.2,"time":"{{minuteAgo:O}}"},{"do":2.1}]""");
        await services
            .GetRequiredService<SqliteWorkQueue>()
            .HandleNextAsync(IWorkQueue.Alerts, services.GetRequiredService<Notifier>().RunAsync, default);
        Assert.Matches(
            @"north +│ CRITICAL .* oxygen 2\.1 mg/L .* none yet",
            (await OkAsync("alerts", "list")).Unwrapped()
        );

        await OkAsync("alerts", "mute", "--pond", "north", "--hours", "2");
        Assert.Contains("muted until", await OkAsync("alerts", "list"), StringComparison.Ordinal);

        Assert.Equal("Acknowledged 0 alerts.", await OkAsync("alerts", "ack", "--pond", "nursery"));
        Assert.Equal("Acknowledged 1 alert.", await OkAsync("alerts", "ack"));
        Assert.Contains(
            "acknowledged by the pond command",
            (await OkAsync("alerts", "list")).Unwrapped(),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task A_test_alert_goes_by_SMTP_and_Twilio_and_a_refusal_fails_the_command()
    {
        await using var mail = new MailServer();
        await using var twilio = await TwilioServer.StartAsync();
        twilio.Refuse = text => text.To == "+12025550101" ? (400, 21610) : null;

        var (exit, output, error) = await Pond.RunAsync(
            mail.Settings.Concat(twilio.Settings),
            "alerts",
            "test",
            "--store",
            pond.PathOf("pond.db")
        );

        Assert.Equal(1, exit);
        Assert.Matches(
            @"^warning: `pond serve` did not take the test.*\nerror: 1 of 3 messages did not go\.$",
            error.ReplaceLineEndings("\n")
        );
        Assert.Matches(@"(?s)Night watch.*NOT SENT.*Manager.*accepted.*manager@farm\.example.*accepted", output);
        Assert.Matches(@"Night watch +│ NO, SMS is failing +│ never", output);
        Assert.Matches(@"Manager +│ NOT SURELY, SMS chimes only once +│ never", output);
        Assert.Contains(mail.Received, message => message.Subject == "TEST: Riverside");
        Assert.Contains(twilio.Received, text =>
            text.To == "+12025550102" && text.Body.StartsWith("TEST from Riverside", StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_test_that_nothing_could_send_is_not_left_queued()
    {
        await FailsAsync("alerts", "test");

        var alerts = await services.GetRequiredService<FarmAlertsStore>().GetAsync("riverside", default);
        Assert.Empty(alerts.Notices);
        Assert.Empty(alerts.Deliveries);
    }

    [Fact]
    public async Task Set_aside_messages_are_listed_as_text_and_replayed()
    {
        await SendAsync("{\"do\":6.5,\"note\":\"[red]\\u001b\"}", "new-probe");
        await SendAsync("\u001b[2J[bold]", "north-probe");
        var listed = await OkAsync("set-aside", "list");
        Assert.Contains("No pond lists the device 'new-probe'.", listed.Unwrapped(), StringComparison.Ordinal);
        Assert.Contains("[2J[bold]", listed, StringComparison.Ordinal);
        Assert.DoesNotContain('\u001b', listed);

        await OkAsync(
            "apply",
            pond.Write(
                "farm.json",
                (await OkAsync("settings")).Replace(
                    "\"north-probe\"",
                    "\"north-probe\", \"new-probe\"",
                    StringComparison.Ordinal
                )
            )
        );

        Assert.Equal("Replayed 1 message; 1 still set aside.", await OkAsync("set-aside", "replay"));
        Assert.EndsWith(",6.5,,,,,new-probe,", await OkAsync("export", "--pond", "north"), StringComparison.Ordinal);

        await SendAsync("{}", "stranger");
        Assert.DoesNotContain(
            "north-probe",
            await OkAsync("set-aside", "list", "--device", "stranger"),
            StringComparison.Ordinal
        );
        Assert.Equal("Dropped 1 message.", await OkAsync("set-aside", "drop", "--device", "north-probe"));
        Assert.Equal("Dropped 1 message.", await OkAsync("set-aside", "drop"));
    }

    [Fact]
    public async Task Dead_letters_are_listed_and_replayed()
    {
        var queue = services.GetRequiredService<SqliteWorkQueue>();
        await queue.SendAsync(IWorkQueue.Jobs, "poison", null, default);
        while (await queue.HandleNextAsync(IWorkQueue.Jobs, services.GetRequiredService<Scheduler>().RunAsync, default))
        { }

        Assert.Matches(
            "jobs .* not one that the sweeps and jobs queues carry.* poison",
            (await OkAsync("dead-letters", "list")).Unwrapped()
        );
        Assert.Equal("Replayed 1 dead letter.", await OkAsync("dead-letters", "replay"));
        Assert.Equal("There are no dead letters.", await OkAsync("dead-letters", "list"));
    }

    private Task<IngestResult> SendAsync(string body, string device = "north-probe") =>
        services
            .GetRequiredService<Ingest>()
            .RunAsync([new(device, TimeProvider.System.GetUtcNow(), Encoding.UTF8.GetBytes(body))], default);

    private async Task<string> OkAsync(params string[] args)
    {
        var (exit, output, error) = await Pond.RunAsync([.. args, "--store", pond.PathOf("pond.db")]);
        Assert.True(exit == 0, error);
        return output.TrimEnd();
    }

    private async Task<string> FailsAsync(params string[] args)
    {
        var (exit, _, error) = await Pond.RunAsync([.. args, "--store", pond.PathOf("pond.db")]);
        Assert.Equal(1, exit);
        return Assert.Single(error.TrimEnd().Split('\n'));
    }
}
