using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Models.Auto;

/// <summary>
/// What a pond's past nights say about the next: how far under the mean path its minimum will be, and how sure that is.
/// Every value here is a root, as in <see cref="OxygenRoot"/>. A gap is a night's minimum less the low of its path.
/// </summary>
internal sealed class PastNights
{
    private const double MemoryNights = 14;

    // A new pond starts with this gap and this error. Each prior counts for as much as the given number of nights.
    private const double PriorGap = -0.3;
    private const double PriorNights = 1;
    private const double PriorError = 0.7;
    private const double PriorErrorNights = 4;

    // When the day had too few readings, this share of the usual gap stands in for what they would have said.
    private const double GapShareWithoutDaytime = 0.22;

    // Last night counts as no further than this from tonight's path, so that one freak night has a limited effect.
    private const double MaxLastNightDistance = 2;

    // However steady a pond has been, its error is taken to be no less than this. Nor is it less than a share of how
    // far tonight lies from the usual night, because the record says little about a night unlike those in it.
    private const double MinError = 0.1;
    private const double ErrorShareOfUnusualness = 0.3;

    // The rule counts in full from this many hours before the night's end. Later on, the readings themselves say more.
    private const double FullRuleHours = 9;

    // A forecast of tonight is early in full when it is made this long before the night begins.
    private const double FullyEarlyHours = 3;

    private readonly LastNightBlend blend = new();

    // This is not a number when last night's minimum is unknown.
    private double lastNightLow = double.NaN;
    private double unseenDip;
    private RunningMean gap;
    private RunningMean usualLow;
    private RunningMean absoluteError;

    /// <summary>Whether a night has been measured near dawn.</summary>
    public bool HasAny => usualLow.Weight > 0 || !double.IsNaN(lastNightLow);

    /// <summary>How far under its lowest reading the last measured night's minimum was taken to be, in mg/L.</summary>
    public double UnseenDip => unseenDip;

    /// <summary>Whether the last measured night was measured by hand.</summary>
    public bool IsByHand => unseenDip > 0;

    /// <summary>Learns from a night that has ended.</summary>
    /// <param name="ended">The night.</param>
    /// <param name="nextDate">The date of the day that has now begun.</param>
    /// <param name="handDip">How far a minimum lies under a reading taken by hand, in mg/L.</param>
    public void Add(DayAndNight ended, double nextDate, double handDip)
    {
        lastNightLow = double.NaN;
        if (ended.ObservedLowRoot(handDip) is not { } low)
        {
            return;
        }

        unseenDip = ended.WasMeasuredByHand ? handDip : 0;

        // After a gap of a day or more, the night that ended is no longer last night.
        if (nextDate == ended.Date + 1)
        {
            lastNightLow = low;
        }

        if (ended.HasForecast)
        {
            LearnFromForecast(ended.Forecast, low);
        }
    }

    /// <summary>The minimum to expect of a night.</summary>
    /// <param name="path">Its mean path, in mg/L.</param>
    /// <param name="today">What has been seen of today.</param>
    /// <param name="hoursAhead">From the last reading to the night's end.</param>
    public NightLows Expect(double[] path, DayAndNight today, double hoursAhead)
    {
        var pathLow = OxygenRoot.Of(path.Min());
        var model = ModelLow(pathLow, today, NightWeights.For(hoursAhead));
        if (double.IsNaN(lastNightLow))
        {
            return new NightLows(pathLow, model, Rule: double.NaN, Expected: model);
        }

        // No night's minimum is above where it starts. A single reading by hand is too unsure to rule last night out,
        // so it bounds only the result.
        var start = OxygenRoot.Of(path[0]);
        var rule = IsByHand ? lastNightLow : Math.Min(lastNightLow, start);
        var lows = new NightLows(pathLow, model, rule, Expected: model);
        var shift = blend.Shift(lows, Earliness(hoursAhead), IsByHand) * Math.Clamp(hoursAhead / FullRuleHours, 0, 1);
        return lows with { Expected = Math.Min(model + shift, start) };
    }

    /// <summary>The absolute error to expect of such a night's minimum, when it is forecast at dusk.</summary>
    public double ExpectedError(double pathLow)
    {
        var recordedError = Math.Max(MinError, absoluteError.WithPrior(PriorError, PriorErrorNights));

        // These priors make a pond with no past nights find nothing unusual.
        var tonight = pathLow + gap.WithPrior(0, PriorNights);
        var unusualness = Math.Abs(tonight - usualLow.WithPrior(pathLow, PriorNights));
        return Math.Max(recordedError, ErrorShareOfUnusualness * unusualness);
    }

    public void ReadOrWrite(ref StateCodec codec)
    {
        codec.ReadOrWrite(ref lastNightLow);
        codec.ReadOrWrite(ref gap);
        codec.ReadOrWrite(ref usualLow);
        codec.ReadOrWrite(ref absoluteError);
    }

    public void ReadOrWriteSinceFormat2(ref StateCodec codec)
    {
        codec.ReadOrWrite(ref unseenDip);
        blend.ReadOrWrite(ref codec);
    }

    // For a later night the rule is as far out of date as the model, so neither is favoured.
    private static double Earliness(double hoursAhead) =>
        hoursAhead > Days.HoursPerDay ? 0 : Math.Clamp((hoursAhead - DayAndNight.NightHours) / FullyEarlyHours, 0, 1);

    private void LearnFromForecast(NightLows forecast, double low)
    {
        gap = gap.AddWithMemory(low - forecast.Path, weight: 1, MemoryNights);
        usualLow = usualLow.AddWithMemory(low, weight: 1, MemoryNights);
        absoluteError = absoluteError.AddWithMemory(Math.Abs(low - forecast.Expected), weight: 1, MemoryNights);
        if (!double.IsNaN(forecast.Rule))
        {
            blend.Add(forecast.Model, forecast.Rule, low);
        }
    }

    private double ModelLow(double pathLow, DayAndNight today, NightWeights weights)
    {
        var usualGap = gap.WithPrior(PriorGap, PriorNights);
        var fromDaytime = today.DaytimeEvidence(pathLow) ?? (GapShareWithoutDaytime * usualGap);
        var fromUsualLow = usualLow.WithPrior(pathLow, PriorNights) - pathLow;
        var fromLastNight = double.IsNaN(lastNightLow)
            ? usualGap
            : Math.Clamp(lastNightLow - pathLow, -MaxLastNightDistance, MaxLastNightDistance);

        // shift = the sum of each weight times its evidence
        var shift =
            (weights.UsualGap * usualGap)
            + (weights.LastNight * fromLastNight)
            + (weights.Daytime * fromDaytime)
            + (weights.UsualLow * fromUsualLow);

        // The shift is never upward. Good nights before are no reason to expect better than the path on a bad one.
        return pathLow + Math.Min(0, shift);
    }
}
