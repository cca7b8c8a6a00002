using System.Text.Json.Serialization;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>
/// One variable from one source. It keeps the last few samples and the breaches as they stood before them, so that a
/// late sample takes its place among the others and is judged as if it had come in order.
/// </summary>
public sealed class SensorState
{
    private const int SamplesKept = 8;

    /// <summary>The time of its newest value, valid or not.</summary>
    [JsonPropertyName("sent")]
    public DateTimeOffset? LastSent { get; set; }

    /// <summary>Valid samples, oldest first.</summary>
    [JsonPropertyName("recent")]
    public List<Sample> Recent { get; set; } = [];

    [JsonPropertyName("warning")]
    public LimitBreach WarningBeforeRecent { get; set; }

    [JsonPropertyName("critical")]
    public LimitBreach CriticalBeforeRecent { get; set; }

    /// <summary>The times of recent samples that count by themselves, because the next one was overdue.</summary>
    [JsonPropertyName("unanswered")]
    public HashSet<DateTimeOffset> CountAlone { get; set; } = [];

    /// <summary>
    /// Its samples can raise an alert whatever their age, until a newer one comes. A change of limits sets this, so
    /// that an alert which one change ends is brought back by the change that undoes it.
    /// </summary>
    [JsonPropertyName("countsWhenOld")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool CountsWhenOld { get; set; }

    /// <summary>Since when the value has not changed.</summary>
    [JsonPropertyName("flatSince")]
    public DateTimeOffset? FlatSince { get; set; }

    [JsonPropertyName("faults")]
    public int FaultsInARow { get; set; }

    [JsonPropertyName("spikes")]
    public List<DateTimeOffset> Spikes { get; set; } = [];

    /// <summary>Why it is not to be trusted, if it is not.</summary>
    [JsonPropertyName("trouble")]
    public SensorTrouble? Trouble { get; set; }

    internal Sample? Last => Recent.Count == 0 ? null : Recent[^1];

    /// <summary>
    /// For how long it has shown one value. That counts only once all the samples that it keeps agree.
    /// </summary>
    internal TimeSpan FlatFor
    {
        get
        {
            if (Recent.Count == SamplesKept && FlatSince is { } since && since <= Recent[0].Time)
            {
                return Recent[^1].Time - since;
            }

            return TimeSpan.Zero;
        }
    }

    internal SensorState Copy()
    {
        var copy = (SensorState)MemberwiseClone();
        copy.Recent = [.. Recent];
        copy.CountAlone = [.. CountAlone];
        copy.Spikes = [.. Spikes];
        return copy;
    }

    /// <summary>How long after one reading the next is overdue.</summary>
    internal static TimeSpan OverdueAfter(TimeSpan interval) =>
        (interval * AlertPolicy.OverdueAfterIntervals) + AlertPolicy.OverdueGrace;

    internal void Take(Sample sample, SensorLimits limits)
    {
        var place = Recent.FindLastIndex(other => other.Time <= sample.Time) + 1;
        var isTooLate = place == 0 && Recent.Count == SamplesKept;
        if (isTooLate)
        {
            return;
        }

        var isNewest = place == Recent.Count;
        if (isNewest)
        {
            CountsWhenOld = false;
            WatchHealth(limits.Variable, sample);
        }

        Recent.Insert(place, sample);
        if (Recent.Count > SamplesKept)
        {
            RetireOldest(limits);
        }
    }

    internal void TakeFault(DateTimeOffset time, SensorFault fault)
    {
        FaultsInARow++;
        if (FaultsInARow >= AlertPolicy.FaultyAfterFaultsInARow || Trouble is not null)
        {
            Trouble = new(fault, time + AlertPolicy.FaultRememberedFor);
        }
    }

    /// <summary>The breaches after the newest sample.</summary>
    internal Breaches Judge(SensorLimits limits)
    {
        var breaches = new Breaches(WarningBeforeRecent, CriticalBeforeRecent);
        if (breaches == default && limits.AreKeptBy(Recent))
        {
            // This is how most sensors stand most of the time.
            return breaches;
        }

        var interval = Interval();
        foreach (var sample in Recent)
        {
            breaches = limits.After(breaches, sample, interval, CountAlone.Contains(sample.Time));
        }

        return breaches;
    }

    /// <summary>A breach waits for a second reading to confirm it. If that is overdue, the first has to do.</summary>
    internal void StopWaiting(SensorLimits limits, DateTimeOffset now)
    {
        if (Last is not { } last)
        {
            return;
        }

        var waited = now - last.Time;
        if (waited <= OverdueAfter(Interval()) && waited <= AlertPolicy.LongestWaitForConfirmation)
        {
            return;
        }

        var breaches = Judge(limits);
        if (breaches.Warning.AwaitsConfirmation(last.Time) || breaches.Critical.AwaitsConfirmation(last.Time))
        {
            CountAlone.Add(last.Time);
        }
    }

    /// <summary>Lets the sample at this time count by itself, if there is one.</summary>
    internal void StopWaitingFor(DateTimeOffset time)
    {
        if (Recent.Exists(sample => sample.Time == time))
        {
            CountAlone.Add(time);
        }
    }

    /// <summary>The usual time between samples, or an assumed one while that is not known.</summary>
    internal TimeSpan Interval() => KnownInterval() ?? AlertPolicy.AssumedInterval;

    /// <summary>The median of the recent gaps. Samples that were sent together say nothing of the pace.</summary>
    internal TimeSpan? KnownInterval()
    {
        Span<long> gaps = stackalloc long[Recent.Count];
        var count = 0;
        for (var i = 1; i < Recent.Count; i++)
        {
            var gap = Recent[i].Time - Recent[i - 1].Time;
            if (gap >= AlertPolicy.SeparateReadingsFrom)
            {
                gaps[count++] = gap.Ticks;
            }
        }

        if (count == 0)
        {
            // A full window with no gap in it is a probe that reports every few seconds.
            return Recent.Count == SamplesKept ? AlertPolicy.SeparateReadingsFrom : null;
        }

        gaps[..count].Sort();
        return TimeMath.Shorter(new(gaps[(count - 1) / 2]), AlertPolicy.LongestInterval);
    }

    internal bool IsStuck(Variable variable) =>
        variable switch
        {
            Variable.Oxygen => FlatFor >= AlertPolicy.OxygenStuckAfter
                && Recent[^1].Value > AlertPolicy.NoOxygenMgPerLitre,

            // Salinity really does stay the same for days.
            Variable.Salinity => false,
            _ => FlatFor >= AlertPolicy.OtherSensorStuckAfter,
        };

    private void RetireOldest(SensorLimits limits)
    {
        var oldest = Recent[0];
        var breaches = limits.After(
            new(WarningBeforeRecent, CriticalBeforeRecent),
            oldest,
            Interval(),
            CountAlone.Contains(oldest.Time)
        );
        WarningBeforeRecent = breaches.Warning;
        CriticalBeforeRecent = breaches.Critical;
        CountAlone.Remove(oldest.Time);
        Recent.RemoveAt(0);
    }

    private void WatchHealth(Variable variable, Sample sample)
    {
        FaultsInARow = 0;
        if (Last?.Value != sample.Value)
        {
            FlatSince = sample.Time;
        }

        if (Trouble is not null && sample.Time >= Trouble.Until)
        {
            Trouble = null;
        }

        WatchSpikes(variable, sample);
    }

    /// <summary>A new sample shows whether the one before it was a spike.</summary>
    private void WatchSpikes(Variable variable, Sample sample)
    {
        Spikes.RemoveAll(time => sample.Time - time > AlertPolicy.SpikeRememberedFor);
        if (Recent is not [.., var before, var suspect] || !Spike.IsBetween(variable, before, suspect, sample))
        {
            return;
        }

        Spikes.Add(suspect.Time);
        if (Spikes.Count >= AlertPolicy.FaultyAfterSpikes)
        {
            Spikes.RemoveAt(0);
            Trouble = new(SensorFault.Jumping, sample.Time + AlertPolicy.SpikeRememberedFor);
        }
    }
}
