using CsCheck;
using ServerlessPond.Forecasting.Challengers;
using ServerlessPond.Forecasting.Models;

namespace ServerlessPond.Forecasting.Tests.Challengers;

public class ChallengerTests
{
    // A forecast has a point every 15 minutes unless the request says otherwise.
    private const int PointsPerHour = 4;
    private const int PointsPerDay = 24 * PointsPerHour;
    private const double HighestPh = 14;

    public static TheoryData<string> Names => [.. ChallengerNames.All];

    public static TheoryData<string> NamesButTheEnsemble => [.. ChallengerNames.All.Except(["ewt-ensemble"])];

    [Theory]
    [MemberData(nameof(Names))]
    [InlineData("w-arima:db2:bic")]
    [InlineData("w-ar-kalman:db4")]
    [InlineData("ewt-ensemble:no-outliers:no-factors:no-ewt:no-weights")]
    public void It_recovers_a_daily_cycle_as_far_as_it_reaches(string name)
    {
        var model = Forecasters.Create(name);

        var points = model.Forecast(Signals.Request(Signals.Hourly(days: 12.3, Pond, noise: 0.02)));

        Assert.Equal(name, model.Name);
        Assert.Equal((int)(model.Reach.TotalHours * PointsPerHour), points.Count);
        Assert.InRange(Signals.Rmse(points.Take(PointsPerDay), Pond), 0, 0.25);
    }

