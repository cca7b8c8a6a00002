using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Models.Auto;

/// <summary>Forecasts a night's lowest oxygen.</summary>
/// <remarks>
/// The lowest point of the mean path is too high, because the minimum of a noisy path is lower than the minimum of its
/// mean. So each night is forecast at dusk and scored in the morning, and the pond's own errors correct the next one.
/// </remarks>
internal sealed class NightForecaster
{
    private const double DaytimeDays = DayAndNight.DaytimeHours / Days.HoursPerDay;
    private const double NightDays = DayAndNight.NightHours / Days.HoursPerDay;

    // A night's forecast is scored only if it starts from a reading that is this near to dusk.
    private const double MaxDaysFromDusk = 6 * Days.Hour;

    // Past nights say nothing about a window that ends this long before the morning, which is by 03:00.
    private const double SmallHoursDays = 6 * Days.Hour;

    // The error of a minimum is taken to be logistic, with these slopes per expected error. The gentler slope gives the
    // low side the longer tail.
    private const double LogisticSlopeAbove = 1.6;
    private const double LogisticSlopeBelow = 1.15;

    // A reading taken by hand near dawn is not the night's minimum. On ponds with probes, that lies further down by
    // about this many mg/L, times the square root of the daily cycle's amplitude.
    private const double HandDipFactor = 0.25;

    // The filter takes one low reading by hand mostly for chance, and its path rises again. But oxygen does not rise in
    // the dark. From a reading in the evening, it falls by at least this share of the daily cycle's amplitude.
    private const double LeastFallByHand = 0.3;

    // A reading is in the evening from 15:00 to midnight. These are hours before the night's end.
    private const double EveningStartHoursAhead = 18;
    private const double EveningEndHoursAhead = 9;

    private readonly HourMedian median = new();
    private readonly DayAndNight today = new();
    private readonly PastNights pastNights = new();

    /// <inheritdoc cref="PastNights.HasAny"/>
    public bool HasSeenANight => pastNights.HasAny;

    /// <summary>Takes in a reading that the filter has not yet seen.</summary>
    /// <param name="time">The time of the reading, with the pond's local offset.</param>
    /// <param name="mgPerLitre">The oxygen that was measured.</param>
    /// <param name="filter">The pond's filter, or null while that has too little data to forecast.</param>
    public void Observe(DateTimeOffset time, double mgPerLitre, PondFilter? filter)
    {
        var day = Days.Of(time);
        var offsetDays = time.Offset.TotalDays;

        // This counts local days that begin at 09:00.
        var morningBasedDay = day + offsetDays - DayAndNight.Morning - Days.RoundingMargin;
        var date = Math.Floor(morningBasedDay);
        if (date > today.Date)
        {
            pastNights.Add(today, date, filter is null ? 0 : HandDip(filter));
            today.Restart(date);
        }

        var hourMedian = median.Add(day, mgPerLitre);
        var hoursSinceMorning = Days.HoursPerDay * (morningBasedDay - today.Date);
        if (hoursSinceMorning <= DayAndNight.DaytimeHours)
        {
            today.AddDaytimeReading(mgPerLitre);
            return;
        }

        if (!today.HasForecast && filter is not null)
        {
            KeepForecastAtDusk(filter, offsetDays);
        }

        today.AddNightReading(hoursSinceMorning, hourMedian);
    }

    /// <summary>Forecasts the minimum in a window, and its chance of being under a threshold in mg/L.</summary>
    public NightForecast Forecast(ExpectedPath expected, DateTimeOffset from, DateTimeOffset to, double threshold)
    {
        var startDay = Days.Of(from);
        var endDay = Days.Of(to);
        var path = QuarterHourlyPath(expected, startDay, endDay - startDay);
        var lowStep = Array.IndexOf(path, path.Min());

        var morningDay = NextMorning(startDay, from.Offset);
        var hoursAhead = Days.HoursPerDay * (Math.Min(endDay, morningDay) - expected.Start.Day);
        var reachesSmallHours = endDay > morningDay - SmallHoursDays;

        // Past nights correct the plain path, since that is what they were scored against. The weather is added after.
        var plainPath = expected.Weather is null
            ? path
            : QuarterHourlyPath(expected with { Weather = null }, startDay, endDay - startDay);
        var lows = pastNights.Expect(plainPath, today, hoursAhead);
        var fromWeather = OxygenRoot.Of(path[lowStep]) - lows.Path;
        var lowRoot = (reachesSmallHours ? lows.Expected : lows.Path) + fromWeather;
        var isFromEvening = hoursAhead is >= EveningEndHoursAhead and <= EveningStartHoursAhead;
        if (pastNights.IsByHand && isFromEvening && reachesSmallHours)
        {
            lowRoot = Math.Min(lowRoot, HighestLowByHand(expected));
        }

        var errorRoots = pastNights.ExpectedError(lows.Path) * NightWeights.For(hoursAhead).Spread;
        var minimum = OxygenRoot.ToMgPerLitre(lowRoot);

        DateTimeOffset? crossing = null;
        if (minimum < threshold)
        {
            crossing = TimeOfStep(from, FirstStepUnder(threshold, path, lowStep, minimum));
        }

        var chance = ChanceUnder(threshold, lowRoot, errorRoots);
        return new NightForecast(minimum, TimeOfStep(from, lowStep), chance, crossing)
        {
            UnseenDip = pastNights.UnseenDip,
        };
    }

