using ServerlessPond.Forecasting.Drivers;
using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Models.Auto.Responses;

/// <summary>Follows the weather beside a <see cref="PondFilter"/>, and learns how the pond answers to it.</summary>
/// <remarks>
/// The readings are taken to be the sum of each response's gain times its signal, and a rest that the plain model
/// describes. The filter is linear in what it is fed. So its state for that rest is its own state, less each gain times
/// a shadow state that is fed the signal. This is Friedland's two-stage filter. It leaves the plain forecast exactly as
/// it was, and a dull yesterday is explained and not carried forward.
/// </remarks>
internal sealed class WeatherFollower
{
    // A weather forecast is of no use once the pond has missed this much weather.
    private const double OldAfterDays = 2;

    // A kept forecast is still scored this long after its life has ended, which a gap in the readings can cause.
    private const double GraceDays = 1;

    // Oxygen's saturation is for water at the air's recent temperature, within these bounds. Without air it is usual.
    private const double UsualWaterCelsius = 25;
    private const double MinWaterCelsius = 0;
    private const double MaxWaterCelsius = 35;

    // The air's own warming or cooling carries the rest of the season, which must not count twice.
    private const double SeasonShareBesideAir = 0.6;

    // How long each kept forecast runs. Neither is a whole number of days, so that their origins go round the clock.
    private static readonly double[] LifeDays = [0.7, 2.6];

    private readonly PondModel model;
    private readonly IReadOnlyList<Response> responses;
    private readonly SmoothedWeather signals;
    private readonly GainLearner learner;
    private readonly ShadowedState present;
    private readonly ShadowedState[] forecasts;
    private double lastScoredDay;

    public WeatherFollower(PondModel model)
    {
        this.model = model;
        responses = model.Priors.Responses;
        signals = new SmoothedWeather(responses);
        learner = new GainLearner(responses);
        present = new ShadowedState(model.Size, responses.Count);
        forecasts = Array.ConvertAll(LifeDays, _ => new ShadowedState(model.Size, responses.Count));
    }

    /// <summary>Whether it has gone without weather for so long that it has nothing more to offer.</summary>
    public bool IsAbandoned => signals.DaysWithoutWeather * Days.HoursPerDay > SmoothedWeather.ReachHours;

    /// <summary>Takes in the weather up to a reading that the filter has just seen.</summary>
    /// <param name="day">The time of the reading.</param>
    /// <param name="usedValue">Its value; null if the filter refused it, or cannot forecast yet.</param>
    /// <param name="filter">The pond's filter.</param>
    /// <param name="weather">The weather, if there is any.</param>
    /// <param name="knownDay">Rows that became known later than this are not read.</param>
    public void Observe(double day, double? usedValue, PondFilter filter, Weather? weather, double knownDay)
    {
        signals.Advance(day, weather, knownDay);
        for (var i = 0; i < responses.Count; i++)
        {
            filter.Repeat(present.Shadows[i], signals.Signal(i, day));
        }

        var isNewHour = HourlyReadings.HourNumber(day) != HourlyReadings.HourNumber(lastScoredDay);
        if (isNewHour && usedValue is { } value)
        {
            filter.CopyTo(present.Pond);
            ScoreAndRenewForecasts(day, value);
            lastScoredDay = day;
        }
    }

    /// <summary>What the weather known on a day does to a forecast. Missing or old weather does nothing.</summary>
    public WeatherOutcome Apply(StateSnapshot state, Weather weather, double knownDay)
    {
        if (signals.DaysWithoutWeather > OldAfterDays)
        {
            return default;
        }

        if (DriverLimits.IsSunlightOnAnotherScale(signals[Driver.Sunlight], weather, knownDay))
        {
            return new(Effect: null, Driver.Sunlight);
        }

        if (!CanFollowAny(weather, knownDay, leftOut: null))
        {
            return default;
        }

        // Such sunlight or air is a mistake, so nothing beside it is trusted. But such wind can be a real storm, and
        // the farm must still hear of the dull days that come with it.
        var expected = signals.Expect(weather, knownDay);
        var doubted = DriverLimits.FindDoubted(responses, expected);
        if (doubted is Driver.Sunlight or Driver.Air || !CanFollowAny(weather, knownDay, doubted))
        {
            return new(Effect: null, doubted);
        }

        var hasWind = doubted != Driver.Wind && responses.Any(response => response.Driver == Driver.Wind);
        var effect = Effect(state, expected, doubted) with
        {
            FollowsAir = CanFollow(Driver.Air, weather, knownDay),
            WithoutWind = hasWind ? Effect(state, expected, leftOut: Driver.Wind) : null,
        };
        return new(effect, doubted);
    }

