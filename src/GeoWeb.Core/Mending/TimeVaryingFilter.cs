using System.Numerics;
using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Mending;

/// <summary>
/// A filter that changes down a window. Its taps are given at evenly spaced times, from the window's first sample to its
/// last; they are blended linearly between those, and held beyond. With one set of taps it is an ordinary convolution.
/// </summary>
internal sealed class TimeVaryingFilter
{
    /// <summary>The middle fraction of a designed filter that is not tapered.</summary>
    private const double UntaperedFraction = 0.5;

    /// <summary>As [tap][sample of the axis].</summary>
    private readonly float[][] coefficients;

    /// <param name="taps">As [time][tap]. Each set has the same odd length, with zero lag in its middle.</param>
    /// <param name="axis">The samples of the traces that it will be applied to.</param>
    public TimeVaryingFilter(double[][] taps, TimeAxis window, TimeAxis axis)
    {
        Taps = taps;
        var setsPerSample = (taps.Length - 1.0) / Math.Max(window.Count - 1, 1);
        coefficients = new float[taps[0].Length][];
        for (var tap = 0; tap < coefficients.Length; tap++)
        {
            var downWindow = Array.ConvertAll(taps, set => set[tap]);
            double At(int sample) => Signal.At(downWindow, setsPerSample * window.IndexOf(axis.TimeAt(sample)));
            coefficients[tap] = Signal.Generate(axis.Count, At).ToSingle();
        }
    }

    public double[][] Taps { get; }

    /// <summary>The samples on each side that affect one.</summary>
    public int Reach => coefficients.Length / 2;

    /// <summary>Tapered taps, at lags from -reach to reach, that have about this response at each frequency in Hz.</summary>
    public static double[] Design(double intervalMs, int reach, Func<double, Complex> response)
    {
        var frequencies = Spectrum.Of(intervalMs, hz => hz).Power;
        reach = Math.Min(reach, frequencies.Length - 2);
        var taps = Spectrum.Taps(Array.ConvertAll(frequencies, hz => response(hz)), reach);
        return Signal.Generate(taps.Length, i =>
            taps[i] * Signal.Taper((i - reach) / (reach + 1.0), UntaperedFraction)
        );
    }

    /// <summary>The taps of one filter followed by another.</summary>
    public static double[] InSeries(double[] first, double[] second)
    {
        var both = new double[first.Length + second.Length - 1];
        for (var i = 0; i < first.Length; i++)
            Kernels.AddScaled(first[i], second, both.AsSpan(i));
        return both;
    }

    /// <param name="padded">The samples to filter, with <see cref="Reach"/> more at each end.</param>
    /// <param name="firstSample">Where the result starts on the axis.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ReadOnlySpan<float> padded, int firstSample, Span<float> result)
    {
        result.Clear();
        for (var tap = 0; tap < coefficients.Length; tap++)
        {
            var delayed = padded.Slice(coefficients.Length - 1 - tap, result.Length);
            Kernels.AddProducts(delayed, coefficients[tap].AsSpan(firstSample), result);
        }
    }
}
