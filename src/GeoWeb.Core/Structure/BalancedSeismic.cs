using System.Numerics;
using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Structure;

/// <summary>
/// A window of seismic made fit for comparing one trace with another, in three steps:
/// <list type="number">
/// <item>Its spectrum is flattened within its own band, so that a reflection looks less like the next one down.</item>
/// <item>It is thinned to under twelve samples in a period, so that lengths in samples mean much the same in any survey.</item>
/// <item>Each trace gets an RMS near one all the way down, so that neither gain nor one bright event decides a match.</item>
/// </list>
/// Mutes, dead traces and bins outside the survey read as zeros.
/// </summary>
internal sealed class BalancedSeismic
{
    private const int FewestSamplesInPeriod = 6;

    /// <summary>The traces from which the spectrum is measured.</summary>
    private const int SampledTraces = 100;

    /// <summary>Frequencies with less than this fraction of the peak's power are taken for noise, and are not raised.</summary>
    private const double BandEdgePower = 0.01;

    /// <summary>Nor are those above this multiple of the dominant frequency, which thinning would alias.</summary>
    private const double HighCutInDominantFrequencies = 2.4;

    private const double FilterReachInPeriods = 3;

    /// <summary>The standard deviation, in samples, of the Gaussian in which a trace's power is measured.</summary>
    private const double BalancingDeviation = 10;

    /// <summary>This fraction of a trace's mean power is added to its local power, so that quiet noise stays quiet.</summary>
    private const float PowerFloor = 0.2f;

    private readonly Volume seismic;
    private readonly TimeAxis window;
    private readonly float[] whitening;
    private readonly TraceSmoother balancer;

    private BalancedSeismic(Volume seismic, TimeAxis window, float[] whitening, int stride)
    {
        this.seismic = seismic;
        this.window = window;
        this.whitening = whitening;
        Stride = stride;
        Axis = new TimeAxis(window.FirstMs, stride * window.IntervalMs, ((window.Count - 1) / stride) + 1);
        balancer = new TraceSmoother(BalancingDeviation, Axis.Count);
    }

    public SurveyGrid Grid => seismic.Grid;

    /// <summary>The thinned samples. The first is the window's first.</summary>
    public TimeAxis Axis { get; }

    /// <summary>How many of the window's samples make one of <see cref="Axis"/>.</summary>
    public int Stride { get; }

    public static BalancedSeismic Of(Volume seismic, TimeAxis window)
    {
        var spectrum = Spectrum.Estimate(window.IntervalMs, SampleTraces(seismic, window));

        // Weighting by the squared power keeps white noise from raising it.
        var dominantHz = (spectrum * spectrum).CentreHz;
        if (!(dominantHz > 0))
            return new BalancedSeismic(seismic, window, whitening: [1], stride: 1);

        var period = Math.Min(1000 / dominantHz / window.IntervalMs, window.Count);
        var reach = Math.Min((int)Math.Ceiling(FilterReachInPeriods * period), spectrum.Count - 2);
        var stride = Math.Max((int)(period / FewestSamplesInPeriod), 1);
        return new BalancedSeismic(seismic, window, WhiteningTaps(spectrum, dominantHz, reach), stride);
    }

    /// <summary>A trace for each bin.</summary>
    public float[][] Read(Bin[] bins)
    {
        var recorded = seismic.Read(bins, window);
        var traces = new float[bins.Length][];
        for (var i = 0; i < bins.Length; i++)
            traces[i] = Balance(WhitenAndThin(recorded.AsSpan(i * window.Count, window.Count)));
        return traces;
    }

    /// <summary>The live parts of traces from all over the survey, each with a mean of zero and a peak of about one.</summary>
    private static IEnumerable<double[]> SampleTraces(Volume seismic, TimeAxis window)
    {
        var grid = seismic.Grid;
        for (var i = 0; i < SampledTraces; i++)
        {
            var bin = grid.BinAt((int)(GoldenSequence.At(i) * grid.Rows * grid.Columns));
            var trace = seismic.Read([bin], window);
            var (start, end) = Volume.LivePart(trace);
            if (end == start)
                continue;
            var live = trace[start..end];
            var mean = Kernels.Sum(live) / live.Length;
            var peak = Kernels.Peak(live);
            yield return Array.ConvertAll(live, value => (double)(value - mean) / peak);
        }
    }

    /// <summary>A short zero-phase filter with the gain √P / (P + edge), where P is the power relative to its peak.</summary>
    private static float[] WhiteningTaps(Spectrum spectrum, double dominantHz, int reach)
    {
        var peakPower = spectrum.Power.Max();
        var response = new Complex[spectrum.Count];
        for (var k = 0; k < response.Length; k++)
        {
            var power = spectrum.Power[k] / peakPower;
            var highCut = 1 / (1 + Math.Pow(spectrum.Hz(k) / (HighCutInDominantFrequencies * dominantHz), 8));
            response[k] = highCut * Math.Sqrt(power) / (power + BandEdgePower);
        }

        // The taps are tapered, and made to sum to zero so that a bias in the traces is lost.
        var taper = Signal.Generate((2 * reach) + 1, i => Signal.Taper((i - reach) / (reach + 1.0), flat: 0));
        var taps = Spectrum.Taps(response, reach);
        var mean = Signal.Dot(taps, taper) / taper.Sum();
        return Signal.Generate(taps.Length, i => taper[i] * (taps[i] - mean)).ToSingle();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] WhitenAndThin(ReadOnlySpan<float> trace)
    {
        var thinned = new float[Axis.Count];
        var (start, end) = Volume.LivePart(trace);
        if (end == start)
            return thinned;

        // Dividing by the peak keeps the squares of very small or very large amplitudes in range.
        var padded = new float[trace.Length + whitening.Length - 1];
        Kernels.AddScaled(1 / Math.Max(Kernels.Peak(trace), 1e-30f), trace, padded.AsSpan(whitening.Length / 2));
        var whitened = new float[trace.Length];
        Kernels.Correlate(whitening, padded, stride: 1, whitened);
        for (var i = (start + Stride - 1) / Stride; i * Stride < end; i++)
            thinned[i] = whitened[i * Stride];
        return thinned;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Balance(float[] trace)
    {
        var squares = new float[trace.Length];
        Kernels.AddProducts(trace, trace, squares);
        var floor = PowerFloor * Kernels.Sum(squares) / squares.Length;
        if (floor == 0)
            return trace;

        var power = balancer.Smooth(squares);
        for (var i = 0; i < trace.Length; i++)
            trace[i] /= MathF.Sqrt(power[i] + floor);
        return trace;
    }
}
