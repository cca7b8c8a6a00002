using System.Xml.Linq;

namespace ServerlessPond.Web.Tests.Api;

public abstract partial class ApiTests
{
    private const string Reply = Installation.PublicUrl + "twilio/reply";

    [SkippableFact]
    public async Task A_delivery_report_is_recorded_only_if_Twilio_signed_it_for_the_public_address()
    {
        var farm = await NewFarmAsync();
        await farm.RaiseAsync();
        var url = (await farm.TextAsync(farm.Watch)).StatusCallback!.AbsoluteUri;
        var form = new Dictionary<string, string> { ["MessageStatus"] = "delivered" };
        async Task<string?> StatusAsync() =>
            (string?)
                (await farm.SettledMessagesAsync(2)).Single(message => (string)message["medium"]! == "sms")["status"];

        (await CallBackAsync(farm, url, form, signature: "")).Is(403);
        (await CallBackAsync(farm, url, form, TwilioServer.Sign(farm.Host.Local(url), form))).Is(403);
        var ofAnotherForm = TwilioServer.Sign(new(url), new Dictionary<string, string> { ["MessageStatus"] = "sent" });
        (await CallBackAsync(farm, url, form, ofAnotherForm)).Is(403);
        (await CallBackAsync(farm, url, new() { ["MessageStatus"] = "sent" })).Is(204);
        Assert.Equal("sent", await StatusAsync());

        (await CallBackAsync(farm, url, form)).Is(204);
        Assert.Equal("delivered", await StatusAsync());
    }

    [SkippableFact]
    public async Task An_undelivered_critical_text_goes_to_the_next_tier_at_once()
    {
        var farm = await NewFarmAsync();
        await farm.RaiseAsync();
        var url = (await farm.TextAsync(farm.Watch)).StatusCallback!.AbsoluteUri;

        (await CallBackAsync(farm, url, new() { ["MessageStatus"] = "undelivered", ["ErrorCode"] = "30005" })).Is(204);

        await farm.TextAsync(farm.Settings.Recipients[1], "2.1");
        var seenByViewer = await farm.Viewer.GetAsync("messages");
        Assert.Contains(
            "30005",
            (string)seenByViewer.Items.Single(message => (string)message["status"]! == "failed")["detail"]!,
            StringComparison.Ordinal
        );
        Assert.DoesNotContain("1202555", seenByViewer.Text, StringComparison.Ordinal);
    }

    [SkippableTheory]
    [InlineData("ACK")]
    [InlineData(" ack\n")]
    [InlineData("Ack, on my way 👍 & 100%")]
    public async Task A_reply_of_ack_acknowledges_and_is_answered_in_TwiML(string body)
    {
        var farm = await NewFarmAsync();
        await farm.RaiseAsync();
        await farm.TextAsync(farm.Watch);

        var answer = (await ReplyAsync(farm, farm.Watch.Phone!, body)).Is(200);

        Assert.Equal("text/xml", answer.MediaType);
        Assert.StartsWith(
            $"Acknowledged: {TestFarm.Markup} O2 2.1.",
            XDocument.Parse(answer.Text).Element("Response")!.Element("Message")!.Value,
            StringComparison.Ordinal
        );
        Assert.Equal("Watch", (string?)(await farm.OpenAlertAsync())["acknowledged"]!["by"]);
    }

    [SkippableFact]
    public async Task Other_words_other_phones_and_unsigned_replies_acknowledge_nothing()
    {
        var farm = await NewFarmAsync();
        await farm.RaiseAsync();
        await farm.TextAsync(farm.Watch);

        (await ReplyAsync(farm, farm.Watch.Phone!, "back soon, can't ack")).Is(200, "the alarm goes on");
        (await ReplyAsync(farm, "+15005550009", "ACK")).Is(200, "<Response />");
        (await ReplyAsync(farm, farm.Settings.Recipients[1].Phone!, "ACK")).Is(200, "It is still ringing");
        (await ReplyAsync(farm, farm.Watch.Phone!, "ACK", signature: "AAAA")).Is(403);

        Assert.Null((await farm.OpenAlertAsync())["acknowledged"]);
    }

    // Twilio also posts fields that are empty, and signs them with the others.
    private static Task<Answer> ReplyAsync(TestFarm farm, string from, string body, string? signature = null)
    {
        var form = new Dictionary<string, string>
        {
            ["From"] = from,
            ["Body"] = body,
            ["FromCity"] = "",
        };
        return CallBackAsync(farm, Reply, form, signature);
    }

    private static Task<Answer> CallBackAsync(
        TestFarm farm,
        string url,
        Dictionary<string, string> form,
        string? signature = null
    ) =>
        farm.Anyone.SendAsync(
            "POST",
            farm.Host.Local(url).AbsolutePath,
            new FormUrlEncodedContent(form),
            ("X-Twilio-Signature", signature ?? TwilioServer.Sign(new(url), form))
        );
}
