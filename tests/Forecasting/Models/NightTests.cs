using ServerlessPond.Forecasting.Models;

namespace ServerlessPond.Forecasting.Tests.Models;

public class NightTests
{
    private const double Critical = 3;

    private static readonly DateTimeOffset Dusk = Ponds.Start.AddDays(20).AddHours(21);
    private static readonly DateTimeOffset Morning = Dusk.AddHours(12);

    [Fact]
    public void It_gives_the_low_its_time_and_the_crossing()
    {
        var tracker = Ponds.Track(Ponds.Read(21).Until(Dusk));
        var times = Enumerable.Range(0, 49).Select(quarters => Dusk + (Ponds.Quarter * quarters)).ToList();
        var lowTime = times.MinBy(Truth);
        var crossing = times.First(time => Truth(time) < 5.5);

        var risky = tracker.Night(Dusk, Morning, 5.5);
        var safe = tracker.Night(Dusk, Morning, Critical);

        Assert.Equal(Truth(lowTime), risky.Minimum, 0.25);
        Assert.Equal(lowTime, risky.MinimumTime, TimeSpan.FromMinutes(45));
        Assert.Equal(crossing, risky.Crossing!.Value, TimeSpan.FromMinutes(45));
        Assert.Equal(Dusk.Offset, risky.MinimumTime.Offset);
        Assert.InRange(risky.Chance, 0.95, 1);
        Assert.InRange(safe.Chance, 0, 0.05);
        Assert.Null(safe.Crossing);

        static double Truth(DateTimeOffset time) => Ponds.Day(Ponds.DaysOf(time));
    }

    [Fact]
    public void Dips_at_any_hour_of_the_night_put_the_minimum_under_the_mean_path()
    {
        // Each night has one dip of 2 mg/L. The golden ratio scatters the dips between 01:00 and 08:00.
        static double Dipping(double days)
        {
            var hour = days % 1 * 24;
            var dipHour = 1 + (Math.Floor(days) * 0.618 % 1 * 7);
            var isInDip = Math.Abs(hour - dipHour) < 0.6;
            return isInDip ? Ponds.Day(days) - 2 : Ponds.Day(days);
        }

        var tracker = Ponds.Track(Ponds.Read(21, Dipping).Until(Dusk));

        Assert.InRange(
            tracker.Ahead(48).Min(point => point.Mean) - tracker.Night(Dusk, Morning, Critical).Minimum,
            0.5,
            2
        );
    }

    [Fact]
    public void A_dull_day_raises_the_chance_and_no_night_is_forecast_above_the_mean_path()
    {
        var tracker = Ponds.Track(Ponds.Read(21, days => Ponds.Day(days) - (6 * Math.Max(0, days - 20.4))).Until(Dusk));

        Assert.All(Enumerable.Range(0, 10).Select(day => Dusk.AddDays(day)), dusk =>
            Assert.InRange(
                tracker.Night(dusk, dusk.AddHours(12), Critical).Minimum,
                0,
                tracker.Forecast(dusk, Ponds.Quarter, 48).Min(point => point.Mean) + 1e-6
            )
        );

        // Dusk is 2.85 under its usual value, and the usual low is 4.4, with a chance under 0.05.
        Assert.True(tracker.Night(Dusk, Morning, Critical) is { Minimum: < 3.4, Chance: > 0.25 });
    }

    [Fact]
    public void The_chance_rises_with_the_threshold_and_later_nights_are_less_certain()
    {
        var tracker = Ponds.Track(Ponds.Read(21, weather: 0.7).Until(Dusk));
        NightForecast Night(int day, double threshold) =>
            tracker.Night(Dusk.AddDays(day), Morning.AddDays(day), threshold);
        double Doubt(int day) => Night(day, Night(day, Critical).Minimum - 1).Chance;

        var chances = Enumerable.Range(0, 10).Select(threshold => Night(0, threshold).Chance).ToList();

        Assert.Equal(chances.Order(), chances);
        Assert.Equal(0.5, Night(0, Night(0, Critical).Minimum).Chance, 1e-6);
        Assert.True(Doubt(0) < Doubt(1) && Doubt(1) < Doubt(9));
    }

