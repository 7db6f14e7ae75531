using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.JointVersion1;

// A sweep draws each cell of a column in turn from the top, given all the others. It is the hottest loop of a joint
// inversion.
//
// A cell is drawn by the Gumbel-max method: independent Gumbel noise is added to each facies' log probability, and the
// greatest sum wins. The log probability of a facies with mean m is
//
//     m'(g + q v) + its cell term + ln p(facies | the facies above) + ln p(the facies below | facies)
//
// for the gradient g, the cell's own coupling q, and its current mean v. Most cells keep their facies, and then nothing
// changes for the cells below. So eight cells are drawn at once, in the lanes of a vector, and the draws are trusted as
// far as the first change. That change is made, and the next eight cells start just below it.
internal sealed partial class FaciesColumn
{
    /// <summary>The first sample that the current sweep has not drawn.</summary>
    private int nextSample;

    /// <summary>
    /// The facies that was drawn for the sample before that, if it is a change that has yet to be made.
    /// </summary>
    private int pendingFacies;

    /// <summary>Sweeps some columns of one model.</summary>
    /// <param name="gumbelNoise">For each column, a series for each facies; and then eight spare values.</param>
    public static void Sweep(FaciesColumn[] columns, float[] gumbelNoise)
    {
        var noisePerColumn = columns[0].faciesCount * columns[0].seriesStride;
        ArgumentOutOfRangeException.ThrowIfLessThan(
            gumbelNoise.Length,
            (columns.Length * noisePerColumn) + EightSamples.Length
        );
        if (columns[0].channelCount == 1)
            Sweep<OneChannel>(columns, gumbelNoise, noisePerColumn);
        else
            Sweep<ThreeChannels>(columns, gumbelNoise, noisePerColumn);
    }

