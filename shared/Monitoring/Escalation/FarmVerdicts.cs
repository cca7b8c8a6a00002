using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Ponds;

namespace ServerlessPond.Monitoring.Escalation;

/// <summary>
/// How a farm's ponds stand at one instant, from the states that have been read. One that has not is not watched.
/// </summary>
internal sealed class FarmVerdicts(
    Farm farm,
    FarmAlerts alerts,
    IReadOnlyDictionary<string, PondState> states,
    DateTimeOffset now
)
{
    public IEnumerable<PondReport> All() => farm.Ponds.Select(Of);

    public PondReport Of(Pond pond)
    {
        var state = states.GetValueOrDefault(pond.Id);
        var verdict = PondVerdict.Of(state, farm, pond, alerts.MuteOf(pond.Id, now)?.Until, now);
        var told = state?.Evening is { } evening && evening.Date == Night.At(farm.Zone, now).Date ? evening : null;
        return new(pond, verdict, verdict.Allow(told?.Risk)) { Weather = told?.Weather };
    }

    public double? LowestOf(Pond pond, DateOnly night) =>
        states.GetValueOrDefault(pond.Id) is { } state && state.NightlyLows.TryGetValue(night, out var low)
            ? low
            : null;
}
