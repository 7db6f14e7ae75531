using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Signals;

/// <summary>
/// Eight-point interpolation with Lanczos's windowed sinc, within 2% up to 60% of the Nyquist frequency. The weights are
/// tabulated at 128 phases between one sample and the next.
/// </summary>
/// <remarks>
/// A position is a fixed-point number in a long. From the top, it holds the sample, then seven bits of phase, which pick
/// a row of the table, and then 24 more bits, which keep the error of many steps from adding up.
/// </remarks>
internal static class SincResampler
{
    /// <summary>How many samples on each side of a position contribute to it.</summary>
    public const int Reach = 4;

    private const int Taps = 2 * Reach;
    private const int PhaseBits = 7;
    private const int Phases = 1 << PhaseBits;
    private const int SubPhaseBits = 24;
    private const double OneSample = 1L << (PhaseBits + SubPhaseBits);

    /// <summary>Added to a position, so that cutting off its lowest bits rounds it to the nearest phase.</summary>
    private const long HalfPhase = 1 << (SubPhaseBits - 1);

    private const int Lanes = EightSamples.Length;

    /// <summary>As [phase][tap]. Each phase's weights sum to one.</summary>
    private static readonly float[] Weights = Tabulate();

    /// <summary>result[i] = x(first + i * step), in samples of x. Beyond its ends, x repeats its end values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Resample(ReadOnlySpan<float> x, double first, double step, Span<float> result)
    {
        ref var samples = ref MemoryMarshal.GetReference(x);
        ref var weights = ref MemoryMarshal.GetArrayDataReference(Weights);
        var position = (long)(first * OneSample) + HalfPhase;
        var advance = (long)(step * OneSample);
        var i = 0;
        var canGoByEights = result.Length >= Lanes && (Avx.IsSupported || step == 1) && advance > 0;
        if (canGoByEights)
        {
            for (; i < result.Length && FirstTap(position) < 0; i++, position += advance)
                result[i] = InterpolateAtEdge(x, position);

            while (i + Lanes <= result.Length && FirstTap(position + ((Lanes - 1) * advance)) + Taps <= x.Length)
            {
                var eight =
                    step == 1
                        ? EightShifted(ref samples, ref weights, position)
                        : EightStretched(ref samples, ref weights, position, advance);
                eight.CopyTo(result[i..]);

                // If fewer than eight are left, it moves only that far, so the last eight overlap those before.
                var left = result.Length - Lanes - i;
                var moved = left == 0 ? Lanes : Math.Min(Lanes, left);
                i += moved;
                position += moved * advance;
            }
        }

        for (; i < result.Length; i++, position += advance)
        {
            var isInside = FirstTap(position) >= 0 && FirstTap(position) + Taps <= x.Length;
            result[i] = isInside
                ? InterpolateInside(ref samples, ref weights, position)
                : InterpolateAtEdge(x, position);
        }
    }

    /// <summary>result[i] = x(positions[i] - origin), in samples of x. Beyond its ends, x repeats its end values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Resample(ReadOnlySpan<float> x, ReadOnlySpan<float> positions, int origin, Span<float> result)
    {
        ref var samples = ref MemoryMarshal.GetReference(x);
        ref var weights = ref MemoryMarshal.GetArrayDataReference(Weights);
        for (var i = 0; i < result.Length; i++)
        {
            var position = double.ConvertToIntegerNative<long>((positions[i] - origin) * OneSample) + HalfPhase;
            var isInside = FirstTap(position) >= 0 && FirstTap(position) + Taps <= x.Length;
            result[i] = isInside
                ? InterpolateInside(ref samples, ref weights, position)
                : InterpolateAtEdge(x, position);
        }
    }

    /// <summary>The first of the samples that contribute to a position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long FirstTap(long position) => (position >> (PhaseBits + SubPhaseBits)) - (Reach - 1);

    /// <summary>Where a position's weights start in the table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long FirstWeight(long position) => ((position >> SubPhaseBits) & (Phases - 1)) * Taps;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float InterpolateAtEdge(ReadOnlySpan<float> x, long position)
    {
        var weights = Weights.AsSpan((int)FirstWeight(position), Taps);
        var sum = 0f;
        for (var k = 0; k < weights.Length; k++)
            sum += weights[k] * x[(int)Math.Clamp(FirstTap(position) + k, 0, x.Length - 1)];
        return sum;
    }

    /// <summary>One result, from its taps in two halves of four.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float InterpolateInside(ref float samples, ref float weights, long position)
    {
        var tap = (nuint)FirstTap(position);
        var weight = (nuint)FirstWeight(position);
        var before = Vector128.LoadUnsafe(ref samples, tap) * Vector128.LoadUnsafe(ref weights, weight);
        var samplesAfter = Vector128.LoadUnsafe(ref samples, tap + Reach);
        var weightsAfter = Vector128.LoadUnsafe(ref weights, weight + Reach);
        return Vector128.Sum(Vector128.MultiplyAddEstimate(samplesAfter, weightsAfter, before));
    }

    /// <summary>Eight results a whole sample apart, which have the same weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> EightShifted(ref float samples, ref float weights, long position)
    {
        ref var firstSample = ref Unsafe.Add(ref samples, (nint)FirstTap(position));
        ref var firstWeight = ref Unsafe.Add(ref weights, (nint)FirstWeight(position));
        var sum = Vector256<float>.Zero;
        for (nuint k = 0; k < Taps; k++)
            sum = sum.Plus(Vector256.Create(Unsafe.Add(ref firstWeight, k)), Vector256.LoadUnsafe(ref firstSample, k));
        return sum;
    }

    /// <summary>Any eight results. Each has a vector of eight terms, and the eight sums are taken together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> EightStretched(ref float samples, ref float weights, long position, long advance)
    {
        const byte LowerHalves = 0x20;
        const byte UpperHalves = 0x31;
        var firstFour = HalfSumsOfFour(ref samples, ref weights, position, advance);
        var lastFour = HalfSumsOfFour(ref samples, ref weights, position + (4 * advance), advance);
        return Avx.Permute2x128(firstFour, lastFour, LowerHalves) + Avx.Permute2x128(firstFour, lastFour, UpperHalves);
    }

    /// <summary>For four results: the sums of their first four terms in the lower half, and of their last four in the upper.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> HalfSumsOfFour(ref float samples, ref float weights, long position, long advance)
    {
        var first = Terms(ref samples, ref weights, position);
        var second = Terms(ref samples, ref weights, position + advance);
        var third = Terms(ref samples, ref weights, position + (2 * advance));
        var fourth = Terms(ref samples, ref weights, position + (3 * advance));
        return Avx.HorizontalAdd(Avx.HorizontalAdd(first, second), Avx.HorizontalAdd(third, fourth));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<float> Terms(ref float samples, ref float weights, long position) =>
        Vector256.LoadUnsafe(ref samples, (nuint)FirstTap(position))
        * Vector256.LoadUnsafe(ref weights, (nuint)FirstWeight(position));

    private static float[] Tabulate()
    {
        var table = new float[Phases * Taps];
        for (var phase = 0; phase < Phases; phase++)
        {
            var fraction = (double)phase / Phases;
            var weights = Signal.Generate(Taps, tap => Signal.Lanczos(tap - (Reach - 1) - fraction, Reach));
            Signal.UnitSum(weights).ToSingle().CopyTo(table, phase * Taps);
        }

        return table;
    }
}