    [Fact]
    public void Water_that_is_already_low_is_not_forecast_to_stay_higher()
    {
        var tracker = Ponds.Track(Ponds.Read(21).Until(Dusk));
        tracker.Observe(Dusk.AddMinutes(15), 1);
        tracker.Observe(Dusk.AddMinutes(30), 1);

        var night = tracker.Night(Dusk.AddMinutes(30), Morning, Critical);

        Assert.True(night is { Minimum: < 1.3, Chance: > 0.9 }, $"{night}");
        Assert.Equal(Dusk.AddMinutes(30), night.Crossing);
    }

    [Fact]
    public void Where_an_aerator_holds_every_night_at_one_level_that_level_is_forecast()
    {
        var tracker = Ponds.Track(Aerated().Until(Dusk));

        Assert.Equal(5.5, tracker.Night(Dusk, Morning, Critical).Minimum, 0.08);
    }

    [Fact]
    public void A_record_of_steady_nights_does_not_hide_a_crash()
    {
        var tracker = Ponds.Track(Aerated().Until(Dusk.AddHours(-8)));
        tracker.Follow(Ponds.Read(21, _ => 3.6).After(Dusk.AddHours(-8)).Until(Dusk));

        var night = tracker.Night(Dusk, Morning, Critical);

        Assert.True(night is { Minimum: < 3, Chance: > 0.5 }, $"{night}");
    }

    [Fact]
    public void A_record_of_steady_dawns_by_hand_does_not_hide_a_low_reading_at_dusk()
    {
        var log = Aerated().Where(time => time.TimeOfDay.TotalHours is 6 or 18);
        var evening = Dusk.AddHours(-3);
        var tracker = Ponds.Track(log.Until(evening.AddHours(-1)));
        tracker.Observe(evening, 3.4);

        var night = tracker.Night(evening, Morning, Critical);

        Assert.True(night is { Minimum: < 3, Chance: > 0.5 }, $"{night}");
    }

    // The clock is that of India. On 21 January the sun rises by it at about 06:35 at 81° east, and 05:35 at 96°.
    [Theory]
    [InlineData(81, 6.6)]
    [InlineData(96, 5.6)]
    public void With_two_hand_readings_a_day_the_low_comes_soon_after_sunrise(double longitude, double sunriseHour)
    {
        var log = Ponds.Read(21, weather: 0.5).Where(time => time.TimeOfDay.TotalHours is 6 or 17);
        var tracker = Tracker.Refit(Variable.Oxygen, log, null, new Site(16, longitude), weather: null);

        var night = tracker.Night(Dusk.AddHours(-3), Morning, Critical);

        Assert.InRange(night.MinimumTime.TimeOfDay.TotalHours, sunriseHour - 0.25, sunriseHour + 1.25);
    }

    [Fact]
    public void Only_a_pond_that_is_read_by_hand_has_an_unseen_dip()
    {
        var readings = Ponds.Read(21).Until(Dusk);

        Assert.Equal(0, Ponds.Track(readings).Night(Dusk, Morning, Critical).UnseenDip);
        Assert.InRange(Ponds.Track(readings.ByHand()).Night(Dusk, Morning, Critical).UnseenDip, 0.3, 0.6);
    }

    [Fact]
    public void A_window_may_be_empty_but_not_backward_and_only_oxygen_has_nights()
    {
        var tracker = Ponds.Track(Ponds.Read(21).Until(Dusk));

        Assert.Equal(Ponds.Day(0.875), tracker.Night(Dusk, Dusk, Critical).Minimum, 0.2);
        Assert.Throws<ArgumentOutOfRangeException>(() => tracker.Night(Dusk, Dusk.AddHours(-1), Critical));
        Assert.Throws<InvalidOperationException>(() => Tracker.Start(Variable.Ph).Night(Dusk, Dusk, Critical));
    }

    // The days rise and fall with the weather, but no night goes under 5.5.
    private static Series Aerated()
    {
        var free = Ponds.Read(21, days => Ponds.Day(days) - 0.5, weather: 0.7);
        return new Series(free.Times.ToArray(), free.Values.ToArray().Select(value => Math.Max(5.5, value)));
    }
}
