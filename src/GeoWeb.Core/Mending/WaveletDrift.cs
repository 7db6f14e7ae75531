using System.Numerics;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Mending;

/// <summary>
/// How the wavelet changes down a window. At τ seconds below the window's middle, its response at f Hz is that at the
/// middle times
/// <code>
///   exp(τ (g + (-π (f - c) + 2 i f ln(f / c)) / Q + i φ))
/// </code>
/// where c is the seismic's central frequency. The middle term is the loss and the dispersion of a constant Q
/// (Kolsky, 1956), taken about c so that it changes only the wavelet's shape. The phase φ allows for the frequency to
/// which the wells' times belong, and for any part of the dispersion that processing has removed.
/// </summary>
/// <param name="GainPerSecond">g, in the logarithm of amplitude.</param>
/// <param name="InverseQ">Zero for no attenuation.</param>
/// <param name="RadiansPerSecond">φ.</param>
internal sealed record WaveletDrift(double CentreHz, double GainPerSecond, double InverseQ, double RadiansPerSecond)
{
    /// <summary>The inverse is designed at times this far apart, at most.</summary>
    private const double LongestStepMs = 80;

    private const double ReachInPeriods = 2;

    /// <summary>Above this multiple of the central frequency there is mostly noise, which is raised no further.</summary>
    private const double TopOfBand = 2;

    /// <summary>No frequency is raised or lowered by more than e to this power, about four times, against the centre.</summary>
    private const double MostLogGain = 1.4;

    /// <summary>The logarithm of the change in response for each second and each unit of 1 / Q.</summary>
    public static Complex LossRate(double hz, double centreHz)
    {
        var inBand = Math.Min(hz, TopOfBand * centreHz);
        return new Complex(-Math.PI * (inBand - centreHz), hz > 0 ? 2 * inBand * Math.Log(inBand / centreHz) : 0);
    }

    /// <summary>The change in response at a frequency, so many seconds below the window's middle.</summary>
    public Complex ResponseAt(double seconds, double hz)
    {
        var loss = seconds * InverseQ * LossRate(hz, CentreHz);
        var logGain = (seconds * GainPerSecond) + Math.Clamp(loss.Real, -MostLogGain, MostLogGain);
        return Complex.FromPolarCoordinates(Math.Exp(logGain), loss.Imaginary + (seconds * RadiansPerSecond));
    }

    /// <summary>The taps of a <see cref="TimeVaryingFilter"/> that gives the whole window the wavelet of its middle.</summary>
    public double[][] InverseTaps(TimeAxis window)
    {
        var lengthMs = window.LastMs - window.FirstMs;
        var steps = (int)Math.Ceiling(lengthMs / LongestStepMs);
        var reach = (int)Math.Ceiling(ReachInPeriods * 1000 / CentreHz / window.IntervalMs);
        double[] TapsAt(int step)
        {
            var seconds = (((double)step / steps) - 0.5) * lengthMs / 1000;
            return TimeVaryingFilter.Design(window.IntervalMs, reach, hz => 1 / ResponseAt(seconds, hz));
        }

        return [.. Enumerable.Range(0, steps + 1).Select(TapsAt)];
    }
}
