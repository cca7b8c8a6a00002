using System.Text.Json.Serialization;
using ServerlessPond.Forecasting;
using ServerlessPond.Forecasting.Models;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>
/// All that ingest, the sweep and the default forecast need to know of a pond. Its size does not grow with the pond's
/// age.
/// </summary>
public sealed class PondState : ICopyable<PondState>
{
    /// <summary>The time of the newest reading in history.</summary>
    [JsonPropertyName("newest")]
    public DateTimeOffset? Newest { get; set; }

    /// <summary>The newest valid value of each variable.</summary>
    [JsonPropertyName("latest")]
    public Dictionary<Variable, Sample> Latest { get; set; } = [];

    /// <summary>Each variable's Kalman filter, in the forecasting library's own format.</summary>
    [JsonPropertyName("filters")]
    public Dictionary<Variable, byte[]> Trackers { get; set; } = [];

    [JsonPropertyName("refitted")]
    public DateTimeOffset? Refitted { get; set; }

    /// <summary>The lowest oxygen of recent nights, by the date of their evening.</summary>
    [JsonPropertyName("nightlyLows")]
    public SortedDictionary<DateOnly, double> NightlyLows { get; set; } = [];

    /// <summary>
    /// The filters or the habit have been lost, and should be made again from history within the hour.
    /// </summary>
    [JsonPropertyName("needsRefit")]
    public bool NeedsRefit { get; set; }

    /// <summary>When this state was last made anew, after a fault of ours.</summary>
    [JsonPropertyName("rebuilt")]
    public DateTimeOffset? Rebuilt { get; set; }

    /// <summary>Null until the pond has had oxygen under a release that keeps it.</summary>
    [JsonPropertyName("habit")]
    public OxygenHabit? Habit { get; set; }

    /// <summary>
    /// The evening of the last night on which oxygen was found far under its usual. That is told once.
    /// </summary>
    [JsonPropertyName("farUnderOn")]
    public DateOnly? FarUnderOn { get; set; }

    /// <summary>By the device's id, or <see cref="HistoryEntry.ByHand"/>.</summary>
    [JsonPropertyName("probes")]
    public Dictionary<string, SourceState> Sources { get; set; } = [];

    /// <summary>The limits by which its sources were last judged. It is null until they have been.</summary>
    [JsonPropertyName("judgedBy")]
    public Limits? JudgedBy { get; set; }

    /// <summary>Readings that came too late to alarm on, and have not been summed up yet.</summary>
    [JsonPropertyName("backlog")]
    public Backlog? Backlog { get; set; }

    [JsonPropertyName("evening")]
    public EveningOutlook? Evening { get; set; }

    /// <summary>
    /// The evening of the last night that had an early warning or a critical low. It gets no further warning.
    /// </summary>
    [JsonPropertyName("warned")]
    public DateOnly? Warned { get; set; }

    /// <summary>The open alerts: at most one of each kind, in the order of their kinds.</summary>
    [JsonPropertyName("alerts")]
    public List<Alert> Alerts { get; set; } = [];

    /// <summary>Changes to alerts that the farm's notifier has not taken yet, oldest first.</summary>
    [JsonPropertyName("outbox")]
    public List<AlertChange> Outbox { get; set; } = [];

    /// <summary>The number of the last change that was put in the outbox.</summary>
    [JsonPropertyName("changes")]
    public long Changes { get; set; }

    /// <summary>The newest crop in the pond's log. A pond that has never noted one counts as stocked.</summary>
    [JsonPropertyName("crop")]
    public Crop? Crop { get; set; }

    /// <summary>
    /// Rises with each withdrawal and change of crop, so that a refit which read history before it is not installed.
    /// </summary>
    [JsonPropertyName("revision")]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Revision { get; set; }

    /// <summary>It has been harvested and not stocked again, so no rule runs on it.</summary>
    [JsonIgnore]
    public bool IsEmpty => Crop?.Harvested is not null;

    [JsonIgnore]
    public bool HasNotedStocking => Crop?.Stocked is not null;

    /// <summary>False if damage has left a part of it null, though the row is still JSON.</summary>
    [JsonIgnore]
    public bool IsWhole =>
        Latest is not null
        && Trackers is not null
        && NightlyLows is not null
        && AreAllWhole(Sources?.Values, IsWholeSource)
        && AreAllWhole(Alerts, IsWholeAlert)
        && AreAllWhole(Outbox, IsWholeChange);

    public PondState Copy()
    {
        var copy = (PondState)MemberwiseClone();
        copy.Latest = new(Latest);
        copy.Trackers = new(Trackers);
        copy.NightlyLows = new(NightlyLows);
        copy.Habit = Habit?.Copy();
        copy.Sources = Sources.ToDictionary(source => source.Key, source => source.Value.Copy());
        copy.Alerts = [.. Alerts];
        copy.Outbox = [.. Outbox];
        return copy;
    }

    /// <summary>Every rule asks this several times for each reading, so it allocates nothing.</summary>
    public Alert? Open(AlertKind kind)
    {
        foreach (var alert in Alerts)
        {
            if (alert.Kind == kind)
            {
                return alert;
            }
        }

        return null;
    }

    /// <summary>
    /// The rules may never touch the part that is damaged, and so not fail on it. The notifier would then go on
    /// passing over this pond's alerts.
    /// </summary>
    /// <exception cref="DamagedRowException">It is not whole, and must be rebuilt.</exception>
    internal void RequireWhole()
    {
        if (!IsWhole)
        {
            throw new DamagedRowException("A part of the pond's stored state is missing.");
        }
    }

