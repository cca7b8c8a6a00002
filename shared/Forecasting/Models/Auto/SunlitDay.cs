using ServerlessPond.Forecasting.Drivers;
using ServerlessPond.Forecasting.StateSpace;
using static ServerlessPond.Forecasting.Models.Auto.StateIndex;

namespace ServerlessPond.Forecasting.Models.Auto;

/// <summary>
/// The daily shape that the sun gives water at one place and date: it rises while the sun is up, and falls until just
/// after sunrise. It stands in for the hours that nobody measures.
/// </summary>
internal static class SunlitDay
{
    private const int Samples = 48;

    // Algae work at half their full rate when the sine of the sun's height is this.
    private const double HalfRateHeight = 1;

    // The water gives up what it has gained at this rate, per day.
    private const double LossRate = 2;

    // What the surface gains takes this long to reach a probe.
    private const double DelayDays = 30 * Days.Minute;

    // Under this, the sun hardly rises or hardly varies, as near a pole.
    private const double MinAmplitude = 1e-3;

    /// <summary>
    /// The coefficients of the shape, laid out as in <see cref="StateIndex"/>, with a first harmonic of amplitude one.
    /// It is null where the sun gives the day no shape.
    /// </summary>
    public static double[]? Shape(Site site, double day)
    {
        var shape = GainHarmonics(site, Math.Floor(day));

        // dy/dt = gain - r y turns the gain a cos ωt + b sin ωt into ((r a - ω b) cos ωt + (ω a + r b) sin ωt) / D,
        // where D = r² + ω².
        for (var harmonic = 1; harmonic <= ShapeHarmonics; harmonic++)
        {
            var index = 2 * (harmonic - 1);
            var a = shape[index];
            var b = shape[index + 1];
            var omega = Math.Tau * harmonic;
            var divisor = (LossRate * LossRate) + (omega * omega);
            shape[index] = ((LossRate * a) - (omega * b)) / divisor;
            shape[index + 1] = ((omega * a) + (LossRate * b)) / divisor;
        }

        var amplitude = double.Hypot(shape[0], shape[1]);
        return amplitude < MinAmplitude ? null : Array.ConvertAll(shape, coefficient => coefficient / amplitude);
    }

    /// <summary>Moves the shape in a state toward the multiple of <paramref name="sunlit"/> nearest to it.</summary>
    public static void Pull(Span<double> state, double[] sunlit, double share)
    {
        var shape = state[StateIndex.Shape..Tides];
        var product = 0.0;
        var square = 0.0;
        for (var i = 0; i < sunlit.Length; i++)
        {
            product += shape[i] * sunlit[i];
            square += sunlit[i] * sunlit[i];
        }

        for (var i = 0; i < sunlit.Length; i++)
        {
            shape[i] = double.Lerp(shape[i], sunlit[i] * product / square, share);
        }
    }

    // The Fourier coefficients of what the water gains from the sun through the day.
    private static double[] GainHarmonics(Site site, double midnight)
    {
        var harmonics = new double[2 * ShapeHarmonics];
        for (var sample = 0; sample < Samples; sample++)
        {
            var phase = (double)sample / Samples;
            var height = Sun.Height(site, midnight + phase - DelayDays);
            var gain = height / (height + HalfRateHeight);
            for (var harmonic = 1; harmonic <= ShapeHarmonics; harmonic++)
            {
                var (sin, cos) = Math.SinCos(Math.Tau * harmonic * phase);
                var index = 2 * (harmonic - 1);
                harmonics[index] += 2 * gain * cos / Samples;
                harmonics[index + 1] += 2 * gain * sin / Samples;
            }
        }

        return harmonics;
    }
}
