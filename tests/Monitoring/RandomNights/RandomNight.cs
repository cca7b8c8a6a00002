using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.RandomNights;

/// <summary>
/// A whole simulated night that a seed builds from water, probe faults, clock faults, answers, caps and channel faults.
/// It knows the truth, and checks two promises against it every five minutes. It also checks that no phone or siren
/// rings on once its alarm has been answered or has ended.
/// </summary>
internal sealed class RandomNight
{
    public const int Minutes = 8 * 60;

    private const int Step = 5;
    private const int MaxMinutesUnasked = 60;
    private const int MaxMinutesAfterAnswer = 180;

    private readonly Random random;
    private readonly DateTimeOffset start;
    private readonly Dictionary<Pond, List<RandomProbe>> probes = [];
    private readonly double chanceOfAnAnswer;
    private readonly (int From, int Until, TimeSpan Error) serverClock;
    private readonly Dictionary<Medium, (int From, int Until, SendOutcome Outcome, bool IsLost)> outages = [];
    private readonly List<string> undelivered = [];
    private readonly HashSet<string> stopped = [];
    private readonly List<string> broken = [];
    private readonly Dictionary<Pond, int> lastAsked = [];
    private int minute;
    private int lastAttempt = int.MinValue / 2;
    private int lastAnswer = int.MinValue / 2;
    private string? lastTexted;

    public RandomNight(int seed)
    {
        random = new(seed);
        Contacts = new(seed);
        start = new Memory().Now.AddHours(random.Next(2) == 0 ? 16 : 24);
        HasEmail = random.Next(3) > 0;
        Farm = TestFarm.Usual with
        {
            Ponds = [.. TestFarm.Ponds(random.Next(4) == 0 ? 2 : 1).Select(WithProbes)],
            SmsPerDay = Pick(0, 4, 40),
            EscalateMinutes = Pick(10, 10, 25, 120),
            Recipients =
            [
                Contacts.GiveTo(TestFarm.Watch with { Email = null }),
                .. Pick<Recipient[]>([], [TestFarm.Manager with { QuietHours = new(new(22, 0), new(6, 0)) }]),
            ],
        };
        chanceOfAnAnswer = Pick(0, 0.2, 1);

        var fastFrom = random.Next(4) == 0 ? random.Next(Minutes / 2) : Minutes + 1;
        serverClock = (fastFrom, fastFrom + Pick(5, 45), TimeSpan.FromHours(Pick(1, 5.5, 24)));
        foreach (var medium in new[] { Medium.Sms, Medium.Email }.Where(_ => random.Next(3) == 0))
        {
            var from = random.Next(Minutes);
            var outcome = Pick(SendOutcome.Accepted, SendOutcome.Retry, SendOutcome.Refused);
            outages[medium] = (from, from + random.Next(Minutes), outcome, IsLost: outcome == SendOutcome.Accepted);
        }
    }

    public Farm Farm { get; }

    public bool HasEmail { get; }

    public RandomContacts Contacts { get; }

    /// <summary>
    /// The water's temperature. It never repeats, so that no two messages of a probe are one sent twice.
    /// </summary>
    public double Celsius => 27 + (minute / 500.0);

    /// <summary>
    /// How often each promise had something to hold, so that a test can see that the nights are hard ones.
    /// </summary>
    public (int Critical, int Safe) Checks { get; private set; }

    private bool IsServerFast => minute >= serverClock.From && minute < serverClock.Until;

    /// <summary>Plays the night, and returns the first promise that was broken, if one was.</summary>
    public string? Play(INightHost host)
    {
        for (minute = 0; minute <= Minutes && broken.Count == 0; minute += Step)
        {
            var trueTime = start.AddMinutes(minute);
            host.Now = IsServerFast ? trueTime + serverClock.Error : trueTime;
            foreach (var probe in probes.Values.SelectMany(some => some).Where(probe => minute % probe.Interval == 0))
            {
                probe.Report(minute, trueTime, host);
            }

            host.Sweep();
            host.Notify();
            CheckRingingHasStopped(host);
            ActAsPeopleAndProviders(host);
            CheckPromises(host);
        }

        return broken.FirstOrDefault();
    }

