using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Tests.Fakes;
using ServerlessPond.Monitoring.UseCases;

namespace ServerlessPond.Monitoring.Tests.HardNights;

/// <summary>
/// The setting of the hard nights, all simulated. A healthy pond runs from 6 to 10 mg/L, with limits of 4 and 3. The
/// watch has a phone. The owner is the next tier, with a phone, email, and quiet hours. Hours count from the midnight
/// before the night, so 25 is 01:00.
/// </summary>
public abstract class HardNight
{
    private protected const string WatchPhone = TestFarm.WatchPhone;
    private protected const string OwnerPhone = TestFarm.ManagerPhone;

    private protected static readonly Recipient Watch = TestFarm.Watch with { Email = null };
    private protected static readonly Recipient Owner = TestFarm.Manager with
    {
        Name = "Owner",
        QuietHours = new(new(22, 0), new(6, 0)),
    };
    private protected static readonly Farm Settings = TestFarm.Usual with { Recipients = [Watch, Owner] };

    private static readonly DateTimeOffset Midnight = new Memory().Now;

    private protected TestFarm Farm { get; set; } = new(Settings);

    private protected double Hour => HourOf(Farm.Now);

    private protected List<Sent> ToWatch => Farm.TextsTo(WatchPhone);

    private protected List<Sent> ToOwner =>
        [.. Farm.TextsTo(OwnerPhone).Concat(Farm.Email.Accepted).OrderBy(sent => sent.Time)];

    private protected IEnumerable<Sent> Everything => Farm.Sms.Accepted.Concat(Farm.Email.Accepted);

    private protected static double HourOf(DateTimeOffset time) => (time - Midnight).TotalHours;

    /// <summary>Lowest at 06:00, and highest at 18:00.</summary>
    private protected static double Healthy(double hour) =>
        8 - (2 * Math.Cos(2 * Math.PI * (hour - 6) / 24)) + (0.02 * Math.Sin(hour * 37));

    /// <summary>
    /// An aerator fails at 01:00. Oxygen falls from 6.6 by 1.5 mg/L an hour, and is under 3 at 03:24.
    /// </summary>
    private protected static double Fall(double hour) =>
        hour <= 25
            ? Math.Min(Healthy(hour), 6.6 + (0.3 * (25 - hour)))
            : Math.Max(Wobble(0.3, hour), 6.6 - (1.5 * (hour - 25)));

    private protected static double Wobble(double oxygen, double hour) => oxygen + (0.02 * Math.Sin(hour * 37));

    private protected static string Body(double oxygen, string more = "") =>
        FormattableString.Invariant($$"""{"do":{{Math.Round(oxygen, 2)}}{{more}}}""");

    private protected static void AssertSaid(IEnumerable<Sent> messages, string words) => First(messages, words);

    /// <summary>Gives the first message that has the words, and fails if none has.</summary>
    private protected static Sent First(IEnumerable<Sent> messages, string words)
    {
        var found = messages.FirstOrDefault(sent => Says(sent, words));
        var lines = messages.Select(sent => $"{sent.Time:HH:mm} {sent.Body}");
        Assert.True(found is not null, $"Nothing says '{words}' in:\n{string.Join('\n', lines)}");
        return found;
    }

    private protected static bool Says(Sent sent, string words) =>
        $"{sent.Message.Subject} {sent.Body}".Contains(words, StringComparison.OrdinalIgnoreCase);

    private protected void StartAt(double hour) => Farm.Memory.Now = Midnight.AddHours(hour);

    /// <summary>Gives each pond ten days of history up to the present.</summary>
    private protected async Task LearnAsync(Func<double, double> oxygen)
    {
        var times = Enumerable.Range(0, 481).Select(step => Farm.Now.AddMinutes(30 * (step - 480)));
        List<Reading> readings = [.. times.Select(time => new Reading(time, Math.Round(oxygen(HourOf(time)), 2)))];
        foreach (var pond in Farm.Settings.Ponds)
        {
            await Farm.Get<Importer>().RunAsync(Farm.Settings, pond, readings, null, null, default);
        }
    }

    /// <summary>The pond's probe reports every so often until an hour.</summary>
    private protected Task ReportUntilAsync(double end, Func<double, double> oxygen, int minutes = 15) =>
        RunUntilAsync(end, hour => Farm.SendAsync(Body(oxygen(hour))), minutes);

    private protected async Task RunUntilAsync(double end, Func<double, Task> step, double minutes = 15)
    {
        while (Hour < end - 1e-6)
        {
            await Farm.PassAsync(minutes);
            await step(Hour);
        }
    }

    private protected Task WaitUntilAsync(double end) => Farm.PassAsync((end - Hour) * 60);

    private protected void AssertNobodyIsReassured() =>
        Assert.DoesNotContain(Everything, sent =>
            Says(sent, "no pond at risk") || Says(sent, "back to") || Says(sent, "no longer faulty")
        );
}
