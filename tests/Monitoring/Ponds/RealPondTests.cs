using System.Globalization;
using ServerlessPond.Forecasting;
using ServerlessPond.Forecasting.Models;
using ServerlessPond.Monitoring.Farms;
using ServerlessPond.Monitoring.Outlooks;
using ServerlessPond.Monitoring.Ponds;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Monitoring.Storage;
using ServerlessPond.Monitoring.Tests.Fakes;
using Xunit.Abstractions;

namespace ServerlessPond.Monitoring.Tests.Ponds;

/// <summary>
/// The warnings that come before the limit, on seven real fish ponds. Run it with a detailed logger for the figures.
/// </summary>
public class RealPondTests(ITestOutputHelper output)
{
    private const double Critical = 3;
    private const double FallPerHour = 1.5;
    private const int DaysToLearn = 5;
    private const int ReadingsInAFall = 20;
    private const int ReadingsInAFullNight = 48;

    private static readonly string[] Files =
    [
        "319c1ff7",
        "46bbdb3a",
        "522cd38a",
        "56e8a695",
        "74ea5a99",
        "c5b49325",
        "f9218e7b",
    ];
    private static readonly Farm Farm = TestFarm.Usual;

    [SkippableFact]
    public void A_fall_is_told_in_good_time_and_the_plain_rules_seldom_ring_falsely()
    {
        var leads = new List<TimeSpan>();
        var nights = 0;
        var rings = 0;
        var falseRings = 0;
        foreach (var file in Files)
        {
            var readings = Load(Repository.RealData($"ponds/farm-{file}.csv"));
            var learnt = readings[0].Time.AddDays(DaysToLearn);
            var lows = readings
                .Where(reading => reading.Time >= learnt && reading.Time >= NightOf(reading).From)
                .GroupBy(NightOf)
                .Where(night => night.Count() >= ReadingsInAFullNight)
                .ToDictionary(night => night.Key, night => night.Min(reading => reading.Oxygen!.Value));
            nights += lows.Count;

            var state = new PondState();
            var trackers = new PondTrackers(state, Farm.Zone);
            foreach (var (index, reading) in readings.Index())
            {
                var opened = Take(state, trackers, reading);
                if (!lows.TryGetValue(NightOf(reading), out var low))
                {
                    continue;
                }

                // A warning is false if that night never turns critical.
                var plain = opened.Count(alert => alert.Kind is AlertKind.FallingFast or AlertKind.FarUnderUsual);
                rings += plain;
                if (low < Critical)
                {
                    continue;
                }

                falseRings += plain;
                var ahead = readings[index..Math.Min(index + ReadingsInAFall, readings.Count)];
                if (IsAStart(reading) && LeadOfAFall(state, ahead) is { } lead)
                {
                    leads.Add(lead);
                }
            }
        }

        var inTime = leads.Count(lead => lead >= TimeSpan.FromMinutes(44.5));
        output.WriteLine($"Told 45 minutes ahead in {inTime} of {leads.Count} falls.");
        output.WriteLine($"{falseRings} false rings of {rings} in {nights} pond-nights.");
        Assert.True(leads.Count > 100 && inTime >= 0.9 * leads.Count, $"{inTime} of {leads.Count}");
        Assert.True(falseRings <= 0.1 * nights, $"{falseRings} in {nights}");
    }

    private static Night NightOf(Reading reading) => Night.At(Farm.Zone, reading.Time);

    /// <summary>Any reading from 20:00 to 05:00 that is 3 mg/L above the limit, to the nearest whole one.</summary>
    private static bool IsAStart(Reading reading) =>
        Math.Abs(reading.Oxygen!.Value - (Critical + 3)) <= 0.5
        && Farm.Zone.TimeOfDay(reading.Time).IsBetween(new(20, 0), new(5, 0));

    /// <summary>
    /// Lays a fall over the readings after the first. Null if they end or break off before it turns critical.
    /// </summary>
    private static TimeSpan? LeadOfAFall(PondState before, List<Reading> readings)
    {
        var state = new StoredRow("", StoredFormat.Encode(before), "").Decode<PondState>();
        var trackers = new PondTrackers(state, Farm.Zone);

        // The real pond may be falling fast already, and that warning is then still standing.
        DateTimeOffset? told = state.Open(AlertKind.FallingFast) is { Finding.IsForetold: false }
            ? readings[0].Time
            : null;
        foreach (var (previous, real) in readings.Zip(readings.Skip(1)))
        {
            var oxygen = real.Oxygen - (FallPerHour * (real.Time - readings[0].Time).TotalHours);
            if (real.Time - previous.Time > TimeSpan.FromMinutes(35))
            {
                return null;
            }

            if (oxygen < Critical)
            {
                return real.Time - (told ?? real.Time);
            }

            if (Take(state, trackers, real with { Oxygen = oxygen }).Count > 0)
            {
                told ??= real.Time;
            }
        }

        return null;
    }

    /// <summary>
    /// Takes a reading and sweeps, and returns the alerts on oxygen that this opened and that would wake someone.
    /// </summary>
    private static List<Alert> Take(PondState state, PondTrackers trackers, Reading reading)
    {
        var now = reading.Time;
        var changes = state.Changes;
        var rules = new PondRules(state, Farm, TestFarm.North, now);
        trackers.Observe(rules.OnReading(new(new("probe", reading), now, Lag: TimeSpan.Zero)).Believed());
        rules.OnSweep(outage: null, downtime: null);
        new EarlyWarningRule(state, Farm, TestFarm.North, now).OnSweep(() => Forecast(trackers[Variable.Oxygen], now));
        trackers.Save();
        state.Outbox.Clear();
        return state.Alerts.FindAll(alert =>
            alert.Number > changes
            && !alert.Finding.IsForetold
            && (alert.IsWarningAhead || alert.Kind == AlertKind.LowOxygen)
        );
    }

    private static NightRisk? Forecast(Tracker oxygen, DateTimeOffset now) =>
        oxygen.HasEnoughData ? NightRisk.Of(oxygen, Night.At(Farm.Zone, now), Farm.Zone, now, Critical) : null;

    private static List<Reading> Load(string path) =>
        [
            .. File.ReadLines(path)
                .Skip(1)
                .Select(line => line.Split(','))
                .Where(cells => cells[1].Length > 0)
                .Select(cells => new Reading(
                    DateTimeOffset.Parse(cells[0], CultureInfo.InvariantCulture),
                    double.Parse(cells[1], CultureInfo.InvariantCulture)
                )),
        ];
}
