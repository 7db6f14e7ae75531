using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoWeb.Core.Numerics;

/// <summary>Batcher's merge exchange, which sorts many short lists at once, since its comparisons do not depend on the values.</summary>
internal sealed class SortingNetwork
{
    private readonly (int Low, int High)[] pairs;
    private readonly int count;

    public SortingNetwork(int count)
    {
        var (found, top) = (new List<(int, int)>(), (int)BitOperations.RoundUpToPowerOf2((uint)count) / 2);
        for (var p = top; p > 0; p /= 2)
        {
            for (int q = top, r = 0, d = p; d > 0; (d, q, r) = (q - p, q / 2, p))
                found.AddRange(Enumerable.Range(0, Math.Max(count - d, 0)).Where(i => (i & p) == r).Select(i => (i, i + d)));
        }

        (this.count, pairs) = (count, [.. found]);
    }

    /// <summary>Sorts each column of a table with a row for each item. The rows' length must be a <see cref="Kernels.Padded"/> one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort(Span<float> table, int rowLength)
    {
        var column = new Vector<float>[count];
        for (var at = 0; at < rowLength; at += Vector<float>.Count)
        {
            for (var i = 0; i < count; i++)
                column[i] = new(table[((i * rowLength) + at)..]);
            foreach (var (low, high) in pairs)
                (column[low], column[high]) = (Vector.MinNative(column[low], column[high]), Vector.MaxNative(column[low], column[high]));
            for (var i = 0; i < count; i++)
                column[i].CopyTo(table[((i * rowLength) + at)..]);
        }
    }
}
