using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Faults;

/// <summary>
/// A rectangle of a survey's cells as time slices, with every trace balanced to an RMS of one, so that neither a footprint
/// nor a shadow can look like a fault. Mutes, dead traces and all that lies outside the survey are NaN.
/// </summary>
internal sealed class CellBlock
{
    /// <summary>Traces are balanced over this many levels each way, or six periods in all.</summary>
    private const int BalancingLevels = 6;

    private readonly float[][] slices;
    private readonly float[] empty;

    private CellBlock(SliceLayout layout, CellSize size, int depth)
    {
        Layout = layout;
        LevelCells = size.LevelCells;
        Levels = (depth + LevelCells - 1) / LevelCells;
        empty = layout.NewSlice();
        Array.Fill(empty, float.NaN);
        slices = new float[depth][];
        for (var i = 0; i < depth; i++)
            slices[i] = [.. empty];
    }

    public SliceLayout Layout { get; }

    public int LevelCells { get; }

    public int Levels { get; }

    /// <summary>The slice at a depth in cells, which may lie outside the window.</summary>
    public float[] this[int depth] => (uint)depth < (uint)slices.Length ? slices[depth] : empty;

    public static CellBlock Read(Volume seismic, TimeAxis window, CellSize size, SliceLayout layout)
    {
        var block = new CellBlock(layout, size, depth: (window.Count + size.Samples - 1) / size.Samples);
        var cells = layout.Cells;
        var firstColumn = Math.Max(cells.Column * size.Columns, 0);
        var columns = Math.Min(cells.EndColumn * size.Columns, seismic.Grid.Columns) - firstColumn;
        var rowOfBins = new float[columns * window.Count];
        var sums = new float[cells.Columns * block.slices.Length];
        var counts = new float[sums.Length];
        var trace = new float[window.Count];
        var balancer = new TraceBalancer(window.Count, BalancingLevels * size.LevelSamples);
        for (var row = Math.Max(cells.Row, 0); row < cells.EndRow && row * size.Rows < seismic.Grid.Rows; row++)
        {
            Array.Clear(sums);
            Array.Clear(counts);
            for (var binRow = row * size.Rows; binRow < Math.Min((row + 1) * size.Rows, seismic.Grid.Rows); binRow++)
            {
                var bins = new Tile(binRow, firstColumn, 1, columns).BinsOfRow(0);
                seismic.Read(bins, seismic.Axis.OffsetOf(window), window.Count, rowOfBins);
                for (var i = 0; i < bins.Length; i++)
                {
                    rowOfBins.AsSpan(i * window.Count, window.Count).CopyTo(trace);
                    balancer.Apply(Volume.Muted(trace));
                    var start = ((bins[i].Column / size.Columns) - cells.Column) * block.slices.Length;
                    AddToCells(trace, size.Samples, sums.AsSpan(start), counts.AsSpan(start));
                }
            }

            block.PutRow(row, sums, counts);
        }

        return block;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddToCells(float[] trace, int samplesInCell, Span<float> sums, Span<float> counts)
    {
        for (int cell = 0, first = 0; first < trace.Length; cell++, first += samplesInCell)
        {
            for (var i = first; i < Math.Min(first + samplesInCell, trace.Length); i++)
            {
                if (float.IsNaN(trace[i]))
                    continue;
                sums[cell] += trace[i];
                counts[cell]++;
            }
        }
    }

    /// <summary>A cell with no live sample becomes 0 / 0, which is NaN.</summary>
    /// <param name="sums">As [column][depth], like the counts.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PutRow(int row, float[] sums, float[] counts)
    {
        var start = Layout.IndexOf(row, Layout.Cells.Column);
        for (var depth = 0; depth < slices.Length; depth++)
        {
            var cells = slices[depth].AsSpan(start, Layout.Cells.Columns);
            for (var column = 0; column < cells.Length; column++)
                cells[column] = sums[(column * slices.Length) + depth] / counts[(column * slices.Length) + depth];
        }
    }
}
