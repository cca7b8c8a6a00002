using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Models.Auto;

/// <summary>The width of the 80% band, learned from the errors that this pond's own forecasts made.</summary>
/// <remarks>
/// The filter's covariance is no use for this, because it knows nothing of reversion or of the model being wrong. So
/// the model gives only the outline over the horizon. The size of an error here is its absolute value divided by that
/// outline, the root of <see cref="PondModel.ForecastVariance"/>.
/// </remarks>
internal sealed class BandWidths(PondModel model)
{
    // Errors are averaged about the horizons of 1, 3, 9, 27, 81 and 243 hours, which are called knots.
    private const int Knots = 6;
    private const double KnotRatio = 3;
    private const double MemoryDays = 80;

    // The 80th percentile of the size of a normal error is about 1.6 times its mean size. The multiple grows with the
    // horizon, because far ahead there are few past errors to go by.
    private const double MultipleAtFirstKnot = 1.55;
    private const double MultipleAddedPerKnot = 0.055;

    // No error counts as more than this many times the usual, so one wild reading cannot widen the band for weeks.
    private const double MaxErrorOverUsual = 6;

    // Errors of the coming hours depend on the time of day more than those of next week do, so each has its own
    // pattern. An error teaches one or the other, and a band blends from one into the other about the same horizon.
    private const double NearHorizonDays = 1.5;
    private const double BlendDays = 2;
    private const double BlendStartDays = NearHorizonDays - (BlendDays / 2);

    // A pattern learns from about two kept forecasts at each reading, so they share the reading's weight.
    private const double ForecastsPerPattern = 2;

    // From this knot on, a prior moves by this share toward the variable's usual far error, and counts this much more.
    private const int FirstFarKnot = 3;
    private const double FarSizeShare = 0.7;
    private const double FarPriorWeight = 4;
    private const double FarDays = 10;

    // Where far errors have a usual size, a band that is narrower than usual proves too narrow, and a wider one too
    // wide, because the weather does not stay as calm or as rough as it has been. So a band is drawn toward the usual
    // by this power of their ratio. The limit leaves a heated tank a band near its own.
    private const double PullToUsual = 0.3;
    private const double MaxPullFactor = 1.3;
    private const double FullPullDays = 2;

    // The usual far error is a prior, and so errs on the wide side. A pond with a long record has about this share.
    private const double TypicalShareOfFarSize = 0.65;

    // A short record has met few spells of weather, so its far band is wider by up to this share. That fades as the
    // farthest knot gathers days of errors.
    private const double ShortRecordWidening = 0.35;
    private const double ShortRecordDays = 15;
    private const double FullWideningDays = 4;

    private readonly double? usualFarSize = model.Priors.FarError / Math.Sqrt(model.ForecastVariance(FarDays));
    private readonly RunningMean[] sizesAtKnots = new RunningMean[Knots];
    private readonly DailyErrorPattern nearPattern = new();
    private readonly DailyErrorPattern farPattern = new();

    /// <summary>
    /// Half the band's width on <paramref name="day"/>, which is <paramref name="daysAhead"/> after the last reading.
    /// </summary>
    public double HalfWidth(double daysAhead, double day, double scale)
    {
        var horizon = Horizon.Of(daysAhead);
        var outline = Math.Sqrt(model.ForecastVariance(daysAhead));

        // half width = multiple × size at this horizon × factor for this time of day × outline
        var size = SizeToExpect(UsualSize(horizon, scale), daysAhead);
        return Multiple(horizon) * size * TimeOfDayFactor(daysAhead, day) * outline;
    }

