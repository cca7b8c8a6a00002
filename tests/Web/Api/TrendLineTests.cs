using CsCheck;
using ServerlessPond.Forecasting;
using ServerlessPond.Monitoring.Readings;
using ServerlessPond.Web.Api;

namespace ServerlessPond.Web.Tests.Api;

public sealed class TrendLineTests
{
    private static readonly DateTimeOffset Start = new(2026, 1, 30, 0, 0, 0, TimeSpan.Zero);

    [Fact]
    public void A_thinned_trend_is_in_order_and_keeps_the_lowest_and_highest_sound_values()
    {
        var value = Gen.Frequency((9, Gen.Double[0.1, 15]), (1, Gen.Const(-127.0)));
        Gen.Select(value.Array[1, 300], Gen.Int[1, 40])
            .Sample(
                (values, buckets) =>
                {
                    var readings = values.Select(
                        (oxygen, i) => FlaggedReading.Of(new("probe", new(Start.AddMinutes(i), oxygen)))
                    );

                    var line = TrendLine.Of(Variable.Oxygen, readings, Start, Start.AddMinutes(values.Length), buckets);

                    var sound = values.Where(oxygen => oxygen > 0).DefaultIfEmpty().ToList();
                    Assert.Equal(sound.Min(), line.Values.DefaultIfEmpty().Min());
                    Assert.Equal(sound.Max(), line.Values.DefaultIfEmpty().Max());
                    Assert.Equal(line.Times.Distinct().Order(), line.Times);
                    Assert.InRange(line.Times.Length, 0, 2 * buckets);
                    Assert.Equal(values.Contains(-127), line.Flagged.Count > 0);
                },
                seed: "0000000Pond1",
                threads: 1
            );
    }
}
