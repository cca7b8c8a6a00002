using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Readings;

namespace ServerlessPond.Monitoring.Ponds;

/// <summary>
/// What may be said of a pond. Messages, the API, the dashboard and the command all take it from here.
/// </summary>
/// <param name="Cause">How the water stands, whether or not the pond is muted.</param>
/// <param name="Source">The probe or person that the cause is about.</param>
/// <param name="Oxygen">The reading that it rests on, or the last one known.</param>
public sealed record PondVerdict(Cause Cause, string? Source = null, Sample? Oxygen = null)
{
    public DateTimeOffset? MutedUntil { get; init; }

    /// <summary>For safe water, when its reading will be too old to prove that.</summary>
    public DateTimeOffset? ProvedUntil { get; init; }

    public PondStatus Status => MutedUntil is null ? WaterStatus : PondStatus.Muted;

    /// <summary>The status that it would have if it were not muted.</summary>
    public PondStatus WaterStatus =>
        Cause switch
        {
            Cause.SafeReading => PondStatus.Safe,
            Cause.Empty => PondStatus.Empty,
            Cause.Critical or Cause.UnderWarning or Cause.Recovering => PondStatus.Low,
            Cause.UnconfirmedLow or Cause.FallingFast or Cause.FarUnderUsual or Cause.MayBeOutOfWater =>
                PondStatus.Doubtful,
            _ => PondStatus.NotWatched,
        };

    /// <summary>The one function that decides whether a pond is safe.</summary>
    /// <param name="state">Null if it cannot be read.</param>
    /// <param name="farm">Its farm.</param>
    /// <param name="pond">Its settings.</param>
    /// <param name="mutedUntil">The end of its mute, if it has one.</param>
    /// <param name="now">The present.</param>
    public static PondVerdict Of(PondState? state, Farm farm, Pond pond, DateTimeOffset? mutedUntil, DateTimeOffset now)
    {
        if (state is { IsEmpty: true })
        {
            // A mute adds nothing to a pond that raises nothing.
            return new(Cause.Empty);
        }

        var water = state is null ? new(Cause.UnreadableState) : new WaterJudge(state, farm, pond, now).Judge();
        return water with { MutedUntil = mutedUntil };
    }

    /// <summary>
    /// Whether one probe or person is believed now, and if not, why. It judges the source and not the water, so
    /// <see cref="Cause.SafeReading"/> here means a believed and current reading of any value.
    /// </summary>
    public static PondVerdict OfSource(PondState state, Farm farm, Pond pond, string source, DateTimeOffset now) =>
        new WaterJudge(state, farm, pond, now).TestimonyOf(source);

    /// <summary>The age from which a pond's values no longer say how its water is.</summary>
    public static TimeSpan StaleAfter(PondState state, Farm farm, Pond pond) =>
        pond
            .Devices.Select(device =>
                new SilenceWatch(state.Sources.GetValueOrDefault(device, new()), farm, pond).CurrentFor
            )
            .DefaultIfEmpty(AlertPolicy.HandReadingCurrentFor)
            .Min();

    /// <summary>
    /// Tonight's forecast, if it may be shown. A model takes a few readings to believe a crash, and knows nothing of a
    /// blind probe. So unless the water is proved safe, it may warn but not reassure.
    /// </summary>
    public NightRisk? Allow(NightRisk? tonight)
    {
        if (Cause == Cause.Empty)
        {
            return null;
        }

        if (tonight is null || WaterStatus == PondStatus.Safe)
        {
            return tonight;
        }

        var isOvertaken = Oxygen is { } oxygen && oxygen.Value < tonight.Minimum - AlertPolicy.OvertakenByMgPerLitre;
        return tonight.AtRisk && !isOvertaken ? tonight : null;
    }

    /// <summary>
    /// When to start on a night at risk. Once oxygen is low or in doubt, a later time would contradict "now".
    /// </summary>
    public DateTimeOffset? AerateBy(NightRisk? tonight) =>
        WaterStatus is not (PondStatus.Low or PondStatus.Doubtful) && tonight is { AtRisk: true }
            ? tonight.AerateBy
            : null;

    /// <param name="tonight">The forecast, if there is one.</param>
    /// <param name="limits">The pond's.</param>
    /// <param name="openAlerts">The pond's, as its farm knows them. They outlast a state that cannot be read.</param>
    public PondStanding StandingWith(NightRisk? tonight, OxygenLimits limits, IReadOnlyList<Alert> openAlerts) =>
        Status switch
        {
            PondStatus.Empty => PondStanding.Empty,
            PondStatus.Muted => PondStanding.Muted,
            PondStatus.Low => Cause == Cause.Critical ? PondStanding.Critical : PondStanding.Low,
            PondStatus.Doubtful => PondStanding.Doubtful,
            PondStatus.NotWatched
                when openAlerts.Any(alert => alert is { Kind: AlertKind.LowOxygen, IsCritical: true }) =>
                PondStanding.Critical,
            PondStatus.NotWatched => PondStanding.NotWatched,
            _ when tonight is { AtRisk: true } => PondStanding.AtRisk,
            _ when openAlerts.Count > 0 => PondStanding.NeedsALook,
            _ when tonight is null => PondStanding.NoForecast,
            _ when tonight.Minimum < limits.Warning || tonight.Chance >= AlertPolicy.WatchFromChance =>
                PondStanding.Watch,
            _ => PondStanding.Safe,
        };
}
