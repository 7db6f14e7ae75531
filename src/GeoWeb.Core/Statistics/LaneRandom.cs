using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace GeoWeb.Core.Statistics;

/// <summary>
/// Sixteen streams of uniform random numbers side by side, by Marsaglia's xorshift. It is for the inner loops of Markov
/// chains, where <see cref="KeyedRandom"/> would take most of the time.
/// </summary>
internal sealed class LaneRandom
{
    private const int FractionBits = 23;

    private Vector512<uint> state;

    /// <param name="isCommon">All the lanes get the same numbers, so that they differ only as their problems do.</param>
    public LaneRandom(KeyedRandom key, bool isCommon = false)
    {
        Span<uint> seeds = stackalloc uint[Vector512<uint>.Count];

        // A state of zero would stay zero.
        for (var lane = 0; lane < seeds.Length; lane++)
            seeds[lane] = (uint)key.At(isCommon ? 0 : lane).Seed | 1;
        state = Vector512.Create<uint>(seeds);
    }

    /// <summary>With values between zero and one, both excluded.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Fill(Span<Vector512<float>> uniforms)
    {
        var bits = state;
        for (var i = 0; i < uniforms.Length; i++)
        {
            bits ^= bits << 13;
            bits ^= bits >> 17;
            bits ^= bits << 5;
            var steps = Vector512.ConvertToSingle((bits >> (32 - FractionBits)).AsInt32());
            uniforms[i] = (steps + Vector512.Create(0.5f)) * (1f / (1 << FractionBits));
        }

        state = bits;
    }
}
