using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Extensions.DependencyInjection;
using ServerlessPond.Channels;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Sending;
using Twilio.Rest.Api.V2010.Account;
using Twilio.Types;

namespace ServerlessPond.Integration.Tests.Channels;

public sealed class CallContract() : ChannelContract<CallServer>(Medium.Call, AnswerPath.Callbacks)
{
    protected override string Address => "+12025550101";

    [Fact]
    public async Task The_call_says_its_units_in_words_and_asks_for_one_key()
    {
        await RaiseAsync(Mood.Working);

        var call = Provider.Arrivals.Single();
        Assert.Equal(["Gather", "Say"], CallServer.ScriptOf(call).Descendants().Select(verb => verb.Name.LocalName));
        Assert.Matches(
            @"^Pond alarm from Riverside\. .* 1\.5 milligrams per litre .* Press 1 if you are dealing with it\.$",
            call.Text
        );
    }

    [Fact]
    public async Task A_calls_form_is_the_one_that_Twilios_library_would_post()
    {
        await RaiseAsync(Mood.Working);

        var form = QueryHelpers
            .ParseQuery(Provider.Arrivals.Single().Raw)
            .ToDictionary(field => field.Key, field => field.Value.ToString());
        var library = new CreateCallOptions(new PhoneNumber(Address), new PhoneNumber(TwilioServer.From))
        {
            Twiml = form["Twiml"],
            Timeout = 45,
            TimeLimit = 180,
            StatusCallback = new Uri(form["StatusCallback"]),
        };
        Assert.Equal(library.GetParams().ToDictionary(), form);
    }

    [Theory]
    [InlineData("completed")]
    [InlineData("no-answer")]
    [InlineData("busy")]
    public async Task A_call_that_ends_with_no_key_is_no_answer_and_is_made_again(string status)
    {
        await RaiseAsync(Mood.Working);

        await Provider.EndAsync(Provider.Arrivals.Single(), status);
        await Host.PassAsync(TimeSpan.FromMinutes(1));

        Assert.Null(await Host.AnswererAsync());
        Assert.Equal(DeliveryStatus.Unanswered, (await Host.FirstAlarmAsync()).Status);
        Assert.Equal(2, Provider.Arrivals.Count);
    }

    [Fact]
    public async Task A_call_that_cannot_be_put_through_has_failed()
    {
        await RaiseAsync(Mood.Working);

        await Provider.EndAsync(Provider.Arrivals.Single(), "failed");

        Assert.Equal(DeliveryStatus.Failed, (await Host.FirstAlarmAsync()).Status);
    }

    [Fact]
    public async Task Another_key_is_no_answer_and_the_call_asks_again()
    {
        await RaiseAsync(Mood.Working);

        var script = await Provider.PressAsync(Provider.Arrivals.Single(), "2");

        Assert.Equal("That was not 1. Press 1 if you are dealing with it.", script.Element("Gather")?.Value);
        Assert.Null(await Host.AnswererAsync());
    }

    [Fact]
    public async Task With_no_public_address_the_call_is_still_made_and_asks_for_no_key()
    {
        var message = new OutgoingMessage("id", Address, "", new('&', 9000)) { AnswerPrompt = "Press 1." };
        await using var services = Channel.Open(Provider.Settings);

        var result = await services.GetServices<IChannel>().Last().SendAsync(message, default);

        Assert.Equal(SendOutcome.Accepted, result.Outcome);
        Assert.Equal("Say", CallServer.ScriptOf(Provider.Arrivals.Single()).Elements().Single().Name.LocalName);
    }
}