    [Fact]
    public void The_chain_carries_a_swing_that_is_not_daily()
    {
        static double Tide(double hours) => 6 + Math.Sin(2 * Math.PI * hours / 7.3);
        var request = Signals.Request(Signals.Hourly(days: 12, Tide, noise: 0.02));

        var points = Forecasters.Create("regressor-chain").Forecast(request);

        Assert.InRange(Signals.Rmse(points.Take(6 * PointsPerHour), Tide), 0, 0.3);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_band_holds_most_later_readings_and_not_all(string name)
    {
        const double Level = 7;
        const double Noise = 0.3;
        var request = Signals.Request(Signals.Hourly(days: 40, _ => Level, Noise));
        var laterReadings = Array.ConvertAll(Signals.Noise(2000, seed: 2, Noise), error => Level + error);

        var points = Forecasters.Create(name).Forecast(request);

        Assert.InRange(points.Take(3 * PointsPerHour).Average(ShareInsideBand), 0.7, 0.93);

        double ShareInsideBand(ForecastPoint point)
        {
            var inside = laterReadings.Count(reading => point.Lower <= reading && reading <= point.Upper);
            return (double)inside / laterReadings.Length;
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void Gaps_jitter_and_nights_at_zero_give_an_ordered_band_that_is_never_negative(string name)
    {
        var random = new Random(1);
        var hoursWithGaps = Enumerable.Range(0, 300).Where(hour => hour is < 100 or > 160 && hour % 17 != 0);
        var jitteredHours = hoursWithGaps.Select(hour => hour + (random.NextDouble() / 4));
        var past = Signals.Request(Signals.Sample(jitteredHours, ZeroAtNight));
        var request = new ForecastRequest(past.Target, past.History, past.Origin.AddMinutes(40));

        var points = Forecasters.Create(name).Forecast(request);

        Assert.Equal(past.Origin.AddMinutes(55), points[0].Time);
        Assert.All(points, AssertOrderedAndNotNegative);
        Assert.All(points, point => Assert.True(point.Upper < 20));

        double ZeroAtNight(double hour) => Math.Max(0, (4 * Signals.Daily(hour + 2)) + random.NextDouble());
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_probe_that_never_changes_is_forecast_not_to(string name)
    {
        static double Frozen(double _) => -1.1;
        var request = Signals.Request(Signals.Hourly(days: 5, Frozen), Variable.Temperature);

        var points = Forecasters.Create(name).Forecast(request);

        Assert.InRange(Signals.Rmse(points, Frozen), 0, 1e-6);
    }

    [Theory]
    [MemberData(nameof(NamesButTheEnsemble))]
    public void Three_hand_readings_a_day_are_enough(string name)
    {
        const int PointsPerSlot = 8 * PointsPerHour;

        var points = Forecasters.Create(name).Forecast(ThreeReadingsADay());

        var atEndsOfSlots = points.Take(PointsPerDay).Where((_, i) => (i + 1) % PointsPerSlot == 0);
        Assert.InRange(Signals.Rmse(atEndsOfSlots, Pond), 0, 0.5);
    }

    [Fact]
    public void The_ensemble_says_that_three_hand_readings_a_day_are_too_few()
    {
        var model = Forecasters.Create("ewt-ensemble");

        var error = Assert.Throws<NotEnoughDataException>(() => model.Forecast(ThreeReadingsADay()));

        Assert.Contains("at least every 3 hours", error.Message);
    }

    [Fact]
    public void Any_ragged_history_gives_finite_points_or_says_what_it_lacks()
    {
        string[] names = [.. ChallengerNames.All, "w-ann:db8", "w-arima:db3"];
        var anyName = Gen.Int[0, names.Length - 1].Select(i => names[i]);
        var anyHoursApart = Gen.Int[1, 5].Select(i => i * i);
        var anyCount = Gen.Int[1, 150];
        var pointsChecked = 0;

        Gen.Select(anyName, anyHoursApart, anyCount, Gen.Int).Sample(Check, seed: "0N0XIzNsQ0O2", iter: 40, threads: 1);

        // A model that refused every history would otherwise pass.
        Assert.NotEqual(0, pointsChecked);

        void Check(string name, int hoursApart, int count, int seed)
        {
            var points = ForecastRaggedPh(name, hoursApart, count, seed);
            Assert.All(points, AssertOrderedAndNotNegative);
            Assert.All(points, point => Assert.True(point.Upper <= HighestPh));
            pointsChecked += points.Count;
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void A_cancelled_fit_stops(string name)
    {
        var model = Forecasters.Create(name);
        var request = Signals.Request(Signals.Hourly(days: 5, Pond));
        var cancelled = new CancellationToken(canceled: true);

        Assert.ThrowsAny<OperationCanceledException>(() => model.Forecast(request, cancelled));
    }

    [Theory]
    [InlineData(2, 0, "arima needs 4 days of readings at this rate, and has 2.")]
    [InlineData(5, 11, "arima needs a reading from the last 240 hours.")]
    [InlineData(5, -6, "There are no readings of the variable to forecast.")]
    public void Too_little_history_is_named(int days, int daysSince, string message)
    {
        var past = Signals.Request(Signals.Hourly(days, Pond));
        var request = new ForecastRequest(past.Target, past.History, past.Origin.AddDays(daysSince));

        var error = Assert.Throws<NotEnoughDataException>(() => Forecasters.Create("arima").Forecast(request));

        Assert.Equal(message, error.Message);
    }

    [Fact]
    public void The_output_grid_does_not_change_the_forecast()
    {
        var model = Forecasters.Create("w-arima");
        var fine = Signals.Request(Signals.Hourly(days: 6, Pond, noise: 0.1));
        var hourly = new ForecastRequest(fine.Target, fine.History, fine.Origin, TimeSpan.FromHours(1), steps: 5);

        var fineOnTheHour = model.Forecast(fine).Where((_, i) => (i + 1) % PointsPerHour == 0);

        Assert.Equal(fineOnTheHour.Take(hourly.Steps), model.Forecast(hourly));
    }

    [Theory]
    [InlineData("arima:db2", "The model arima has no option 'db2'. It has aic, bic.")]
    [InlineData("ann:", "The model ann has no option ''. It has none.")]
    [InlineData("W-ANN:haar:db3", "The model w-ann takes only one of haar, db3.")]
    public void A_wrong_option_is_named(string name, string message)
    {
        var error = Assert.Throws<ArgumentException>(() => Forecasters.Create(name));

        Assert.Equal(message, error.Message);
    }

    private static double Pond(double hours) => 6 + (2 * Signals.Daily(hours));

    private static ForecastRequest ThreeReadingsADay()
    {
        double[] hoursOfDay = [5, 12, 20.5];
        var hours = Enumerable.Range(0, 20).SelectMany(day => hoursOfDay.Select(hour => (24 * day) + hour));
        return Signals.Request(Signals.Sample(hours, Pond, noise: 0.05));
    }

    private static IReadOnlyList<ForecastPoint> ForecastRaggedPh(string name, int hoursApart, int count, int seed)
    {
        var random = new Random(seed);
        var ph = RaggedSeries(random, hoursApart, count, firstHour: 0);
        var light = RaggedSeries(random, hoursApart, count: random.Next(2 * count), firstHour: random.Next(-50, 50));
        var request = Signals.Request(ph, Variable.Ph, new() { [Variable.Light] = light });

        try
        {
            return Forecasters.Create(name).Forecast(request);
        }
        catch (NotEnoughDataException)
        {
            // Saying what it lacks is the other right answer. Any other exception fails the test.
            return [];
        }
    }

    // Now and then a reading shares its time with the one before, follows a long gap, or is a spike.
    private static Series RaggedSeries(Random random, int hoursApart, int count, double firstHour)
    {
        var hours = new double[count];
        for (var i = 0; i < count; i++)
        {
            hours[i] = i == 0 ? firstHour : hours[i - 1] + (hoursApart * IntervalsToNextReading());
        }

        return Signals.Sample(hours, hour => random.Next(50) == 0 ? HighestPh : Math.Round(Pond(hour)));

        double IntervalsToNextReading() =>
            random.Next(30) switch
            {
                0 => 0,
                1 => 40 * random.NextDouble(),
                _ => 1,
            };
    }

    private static void AssertOrderedAndNotNegative(ForecastPoint point)
    {
        Assert.True(point.Lower >= 0);
        Assert.True(point.Lower <= point.Mean);
        Assert.True(point.Mean <= point.Upper);
    }
}
