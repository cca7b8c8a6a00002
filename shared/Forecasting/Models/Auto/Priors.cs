using ServerlessPond.Forecasting.Models.Auto.Responses;

namespace ServerlessPond.Forecasting.Models.Auto;

/// <summary>What is known of a variable before a pond is seen. <see cref="TunedPriors"/> has the values.</summary>
/// <remarks>
/// <para>
/// Every variance is in squared scales, where the scale is the size of the pond's own errors, which the filter learns.
/// A state's noise is the variance that it gains in a day. A state's memory is the number of days in which it falls to
/// 1/e of itself. <see cref="StateIndex"/> describes the states.
/// </para>
/// <para>
/// The <c>tune</c> command of the benchmarks finds the values from <see cref="LevelNoise"/> on. Their defaults here are
/// where it starts. A number that it is not to tune must be named in its <c>PriorTuner.Fixed</c>.
/// </para>
/// </remarks>
internal sealed record Priors
{
    /// <summary>The scale to begin with, in the variable's unit.</summary>
    public double Scale { get; init; }

    /// <summary>
    /// The smallest standard deviation that the gate assumes, however still the water has been, in the variable's unit.
    /// </summary>
    public double Resolution { get; init; }

    /// <summary>The amplitude of a usual pond's daily cycle, in the variable's unit.</summary>
    public double FirstAmplitude { get; init; }

    /// <summary>The least value that the variable can have.</summary>
    public double Floor { get; init; }

    /// <summary>
    /// The largest daily amplitude, in scales, that the swing's noise follows. On very clean readings of oxygen the
    /// swing would otherwise explain everything, and a dull day would be taken for a small swing with a high dawn.
    /// </summary>
    public double SwingLimit { get; init; } = double.PositiveInfinity;

    /// <summary>A reading that is no more than this comes from a dead probe. It is null where none says so.</summary>
    public double? DeadProbeReading { get; init; }

    /// <summary>Whether the variable rises and falls with the year, as in <see cref="Season"/>.</summary>
    public bool IsSeasonal { get; init; }

    /// <summary>
    /// The mean absolute error of a forecast ten days ahead, in the variable's unit. It is null where that differs too
    /// much between ponds to be a guide.
    /// </summary>
    public double? FarError { get; init; }

    /// <summary>
    /// How far the pace of the season over some weeks strays from the year's smooth wave. It is a standard deviation of
    /// the wave's amplitude, in the variable's unit. <see cref="SeasonalBand"/> uses it.
    /// </summary>
    public double SeasonVariation { get; init; }

    /// <summary>The share of the learned band, ten days ahead, that is not put down to the season.</summary>
    public double ShareBesideSeason { get; init; } = 1;

    /// <summary>How the variable follows the weather. A tracker stores its weather in this order.</summary>
    public IReadOnlyList<Response> Responses { get; init; } = [];

    /// <summary>The noise of the level.</summary>
    public double LevelNoise { get; init; } = 0.3;

    /// <summary>The memory of the attractor, which is the running mean that the level is drawn to.</summary>
    public double AttractorDays { get; init; } = 18;

    /// <summary>The time in which a forecast's level closes all but 1/e of its distance from the attractor.</summary>
    public double PullDays { get; init; } = 25;

    /// <summary>The noise of the slow departure.</summary>
    public double SlowNoise { get; init; } = 2.2;

    /// <summary>The memory of the slow departure.</summary>
    public double SlowDays { get; init; } = 2.3;

    /// <summary>The noise of the slow departure's slope, which is a change per day.</summary>
    public double SlopeNoise { get; init; } = 1;

    /// <summary>The memory of that slope, over and above the fading of the slow departure itself.</summary>
    public double SlopeDays { get; init; } = 0.4;

    /// <summary>The memory of the fast departure.</summary>
    public double FastDays { get; init; } = 0.04;

    /// <summary>The variance of one reading.</summary>
    public double ReadingNoise { get; init; } = 0.08;

    /// <summary>The noise of the swing, when the daily amplitude is one scale. It grows with the square.</summary>
    public double SwingNoise { get; init; } = 0.04;

    /// <summary>The memory of the swing.</summary>
    public double SwingDays { get; init; } = 1.7;

    /// <summary>How far a wider daily swing lifts the whole day. At 1, the dawn low stays where it was.</summary>
    public double SwingLift { get; init; } = 0.8;

    /// <summary>The noise of the first harmonic of the fading change of shape.</summary>
    public double FadingNoise { get; init; } = 0.22;

    /// <summary>The memory of the fading change of shape.</summary>
    public double FadingDays { get; init; } = 1.9;

    /// <summary>The noise of the first harmonic of the daily shape.</summary>
    public double ShapeNoise { get; init; } = 0.008;

    /// <summary>Harmonic k gets the shape's noise divided by k to this power.</summary>
    public double ShapeFalloff { get; init; } = 2;

    /// <summary>The variance of the first harmonic before any reading.</summary>
    public double ShapeVariance { get; init; } = 1.5;

    /// <summary>The noise of the main tides.</summary>
    public double TideNoise { get; init; } = 0.002;

    /// <summary>
    /// How closely brief noise follows the pond's own pattern of errors over the day: 0 is not at all, and 1 is fully.
    /// </summary>
    public double DailyNoisePower { get; init; } = 0.75;

    /// <summary>
    /// The share of a squared error that is put down to a brief disturbance. It gives errors a heavy tail.
    /// </summary>
    public double Tail { get; init; } = 0.05;

    /// <summary>The share of a squared jump upward that is put down to the level, as when a probe is cleaned.</summary>
    public double LastingRise { get; init; } = 0.05;

    /// <summary>The share of a squared jump downward that is put down to the level.</summary>
    public double LastingFall { get; init; } = 0.05;

    public static Priors For(Variable variable) =>
        variable switch
        {
            Variable.Oxygen => TunedPriors.Oxygen,
            Variable.Ph => TunedPriors.Ph,
            Variable.Temperature => TunedPriors.Temperature,
            Variable.Salinity => TunedPriors.Salinity,
            _ => throw new ArgumentOutOfRangeException(
                nameof(variable),
                variable,
                "Only oxygen, pH, temperature and salinity are forecast."
            ),
        };
}
