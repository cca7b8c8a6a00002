using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Hosts;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Stores;
using ServerlessPond.Monitoring.UseCases;
using ServerlessPond.Sqlite;

namespace ServerlessPond.Cli.Tests.Installations;

public sealed class AlertCommandTests : ExampleStore
{
    [Fact]
    public async Task An_alert_can_be_listed_muted_and_acknowledged()
    {
        var minuteAgo = TimeProvider.System.GetUtcNow().AddMinutes(-1);
        await SendAsync($$"""[{"do":2.2,"time":"{{minuteAgo:O}}"},{"do":2.1}]""");
        await Services
            .GetRequiredService<SqliteWorkQueue>()
            .HandleNextAsync(IWorkQueue.Alerts, Services.GetRequiredService<Notifier>().RunAsync, default);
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
            Folder.PathOf("pond.db")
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

        var alerts = await Services.GetRequiredService<FarmAlertsStore>().GetAsync("riverside", default);
        Assert.Empty(alerts.Notices);
        Assert.Empty(alerts.Deliveries);
    }
}
