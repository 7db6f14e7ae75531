using System.Runtime.CompilerServices;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// The prior of the facies down one trace: a Markov chain whose proportions change from sample to sample. Between two
/// samples, Sinkhorn's scaling finds the table of pairs that has the <see cref="FaciesAffinities"/>' pattern, and the
/// proportions of both samples as its margins.
/// </summary>
internal static class MarkovChain
{
    /// <summary>Each sample starts from the scaling of the one above, so few rounds are needed.</summary>
    private const int ScalingRounds = 4;

    /// <summary>Bounds a facies' scaling relative to the greatest, which a sudden change of proportions would drive to zero.</summary>
    private const float LeastScaling = 1e-4f;

    /// <summary>A smaller proportion is none at all, and its facies is never drawn.</summary>
    private const float LeastProportion = 1e-8f;

    /// <summary>Keeps a division by a sum of weights finite, even if every one of them is forbidden.</summary>
    private const float LeastSum = 1e-20f;

    /// <summary>
    /// Writes the probability of each facies given the one above, as <c>[sample][above][facies]</c>. The top sample has
    /// its proportions, whatever is above it.
    /// </summary>
    /// <param name="proportions">As <c>[sample][facies]</c>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(ReadOnlySpan<float> proportions, float[] affinities, int count, Span<float> transitions)
    {
        Span<float> scalings = stackalloc float[count];
        Span<float> weights = stackalloc float[count];
        scalings.Fill(1);
        for (var sample = 0; sample < proportions.Length / count; sample++)
        {
            var here = proportions.Slice(sample * count, count);
            if (sample > 0)
                Scale(proportions.Slice((sample - 1) * count, count), here, affinities, scalings);
            for (var facies = 0; facies < count; facies++)
                weights[facies] = here[facies] < LeastProportion ? 0 : scalings[facies] * here[facies];

            for (var above = 0; above < count; above++)
            {
                var row = transitions.Slice(((sample * count) + above) * count, count);
                var sum = LeastSum;
                for (var facies = 0; facies < count; facies++)
                {
                    row[facies] = weights[facies] * (sample == 0 ? 1 : affinities[(above * count) + facies]);
                    sum += row[facies];
                }

                var scale = 1 / sum;
                for (var facies = 0; facies < count; facies++)
                    row[facies] *= scale;
            }
        }
    }

    /// <summary>Leaves one sample only the facies that a well has there, whatever the rules say of it.</summary>
    public static void Fix(HardCell cell, int count, Span<float> transitions)
    {
        // So unlikely a step is taken only if the well leaves no other.
        const float LeastTransition = 1e-6f;

        for (var above = 0; above < count; above++)
        {
            var row = transitions.Slice(((cell.Sample * count) + above) * count, count);
            var probability = Math.Max(row[cell.Facies], LeastTransition);
            row.Clear();
            row[cell.Facies] = probability;
        }
    }

    /// <summary>The table of pairs is upper[a] u[a] affinity[a][b] v[b] lower[b]. This improves v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scale(ReadOnlySpan<float> upper, ReadOnlySpan<float> lower, float[] affinities, Span<float> v)
    {
        var count = v.Length;
        Span<float> columnSums = stackalloc float[count];
        for (var round = 0; round < ScalingRounds; round++)
        {
            columnSums.Fill(LeastSum);
            for (var above = 0; above < count; above++)
            {
                var row = affinities.AsSpan(above * count, count);
                var rowSum = LeastSum;
                for (var below = 0; below < count; below++)
                    rowSum += row[below] * v[below] * lower[below];
                var rowFactor = upper[above] / rowSum;
                for (var below = 0; below < count; below++)
                    columnSums[below] += row[below] * rowFactor;
            }

            var leastColumnSum = float.MaxValue;
            foreach (var sum in columnSums)
                leastColumnSum = Math.Min(leastColumnSum, sum);
            for (var below = 0; below < count; below++)
                v[below] = Math.Max(leastColumnSum / columnSums[below], LeastScaling);
        }
    }
}