    /// <summary>Stands for the providers.</summary>
    public SendOutcome Send(Medium medium, string to, string text, string delivery)
    {
        var isAlarm =
            text.Contains("Reply ACK", StringComparison.Ordinal)
            || text.Contains("CRITICAL: ", StringComparison.Ordinal);
        if (isAlarm)
        {
            NoteAttempt(text);
        }

        CheckWords(text);
        if (outages.TryGetValue(medium, out var outage) && minute >= outage.From && minute < outage.Until)
        {
            if (outage.IsLost && medium == Medium.Sms)
            {
                undelivered.Add(delivery);
            }

            return outage.Outcome;
        }

        if (isAlarm && medium == Medium.Sms)
        {
            lastTexted = to;
        }

        return SendOutcome.Accepted;
    }

    /// <summary>Stands for the providers of the watch's other contacts.</summary>
    public SendOutcome SendToContact(Medium medium, string text, string delivery, Loudness loudness)
    {
        if (loudness == Loudness.Loud)
        {
            NoteAttempt(text);
        }

        CheckWords(text);
        return Contacts.Take(medium, delivery, loudness == Loudness.Loud, minute);
    }

    /// <summary>An alarm asks about each pond that it names, and about all of them if it counts unnamed ones.</summary>
    private void NoteAttempt(string text)
    {
        lastAttempt = minute;
        if (!text.Contains("Start aerators NOW", StringComparison.Ordinal))
        {
            return;
        }

        var countsOthers = text.Contains('+', StringComparison.Ordinal);
        var asked = probes.Keys.Where(pond => countsOthers || text.Contains(pond.Name!, StringComparison.Ordinal));
        foreach (var pond in asked)
        {
            lastAsked[pond] = minute;
        }
    }

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private Pond WithProbes(Pond pond)
    {
        var water = RandomWater();
        var own = Enumerable
            .Range(1, random.Next(4) == 0 ? 2 : 1)
            .Select(number => new RandomProbe($"{pond.Id}-{number}", water, random))
            .ToList();
        pond = pond with { Devices = own.ConvertAll(probe => probe.Device) };
        probes[pond] = own;
        return pond;
    }

    /// <summary>
    /// Oxygen by the minute: steady, then falling to a floor, and perhaps aerated back, and perhaps falling again.
    /// </summary>
    private Func<int, double> RandomWater()
    {
        var level = 4.2 + (random.NextDouble() * 3);
        var floor = Pick(0, 0.4, 1.5, 2.6, 2.97, 3.6, 6);
        var fallPerMinute = Pick(0.5, 1.5, 6) / 60;
        var fallFrom = random.Next(-120, Minutes / 2);
        var riseFrom = fallFrom + random.Next(120, 2 * Minutes);
        var risePerMinute = Pick(0.2, 2) / 60;
        var relapseFrom = riseFrom + random.Next(60, Minutes);
        return time =>
            time < relapseFrom
                ? Risen(time)
                : Math.Max(floor, Risen(relapseFrom) - (fallPerMinute * (time - relapseFrom)));

        double Fallen(int time) => Math.Max(floor, level - (fallPerMinute * Math.Max(0, time - fallFrom)));

        double Risen(int time) =>
            time < riseFrom ? Fallen(time) : Math.Min(6.8, Fallen(riseFrom) + (risePerMinute * (time - riseFrom)));
    }

