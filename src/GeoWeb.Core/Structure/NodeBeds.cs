using System.Runtime.CompilerServices;
using GeoWeb.Core.Parallelism;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Structure;

/// <summary>The finished beds at one node of a lattice, from which those of the traces around it are interpolated.</summary>
/// <param name="Samples">Where each bed lies, which may be beyond the window.</param>
/// <param name="RowDips">The samples by which each bed falls from one row of the survey to the next, on this side of any fault.</param>
/// <param name="ColumnDips">The same from one column to the next.</param>
/// <param name="Amplitudes">The reflection that each bed typically gives in the neighbourhood.</param>
/// <param name="Strengths">For each sample, not for each bed: from zero in noise to one among reflections.</param>
/// <param name="Confidence">For each sample too.</param>
internal sealed record NodeBeds(
    Bin Bin,
    float[] Samples,
    float[] RowDips,
    float[] ColumnDips,
    float[] Amplitudes,
    float[] Strengths,
    float[] Confidence
)
{
    /// <summary>The standard deviation, in samples, of the Gaussian in which confidence is measured.</summary>
    private const double ConfidenceDeviation = 10;

    /// <summary>Noise alone seldom gives a correlation above this.</summary>
    private const float ChanceCorrelation = 0.25f;

    /// <summary>Every node of a framework.</summary>
    public static NodeBeds[] Of(
        BedFramework framework,
        Lattice lattice,
        LatticeDips dips,
        CancellationToken cancellation
    )
    {
        int[] nodes = [.. Enumerable.Range(0, lattice.Count)];
        var samples = ParallelWork.Map(nodes, node => framework.BedsOf(node).Inverse(framework.BedCount), cancellation);
        var smoother = new TraceSmoother(ConfidenceDeviation, dips.Traces[0].Length);
        NodeBeds Finish(int node)
        {
            var farColumn = framework.ColumnAround(node, Neighbourhood.Far(lattice));
            var expectedTrace = farColumn.Amplitudes.ReadEach(framework.BedsOf(node));
            return new NodeBeds(
                lattice.BinOf(node),
                samples[node],
                DipsAt(node, rows: 1, columns: 0, lattice, samples),
                DipsAt(node, rows: 0, columns: 1, lattice, samples),
                framework.ColumnAround(node, Neighbourhood.Of(lattice)).Amplitudes,
                dips.Strengths[node],
                Array.ConvertAll(smoother.Correlate(dips.Traces[node], expectedTrace), BeyondChance)
            );
        }

        return ParallelWork.Map(nodes, Finish, cancellation);
    }

    /// <summary>Confidence is how far the pilot's correlation with distant traces, along the beds, lies from chance to one.</summary>
    private static float BeyondChance(float correlation) =>
        Math.Clamp((correlation - ChanceCorrelation) / (1 - ChanceCorrelation), 0, 1);

    /// <summary>
    /// The median of the dips of the two links before a node and the two after it, so that a fault in one is ignored. A
    /// link that lies beyond the survey counts as level.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] DipsAt(int node, int rows, int columns, Lattice lattice, float[][] samples)
    {
        var dips = new float[4][];
        for (var link = 0; link < dips.Length; link++)
        {
            dips[link] = new float[samples[node].Length];
            var from = lattice.Moved(node, (link - 2) * rows, (link - 2) * columns);
            var to = lattice.Moved(node, (link - 1) * rows, (link - 1) * columns);
            if (from is null || to is null)
                continue;
            var perTrace = 1f / lattice.TracesBetween(from.Value, to.Value);
            Kernels.AddScaled(perTrace, samples[to.Value], dips[link]);
            Kernels.AddScaled(-perTrace, samples[from.Value], dips[link]);
        }

        var medians = new float[samples[node].Length];
        for (var bed = 0; bed < medians.Length; bed++)
            medians[bed] = Median(dips[0][bed], dips[1][bed], dips[2][bed], dips[3][bed]);
        return medians;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Median(float a, float b, float c, float d)
    {
        var greaterOfLesser = float.MaxNative(float.MinNative(a, b), float.MinNative(c, d));
        var lesserOfGreater = float.MinNative(float.MaxNative(a, b), float.MaxNative(c, d));
        return (greaterOfLesser + lesserOfGreater) / 2;
    }
}
