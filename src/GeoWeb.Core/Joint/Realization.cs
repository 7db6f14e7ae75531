using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Joint;

/// <summary>
/// One realization of a few traces. A cell's index is <c>trace * samples + sample</c>. A solver fills the same object
/// again for its next realization, so whatever is to be kept must be copied.
/// </summary>
/// <param name="Facies">Each cell's facies.</param>
/// <param name="Values">
/// As <c>[property][cell]</c>, with the properties in the order that <see cref="JointCell"/> gives.
/// </param>
internal sealed record Realization(byte[] Facies, float[][] Values)
{
    /// <summary>Which realization it now holds, from zero.</summary>
    public int Number { get; set; }

    /// <summary>For each trace, an R-hat that is one if its chains agree. It is null if the solver ran only one.</summary>
    public float[]? RHat { get; set; }

    public static Realization Blank(int cellCount, int propertyCount) =>
        new(new byte[cellCount], [.. Enumerable.Range(0, propertyCount).Select(_ => new float[cellCount])]);

    /// <summary>Fills one trace from one lane of what a <see cref="RealizationSink"/> takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeLane(
        int lane,
        ReadOnlySpan<Vector512<int>> facies,
        ReadOnlySpan<Vector512<float>> properties,
        int trace
    )
    {
        const int Lanes = InterleavedVectors.Count;

        var sampleCount = facies.Length;
        var codes = MemoryMarshal.Cast<Vector512<int>, int>(facies);
        var ownFacies = Facies.AsSpan(trace * sampleCount, sampleCount);
        for (var sample = 0; sample < ownFacies.Length; sample++)
            ownFacies[sample] = (byte)codes[(sample * Lanes) + lane];

        var values = MemoryMarshal.Cast<Vector512<float>, float>(properties);
        var stride = Values.Length * Lanes;
        for (var property = 0; property < Values.Length; property++)
        {
            var own = Values[property].AsSpan(trace * sampleCount, sampleCount);
            var first = (property * Lanes) + lane;
            for (var sample = 0; sample < own.Length; sample++)
                own[sample] = values[first + (sample * stride)];
        }
    }
}
