using System.Runtime.CompilerServices;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Structure;

/// <summary>A Gaussian average down traces of one length, which does not dim their ends. Any thread may use it.</summary>
internal sealed class TraceSmoother
{
    private const double ReachInDeviations = 2.5;

    /// <summary>Keeps a correlation finite where there is no data.</summary>
    private const float LeastPower = 1e-6f;

    private readonly float[] gaussian;

    /// <summary>One over the part of the Gaussian that lies within the trace, at each sample.</summary>
    private readonly float[] inverseWeightSums;

    /// <param name="deviation">The Gaussian's standard deviation, in samples.</param>
    public TraceSmoother(double deviation, int samples)
    {
        gaussian = Signal.Gaussian(deviation, (int)Math.Ceiling(ReachInDeviations * deviation)).ToSingle();
        inverseWeightSums = Array.ConvertAll(WeightedSums(Signal.Constant(samples, 1).ToSingle()), sum => 1 / sum);
    }

    public float[] Smooth(ReadOnlySpan<float> trace)
    {
        var means = new float[trace.Length];
        Kernels.AddProducts(WeightedSums(trace), inverseWeightSums, means);
        return means;
    }

    /// <summary>The correlation of two traces within the Gaussian around each sample. It is zero where either is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Correlate(float[] first, float[] second)
    {
        var correlations = LocalProducts(first, second);
        var firstPowers = LocalProducts(first, first);
        var secondPowers = LocalProducts(second, second);
        for (var i = 0; i < correlations.Length; i++)
            correlations[i] /= MathF.Sqrt(firstPowers[i] * secondPowers[i]) + LeastPower;
        return correlations;
    }

    private float[] LocalProducts(float[] first, float[] second)
    {
        var products = new float[first.Length];
        Kernels.AddProducts(first, second, products);
        return WeightedSums(products);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] WeightedSums(ReadOnlySpan<float> trace)
    {
        var padded = new float[trace.Length + gaussian.Length - 1];
        trace.CopyTo(padded.AsSpan(gaussian.Length / 2));
        var sums = new float[trace.Length];
        Kernels.Correlate(gaussian, padded, stride: 1, sums);
        return sums;
    }
}
