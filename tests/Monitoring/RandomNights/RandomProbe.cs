using ServerlessPond.Monitoring.Farms;

namespace ServerlessPond.Monitoring.Tests.RandomNights;

/// <summary>
/// A simulated probe in simulated water. From some minute it may have one fault, and its clock another.
/// </summary>
internal sealed class RandomProbe
{
    private const double InAir = 7.9;

    private readonly Random random;
    private readonly Func<int, double> water;
    private readonly Fault fault;
    private readonly int faultFrom;
    private readonly int faultUntil;
    private readonly Clock clock;
    private readonly int clockFaultFrom;
    private readonly List<double> sound = [];
    private DateTimeOffset? stoppedAt;
    private int count;

    public RandomProbe(string device, Func<int, double> water, Random random)
    {
        Device = device;
        this.water = water;
        this.random = random;
        Interval = new[] { 5, 10, 15, 15, 15, 30, 60 }[random.Next(7)];
        fault = random.Next(2) == 0 ? Fault.None : (Fault)random.Next(1, Enum.GetValues<Fault>().Length);
        faultFrom = random.Next(4) == 0 ? 0 : random.Next(RandomNight.Minutes);
        faultUntil = faultFrom + random.Next(30, 2 * RandomNight.Minutes);
        clock = (Clock)Math.Max(0, random.Next(-2, Enum.GetValues<Clock>().Length));
        clockFaultFrom = random.Next(RandomNight.Minutes / 2);
    }

    private enum Fault
    {
        None,
        Silent,
        NoOxygen,
        FaultCode,
        Stuck,
        Percent,
        Lifted,
        Spikes,
        SecondSensor,
    }

    private enum Clock
    {
        Right,
        None,
        Stopped,
        Behind,
        Reset,
    }

    public string Device { get; }

    public int Interval { get; }

    /// <summary>It takes a second low to confirm one, and a third if every other reading is another sensor's.</summary>
    public int MinutesToConfirm => fault == Fault.SecondSensor ? 4 * Interval : Interval;

    /// <summary>
    /// Since which minute every reading of the water that it has sent has been critical; null if its last was not.
    /// </summary>
    public int? CriticalSince { get; private set; }

    /// <summary>The minute and value of the last thing that it sent which nobody could know to be false.</summary>
    public (int Minute, double Oxygen)? LastPlausible { get; private set; }

    /// <summary>The last minute at which it showed more oxygen than in the hours before.</summary>
    public int LastRise { get; private set; } = int.MinValue / 2;

    /// <summary>
    /// Whether the last value that it sent was critical. It is not when that came from another sensor.
    /// </summary>
    public bool ShowsCritical => LastPlausible?.Oxygen < Limits.Default.Oxygen.Critical;

    public override string ToString() =>
        $"{Device} each {Interval} min, {fault} from {faultFrom} to {faultUntil}, clock {clock} from {clockFaultFrom}";

    public void Report(int minute, DateTimeOffset trueTime, INightHost host)
    {
        var acting = minute >= faultFrom && minute < faultUntil ? fault : Fault.None;
        if (acting == Fault.Silent)
        {
            CriticalSince = null;
            return;
        }

        count++;
        var truth = Math.Round(Math.Max(0, water(minute) + (random.NextDouble() * 0.06)), 2);
        host.Receive(Device, TimeAt(minute, trueTime), Read(acting, minute, truth));
    }

    private double? Read(Fault acting, int minute, double truth)
    {
        switch (acting)
        {
            case Fault.NoOxygen:
                return Blind(null);
            case Fault.FaultCode:
                return Blind(-9999);
            case Fault.Stuck when sound.Count > 0:
                // One value for a few hours, or a few readings, could be true.
                var isPlausible = minute - faultFrom <= Math.Max(180, 8 * Interval) + Interval;
                return isPlausible ? Plausible(minute, sound[^1], isWater: false) : Blind(sound[^1]);
            case Fault.Percent when water(faultFrom) > 5 && water(faultFrom + (3 * Interval)) > 3.5:
                return Blind(Math.Round(truth / InAir * 100, 1));
            case Fault.Lifted when sound is [.., < 4, < 4]:
                return Blind(Math.Round(InAir + (random.NextDouble() * 0.1), 2));
            case Fault.Spikes when random.Next(6) == 0:
                return Plausible(minute, 0.3, isWater: false);
            case Fault.SecondSensor when count % 2 == 0:
                LastPlausible = (minute, truth + 2.9);
                return truth + 2.9;
            default:
                return Plausible(minute, truth, isWater: true);
        }
    }

    private double? Blind(double? sent)
    {
        CriticalSince = null;
        return sent;
    }

    private double Plausible(int minute, double oxygen, bool isWater)
    {
        LastPlausible = (minute, oxygen);
        if (isWater && oxygen < Limits.Default.Oxygen.Critical)
        {
            CriticalSince ??= minute;
        }
        else
        {
            CriticalSince = null;
        }

        if (isWater)
        {
            sound.Add(oxygen);
            if (oxygen - sound.TakeLast((180 / Interval) + 2).Min() >= 0.25)
            {
                LastRise = minute;
            }
        }

        return oxygen;
    }

    private DateTimeOffset? TimeAt(int minute, DateTimeOffset trueTime) =>
        clock switch
        {
            Clock.None => null,
            _ when minute < clockFaultFrom => trueTime,
            Clock.Stopped => StopAt(trueTime),
            Clock.Behind => trueTime.AddHours(-3),
            Clock.Reset => DateTimeOffset.UnixEpoch.AddMinutes(minute),
            _ => trueTime,
        };

    private DateTimeOffset StopAt(DateTimeOffset trueTime)
    {
        stoppedAt ??= trueTime;
        return stoppedAt.Value;
    }
}
