using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Structure;

/// <summary>
/// Gives the beds at any trace of one cell of a lattice. Each corner says where a bed would lie if it kept its dip. Where
/// the corners agree, they are blended. Where they do not, a fault crosses the cell, and the trace takes the side whose
/// reflections it matches. So faults are sharp to one trace, while noise in a single trace cannot roughen a bed.
/// </summary>
/// <param name="corners">Row by row: four, or fewer on a line.</param>
internal sealed class LatticeCell(NodeBeds[] corners, BalancedSeismic seismic, PlacedConstraints constraints)
{
    /// <summary>Corners that differ by more than this many samples are on two sides of a fault.</summary>
    private const float LeastThrow = 2.5f;

    /// <summary>The cost of changing sides, against the squared misfits of the balanced amplitudes.</summary>
    private const float SideChangeCost = 4;

    /// <summary>The cost, for each bed, of taking a side that has none of the bilinear weight.</summary>
    private const float FarSideCost = 0.3f;

    /// <summary>The cost, for each bed, of taking a corner that lies across a picked fault.</summary>
    private const float AcrossFaultCost = 2;

    /// <summary>The least weight of a corner, so that a trace on the cell's edge can take any side.</summary>
    private const float LeastWeight = 1e-4f;

    private int BedCount => corners[0].Samples.Length;

    /// <summary>The sample at which each bed lies. It never falls.</summary>
    public float[] SamplesOfBeds(Bin bin)
    {
        var weights = Array.ConvertAll(corners, corner => WeightOf(corner, bin));
        var expected = Array.ConvertAll(corners, corner => Extrapolate(corner, bin));
        float[] chosen = [.. expected[0]];
        var throws = Throws(expected);
        if (Kernels.Peak(throws) > LeastThrow)
            ChooseSides(bin, expected, weights, throws, chosen);

        var samples = Blend(expected, weights, chosen);
        samples.KeepRising();
        return samples;
    }

    /// <summary>The bilinear blend of one of the corners' series.</summary>
    public float[] Blend(Bin bin, Func<NodeBeds, float[]> series)
    {
        var weights = Array.ConvertAll(corners, corner => WeightOf(corner, bin));
        var totalWeight = weights.Sum();
        var blend = new float[series(corners[0]).Length];
        for (var c = 0; c < corners.Length; c++)
            Kernels.AddScaled(weights[c] / totalWeight, series(corners[c]), blend);
        return blend;
    }

    private static float[] Extrapolate(NodeBeds corner, Bin bin)
    {
        float[] samples = [.. corner.Samples];
        Kernels.AddScaled(bin.Row - corner.Bin.Row, corner.RowDips, samples);
        Kernels.AddScaled(bin.Column - corner.Bin.Column, corner.ColumnDips, samples);
        return samples;
    }

    /// <summary>One where two corners agree on a bed, falling to zero where a fault parts them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Agreement(Vector256<float> samples, Vector256<float> others)
    {
        var agreement = Vector256.Create(3f) - (Vector256.Abs(samples - others) * (2 / LeastThrow));
        return Vector256.ClampNative(agreement, Vector256<float>.Zero, Vector256<float>.One);
    }

    private float WeightOf(NodeBeds corner, Bin bin)
    {
        var rows = Math.Max(corners[^1].Bin.Row - corners[0].Bin.Row, 1);
        var columns = Math.Max(corners[^1].Bin.Column - corners[0].Bin.Column, 1);
        var alongRows = 1 - ((float)Math.Abs(bin.Row - corner.Bin.Row) / rows);
        var alongColumns = 1 - ((float)Math.Abs(bin.Column - corner.Bin.Column) / columns);
        return (alongRows * alongColumns) + LeastWeight;
    }

    /// <summary>For each bed, the most by which two corners differ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Throws(float[][] expected)
    {
        var throws = new float[BedCount];
        for (var bed = 0; bed < throws.Length; bed += EightSamples.Length)
        {
            var highest = expected[0].At(bed);
            var lowest = highest;
            foreach (var samples in expected)
            {
                highest = Vector256.MinNative(highest, samples.At(bed));
                lowest = Vector256.MaxNative(lowest, samples.At(bed));
            }

            throws.Put(bed, lowest - highest);
        }

        return throws;
    }

    /// <summary>Where a bed is broken, writes the sample that the best corner gives it, found by Viterbi's algorithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseSides(Bin bin, float[][] expected, float[] weights, float[] throws, float[] chosen)
    {
        var trace = seismic.Read([bin])[0];
        var totals = new float[corners.Length][];
        for (var c = 0; c < totals.Length; c++)
            totals[c] = CostsOfSide(c, bin, trace, expected, weights, throws);

        var cheapest = new int[BedCount];
        for (var bed = 1; bed < cheapest.Length; bed++)
        {
            if (throws[bed] <= LeastThrow)
                continue;
            var afterChange = totals[cheapest[bed - 1]][bed - 1] + SideChangeCost;
            for (var c = 0; c < totals.Length; c++)
            {
                totals[c][bed] += float.MinNative(totals[c][bed - 1], afterChange);
                if (totals[c][bed] < totals[cheapest[bed]][bed])
                    cheapest[bed] = c;
            }
        }

        var side = 0;
        for (var bed = cheapest.Length - 1; bed >= 0; bed--)
        {
            var endsBreak = bed + 1 == cheapest.Length || throws[bed + 1] <= LeastThrow;
            if (endsBreak || totals[side][bed] > totals[cheapest[bed]][bed] + SideChangeCost)
                side = cheapest[bed];
            chosen[bed] = expected[side][bed];
        }
    }

    /// <summary>For each broken bed, the cost of putting it where one corner expects it. Other beds cost nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] CostsOfSide(int corner, Bin bin, float[] trace, float[][] expected, float[] weights, float[] throws)
    {
        var samples = expected[corner];
        var costs = new float[BedCount];
        for (var bed = 0; bed < costs.Length; bed += EightSamples.Length)
        {
            var opposed = Vector256<float>.One;
            for (var other = 0; other < expected.Length; other++)
                opposed -= weights[other] * Agreement(samples.At(bed), expected[other].At(bed));
            costs.Put(bed, FarSideCost * opposed);
        }

        var amplitudes = corners[corner].Amplitudes;
        var isFaulted = constraints.FaultsBetween(bin, corners[corner].Bin);
        for (var bed = 0; bed < costs.Length; bed++)
        {
            if (throws[bed] <= LeastThrow)
            {
                costs[bed] = 0;
                continue;
            }

            var misfit = trace.Read(samples[bed]) - amplitudes[bed];
            costs[bed] += misfit * misfit;
            if (isFaulted?[Math.Clamp((int)samples[bed], 0, trace.Length - 1)] == true)
                costs[bed] += AcrossFaultCost;
        }

        return costs;
    }

    /// <summary>The weighted mean of the corners that agree with the chosen one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] Blend(float[][] expected, float[] weights, float[] chosen)
    {
        var samples = new float[BedCount];
        for (var bed = 0; bed < samples.Length; bed += EightSamples.Length)
        {
            var sum = Vector256<float>.Zero;
            var totalWeight = Vector256<float>.Zero;
            for (var c = 0; c < expected.Length; c++)
            {
                var weight = weights[c] * Agreement(chosen.At(bed), expected[c].At(bed));
                sum += weight * expected[c].At(bed);
                totalWeight += weight;
            }

            samples.Put(bed, sum / totalWeight);
        }

        return samples;
    }
}