    private void ActAsPeopleAndProviders(INightHost host)
    {
        var reports = undelivered.ToList();
        undelivered.Clear();
        reports.ForEach(host.ReportUndelivered);
        if (Contacts.Act(host, chanceOfAnAnswer))
        {
            lastAnswer = minute;
        }

        if (lastTexted is { } phone && random.NextDouble() < chanceOfAnAnswer)
        {
            var text = random.Next(40) == 0 ? "STOP" : "ACK";
            host.Reply(phone, text);
            lastTexted = null;
            if (text == "ACK")
            {
                lastAnswer = minute;
            }
            else
            {
                stopped.Add(phone);
            }
        }
    }

    private void CheckRingingHasStopped(INightHost host)
    {
        if (Contacts.IsAnythingRinging && !host.HasUnansweredAlarm())
        {
            Break("something rings on with no alarm left");
        }
    }

    private void CheckPromises(INightHost host)
    {
        foreach (var (pond, own) in probes)
        {
            own.ForEach(probe => CheckCriticalWaterRings(pond, probe, host));
            if (host.CallsSafe(pond))
            {
                CheckProof(pond, "The verdict");
            }
        }
    }

    /// <summary>
    /// Water that a working probe shows to be critical is never an hour without an answer or a new attempt.
    /// </summary>
    private void CheckCriticalWaterRings(Pond pond, RandomProbe probe, INightHost host)
    {
        var minutesAllowed = Math.Max(MaxMinutesUnasked + probe.Interval, probe.MinutesToConfirm);
        if (probe.CriticalSince is not { } since || minute - since < minutesAllowed)
        {
            return;
        }

        Checks = Checks with { Critical = Checks.Critical + 1 };

        // An answer, or a rise after it, buys up to three hours.
        var isAnswered =
            lastAnswer >= lastAsked.GetValueOrDefault(pond)
            && minute - Math.Max(lastAnswer, probe.LastRise) <= MaxMinutesAfterAnswer;
        if (minute - lastAttempt <= MaxMinutesUnasked || isAnswered || !probe.ShowsCritical)
        {
            return;
        }

        // Once every phone has replied STOP and there is no email, all that is left is for health to say so.
        var hasAnAddress = Farm.Recipients.Any(person =>
            !stopped.Contains(person.Phone!) || (HasEmail && person.Email is not null)
        );
        if (hasAnAddress || !Contacts.IsEmpty || !host.AdmitsThatNobodyCanBeReached())
        {
            Break($"critical since minute {since}, last attempt at {lastAttempt}, last answer at {lastAnswer}");
        }
    }

    private void CheckWords(string text)
    {
        foreach (var pond in probes.Keys)
        {
            var saysRecovered = text.Contains($"{pond.Name}: oxygen back to", StringComparison.Ordinal);
            if (saysRecovered || text.Contains("no pond at risk", StringComparison.OrdinalIgnoreCase))
            {
                CheckProof(pond, $"'{text}'");
            }
        }
    }

    /// <summary>
    /// Nothing says "safe" without a current, plausible, safe reading, or while such a reading is low.
    /// </summary>
    private void CheckProof(Pond pond, string claim)
    {
        Checks = Checks with { Safe = Checks.Safe + 1 };
        var current = probes[pond]
            .Where(probe => minute - probe.LastPlausible?.Minute <= Math.Max(45, 2.5 * probe.Interval))
            .ToList();
        var hasProof = current.Exists(probe => probe.LastPlausible!.Value.Oxygen >= Limits.Default.Oxygen.Warning);
        var hasLow = current.Exists(probe =>
            probe.LastPlausible!.Value.Oxygen < Limits.Default.Oxygen.Warning
            && minute - probe.LastPlausible.Value.Minute < probe.Interval
        );

        // To a clock that has just leapt ahead, a low from before the leap is hours old.
        if (!hasProof || (hasLow && !IsServerFast))
        {
            Break($"{claim} calls {pond.Name} safe without proof");
        }
    }

    private void Break(string what)
    {
        var everyProbe = string.Join("; ", probes.Values.SelectMany(some => some));
        broken.Add($"At minute {minute}: {what}. {everyProbe}; server fast {serverClock}; contacts {Contacts}.");
    }
}
