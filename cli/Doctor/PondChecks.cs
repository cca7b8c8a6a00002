using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring;
using ServerlessPond.Monitoring.Escalation;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Messages;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Cli.Doctor;

/// <summary>Checks that each of a farm's ponds is watched: when each device's oxygen was last believed.</summary>
internal sealed class PondChecks(
    Farm farm,
    FarmAlerts alerts,
    IReadOnlyDictionary<string, DeviceAccess> access,
    Remedies remedies,
    DateTimeOffset now
)
{
    private const string CleanIt = "Clean the probe, and compare it with a hand meter.";
    private const string WaitForIt = "Wait for its next reading, and run the doctor again.";
    private const string SetItsClock =
        "Set the device's clock, or have it send no time. If every device is wrong, check the server's clock.";

    // The sweep sends whatever a crash has left, so nothing should wait for longer than two of them.
    private static readonly TimeSpan SentWithin = TimeSpan.FromMinutes(10);

    private readonly Wording words = Wording.English(farm.Zone, now);

    /// <param name="pond">Its settings.</param>
    /// <param name="state">Null if it cannot be read.</param>
    public IEnumerable<Diagnosis> Check(Pond pond, PondState? state)
    {
        var verdict = PondVerdict.Of(state, farm, pond, mutedUntil: null, now);
        if (state is null)
        {
            var remedy = $"The next sweep rebuilds it, unless a later release wrote it. {remedies.Service}";
            return [Diagnosis.Failure(pond.Title, words.Describe(verdict), remedy)];
        }

        if (state.Crop?.Harvested is { } harvested)
        {
            return [CheckEmpty(pond, state, harvested), .. CheckLimits(pond)];
        }

        var probes = pond.Devices.Select(device => CheckDevice(pond, state, device));
        return
        [
            .. probes,
            .. CheckMeters(pond),
            .. CheckWater(pond, verdict),
            .. CheckLimits(pond),
            .. CheckOutbox(pond, state),
        ];
    }

    private static IEnumerable<Diagnosis> CheckLimits(Pond pond)
    {
        if (LowLimit.Doubt(pond) is { } doubt)
        {
            yield return Diagnosis.Warning(pond.Title, doubt, "Raise it in the pond's settings, unless you mean it.");
        }
    }

    private string RemedyFor(Cause cause, string device) =>
        cause switch
        {
            Cause.NeverReported when AccessCheck.HasLink(farm, device) =>
                "Connect it. If its link fails, its page in the dashboard says why.",
            Cause.NeverReported => AccessCheck.HowToConnect(device),
            Cause.Silent or Cause.NotSinceStocking =>
                "Measure the pond by hand. Then check the probe's power, cable and link.",
            Cause.NoOxygen or Cause.UnreadableMessages => "Open the device in the dashboard, and pick its fields.",
            Cause.SendsPercent => "Open the device in the dashboard, and give its oxygen the unit percent.",
            Cause.WrongClock => SetItsClock,
            Cause.OutOfWater or Cause.MayBeOutOfWater => "See that the probe hangs in the water.",
            _ => CleanIt,
        };

    /// <summary>Nothing else notices a stocking that was forgotten, so no empty pond passes.</summary>
    private Diagnosis CheckEmpty(Pond pond, PondState state, DateTimeOffset harvested)
    {
        var finding = $"It was marked as empty at {words.When(harvested)}, so even a critical low wakes nobody.";
        var remedy = "If it holds stock, choose Stock on its page in the dashboard.";
        if (pond.Devices.FirstOrDefault(device => IsReportingSince(device, harvested)) is not { } reporting)
        {
            return Diagnosis.Warning(pond.Title, finding, remedy);
        }

        finding += $" Yet {reporting} is still reporting, so its stocking may have been FORGOTTEN.";
        var isCritical = false;
        if (state.Latest.TryGetValue(Variable.Oxygen, out var oxygen) && oxygen.Time > harvested)
        {
            finding += $" Its oxygen was {Wording.Number(oxygen.Value)} mg/L at {words.When(oxygen.Time)}.";
            isCritical = oxygen.Value < pond.Limits.Oxygen.Critical && now - oxygen.Time <= farm.SilentAfter;
        }

        return isCritical
            ? Diagnosis.Failure(pond.Title, finding, $"{remedy} Start its aerators first.")
            : Diagnosis.Warning(pond.Title, finding, $"{remedy} Do that now.");
    }

    private bool IsReportingSince(string device, DateTimeOffset time) =>
        RecentlyHeard(device) is { } heard && heard > time;

    /// <summary>When a device's last message came, unless that is so long ago that it may have stopped.</summary>
    private DateTimeOffset? RecentlyHeard(string device) =>
        access[device].LastMessage is { } last && now - last.Enqueued <= farm.SilentAfter ? last.Enqueued : null;

    private Diagnosis CheckDevice(Pond pond, PondState state, string device)
    {
        var subject = $"{pond.Title}, {device}";
        var testimony = PondVerdict.OfSource(state, farm, pond, device, now);
        if (access[device].Obstacle is { } obstacle)
        {
            return Diagnosis.Failure(subject, $"{Describe(testimony, state)} {obstacle.Finding}", obstacle.Remedy);
        }

        if (testimony is { Cause: Cause.SafeReading, Oxygen: { } believed })
        {
            return CheckBelieved(subject, state.Sources[device], believed, access[device]);
        }

        if (testimony.Cause == Cause.NotSinceStocking && RecentlyHeard(device) is { } heard)
        {
            var finding = $"{words.Describe(testimony)} Its last message came at {words.When(heard)}.";
            return Diagnosis.Warning(subject, finding, WaitForIt);
        }

        return Diagnosis.Failure(subject, Describe(testimony, state), RemedyFor(testimony.Cause, device));
    }

    private string Describe(PondVerdict testimony, PondState state)
    {
        if (testimony.Oxygen is not { } oxygen)
        {
            var none = state.HasNotedStocking
                ? "It has sent no oxygen of this crop that was believed."
                : "It has never sent oxygen that was believed.";
            return $"{words.Describe(testimony)} {none}";
        }

        var last = $"Its last valid oxygen was {Wording.Number(oxygen.Value)} mg/L at {words.When(oxygen.Time)}.";
        return testimony.Cause == Cause.SafeReading ? last : $"{words.Describe(testimony)} {last}";
    }

    /// <summary>A hand meter is never missed, so nothing else would show that one in use has been shut out.</summary>
    private IEnumerable<Diagnosis> CheckMeters(Pond pond)
    {
        foreach (var meter in pond.HandMeters)
        {
            if (access[meter] is { LastMessage: not null, Obstacle: { } obstacle })
            {
                yield return Diagnosis.Warning($"{pond.Title}, {meter}", obstacle.Finding, obstacle.Remedy);
            }
        }
    }

    /// <summary>A device that is believed for now may already show what will blind it.</summary>
    private Diagnosis CheckBelieved(string subject, SourceState source, Sample believed, DeviceAccess wayIn)
    {
        var age = PlainText.Span((now - believed.Time).Duration());
        var finding = $"Believed oxygen of {Wording.Number(believed.Value)} mg/L, {age} ago.";
        var sendsFaults = source.Sensors.GetValueOrDefault(Variable.Oxygen) is { FaultsInARow: > 0 };
        if (sendsFaults || source.LastDistrusted is not null)
        {
            return Diagnosis.Warning(subject, $"{finding} What it has sent since was not believed.", CleanIt);
        }

        if (source.WrongTimes > 0 || source.Behind is not null)
        {
            return Diagnosis.Warning(subject, $"{finding} Its clock is wrong, so it is timed by arrival.", SetItsClock);
        }

        if (wayIn.LastMessage is null)
        {
            var unproved = "How it got in is not known, as just after an upgrade, so its key may no longer work.";
            return Diagnosis.Warning(subject, $"{finding} {unproved}", WaitForIt);
        }

        return Diagnosis.Good(subject, finding);
    }

    /// <summary>A sound installation must not read as sound water.</summary>
    private IEnumerable<Diagnosis> CheckWater(Pond pond, PondVerdict verdict)
    {
        if (verdict.Status is PondStatus.Low or PondStatus.Doubtful)
        {
            yield return Diagnosis.Warning(pond.Title, words.Describe(verdict), "See to the pond first.");
        }

        if (pond.Devices.Count == 0)
        {
            yield return Diagnosis.Warning(
                pond.Title,
                "It has no probe, so nothing watches it between hand readings.",
                "Add a device to it in the dashboard's settings."
            );
        }

        if (alerts.MuteOf(pond.Id, now) is { Until: { } until })
        {
            yield return Diagnosis.Warning(
                pond.Title,
                $"It is muted until {words.When(until)}, so even a critical low wakes nobody.",
                $"`pond alerts mute --pond {pond.Id} --hours 0` ends that."
            );
        }
    }

    private IEnumerable<Diagnosis> CheckOutbox(Pond pond, PondState state)
    {
        if (state.Outbox is [{ Alert: var oldest }, ..] && now - (oldest.Cleared ?? oldest.Changed) > SentWithin)
        {
            yield return Diagnosis.Failure(
                pond.Title,
                $"News of {words.When(oldest.Cleared ?? oldest.Changed)} has not been taken from the alerts queue.",
                remedies.Service
            );
        }
    }
}
