using System.Numerics;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Mending;

/// <summary>
/// How the wavelet changes down a window. In each second, its response at f Hz is multiplied by
/// <code>
///   exp(g - π (f - c) / Q + 2 i f ln(f / r) / D)
/// </code>
/// The second and third terms are the loss and the dispersion of a constant Q (Kolsky, 1956). The loss is taken about the
/// seismic's central frequency c, so that it changes only the wavelet's shape. The wells' times are first breaks, which
/// travel at the highest frequencies, so r is the top of the band. In raw data D equals Q, but processing often removes
/// the dispersion and leaves the loss.
/// </summary>
/// <param name="GainPerSecond">g, in the logarithm of amplitude.</param>
/// <param name="InverseQ">Zero for no loss.</param>
/// <param name="InverseD">Zero for no dispersion.</param>
internal sealed record WaveletDrift(double CentreHz, double GainPerSecond, double InverseQ, double InverseD)
{
    /// <summary>The inverse is designed at times this far apart, at most.</summary>
    private const double LongestStepMs = 80;

    private const double ReachInPeriods = 2.5;

    /// <summary>Above this multiple of the central frequency there is mostly noise, which is raised no further.</summary>
    private const double TopOfBand = 2;

    /// <summary>No frequency is raised or lowered by more than e to this power, about four times, against the centre.</summary>
    private const double MostLogGain = 1.4;

    /// <summary>
    /// Whether the mended seismic has the phase of the window's middle, as a wavelet that the user gave will. Otherwise
    /// it has that of the top. The least dispersed wavelet is the nearest to a constant phase, and a tie would take the
    /// rest of the dispersion for a time shift.
    /// </summary>
    public bool KeepsPhaseOfMiddle { get; init; }

    /// <summary>The logarithm of the change in amplitude, for each second and each unit of 1 / Q.</summary>
    public static double LossRate(double hz, double centreHz) =>
        -Math.PI * (Math.Min(hz, TopOfBand * centreHz) - centreHz);

    /// <summary>The change of phase in radians, for each second and each unit of 1 / D.</summary>
    public static double DispersionRate(double hz, double centreHz) =>
        hz > 0 && hz < TopOfBand * centreHz ? 2 * hz * Math.Log(hz / (TopOfBand * centreHz)) : 0;

    /// <summary>
    /// The taps of a <see cref="TimeVaryingFilter"/> that gives the whole window one wavelet. It has the amplitude
    /// spectrum of the middle, so that noise is raised no more at the base than signal is lowered at the top.
    /// </summary>
    public double[][] InverseTaps(TimeAxis window)
    {
        var lengthSeconds = (window.LastMs - window.FirstMs) / 1000;
        var steps = (int)Math.Ceiling(1000 * lengthSeconds / LongestStepMs);
        var reach = (int)Math.Ceiling(ReachInPeriods * 1000 / CentreHz / window.IntervalMs);
        double[] TapsAt(int step)
        {
            var belowTop = lengthSeconds * step / steps;
            var belowMiddle = belowTop - (lengthSeconds / 2);
            Complex Inverse(double hz)
            {
                var loss = Math.Clamp(belowMiddle * InverseQ * LossRate(hz, CentreHz), -MostLogGain, MostLogGain);
                var radians = (KeepsPhaseOfMiddle ? belowMiddle : belowTop) * InverseD * DispersionRate(hz, CentreHz);
                return Complex.FromPolarCoordinates(Math.Exp(-loss - (belowMiddle * GainPerSecond)), -radians);
            }

            return TimeVaryingFilter.Design(window.IntervalMs, reach, Inverse);
        }

        return [.. Enumerable.Range(0, steps + 1).Select(TapsAt)];
    }
}