    /// <summary>Whether a reading of that time is of the crop that is in the pond. Only such are learnt from.</summary>
    internal bool IsOfCrop(DateTimeOffset time) => !IsEmpty && (Crop?.Stocked is not { } stocked || time >= stocked);

    internal bool WasJudgedByOtherThan(Limits limits) => JudgedBy is not null && JudgedBy != limits;

    internal double? LatestValue(Variable variable) =>
        Latest.TryGetValue(variable, out var sample) ? sample.Value : null;

    internal void NoteReadingAt(DateTimeOffset time) => Newest = TimeMath.Later(Newest, time);

    /// <summary>Keeps those of a reading's values that are the newest of their variables.</summary>
    internal void NoteLatest(Reading valid)
    {
        foreach (var variable in Variables.Forecast)
        {
            if (valid[variable] is { } value && valid.Time >= Latest.GetValueOrDefault(variable).Time)
            {
                Latest[variable] = new(valid.Time, value);
            }
        }
    }

    /// <summary>
    /// Makes the alert of a kind agree with a finding: opens, updates or clears it. A change that people may need to
    /// hear of goes to the outbox.
    /// </summary>
    /// <param name="kind">The kind of alert.</param>
    /// <param name="finding">Null if nothing is wrong.</param>
    /// <param name="now">The present.</param>
    /// <param name="isFresh">
    /// False for old evidence, which can keep an alert open or ease it, but not raise one.
    /// </param>
    internal void ApplyFinding(AlertKind kind, Finding? finding, DateTimeOffset now, bool isFresh = true)
    {
        if (finding is null)
        {
            Clear(kind, now);
            return;
        }

        var open = Open(kind);
        var raises = open is null || finding.Severity > open.Finding.Severity;
        if (raises && !isFresh)
        {
            return;
        }

        if (open is null)
        {
            var opened = new Alert(Changes + 1, kind, Opened: now, Changed: now, finding);
            Alerts.Add(opened);
            Alerts.Sort((first, second) => first.Kind.CompareTo(second.Kind));
            Post(opened);
            return;
        }

        var changed = finding.Severity == open.Finding.Severity ? open.Changed : now;
        var updated = open with { Finding = finding, Changed = changed };
        Alerts[Alerts.IndexOf(open)] = updated;
        if (IsNews(open.Finding, finding))
        {
            Post(updated);
        }
    }

    /// <summary>
    /// Ends the alert of a kind, if one is open. <paramref name="recovered"/> is the reading that ended it.
    /// </summary>
    internal void Clear(AlertKind kind, DateTimeOffset now, Sample? recovered = null)
    {
        if (Open(kind) is { } open)
        {
            Alerts.Remove(open);
            Post(open with { Cleared = now, Recovered = recovered });
        }
    }

    /// <summary>Tells of something that is already over, as an alert that is cleared as it is opened.</summary>
    internal void Report(AlertKind kind, Finding finding, DateTimeOffset now) =>
        Post(new(Changes + 1, kind, Opened: now, Changed: now, finding, Cleared: now));

    /// <summary>
    /// Takes on a state that was worked out again from history. Any part of this one may be damaged, even null. Its
    /// sound alerts stay, for the rules to update or clear, and the other's are raised beside them.
    /// </summary>
    internal void StartAgainFrom(PondState replayed, DateTimeOffset now)
    {
        Alerts = [.. (Alerts ?? []).Where(IsWholeAlert).DistinctBy(alert => alert.Kind)];
        Outbox = [.. (Outbox ?? []).Where(IsWholeChange)];
        Trackers = (Trackers ?? []).Where(tracker => Tracker.IsLaterFormat(tracker.Value)).ToDictionary();
        Sources = replayed.Sources;
        JudgedBy = replayed.JudgedBy;
        Latest = replayed.Latest;
        NightlyLows = replayed.NightlyLows;
        Habit = replayed.Habit;
        Newest = replayed.Newest ?? Newest ?? now;
        Backlog = null;
        NeedsRefit = true;
        Rebuilt = now;
        foreach (var alert in replayed.Alerts.Where(alert => Open(alert.Kind) is null))
        {
            ApplyFinding(alert.Kind, alert.Finding, now);
        }
    }

    private static bool AreAllWhole<T>(IEnumerable<T>? parts, Func<T, bool> isWhole) =>
        parts is not null && parts.All(isWhole);

    private static bool IsWholeSource(SourceState? source) =>
        AreAllWhole(source?.Sensors?.Values, sensor => sensor?.Recent is not null);

    private static bool IsWholeAlert(Alert? alert) => alert?.Finding is not null;

    private static bool IsWholeChange(AlertChange? change) => IsWholeAlert(change?.Alert);

    /// <summary>A new value alone is no news: the notifier reads the present values whenever it sends.</summary>
    private static bool IsNews(Finding before, Finding after)
    {
        if (after.Severity != before.Severity || after.Recovering != before.Recovering)
        {
            return true;
        }

        if (before is not LimitFinding old || after is not LimitFinding current)
        {
            return false;
        }

        var hasNewSource = (current.CriticalSources ?? []).Except(old.CriticalSources ?? []).Any();
        var hasBegunToLast = old.SustainedFrom is null && current.SustainedFrom is not null;
        return hasNewSource || hasBegunToLast || current.Relapse != old.Relapse || current.IsUsual != old.IsUsual;
    }

    private void Post(Alert alert)
    {
        Changes++;
        Outbox.Add(new(Changes, alert));
    }
}
