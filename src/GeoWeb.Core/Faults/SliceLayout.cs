using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Faults;

/// <summary>One term of a filter: a weight times a slice that is read some places further on.</summary>
internal readonly record struct SliceTap(float[] Slice, int Offset, float Weight);

/// <summary>
/// How a time slice of cells lies in an array: row by row, with some spare places before and after. A step in either
/// direction is then a fixed offset, and a filter is one loop of vectors over the whole slice. Such a loop reads past the
/// end of a row into the next, so its values are wrong near the edges, and a tile is given a margin that is thrown away.
/// Every cell goes through the same instructions, so its bits do not depend on where in a tile it lies.
/// </summary>
internal sealed class SliceLayout
{
    /// <summary>No filter reads farther than this many cells in either direction.</summary>
    private const int LongestReach = 6;

    private const int VectorsAtOnce = 4;

    /// <param name="cells">Counted from the survey's corner. They may lie outside it.</param>
    public SliceLayout(Tile cells)
    {
        Cells = cells;
        Start = LongestReach * (cells.Rows > 1 ? cells.Columns + 1 : 1);
        var group = VectorsAtOnce * Vector<float>.Count;
        End = Start + (((cells.Rows * cells.Columns) + group - 1) / group * group);
    }

    public Tile Cells { get; }

    /// <summary>The place of the first cell.</summary>
    public int Start { get; }

    /// <summary>The place after the last cell, rounded up to whole vectors.</summary>
    public int End { get; }

    public float[] NewSlice() => new float[End + Start];

    public float[][] NewSlices(int count) => [.. Enumerable.Range(0, count).Select(_ => NewSlice())];

    public int IndexOf(int row, int column) => Start + ((row - Cells.Row) * Cells.Columns) + column - Cells.Column;

    /// <summary>The offset of one step in a direction.</summary>
    public int Step(Direction direction) => direction == Direction.AlongRow ? 1 : Cells.Columns;

    /// <summary>The offset of one step at right angles to a direction. It is zero on a 2D line.</summary>
    public int SideStep(Direction direction) =>
        direction == Direction.AlongColumn ? 1
        : Cells.Rows > 1 ? Cells.Columns
        : 0;

    /// <summary>Weights that sum to one and fall as a parabola, to zero just beyond each end.</summary>
    public static float[] Parabola(int count)
    {
        var weights = Enumerable.Range(1, count).Select(i => (float)i * (count + 1 - i)).ToArray();
        var total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    /// <summary>Smooths a slice in one direction. With an even count of weights, the extra one lies behind.</summary>
    public void Smooth(float[] slice, float[] weights, int step, float[] result)
    {
        var taps = new SliceTap[weights.Length];
        for (var i = 0; i < taps.Length; i++)
            taps[i] = new SliceTap(slice, (i - (weights.Length / 2)) * step, weights[i]);
        Sum(taps, result);
    }

    /// <summary>result[i] = Σ weight × slice[i + offset].</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(ReadOnlySpan<SliceTap> taps, float[] result)
    {
        foreach (var tap in taps)
            ArgumentOutOfRangeException.ThrowIfGreaterThan(End + Math.Abs(tap.Offset), tap.Slice.Length);

        var width = Vector<float>.Count;
        for (var i = Start; i < End; i += VectorsAtOnce * width)
        {
            var a = Vector<float>.Zero;
            var b = Vector<float>.Zero;
            var c = Vector<float>.Zero;
            var d = Vector<float>.Zero;
            foreach (var tap in taps)
            {
                ref var first = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(tap.Slice), i + tap.Offset);
                var weight = new Vector<float>(tap.Weight);
                a += weight * Vector.LoadUnsafe(ref first);
                b += weight * Vector.LoadUnsafe(ref first, (nuint)width);
                c += weight * Vector.LoadUnsafe(ref first, (nuint)(2 * width));
                d += weight * Vector.LoadUnsafe(ref first, (nuint)(3 * width));
            }

            a.CopyTo(result, i);
            b.CopyTo(result, i + width);
            c.CopyTo(result, i + (2 * width));
            d.CopyTo(result, i + (3 * width));
        }
    }
}