    public void ReadOrWrite(ref StateCodec codec)
    {
        signals.ReadOrWrite(ref codec);
        learner.ReadOrWrite(ref codec);
        present.ReadOrWrite(ref codec);
        foreach (var forecast in forecasts)
        {
            forecast.ReadOrWrite(ref codec);
        }

        codec.ReadOrWrite(ref lastScoredDay);
    }

    private WeatherEffect Effect(StateSnapshot state, ExpectedSignals expected, Driver? leftOut)
    {
        var multiples = learner.Multiples();
        var gains = new double[responses.Count];
        var unexplained = new StateSnapshot(model.Size);
        state.CopyTo(unexplained);
        for (var i = 0; i < gains.Length; i++)
        {
            if (responses[i].Driver == leftOut)
            {
                multiples[i] = 0;
            }

            gains[i] = multiples[i] * PriorGain(responses[i], state);
            unexplained.Subtract(gains[i], present.Shadows[i]);
        }

        LeaveSeasonToAir(unexplained);
        var shareExplained = learner.ShareExplained(multiples);
        return new WeatherEffect(unexplained, signals.StartDay, expected.Sums(gains), shareExplained);
    }

    private bool CanFollowAny(Weather weather, double knownDay, Driver? leftOut) =>
        responses.Any(response => response.Driver != leftOut && CanFollow(response.Driver, weather, knownDay));

    // The driver's usual values must be known, and there must be a forecast of it. Measurements alone do not improve a
    // forecast of the water.
    private bool CanFollow(Driver driver, Weather weather, double knownDay) =>
        signals[driver].IsKnown && weather.ForecastsComingDay(driver, knownDay);

    private void LeaveSeasonToAir(StateSnapshot state)
    {
        if (signals[Driver.Air].IsKnown)
        {
            state.SeasonAmplitude *= SeasonShareBesideAir;
        }
    }

    private void ScoreAndRenewForecasts(double day, double value)
    {
        var weight = RunningMean.WeightOfReading(day - lastScoredDay) / forecasts.Length;
        for (var i = 0; i < forecasts.Length; i++)
        {
            var forecast = forecasts[i];
            var ageDays = forecast.Pond.IsTaken ? day - forecast.Pond.Day : double.PositiveInfinity;
            if (ageDays <= LifeDays[i] + GraceDays && signals.DaysWithoutWeather <= OldAfterDays)
            {
                Score(forecast, day, value, weight);
            }

            if (ageDays >= LifeDays[i])
            {
                present.CopyTo(forecast);
                LeaveSeasonToAir(forecast.Pond);
            }
        }
    }

    private void Score(ShadowedState forecast, double day, double value, double weightDays)
    {
        Span<double> loading = stackalloc double[model.Size];
        model.FillLoading(loading, forecast.Pond.State, day);

        // Dividing by the usual size of an error at this horizon makes near and far forecasts count alike.
        var deviation = Math.Sqrt(model.ForecastVariance(day - forecast.Pond.Day));

        // A response adds its signal, less what the plain forecast had already carried forward of it.
        Span<double> terms = stackalloc double[responses.Count];
        for (var i = 0; i < terms.Length; i++)
        {
            var news = signals.Signal(i, day) - model.Extrapolate(forecast.Shadows[i], loading, day);
            terms[i] = PriorGain(responses[i], forecast.Pond) * news / deviation;
        }

        var error = value - model.Extrapolate(forecast.Pond, loading, day);
        learner.Add(terms, error / deviation, weightDays);
    }

    private double PriorGain(Response response, StateSnapshot state) =>
        response.Scaling switch
        {
            GainScaling.Amplitude => response.Gain * PondModel.Amplitude(state.State),
            GainScaling.RootOfAmplitude => response.Gain * Math.Sqrt(PondModel.Amplitude(state.State)),
            GainScaling.OxygenDeficit => response.Gain * (Saturation() - state.Attractor),
            _ => response.Gain,
        };

    private double Saturation()
    {
        var air = signals[Driver.Air].RecentMean;
        var celsius = double.IsNaN(air) ? UsualWaterCelsius : Math.Clamp(air, MinWaterCelsius, MaxWaterCelsius);
        return OxygenSaturation.MgPerLitre(celsius);
    }
}
