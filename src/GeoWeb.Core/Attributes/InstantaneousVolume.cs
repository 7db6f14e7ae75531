using System.Numerics;
using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Attributes;

/// <summary>
/// The envelope, phase or frequency of the complex trace z = x + i H[x], where H is the Hilbert transform (Taner, Koehler
/// and Sheriff, 1979). The envelope is |z| and the phase is arg z. The frequency is the angle through which z turns in a
/// sample, arg(z₊ z* + z z₋*) / 2π Δt, which needs no unwrapping and is exact for a sinusoid (Barnes, 1992). Where the
/// envelope is nearly zero it may be negative, or far outside the seismic's band.
/// </summary>
internal sealed class InstantaneousVolume(Volume amplitudes, TraceAttribute attribute) : AttributeVolume(amplitudes)
{
    /// <summary>The Hilbert filter's length on each side. Its gain is then within 1% of one from 5 Hz up.</summary>
    private const double ReachMs = 200;

    /// <summary>These bound it where the interval is unusual, or is a depth.</summary>
    private const int FewestReachSamples = 24;

    private const int MostReachSamples = 400;

    protected override void Compute(Bin[] bins, int firstSample, int count, Span<float> samples)
    {
        var taps = HilbertTaps(SamplesIn(ReachMs, FewestReachSamples, MostReachSamples));

        // The frequency needs the complex trace one sample beyond each end of the window.
        var traces = ReadWithMargin(bins, firstSample, count, margin: taps.Length);
        var z = new Complex[count + 2];
        for (var trace = 0; trace < bins.Length; trace++)
        {
            FillComplexTrace(traces[trace], taps, z);
            for (var i = 0; i < count; i++)
                samples[(trace * count) + i] = (float)ValueOf(z[i], z[i + 1], z[i + 2]);
        }
    }

    /// <summary>By lag from zero: 2 / πk at odd lags, under a Hann window. Negative lags have the opposite sign.</summary>
    private static double[] HilbertTaps(int reach) =>
        Signal.Generate(reach + 1, lag =>
            lag % 2 == 1 ? 2 / (Math.PI * lag) * Signal.Taper(lag / (reach + 1.0), flat: 0) : 0
        );

    /// <param name="x">It has as many more samples than <paramref name="z"/> at each end as the greatest lag.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FillComplexTrace(float[] x, double[] taps, Complex[] z)
    {
        var reach = taps.Length - 1;
        for (var i = 0; i < z.Length; i++)
        {
            var centre = reach + i;
            var quadrature = 0.0;
            for (var lag = 1; lag <= reach; lag += 2)
                quadrature += taps[lag] * (x[centre - lag] - x[centre + lag]);
            z[i] = new Complex(x[centre], quadrature);
        }
    }

    private double ValueOf(Complex before, Complex here, Complex after)
    {
        if (attribute == TraceAttribute.Envelope)
            return here.Magnitude;
        if (attribute == TraceAttribute.Phase)
            return double.RadiansToDegrees(here.Phase);

        var turn = (after * Complex.Conjugate(here)) + (here * Complex.Conjugate(before));
        return turn.Phase / Math.Tau * 1000 / Axis.IntervalMs;
    }
}
