using Microsoft.AspNetCore.Http;
using ServerlessPond.Channels;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Sending;

namespace ServerlessPond.Integration.Tests.Channels;

public sealed class WebhookContract() : ChannelContract<WebhookServer>(Medium.Webhook, AnswerPath.Callbacks)
{
    protected override string Address => Provider.Address;

    protected override bool AsksForPause => true;

    [SkippableFact]
    public async Task The_specifications_own_library_verifies_it_and_refuses_a_change_or_another_farms_secret()
    {
        Tools.Require(
            Directory.Exists(Repository.PathOf("tests/node_modules/standardwebhooks")),
            "Run `npm ci --prefix tests`."
        );
        await RaiseAsync(Mood.Working);
        var alarm = Provider.Arrivals.Single();
        var own = (await Host.ContactAsync()).Invitation!.Secret;
        var others = await ((IJoinableChannel)Host.Get<IChannel>()).InviteAsync("another-farm", Address, default);

        var verdicts = await VerifyAsync(
            new
            {
                secret = own,
                body = alarm.Raw,
                headers = alarm.Headers,
            },
            new
            {
                secret = own,
                body = alarm.Raw.Replace("1.5", "7.5", StringComparison.Ordinal),
                headers = alarm.Headers,
            },
            new
            {
                secret = others.Secret,
                body = alarm.Raw,
                headers = alarm.Headers,
            }
        );

        Assert.Equal(["message.alarm", "No matching signature found", "No matching signature found"], verdicts);
    }

    [Fact]
    public async Task A_redirect_is_not_followed()
    {
        await using var redirecting = await Loopback.ServeAsync(context =>
        {
            context.Response.StatusCode = StatusCodes.Status307TemporaryRedirect;
            context.Response.Headers.Location = Address;
            return Task.CompletedTask;
        });

        var result = await Channel.SendAsync(new("id", redirecting.Url().AbsoluteUri, "", "Text"), Provider.Settings);

        Assert.Equal(new(SendOutcome.Refused, "The webhook answered 307: a redirect is never followed."), result);
        Assert.Equal(0, Provider.Attempts);
    }

    [Fact]
    public async Task A_siren_stays_on_when_a_reminder_takes_the_place_of_the_first_alarm()
    {
        await RaiseAsync(Mood.Working);

        await Host.PassAsync(TimeSpan.FromMinutes(10));

        Assert.Equal([true, true], Provider.Arrivals.Select(arrival => arrival.IsRinging));
        Assert.Single((await Host.AlertsAsync()).Rings);
    }

    private static async Task<string[]> VerifyAsync(params object[] requests)
    {
        var output = await NodeScript.RunAsync("tests/Integration/Channels/verify-webhooks.mjs", requests);
        return output.Split('\n', StringSplitOptions.RemoveEmptyEntries);
    }
}
