using System.Runtime.CompilerServices;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Structure;

/// <summary>
/// Tells reflections from noise at the nodes of a lattice. Warping finds a match in anything, so left alone it would
/// scramble the beds in salt, basement or a gas cloud. Reflections are what still correlates, along the measured dips,
/// between pilots that are too far apart to share any noise.
/// </summary>
internal static class SignalStrength
{
    /// <summary>Pilots are compared this many traces apart, or at the next node if that is farther.</summary>
    private const int ComparedTraces = 8;

    /// <summary>Noise alone gives about this correlation, since the dips were fitted to it.</summary>
    private const float NoiseCorrelation = 0.25f;

    /// <summary>From this correlation on, the seismic counts in full.</summary>
    private const float SignalCorrelation = 0.6f;

    /// <summary>For each node and sample, from zero in noise to one among reflections.</summary>
    public static float[][] Measure(
        Lattice lattice,
        LatticeDips dips,
        TraceSmoother smoother,
        CancellationToken cancellation
    )
    {
        var links = Math.Max(ComparedTraces / lattice.Step, 1);
        int[] nodes = [.. Enumerable.Range(0, lattice.Count)];
        float[]? Correlate(int node, int rows, int columns)
        {
            if (lattice.Moved(node, links * rows, links * columns) is not { } other)
                return null;
            float[] samples = [.. Enumerable.Range(0, dips.Traces[node].Length).Select(sample => (float)sample)];
            var stride = (other - node) / links;
            for (var from = other; from != node; from -= stride)
                samples = dips.Carry(samples, from, from - stride);
            return smoother.Correlate(dips.Traces[node], dips.Traces[other].ReadEach(samples));
        }

        var alongRows = ParallelWork.Map(nodes, node => Correlate(node, rows: 0, columns: 1), cancellation);
        var alongColumns = ParallelWork.Map(nodes, node => Correlate(node, rows: 1, columns: 0), cancellation);

        // One pair says little, so those within two lengths on one side of a node are averaged. A fault spoils only
        // one side, so the better side counts. Pairs with a dead pilot are left out.
        float[]? MeanOfPairs(int node, int firstStart)
        {
            var pairs = new List<float[]?>();
            for (var start = firstStart; start <= firstStart + links; start++)
            {
                pairs.Add(lattice.Moved(node, 0, start) is { } inRow ? alongRows[inRow] : null);
                pairs.Add(lattice.Moved(node, start, 0) is { } inColumn ? alongColumns[inColumn] : null);
            }

            return Mean([.. pairs.OfType<float[]>().Where(correlations => Kernels.Peak(correlations) > 0)]);
        }

        float[] StrengthAt(int node) =>
            StrengthOf(MeanOfPairs(node, -2 * links), MeanOfPairs(node, 0), dips.Traces[node].Length);

        return ParallelWork.Map(nodes, StrengthAt, cancellation);
    }

    private static float[]? Mean(float[][] pairs)
    {
        if (pairs.Length == 0)
            return null;
        var means = new float[pairs[0].Length];
        foreach (var correlations in pairs)
            Kernels.AddScaled(1f / pairs.Length, correlations, means);
        return means;
    }

    /// <summary>A node that has no pair on either side, as in a very small survey, is taken on trust.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] StrengthOf(float[]? before, float[]? after, int samples)
    {
        var strengths = new float[samples];
        for (var i = 0; i < samples; i++)
        {
            var correlation = before is null && after is null ? 1 : float.MaxNative(before?[i] ?? 0, after?[i] ?? 0);
            var strength = (correlation - NoiseCorrelation) / (SignalCorrelation - NoiseCorrelation);
            strengths[i] = float.ClampNative(strength, 0, 1);
        }

        return strengths;
    }
}
