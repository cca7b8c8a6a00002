using System.Collections.Concurrent;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using ServerlessPond.Channels;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Sending;
using Twilio.Rest.Api.V2010.Account;

namespace ServerlessPond.Integration.Tests.Channels;

public sealed class SmsChannelTests : IAsyncLifetime
{
    private static readonly OutgoingMessage Alarm = new(
        "a.1",
        "+15005550001",
        "Unused",
        "Étang №2 & co: 2.1 mg/L",
        new Uri("https://farm.example/status?id=a.1")
    );

    private TwilioServer twilio = null!;

    [Fact]
    public async Task A_text_goes_with_a_short_validity_and_its_callback()
    {
        var result = await Channel.SendAsync(Alarm, twilio.Settings);

        var text = Assert.Single(twilio.Received);
        Assert.Equal(new SendResult(SendOutcome.Accepted, text.Sid), result);
        Assert.Equal(Alarm.To, text.To);
        Assert.Equal(Alarm.Body, text.Body);
        Assert.Equal(Alarm.StatusCallback, text.StatusCallback);
        Assert.Equal(TwilioServer.From, text.Form["From"]);
        Assert.Equal("600", text.Form["ValidityPeriod"]);
    }

    [Fact]
    public async Task A_texts_form_is_the_one_that_Twilios_library_would_post()
    {
        var library = new CreateMessageOptions(Alarm.To)
        {
            From = TwilioServer.From,
            Body = Alarm.Body,
            ValidityPeriod = 600,
            StatusCallback = Alarm.StatusCallback,
        };

        await Channel.SendAsync(Alarm, twilio.Settings);

        Assert.Equal(library.GetParams().ToDictionary(), twilio.Received.Single().Form.ToDictionary());
    }

    [Theory]
    [InlineData("+15005550006", "+12025550101", AnswerMethod.Reply)]
    [InlineData("+447700900001", "+447700900002", AnswerMethod.Reply)]
    [InlineData("+15005550006", "+447700900002", AnswerMethod.Link)]
    [InlineData("PondAlerts", "+447700900002", AnswerMethod.Link)]
    [InlineData("+915550000001", "+915550000002", AnswerMethod.Link)]
    [InlineData("+15005550006", "+845550000002", AnswerMethod.Dashboard)]
    public async Task A_reply_is_asked_for_only_where_one_can_arrive(string from, string to, AnswerMethod method)
    {
        await using var services = Channel.Open(twilio.Settings, $"Twilio:From={from}");

        Assert.Equal(method, services.GetServices<IChannel>().First().Traits.AnsweredBy(to));
    }

    [Fact]
    public async Task A_messaging_service_takes_the_place_of_a_number()
    {
        var service = "MG".PadRight(34, 'a');

        await Channel.SendAsync(Alarm, twilio.Settings, $"Twilio:From={service}");

        Assert.Equal(service, twilio.Received.Single().Form["MessagingServiceSid"]);
        Assert.DoesNotContain("From", twilio.Received.Single().Form.Keys);
    }

    [Theory]
    [InlineData(400, 21211, true)]
    [InlineData(400, 21635, true)]
    [InlineData(403, 573005, true)]
    [InlineData(400, 21610, true)]
    [InlineData(401, 20003, false)]
    [InlineData(429, 20429, false)]
    [InlineData(503, 20503, false)]
    public async Task A_refusal_is_final_only_when_it_is_about_the_message(int status, int code, bool final)
    {
        var attempts = 0;
        twilio.Refuse = _ =>
        {
            attempts++;
            return (status, code);
        };

        var result = await Channel.SendAsync(Alarm, twilio.Settings);

        Assert.Equal(final ? SendOutcome.Refused : SendOutcome.Retry, result.Outcome);
        Assert.Contains($"{code}", result.Detail);
        Assert.Equal(1, attempts);
    }

    [Fact]
    public async Task A_provider_that_is_down_is_retried()
    {
        var result = await Channel.SendAsync(
            Alarm,
            twilio.Settings,
            $"Twilio:ApiUrl=http://127.0.0.1:{Loopback.FreePort()}"
        );

        Assert.Equal(SendOutcome.Retry, result.Outcome);
    }

