using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Sending;

namespace ServerlessPond.Integration.Tests.Channels;

public sealed class EmailChannelTests
{
    private static readonly OutgoingMessage Alarm = new(
        "a.1",
        "owner@farm.example",
        "Étang <b>№2</b>: low oxygen",
        "2.1 mg/L at 27 °C\n.\nStart the aerators."
    );

    [Fact]
    public async Task A_mail_arrives_as_plain_text_under_its_messages_own_id()
    {
        await using var server = new MailServer();

        var result = await Channel.SendAsync(Alarm, server.Settings);

        var mail = Assert.Single(server.Received);
        Assert.Equal(new SendResult(SendOutcome.Accepted, "a.1@farm.example"), result);
        Assert.Equal(Alarm.To, mail.To.Mailboxes.Single().Address);
        Assert.Equal(Alarm.Subject, mail.Subject);
        Assert.Equal("a.1@farm.example", mail.MessageId);
        Assert.Equal(Alarm.Body, mail.TextBody!.ReplaceLineEndings("\n").TrimEnd());
        Assert.Null(mail.HtmlBody);
    }

    [Fact]
    public async Task A_line_break_in_a_subject_makes_no_header()
    {
        await using var server = new MailServer();

        await Channel.SendAsync(Alarm with { Subject = "Pond\r\nBcc: other@farm.example\0" }, server.Settings);

        var mail = Assert.Single(server.Received);
        Assert.Equal("Pond Bcc: other@farm.example", mail.Subject);
        Assert.Empty(mail.Bcc);
    }

    [Theory]
    [InlineData("unknown@farm.example", true)]
    [InlineData("owner", true)]
    [InlineData("owner@farm.example\r\nRCPT TO:<other@farm.example>", true)]
    [InlineData("busy@farm.example", false)]
    public async Task A_bad_address_is_final_and_a_busy_one_is_not(string to, bool final)
    {
        await using var server = new MailServer();

        var result = await Channel.SendAsync(Alarm with { To = to }, server.Settings);

        Assert.Equal(final ? SendOutcome.Refused : SendOutcome.Retry, result.Outcome);
        Assert.Empty(server.Received);
    }

    [Theory]
    [InlineData("Smtp:Password=wrong-secret", "could not be used")]
    [InlineData("Smtp:Security=", "STARTTLS")]
    public async Task A_refused_login_or_a_server_without_TLS_is_retried_and_sent_nothing(string change, string reason)
    {
        await using var server = new MailServer();

        var result = await Channel.SendAsync(Alarm, server.Settings, change);

        Assert.Equal(SendOutcome.Retry, result.Outcome);
        Assert.Contains(reason, result.Detail);
        Assert.DoesNotContain("secret", result.Detail);
        Assert.Empty(server.Received);
    }

    [Fact]
    public async Task A_server_that_is_down_is_retried()
    {
        await using var server = new MailServer();

        Assert.Equal(
            SendOutcome.Retry,
            (await Channel.SendAsync(Alarm, server.Settings, $"Smtp:Port={Loopback.FreePort()}")).Outcome
        );
    }
}
