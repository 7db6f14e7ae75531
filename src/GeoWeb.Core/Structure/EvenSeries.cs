using System.Runtime.CompilerServices;

namespace GeoWeb.Core.Structure;

/// <summary>
/// Reading between the values of an evenly spaced series. Beds against samples, and samples against beds, are series
/// that never fall, and each is the other's inverse.
/// </summary>
internal static class EvenSeries
{
    /// <summary>Linear between the values, and constant beyond the ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Read(this float[] values, float index)
    {
        var last = values.Length - 1;
        if (!(index > 0))
            return values[0];
        if (index >= last)
            return values[last];
        var below = float.ConvertToIntegerNative<int>(index);
        return values[below] + ((index - below) * (values[below + 1] - values[below]));
    }

    /// <summary>Linear between the values, and rising by one for each index beyond the ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float ReadRising(this float[] values, float index)
    {
        var within = float.ClampNative(index, 0, values.Length - 1);
        return values.Read(within) + index - within;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] ReadEach(this float[] values, float[] indices)
    {
        var read = new float[indices.Length];
        for (var i = 0; i < read.Length; i++)
            read[i] = values.Read(indices[i]);
        return read;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static float[] ReadEachRising(this float[] values, float[] indices)
    {
        var read = new float[indices.Length];
        for (var i = 0; i < read.Length; i++)
            read[i] = values.ReadRising(indices[i]);
        return read;
    }

    /// <summary>
    /// The inverse of <see cref="ReadRising"/>: the index at which a series that never falls reaches each of the values
    /// first, first + step, first + 2 step and so on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Invert(this float[] rising, float first, float step, Span<float> indices)
    {
        for (var i = 0; i < indices.Length; i++)
            indices[i] = first + (i * step);
        rising.InvertEach(indices);
    }

    /// <summary>The same for any values that never fall, each of which is replaced by its index.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void InvertEach(this float[] rising, Span<float> values)
    {
        var above = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var value = values[i];
            while (above < rising.Length && rising[above] < value)
                above++;
            if (above == 0)
                values[i] = value - rising[0];
            else if (above == rising.Length)
                values[i] = above - 1 + (value - rising[^1]);
            else
                values[i] = above - ((rising[above] - value) / (rising[above] - rising[above - 1]));
        }
    }

    /// <summary>The same for the whole numbers from zero to one less than a count.</summary>
    public static float[] Inverse(this float[] rising, int count)
    {
        var indices = new float[count];
        rising.Invert(first: 0, step: 1, indices);
        return indices;
    }

    /// <summary>Raises, in place, each value that lies below an earlier one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void KeepRising(this float[] values)
    {
        for (var i = 1; i < values.Length; i++)
            values[i] = float.MaxNative(values[i], values[i - 1]);
    }
}