    public void ReadOrWrite(ref StateCodec codec)
    {
        median.ReadOrWrite(ref codec);
        today.ReadOrWrite(ref codec);
        pastNights.ReadOrWrite(ref codec);
    }

    public void ReadOrWriteSinceFormat2(ref StateCodec codec)
    {
        today.ReadOrWriteSinceFormat2(ref codec);
        pastNights.ReadOrWriteSinceFormat2(ref codec);
    }

    private static double HandDip(PondFilter filter) =>
        HandDipFactor * Math.Sqrt(PondModel.Amplitude(filter.Kalman.Mean));

    private static double HighestLowByHand(ExpectedPath expected)
    {
        var leastFall = LeastFallByHand * PondModel.Amplitude(expected.Start.State);
        return OxygenRoot.Of(expected.At(expected.Start.Day) - leastFall);
    }

    // An hour's median lags by half an hour, so the last half hour of the window cannot set it and is left out.
    private static double[] QuarterHourlyPath(ExpectedPath expected, double startDay, double lengthDays)
    {
        var quarterHours = (int)Math.Round(lengthDays / Days.QuarterHour);
        var path = new double[Math.Max(1, quarterHours - 1)];
        for (var step = 0; step < path.Length; step++)
        {
            path[step] = expected.At(startDay + (step * Days.QuarterHour));
        }

        return path;
    }

    private static DateTimeOffset TimeOfStep(DateTimeOffset from, int step) =>
        from.AddMinutes(Days.MinutesPerQuarterHour * step);

    // The first 09:00 by the local clock that is later than the day.
    private static double NextMorning(double day, TimeSpan utcOffset)
    {
        var sinceLastMorning = Days.Phase(day + utcOffset.TotalDays - DayAndNight.Morning + Days.RoundingMargin);
        return day + 1 - sinceLastMorning;
    }

    // The path is tilted so that it starts where it did and falls to the forecast minimum at the time of its low.
    private static int FirstStepUnder(double threshold, double[] path, int lowStep, double minimum)
    {
        var shiftAtLow = minimum - path[lowStep];
        for (var step = 0; step < lowStep; step++)
        {
            var tilted = path[step] + (shiftAtLow * step / lowStep);
            if (tilted < threshold)
            {
                return step;
            }
        }

        return lowStep;
    }

    private static double ChanceUnder(double threshold, double lowRoot, double errorRoots)
    {
        if (threshold <= 0)
        {
            return 0;
        }

        // chance = 1 / (1 + e^(-slope × score)), where the score is how many errors the threshold is above the low.
        var score = (OxygenRoot.Of(threshold) - lowRoot) / errorRoots;
        var slope = score > 0 ? LogisticSlopeAbove : LogisticSlopeBelow;
        return 1 / (1 + Math.Exp(-score * slope));
    }

    private void KeepForecastAtDusk(PondFilter filter, double offsetDays)
    {
        var duskDay = today.Date + DayAndNight.Morning + DaytimeDays - offsetDays;
        var now = filter.TakeSnapshot();
        if (Math.Abs(duskDay - now.Day) >= MaxDaysFromDusk)
        {
            return;
        }

        var path = QuarterHourlyPath(new ExpectedPath(filter.Model, now), duskDay, NightDays);
        today.KeepForecast(pastNights.Expect(path, today, DayAndNight.NightHours));
    }
}
