using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace GeoWeb.Core.Numerics;

/// <summary>Eight-point windowed-sinc interpolation, within 2% up to 60% of the Nyquist frequency.</summary>
internal static class SincResampler
{
    /// <summary>How many samples on each side of a position contribute to it.</summary>
    public const int Reach = 4;

    private const int Phases = 128;
    private static readonly float[] Weights = Tabulate();

    /// <summary>result[i] = x(first + i * step), in samples of x. Beyond its ends, x repeats its end values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Resample(ReadOnlySpan<float> x, double first, double step, Span<float> result)
    {
        ref float samples = ref MemoryMarshal.GetReference(x), weights = ref MemoryMarshal.GetArrayDataReference(Weights);
        const int Fraction = 24;
        const double One = (double)Phases * (1 << Fraction);
        long position = (long)(first * One) + (1 << (Fraction - 1)), advance = (long)(step * One);
        for (var i = 0; i < result.Length; i++, position += advance)
        {
            var phases = position >> Fraction;
            long start = (phases >> 7) - (Reach - 1), row = (phases & (Phases - 1)) * 2 * Reach;
            if (start >= 0 && start + (2 * Reach) <= x.Length)
            {
                var low = Vector128.LoadUnsafe(ref samples, (nuint)start) * Vector128.LoadUnsafe(ref weights, (nuint)row);
                result[i] = Vector128.Sum(Vector128.MultiplyAddEstimate(
                    Vector128.LoadUnsafe(ref samples, (nuint)start + 4), Vector128.LoadUnsafe(ref weights, (nuint)row + 4), low));
                continue;
            }

            var sum = 0f;
            for (var k = 0; k < 2 * Reach; k++)
                sum += Unsafe.Add(ref weights, (int)row + k) * x[(int)Math.Clamp(start + k, 0, x.Length - 1)];
            result[i] = sum;
        }
    }

    private static float[] Tabulate()
    {
        var table = new float[Phases * 2 * Reach];
        var row = new double[2 * Reach];
        for (var phase = 0; phase < Phases; phase++)
        {
            var sum = 0.0;
            for (var k = 0; k < row.Length; k++)
                sum += row[k] = Signal.Lanczos(k - (Reach - 1) - ((double)phase / Phases), Reach);
            for (var k = 0; k < row.Length; k++)
                table[(phase * row.Length) + k] = (float)(row[k] / sum);
        }

        return table;
    }
}
