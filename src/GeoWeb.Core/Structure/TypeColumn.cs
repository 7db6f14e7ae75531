using System.Runtime.CompilerServices;

namespace GeoWeb.Core.Structure;

/// <summary>
/// The beds as they typically are in a neighbourhood: the mean thickness and the mean amplitude of each. It has much less
/// noise than one trace, and holds the beds that a fault has cut out of some of them, so a trace is matched against it.
/// </summary>
/// <param name="Depths">The depth of each bed below the first, in samples.</param>
/// <param name="Amplitudes">Of each bed. They shrink towards zero where few traces have it.</param>
internal sealed record TypeColumn(float[] Depths, float[] Amplitudes)
{
    /// <summary>The parts of a flattened trace, each with a value for every bed.</summary>
    private const int Parts = 3;

    /// <summary>Amplitudes shrink as if a trace of zeros had this weight.</summary>
    private const float ShrinkingWeight = 0.3f;

    /// <summary>A bed that no trace has is one sample thick, since one such bed is counted with this weight.</summary>
    private const float DefaultWeight = 0.01f;

    /// <summary>
    /// A trace's share of the sums from which a column is made. For each bed it has one if the trace has data there, then
    /// the bed's thickness, and then the amplitude times that thickness, so that a bed which is cut out counts for nothing.
    /// </summary>
    /// <param name="beds">The bed at each sample.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] Flatten(float[] amplitudes, float[] beds, int bedCount)
    {
        var edges = new float[bedCount + 1];
        beds.Invert(first: -0.5f, step: 1, edges);
        var flattened = new float[Parts * bedCount];
        for (var bed = 0; bed < bedCount; bed++)
        {
            if (edges[bed] < 0 || edges[bed + 1] > beds.Length - 1)
                continue;
            var amplitude = amplitudes.Read((edges[bed] + edges[bed + 1]) / 2);
            if (amplitude == 0)
                continue;
            var thickness = edges[bed + 1] - edges[bed];
            flattened[bed] = 1;
            flattened[bedCount + bed] = thickness;
            flattened[(2 * bedCount) + bed] = thickness * amplitude;
        }

        return flattened;
    }

    public static float[] EmptySums(int bedCount) => new float[Parts * bedCount];

    /// <summary>Whether any of a sum of flattened traces has data at a bed.</summary>
    public static bool Has(float[] sums, int bed) => sums[bed] > 0;

    /// <summary>A bed's mean thickness in such a sum, counting one more trace, of some weight, in which it is a sample.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Thickness(float[] sums, int bed, float neutralWeight) =>
        (sums[(sums.Length / Parts) + bed] + neutralWeight) / (sums[bed] + neutralWeight);

    /// <param name="sums">A weighted sum of flattened traces.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TypeColumn Of(float[] sums)
    {
        var bedCount = sums.Length / Parts;
        var depths = new float[bedCount];
        var amplitudes = new float[bedCount];
        var top = 0f;
        for (var bed = 0; bed < bedCount; bed++)
        {
            var thickness = Thickness(sums, bed, DefaultWeight);
            depths[bed] = top + (thickness / 2);
            top += thickness;
            amplitudes[bed] = sums[(2 * bedCount) + bed] / (sums[bedCount + bed] + ShrinkingWeight);
        }

        return new TypeColumn(depths, amplitudes);
    }
}
