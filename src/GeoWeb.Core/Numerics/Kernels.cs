using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace GeoWeb.Core.Numerics;

/// <summary>
/// The inner loops of the volume methods. They use <see cref="Vector{T}"/>, which is AVX, NEON or plain code as the
/// processor allows. They are compiled fully optimised on first use; TensorPrimitives' generic code starts
/// unoptimised, which costs a short run more than the arithmetic does.
/// </summary>
internal static class Kernels
{
    /// <summary>The next row length that the widest kernel covers with no remainder.</summary>
    public static int Padded(int count) => (count + (2 * Vector<float>.Count) - 1) / (2 * Vector<float>.Count) * 2 * Vector<float>.Count;

    /// <summary>sum += scale * x.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(float scale, ReadOnlySpan<float> x, Span<float> sum)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(sum.Length, x.Length);
        ref float from = ref MemoryMarshal.GetReference(x), to = ref MemoryMarshal.GetReference(sum);
        var i = 0;
        for (; i <= x.Length - Vector<float>.Count; i += Vector<float>.Count)
            Add(scale, Load(ref from, i), Load(ref to, i)).StoreUnsafe(ref to, (nuint)i);
        for (; i < x.Length; i++)
            sum[i] += scale * x[i];
    }

    /// <inheritdoc cref="AddScaled(float, ReadOnlySpan{float}, Span{float})"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(double scale, ReadOnlySpan<double> x, Span<double> sum)
    {
        var i = 0;
        for (; i <= x.Length - Vector<double>.Count; i += Vector<double>.Count)
            Vector.MultiplyAddEstimate(new Vector<double>(scale), new Vector<double>(x[i..]), new Vector<double>(sum[i..])).CopyTo(sum[i..]);
        for (; i < x.Length; i++)
            sum[i] += scale * x[i];
    }

    /// <summary>sum += a x + b y + c z, over a <see cref="Padded"/> length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddThree((float A, float B, float C) scales, ReadOnlySpan<float> x, ReadOnlySpan<float> y, ReadOnlySpan<float> z, Span<float> sum)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Math.Min(Math.Min(x.Length, y.Length), z.Length), sum.Length);
        ref float first = ref MemoryMarshal.GetReference(x), second = ref MemoryMarshal.GetReference(y), third = ref MemoryMarshal.GetReference(z), to = ref MemoryMarshal.GetReference(sum);
        for (var i = 0; i <= sum.Length - Vector<float>.Count; i += Vector<float>.Count)
            Add(scales.A, Load(ref first, i), Add(scales.B, Load(ref second, i), Add(scales.C, Load(ref third, i), Load(ref to, i)))).StoreUnsafe(ref to, (nuint)i);
    }

    /// <summary>sum += x * y, element by element.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddProducts(ReadOnlySpan<float> x, ReadOnlySpan<float> y, Span<float> sum)
    {
        var i = 0;
        for (; i <= x.Length - Vector<float>.Count; i += Vector<float>.Count)
            Vector.MultiplyAddEstimate(new Vector<float>(x[i..]), new Vector<float>(y[i..]), new Vector<float>(sum[i..])).CopyTo(sum[i..]);
        for (; i < x.Length; i++)
            sum[i] += x[i] * y[i];
    }

    /// <summary>The dot product of x with as much of y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float Dot(ReadOnlySpan<float> x, ReadOnlySpan<float> y)
    {
        var (sums, i) = (Vector<float>.Zero, 0);
        for (; i <= x.Length - Vector<float>.Count; i += Vector<float>.Count)
            sums = Vector.MultiplyAddEstimate(new Vector<float>(x[i..]), new Vector<float>(y[i..]), sums);
        var sum = Vector.Sum(sums);
        for (; i < x.Length; i++)
            sum += x[i] * y[i];
        return sum;
    }

    /// <summary>result = x / max(y, floor), over a <see cref="Padded"/> length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Divide(ReadOnlySpan<float> x, ReadOnlySpan<float> y, float floor, Span<float> result)
    {
        for (var i = 0; i < x.Length; i += Vector<float>.Count)
            (new Vector<float>(x[i..]) / Vector.MaxNative(new Vector<float>(y[i..]), new Vector<float>(floor))).CopyTo(result[i..]);
    }

    /// <summary>x *= scale / (scale * eigenvalues + 1), over a <see cref="Padded"/> length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Shrink(float scale, ReadOnlySpan<float> eigenvalues, Span<float> x)
    {
        for (var i = 0; i < x.Length; i += Vector<float>.Count)
            (scale * new Vector<float>(x[i..]) / Add(scale, new Vector<float>(eigenvalues[i..]), Vector<float>.One)).CopyTo(x[i..]);
    }

    /// <summary>result = exp(x + scale * y).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Exp(ReadOnlySpan<float> x, float scale, ReadOnlySpan<float> y, Span<float> result)
    {
        var i = 0;
        for (; i <= x.Length - Vector<float>.Count; i += Vector<float>.Count)
            Exp(Add(scale, new Vector<float>(y[i..]), new Vector<float>(x[i..]))).CopyTo(result[i..]);

        // The remainder takes the vector path too, so a value does not depend on where it falls in the span.
        for (; i < x.Length; i++)
            result[i] = Exp(Add(scale, new Vector<float>(y[i]), new Vector<float>(x[i])))[0];
    }

    /// <summary>result[i] = sum over k of taps[k] * x[i + k * stride]: a filter along a trace, or across traces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Correlate(ReadOnlySpan<float> taps, ReadOnlySpan<float> x, int stride, Span<float> result)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(stride);
        ArgumentOutOfRangeException.ThrowIfLessThan(x.Length, result.Length + ((long)(taps.Length - 1) * stride));
        ref float from = ref MemoryMarshal.GetReference(x), to = ref MemoryMarshal.GetReference(result);
        int width = Vector<float>.Count, group = 4 * width;
        if (result.Length < group)
        {
            result.Clear();
            for (var k = 0; k < taps.Length; k++)
                AddScaled(taps[k], x.Slice(k * stride, result.Length), result);
            return;
        }

        for (var next = 0; next < result.Length; next += group)
        {
            var i = Math.Min(next, result.Length - group); // the last group overlaps the one before
            Vector<float> a = default, b = default, c = default, d = default;
            for (var k = 0; k < taps.Length; k++)
            {
                ref var at = ref Unsafe.Add(ref from, i + (k * stride));
                var tap = taps[k];
                a = Add(tap, Load(ref at, 0), a);
                b = Add(tap, Load(ref at, width), b);
                c = Add(tap, Load(ref at, 2 * width), c);
                d = Add(tap, Load(ref at, 3 * width), d);
            }

            a.StoreUnsafe(ref to, (nuint)i);
            b.StoreUnsafe(ref to, (nuint)(i + width));
            c.StoreUnsafe(ref to, (nuint)(i + (2 * width)));
            d.StoreUnsafe(ref to, (nuint)(i + (3 * width)));
        }
    }

    /// <summary>
    /// product (rows x columns) = left (rows x inner, its rows <paramref name="leftStride"/> apart) times right
    /// (inner x columns), all row-major. Columns must be a <see cref="Padded"/> count.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(
        ReadOnlySpan<float> left, int leftStride, ReadOnlySpan<float> right, Span<float> product, int rows, int inner, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(columns, Padded(columns));
        ArgumentOutOfRangeException.ThrowIfLessThan(left.Length, ((long)(rows - 1) * leftStride) + inner);
        ArgumentOutOfRangeException.ThrowIfLessThan(right.Length, (long)inner * columns);
        ArgumentOutOfRangeException.ThrowIfLessThan(product.Length, (long)rows * columns);
        ref float a = ref MemoryMarshal.GetReference(left), b = ref MemoryMarshal.GetReference(right), c = ref MemoryMarshal.GetReference(product);
        var width = Vector<float>.Count;
        for (var r0 = 0; r0 < rows; r0 += 4)
        {
            // Past the last row, that row is computed again, so every row takes the same path and rounds alike.
            int r1 = Math.Min(r0 + 1, rows - 1), r2 = Math.Min(r0 + 2, rows - 1), r3 = Math.Min(r0 + 3, rows - 1);
            ref float a0 = ref Unsafe.Add(ref a, r0 * leftStride), a1 = ref Unsafe.Add(ref a, r1 * leftStride);
            ref float a2 = ref Unsafe.Add(ref a, r2 * leftStride), a3 = ref Unsafe.Add(ref a, r3 * leftStride);
            for (var j = 0; j < columns; j += 2 * width)
            {
                Vector<float> p0 = default, q0 = default, p1 = default, q1 = default, p2 = default, q2 = default, p3 = default, q3 = default;
                ref var column = ref Unsafe.Add(ref b, j);
                for (nint k = 0, at = 0; k < inner; k++, at += columns)
                {
                    Vector<float> p = Load(ref column, at), q = Load(ref column, at + width);
                    AddBoth(Unsafe.Add(ref a0, k), p, q, ref p0, ref q0);
                    AddBoth(Unsafe.Add(ref a1, k), p, q, ref p1, ref q1);
                    AddBoth(Unsafe.Add(ref a2, k), p, q, ref p2, ref q2);
                    AddBoth(Unsafe.Add(ref a3, k), p, q, ref p3, ref q3);
                }

                StoreBoth(p0, q0, ref Unsafe.Add(ref c, (r0 * columns) + j));
                StoreBoth(p1, q1, ref Unsafe.Add(ref c, (r1 * columns) + j));
                StoreBoth(p2, q2, ref Unsafe.Add(ref c, (r2 * columns) + j));
                StoreBoth(p3, q3, ref Unsafe.Add(ref c, (r3 * columns) + j));
            }
        }
    }

    /// <summary>exp(x) = 2^n exp(r) with |r| at most ln(2) / 2, by Taylor's series; within 3e-7 for |x| up to 80.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Exp(Vector<float> x)
    {
        x = Vector.ClampNative(x, new(-80f), new(80f));
        var n = Vector.Round(x * 1.442695f);
        var r = Add(2.1219444e-4f, n, Add(-0.693359375f, n, x)); // ln(2) in two parts, the first exact in a float
        var sum = Add(1f / 720, r, new(1f / 120));
        sum = (((((((((sum * r) + new Vector<float>(1f / 24)) * r) + new Vector<float>(1f / 6)) * r) + new Vector<float>(0.5f)) * r) + Vector<float>.One) * r) + Vector<float>.One;
        return sum * Vector.AsVectorSingle((Vector.ConvertToInt32Native(n) + new Vector<int>(127)) << 23);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Load(ref float from, nint offset) => Vector.LoadUnsafe(ref from, (nuint)offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Add(float scale, Vector<float> x, Vector<float> sum) => Vector.MultiplyAddEstimate(new Vector<float>(scale), x, sum);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddBoth(float scale, Vector<float> p, Vector<float> q, ref Vector<float> sumP, ref Vector<float> sumQ)
    {
        var factor = new Vector<float>(scale);
        sumP = Vector.MultiplyAddEstimate(factor, p, sumP);
        sumQ = Vector.MultiplyAddEstimate(factor, q, sumQ);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreBoth(Vector<float> p, Vector<float> q, ref float to)
    {
        p.StoreUnsafe(ref to);
        q.StoreUnsafe(ref to, (nuint)Vector<float>.Count);
    }
}