    /// <summary>Learns from a forecast's error. Returns whether the band, as it was, held the reading.</summary>
    public bool Add(double daysAhead, double day, double scale, double error, double weightDays)
    {
        var horizon = Horizon.Of(daysAhead);
        var usualSize = UsualSize(horizon, scale);
        var timeOfDayFactor = TimeOfDayFactor(daysAhead, day);
        var size = Math.Abs(error) / Math.Sqrt(model.ForecastVariance(daysAhead));
        var wasInside = size <= Multiple(horizon) * SizeToExpect(usualSize, daysAhead) * timeOfDayFactor;

        var cappedSize = Math.Min(size, MaxErrorOverUsual * usualSize * timeOfDayFactor);
        ref var before = ref sizesAtKnots[horizon.Knot];
        ref var after = ref sizesAtKnots[horizon.Knot + 1];
        before = before.AddWithMemory(cappedSize, weightDays * (1 - horizon.ShareOfNext), MemoryDays);
        after = after.AddWithMemory(cappedSize, weightDays * horizon.ShareOfNext, MemoryDays);

        var pattern = daysAhead < NearHorizonDays ? nearPattern : farPattern;
        pattern.Add(day, cappedSize / usualSize, weightDays / ForecastsPerPattern);
        return wasInside;
    }

    public void ReadOrWrite(ref StateCodec codec)
    {
        codec.ReadOrWrite(sizesAtKnots);
        nearPattern.ReadOrWrite(ref codec);
        farPattern.ReadOrWrite(ref codec);
    }

    private static double Multiple(Horizon horizon) =>
        MultipleAtFirstKnot + (MultipleAddedPerKnot * (horizon.Knot + horizon.ShareOfNext));

    private double SizeToExpect(double usualSize, double daysAhead)
    {
        if (usualFarSize is not { } farSize)
        {
            return usualSize;
        }

        var power = PullToUsual * Math.Min(1, daysAhead / FullPullDays);
        var pull = Math.Clamp(
            Math.Pow(TypicalShareOfFarSize * farSize / usualSize, power),
            1 / MaxPullFactor,
            MaxPullFactor
        );
        var shortness = Decay.ShareKept(ShortRecordDays, sizesAtKnots[^1].Weight);
        var widening = 1 + (ShortRecordWidening * shortness * Math.Min(1, daysAhead / FullWideningDays));
        return usualSize * pull * widening;
    }

    private double TimeOfDayFactor(double daysAhead, double day)
    {
        var shareOfFar = Math.Clamp((daysAhead - BlendStartDays) / BlendDays, 0, 1);
        return double.Lerp(nearPattern.At(day), farPattern.At(day), shareOfFar);
    }

    // Each knot has the one before it as its prior, and the first has the filter's scale. The prior counts for a day at
    // the first knot and doubles at each, because a longer horizon needs more days of errors to stand alone.
    private double UsualSize(Horizon horizon, double scale)
    {
        var before = scale;
        var priorDays = 1.0;
        for (var knot = 0; knot <= horizon.Knot; knot++)
        {
            before = SizeAtKnot(knot, before, priorDays);
            priorDays *= 2;
        }

        var after = SizeAtKnot(horizon.Knot + 1, before, priorDays);
        return double.Lerp(before, after, horizon.ShareOfNext);
    }

    // A few calm weeks say little about the next spell of weather. So where the size of far errors is much the same in
    // all water, the prior of a far knot lies between the knot before and that size.
    private double SizeAtKnot(int knot, double sizeBefore, double priorDays)
    {
        if (knot < FirstFarKnot || usualFarSize is not { } farSize)
        {
            return sizesAtKnots[knot].WithPrior(sizeBefore, priorDays);
        }

        var prior = sizeBefore * Math.Pow(farSize / sizeBefore, FarSizeShare);
        return sizesAtKnots[knot].WithPrior(prior, priorDays * FarPriorWeight);
    }

    // A horizon as the knot before it, and how far it lies toward the next on a logarithmic scale.
    private readonly struct Horizon(int knot, double shareOfNext)
    {
        public readonly int Knot = knot;
        public readonly double ShareOfNext = shareOfNext;

        public static Horizon Of(double daysAhead)
        {
            var position = Math.Clamp(Math.Log(daysAhead / Days.Hour) / Math.Log(KnotRatio), 0, Knots - 1);
            var knot = Math.Min((int)position, Knots - 2);
            return new Horizon(knot, position - knot);
        }
    }
}
