using System.Collections.Concurrent;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.RandomNights;

/// <summary>A quick share of the seeds, unless <c>POND_SEEDS</c> asks for more.</summary>
public class RandomNightTests
{
    [Fact]
    public void The_rules_keep_both_promises() =>
        AssertKept(Seeds.FromEnvironment(quickShare: 2_000), night => new RulesHost(night));

    [Fact]
    public void The_use_cases_keep_both_promises() =>
        AssertKept(Seeds.FromEnvironment(quickShare: 150), night => new UseCaseHost(night));

    /// <summary>Rare nights, beyond the quick share, that are hard in a way of their own.</summary>
    [Theory]
    [InlineData(64_140)] // An hourly probe's clock falls behind while the server's is fast.
    [InlineData(112_290)] // A rise that excused an answered low proves to be another sensor's.
    [InlineData(124_493)] // The server's clock is put right just after a low that only looked late.
    [InlineData(171_559)] // Answered oxygen hovers at the limit for hours.
    [InlineData(256_440)] // A probe's clock stops while the server's is fast, and then it is lifted out.
    [InlineData(310_087)] // An hourly probe's one low grows old before it has been confirmed.
    [InlineData(435_097)] // A probe's clock slips just as a seeming recovery proves false.
    public void A_rare_night_keeps_both_promises(int seed)
    {
        var night = new RandomNight(seed);

        Assert.Null(night.Play(new RulesHost(night)));
    }

    [Theory]
    [InlineData(true, "safe without proof")]
    [InlineData(false, "critical since")]
    public void The_check_fails_on_careless_rules(bool isSafeUntilAnAlert, string promise)
    {
        var broken = Enumerable
            .Range(0, 200)
            .Select(seed => new RandomNight(seed))
            .Select(night => night.Play(new Careless(new RulesHost(night), isSafeUntilAnAlert)));

        Assert.Contains(broken, what => what?.Contains(promise, StringComparison.Ordinal) == true);
    }

    private static void AssertKept(Seeds seeds, Func<RandomNight, INightHost> host)
    {
        var broken = new ConcurrentQueue<string>();
        var withCriticalWater = 0;
        var withSafeWater = 0;
        var withRingingStopped = 0;
        Parallel.For(seeds.From, seeds.Before, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
        {
            var night = new RandomNight(seed);
            if (night.Play(host(night)) is { } what)
            {
                broken.Enqueue($"Seed {seed}. {what}");
            }

            Interlocked.Add(ref withCriticalWater, Math.Sign(night.Checks.Critical));
            Interlocked.Add(ref withSafeWater, Math.Sign(night.Checks.Safe));
            if (night.Contacts.HasStoppedAny)
            {
                Interlocked.Increment(ref withRingingStopped);
            }
        });

        Assert.True(broken.IsEmpty, $"{broken.Count} nights broke a promise:\n{string.Join("\n", broken.Take(25))}");
        Assert.True(
            Math.Min(withCriticalWater, withSafeWater) > (seeds.Before - seeds.From) / 4,
            "Too few nights put the promises to the test."
        );
        Assert.True(withRingingStopped > (seeds.Before - seeds.From) / 8, "Too few nights had ringing to stop.");
    }

    /// <summary>
    /// Either believes any probe that has once sent safe oxygen, or lets one answer end an alarm for the night.
    /// </summary>
    private sealed class Careless(INightHost host, bool isSafeUntilAnAlert) : INightHost
    {
        private readonly HashSet<Pond> onceSafe = [];
        private bool isAnswered;

        public DateTimeOffset Now
        {
            get => host.Now;
            set => host.Now = value;
        }

        public void Receive(string device, DateTimeOffset? time, double? oxygen) => host.Receive(device, time, oxygen);

        public void Sweep() => host.Sweep();

        public void Notify()
        {
            if (isSafeUntilAnAlert || !isAnswered)
            {
                host.Notify();
            }
        }

        public void Reply(string phone, string text)
        {
            isAnswered = true;
            host.Reply(phone, text);
        }

        public void ReportUndelivered(string delivery) => host.ReportUndelivered(delivery);

        public bool AdmitsThatNobodyCanBeReached() => host.AdmitsThatNobodyCanBeReached();

        public void Press(Medium medium, string delivery) => host.Press(medium, delivery);

        public void ReportCallEnded(string delivery) => host.ReportCallEnded(delivery);

        public bool HasUnansweredAlarm() => host.HasUnansweredAlarm();

        public bool CallsSafe(Pond pond)
        {
            var isSafe = host.CallsSafe(pond);
            if (isSafe)
            {
                onceSafe.Add(pond);
            }

            return isSafe || (isSafeUntilAnAlert && onceSafe.Contains(pond));
        }
    }
}