    [Theory]
    [InlineData(200)]
    [InlineData(400)]
    public async Task An_answer_that_is_not_Twilios_is_retried(int status)
    {
        await using var proxy = await Loopback.ServeAsync(context =>
        {
            context.Response.StatusCode = status;
            return context.Response.WriteAsync("<html>Sign in to this network</html>");
        });

        var result = await Channel.SendAsync(Alarm, twilio.Settings, $"Twilio:ApiUrl={proxy.Url()}");

        Assert.Equal(SendOutcome.Retry, result.Outcome);
    }

    [Fact]
    public async Task Neither_a_bad_callback_address_nor_a_long_text_costs_the_alarm()
    {
        twilio.Refuse = text => text.StatusCallback is null ? null : (400, 21609);

        var result = await Channel.SendAsync(
            Alarm with
            {
                Body = string.Concat(Enumerable.Repeat("🐟", 900)),
            },
            twilio.Settings
        );

        Assert.Equal(SendOutcome.Accepted, result.Outcome);
        Assert.EndsWith("🐟...", Assert.Single(twilio.Received).Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_address_of_a_request_is_not_logged()
    {
        var lines = new ConcurrentQueue<string>();
        await using var services = new ServiceCollection()
            .AddLogging(logging => logging.SetMinimumLevel(LogLevel.Trace).AddProvider(new QueueLog(lines)))
            .AddChannels(Services.Configuration(twilio.Settings))
            .BuildServiceProvider();

        var result = await services.GetServices<IChannel>().First().SendAsync(Alarm, default);

        Assert.Equal(SendOutcome.Accepted, result.Outcome);
        Assert.DoesNotContain(twilio.Settings["Twilio:AccountSid"]!, string.Join('\n', lines));
    }

    [Fact]
    public async Task Texts_sent_together_each_get_their_own_answer()
    {
        await using var services = Channel.Open(twilio.Settings);
        var channel = services.GetServices<IChannel>().First();
        var bodies = Enumerable.Range(0, 40).Select(i => $"Pond {i}").ToList();

        var results = await Task.WhenAll(bodies.Select(body => channel.SendAsync(Alarm with { Body = body }, default)));

        Assert.Equal(bodies, results.Select(result => twilio.Received.Single(text => text.Sid == result.Detail).Body));
    }

    [Theory]
    [InlineData("https://farm.example/status?id=a.1")]
    [InlineData("http://127.0.0.1:7071/reply")]
    public void A_callback_is_valid_only_as_it_was_signed(string address)
    {
        var url = new Uri(address);
        var form = new Dictionary<string, string> { ["From"] = Alarm.To, ["Body"] = "ACK é" };
        var signature = TwilioServer.Sign(url, form);
        var check = new TwilioSignature(TwilioServer.AuthToken);

        Assert.True(check.IsValid(url, form, signature));
        Assert.False(check.IsValid(url, form, null));
        Assert.False(check.IsValid(new Uri(address + "2"), form, signature));
        Assert.False(check.IsValid(url, new Dictionary<string, string>(form) { ["From"] = "+15005550002" }, signature));
        Assert.False(new TwilioSignature("another token").IsValid(url, form, signature));
    }

    [Theory]
    [InlineData("sent", null, null)]
    [InlineData("delivered", null, null)]
    [InlineData("undelivered", "30003", "Retry")]
    [InlineData("failed", "30036", "Retry")]
    [InlineData("failed", null, "Retry")]
    [InlineData("undelivered", "30006", "Refused")]
    [InlineData("failed", "21610", "Refused")]
    public void A_delivery_report_says_whether_to_try_again(string status, string? code, string? outcome) =>
        Assert.Equal(outcome, TwilioErrors.FailureOf(status, code)?.Outcome.ToString());

    public async Task InitializeAsync() => twilio = await TwilioServer.StartAsync();

    public async Task DisposeAsync() => await twilio.DisposeAsync();
}
