using System.Collections.Concurrent;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Tests.Fakes;

namespace ServerlessPond.Monitoring.Tests.Faults;

public class FaultTests
{
    /// <summary>A quick share, unless <c>POND_SEEDS</c> asks for more.</summary>
    private static readonly Seeds Schedules = Seeds.FromEnvironment(quickShare: 2_000);

    private static readonly string[] CleanHistory =
    [
        .. Enumerable.Range(0, 2).Select(seed => History(new Schedule(seed).Play(clean: true))),
    ];

    [Fact]
    public void Every_schedule_ends_with_the_clean_history_and_every_due_alert_delivered()
    {
        var (faults, violations) = (new ConcurrentDictionary<string, bool>(), new ConcurrentQueue<string>());
        Parallel.For(
            Schedules.From,
            Schedules.Before,
            new() { MaxDegreeOfParallelism = Environment.ProcessorCount },
            seed =>
            {
                var schedule = new Schedule(seed).Play();
                schedule.Faults.ToList().ForEach(fault => faults[fault] = true);
                Violations(schedule).ToList().ForEach(violation => violations.Enqueue($"Seed {seed}: {violation}"));
            }
        );

        Assert.True(violations.IsEmpty, $"{violations.Count} violations:\n{string.Join("\n", violations.Take(10))}");
        Assert.Equal(
            new[] { "commit", "enqueue", "get", "poll", "range", "send", "stop" }
                .SelectMany(call => new[] { $"after {call}", $"before {call}" })
                .Order(),
            faults.Keys.Order()
        );
    }

    [Fact]
    public void A_recovery_does_not_overtake_its_alarm_while_another_run_is_sending_that() =>
        Assert.Empty(Violations(new Schedule(2737).Play()));

    [Fact]
    public void The_same_check_fails_when_the_outbox_is_written_outside_the_transaction()
    {
        Assert.Empty(Violations(new Schedule(0, new BrokenOutbox()).Play(clean: true)));
        Assert.Contains(
            Enumerable.Range(0, 2_000).SelectMany(seed => Violations(new Schedule(seed, new BrokenOutbox()).Play())),
            violation => violation.Contains("never heard", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_seed_always_plays_the_same_way() =>
        Assert.All(Enumerable.Range(100, 20), seed =>
            Assert.Equal(Trace(new Schedule(seed).Play()), Trace(new Schedule(seed).Play()))
        );

    private static IEnumerable<string> Violations(Schedule schedule)
    {
        var farm = schedule.Farm;
        if (History(schedule) != CleanHistory[schedule.FallsSilent ? 1 : 0])
        {
            yield return "History differs from a clean run's.";
        }

        Medium[] others = schedule.IsLoud ? [Medium.Ntfy, Medium.Pushover, Medium.Webhook] : [];
        foreach (var provider in others.Select(farm.By).Concat([farm.Sms, farm.Email]))
        {
            var heard = provider.Accepted.FindAll(sent => sent.Body.Contains("Pond ", StringComparison.Ordinal));
            if (
                !heard.Exists(sent =>
                    sent.Body.Contains("Pond 1: oxygen 1.", StringComparison.Ordinal)
                    || sent.Body.Contains("Pond 1 O2 1.", StringComparison.Ordinal)
                )
            )
            {
                yield return $"{provider.Traits.Name} never heard of pond 1's low.";
            }

            if (
                heard
                    .FindLast(sent => sent.Body.Contains("Pond 2", StringComparison.Ordinal))
                    ?.Body.Contains("back to 7.1 mg/L at 10:15 (was 2.1", StringComparison.Ordinal) != true
            )
            {
                yield return $"{provider.Traits.Name} never heard, as the last word, that pond 2 came back.";
            }

            if (
                heard.CountBy(sent => sent.Message.Id).Any(id => id.Value > 1 && !schedule.MayRepeat.Contains(id.Key))
                || heard.DistinctBy(sent => sent.Message.Id).Count() > 3
            )
            {
                yield return $"{provider.Traits.Name} got a message twice, with no failure to excuse it.";
            }
        }

        var calls = farm.By(Medium.Call).Accepted;
        if (schedule.IsLoud && !calls.Exists(call => call.Body.Contains("Pond 1: oxygen 1.", StringComparison.Ordinal)))
        {
            yield return "No call told of pond 1's low.";
        }

        foreach (var medium in Enum.GetValues<Medium>().Where(medium => farm.By(medium).Ringing.Count > 0))
        {
            yield return $"{medium} rings on after the answer.";
        }

        if (farm.Alerts.Rings.Count > 0)
        {
            yield return "A ring is left over.";
        }

        if (farm.Alerts.Deliveries.Count > 0 || farm.Settings.Ponds.Any(pond => farm.StateOf(pond.Id).Outbox.Count > 0))
        {
            yield return "Work is left over.";
        }
    }

    private static string History(Schedule schedule) =>
        string.Join(
            '\n',
            schedule
                .Farm.Memory.AllRows()
                .Where(one =>
                    one.Row.Key.StartsWith("reading|", StringComparison.Ordinal) || one.Partition == "set-aside"
                )
                .Select(one => $"{one.Partition} {one.Row.Key} {Convert.ToBase64String(one.Row.Value)}")
                .Order(StringComparer.Ordinal)
        );

    private static string Trace(Schedule schedule) =>
        string.Join('\n', schedule.Farm.Memory.AllRows().Select(one => $"{one.Row.Key} {one.Row.Version}"));

    /// <summary>The classic mistake: the reading is committed first, and its alerts in a second write.</summary>
    private sealed class BrokenOutbox : Memory
    {
        public override async Task<bool> CommitAsync(
            string partition,
            IReadOnlyList<Write> writes,
            CancellationToken cancellation
        )
        {
            if (writes is not [{ Key: "state" } write, _, ..])
            {
                return await base.CommitAsync(partition, writes, cancellation);
            }

            var state = new StoredRow(write.Key, write.Value, "").Decode<PondState>();
            var outbox = state.Outbox.ToList();
            state.Outbox.Clear();
            if (
                !await base.CommitAsync(
                    partition,
                    [write with { Value = StoredFormat.Encode(state) }, .. writes.Skip(1)],
                    cancellation
                )
            )
            {
                return false;
            }

            await this.UpdateAsync(
                await this.OpenAsync<PondState>(partition, write.Key, cancellation),
                current => current.Outbox.InsertRange(0, outbox),
                cancellation
            );
            return true;
        }
    }
}
