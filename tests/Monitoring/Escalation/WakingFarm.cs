using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.Escalation;

/// <summary>A farm whose watch can be reached in many ways, and whose manager is the next tier.</summary>
internal static class WakingFarm
{
    public static readonly Contact Text = new(Medium.Sms, TestFarm.WatchPhone);
    public static readonly Contact Call = new(Medium.Call, TestFarm.WatchPhone);
    public static readonly Contact Ntfy = new(Medium.Ntfy, "pond-the-topic-of-the-watch");
    public static readonly Contact Pushover = new(Medium.Pushover, "userkeyofthewatch0000000000000");
    public static readonly Contact Telegram = new(Medium.Telegram, "the-joining-code-of-the-watch");
    public static readonly Contact Siren = new(Medium.Webhook, "https://siren.example/a-secret");

    public static Recipient Watch(params Contact[] contacts) => new() { Name = "Watch", Contacts = contacts };

    public static TestFarm With(params Contact[] contacts) => With(Watch(contacts));

    public static TestFarm With(Recipient watch, int smsPerDay = 40) =>
        new(
            TestFarm.Usual with
            {
                Ponds = [TestFarm.North with { Devices = [] }],
                Recipients = [watch, TestFarm.Manager],
                SmsPerDay = smsPerDay,
            }
        );

    /// <summary>Lets time pass, and then also sends what is due at its very end.</summary>
    public static async Task WaitAsync(this TestFarm farm, double minutes)
    {
        await farm.PassAsync(minutes);
        await farm.DrainAsync();
    }

    /// <summary>Presses the button of the newest message by a medium, and returns what the person is told.</summary>
    public static async Task<string?> PressNewestAsync(this TestFarm farm, Medium medium)
    {
        var reply = await farm.PressAsync(medium, farm.By(medium).Accepted[^1].Delivery);
        await farm.DrainAsync();
        return reply;
    }

    public static int CountRinging(this TestFarm farm) =>
        Enum.GetValues<Medium>().Sum(medium => farm.By(medium).Ringing.Count);

    public static async Task LetCallGoToVoicemailAsync(this TestFarm farm)
    {
        await farm.Actions.ReportCallEndedAsync(farm.Settings.Id, farm.By(Medium.Call).Accepted[^1].Delivery, default);
        await farm.DrainAsync();
    }
}
