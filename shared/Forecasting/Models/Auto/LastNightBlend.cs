using ServerlessPond.Forecasting.StateSpace;

namespace ServerlessPond.Forecasting.Models.Auto;

/// <summary>
/// Weighs the model's minimum against the rule "the same as last night" by how each has done on this pond. The rule is
/// hard to beat where an aerator or the air holds every night at one level. Every value here is a root.
/// </summary>
internal sealed class LastNightBlend
{
    private const double MemoryNights = 30;

    // The odds on the rule are (the model's error / the rule's) to this power, times the odds when they are equal. The
    // model already leans on last night, so it keeps nearly all the weight unless the rule is about as good.
    private const double Sharpness = 10;
    private const double EvenOdds = 0.5;

    // On most ponds the model's error is this share of the rule's, which counts for as much as this many nights.
    private const double PriorErrorRatio = 0.8;
    private const double PriorNights = 5;

    // The record is of forecasts made at 21:00. Earlier in the day the model knows less, and the rule knows as much, so
    // the model's error counts as this many times larger.
    private const double EarlyErrorFactor = 1.15;

    // Errors, and differences between them, that are smaller than this are as good as none.
    private const double MinError = 0.005;

    // The rule lifts a minimum above the mean path only where it has done better than the model, and by no more than
    // this many times the difference. A record of steady nights must not hide the one night that is going wrong.
    private const double LiftPerAdvantage = 4;

    // One reading by hand at dusk says less than a probe's whole day, so there the rule may always lift by this much.
    private const double LiftByHand = 1;

    private RunningMean modelError;
    private RunningMean ruleError;

    /// <summary>Learns from what the model and the rule said of a night, and what came.</summary>
    public void Add(double model, double rule, double low)
    {
        modelError = modelError.AddWithMemory(Math.Abs(low - model), weight: 1, MemoryNights);
        ruleError = ruleError.AddWithMemory(Math.Abs(low - rule), weight: 1, MemoryNights);
    }

    /// <summary>What to add to the model's minimum, which is itself no higher than the low of its path.</summary>
    /// <param name="lows">The low of the path, and what the model and the rule say.</param>
    /// <param name="earliness">From 0 at 21:00 to 1 at 18:00 or before, on the day of the night itself.</param>
    /// <param name="isByHand">Whether the pond is read by hand.</param>
    public double Shift(NightLows lows, double earliness, bool isByHand)
    {
        if (modelError.Weight == 0)
        {
            return 0;
        }

        var advantage = Math.Max(0, modelError.Value - ruleError.Value - MinError);
        var highest = lows.Path + (LiftPerAdvantage * advantage) + (isByHand ? LiftByHand : 0);
        return Math.Min(ShareOfRule(earliness) * (lows.Rule - lows.Model), highest - lows.Model);
    }

    public void ReadOrWrite(ref StateCodec codec)
    {
        codec.ReadOrWrite(ref modelError);
        codec.ReadOrWrite(ref ruleError);
    }

    private double ShareOfRule(double earliness)
    {
        var recordedRatio = Math.Max(MinError, modelError.Value) / Math.Max(MinError, ruleError.Value);
        var trust = modelError.Weight / (modelError.Weight + PriorNights);
        var logRatio = double.Lerp(Math.Log(PriorErrorRatio), Math.Log(recordedRatio), trust);
        logRatio += earliness * Math.Log(EarlyErrorFactor);
        var odds = EvenOdds * Math.Exp(Sharpness * logRatio);
        return odds / (1 + odds);
    }
}