    /// <summary>
    /// The columns take turns, so that the processor always has other work. Each column is written at the end of both
    /// lists, and a list grows over it only if it belongs there, so there is no branch to guess.
    /// </summary>
    /// <typeparam name="TChannels">Has the compiler make one copy of the code for one channel, and another for
    /// three.</typeparam>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Sweep<TChannels>(
        ReadOnlySpan<FaciesColumn> columns,
        Span<float> gumbelNoise,
        int noisePerColumn
    )
        where TChannels : struct
    {
        Span<int> unfinished = stackalloc int[columns.Length];
        Span<int> changing = stackalloc int[columns.Length];
        for (var index = 0; index < columns.Length; index++)
        {
            unfinished[index] = index;
            columns[index].nextSample = 0;
        }

        while (!unfinished.IsEmpty)
        {
            var unfinishedCount = 0;
            var changingCount = 0;
            foreach (var index in unfinished)
            {
                var column = columns[index];
                changing[changingCount] = index;
                unfinished[unfinishedCount] = index;
                changingCount += column.DrawNextEight<TChannels>(ref gumbelNoise[index * noisePerColumn]);

                // The sign bit is one while there are samples left.
                unfinishedCount += (column.nextSample - column.sampleCount) >>> 31;
            }

            foreach (var index in changing[..changingCount])
                columns[index].MakePendingChange<TChannels>();
            unfinished = unfinished[..unfinishedCount];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Load(ref float origin, nint offset) =>
        Vector256.LoadUnsafe(ref origin, (nuint)offset);

    /// <summary>
    /// Draws eight cells, and moves past the first that changes, or past them all. Returns the number of changes: one
    /// or none.
    /// </summary>
    /// <remarks>
    /// Bounds go unchecked here. Every array is sized so that eight values can be read from any sample.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DrawNextEight<TChannels>(ref float gumbelNoise)
        where TChannels : struct
    {
        var sample = nextSample;
        var count = faciesCount;
        nint stride = seriesStride;
        var faciesAbove = trace.FaciesAt(sample - 1);
        var faciesBelow = trace.FaciesAt(sample + 1);

        // g + q v for each channel, which is the gradient with the cell's own part taken out.
        ref var g = ref gradient[sample];
        ref var q = ref selfCoupling[sample];
        ref var v = ref currentMeans[1 + sample];
        var ipGradient = Load(ref g, 0).Plus(Load(ref q, 0), Load(ref v, 0));
        var vsGradient = Vector256<float>.Zero;
        var rhoGradient = Vector256<float>.Zero;
        if (typeof(TChannels) == typeof(ThreeChannels))
        {
            var ip = Load(ref v, 0);
            var vs = Load(ref v, stride);
            var rho = Load(ref v, 2 * stride);
            ipGradient = ipGradient.Plus(Load(ref q, stride), vs).Plus(Load(ref q, 2 * stride), rho);
            vsGradient = Load(ref g, stride)
                .Plus(Load(ref q, 3 * stride), ip)
                .Plus(Load(ref q, 4 * stride), vs)
                .Plus(Load(ref q, 5 * stride), rho);
            rhoGradient = Load(ref g, 2 * stride)
                .Plus(Load(ref q, 6 * stride), ip)
                .Plus(Load(ref q, 7 * stride), vs)
                .Plus(Load(ref q, 8 * stride), rho);
        }

        // These point at the series of the facies that is being scored, and move on with it.
        ref var noise = ref Unsafe.Add(ref gumbelNoise, sample);
        ref var cellTerm = ref shiftedCellTerms[sample];
        ref var mean = ref trace.FaciesMeans[sample];
        ref var transitionsIn = ref logTransitions[sample];
        ref var transitionsOut = ref Unsafe.Add(ref transitionsIn, 1);

        // The loops count in every lane at once. Subtracting a vector with all bits set adds one.
        var bestFacies = Vector256<int>.Zero;
        var bestScore = Vector256.Create(float.MinValue);
        for (var facies = Vector256<int>.Zero; facies.ToScalar() < count; facies -= Vector256<int>.AllBitsSet)
        {
            var score = (Load(ref noise, 0) + Load(ref cellTerm, 0)).Plus(ipGradient, Load(ref mean, 0));
            if (typeof(TChannels) == typeof(ThreeChannels))
                score = score.Plus(vsGradient, Load(ref mean, stride)).Plus(rhoGradient, Load(ref mean, 2 * stride));

            // Each lane picks out the transitions for its own neighbours. Beyond the trace none matches, which leaves
            // zero.
            var fromAbove = Vector256<float>.Zero;
            var toBelow = Vector256<float>.Zero;
            var neighbour = Vector256<int>.Zero;
            var end = count * stride;
            for (nint offset = 0; offset < end; offset += stride)
            {
                fromAbove |=
                    Load(ref transitionsIn, offset * count) & Vector256.Equals(faciesAbove, neighbour).AsSingle();
                toBelow |= Load(ref transitionsOut, offset) & Vector256.Equals(faciesBelow, neighbour).AsSingle();
                neighbour -= Vector256<int>.AllBitsSet;
            }
            score += fromAbove + toBelow;

            // The facies only rise, so the greatest that has ever led is the one that leads now.
            bestFacies = Vector256.Max(bestFacies, facies & Vector256.GreaterThan(score, bestScore).AsInt32());
            bestScore = Vector256.MaxNative(bestScore, score);

            noise = ref Unsafe.Add(ref noise, stride);
            cellTerm = ref Unsafe.Add(ref cellTerm, stride);
            mean = ref Unsafe.Add(ref mean, faciesStride);
            transitionsIn = ref Unsafe.Add(ref transitionsIn, stride);
            transitionsOut = ref Unsafe.Add(ref transitionsOut, count * stride);
        }
        return AdvanceToFirstChange(sample, bestFacies);
    }

    /// <summary>
    /// Moves past the first of eight cells whose draw differs from its facies, without a branch. Returns one if there
    /// is such a cell.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AdvanceToFirstChange(int sample, Vector256<int> drawn)
    {
        // A lane beyond the trace has the facies -1, so it counts as unchanged. A ninth bit stops the search if all
        // are.
        var current = trace.FaciesAt(sample);
        var isChanged = ~(Vector256.Equals(drawn, current) | current);
        var firstChanged = BitOperations.TrailingZeroCount(
            isChanged.ExtractMostSignificantBits() | (1u << EightSamples.Length)
        );
        var changeCount = 1 - (firstChanged / EightSamples.Length);
        nextSample = sample + firstChanged + changeCount;
        pendingFacies = drawn[firstChanged % EightSamples.Length];
        return changeCount;
    }

    /// <summary>Gives the last cell that was drawn its new facies, and brings u and g = b - Qu up to date.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MakePendingChange<TChannels>()
        where TChannels : struct
    {
        var sample = nextSample - 1;
        trace.Facies[sample] = pendingFacies;
        var wholeGradient = gradient.AsSpan(0, coupling.Stride);
        if (typeof(TChannels) == typeof(OneChannel))
        {
            Kernels.AddScaled(ReplaceMean(sample), coupling.Column(sample), wholeGradient);
            return;
        }

        var vsPosition = seriesStride + sample;
        var rhoPosition = (2 * seriesStride) + sample;
        var decreases = (ReplaceMean(sample), ReplaceMean(vsPosition), ReplaceMean(rhoPosition));
        Kernels.AddThree(
            decreases,
            coupling.Column(sample),
            coupling.Column(vsPosition),
            coupling.Column(rhoPosition),
            wholeGradient
        );
    }

    /// <summary>Sets one entry of u to the pending facies' mean, and returns by how much that lowered it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float ReplaceMean(int position)
    {
        var before = currentMeans[1 + position];
        var after = trace.FaciesMeans[(pendingFacies * faciesStride) + position];
        currentMeans[1 + position] = after;
        return before - after;
    }

    private readonly struct OneChannel;

    private readonly struct ThreeChannels;
}
