using System.Runtime.CompilerServices;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Faults;

/// <summary>The dips of a tile in one direction, kept for each cell and level, and read in the survey's own bins and samples.</summary>
internal sealed class DipField(Tile cells, int levels, CellSize size, Direction direction)
{
    /// <summary>As [row][column][level], in samples for each bin.</summary>
    private readonly float[] dips = new float[cells.Rows * cells.Columns * levels];

    /// <param name="slice">In cells down for each cell along.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Put(int level, float[] slice, SliceLayout layout)
    {
        var scale = (float)size.Samples / size.Bins(direction);
        var next = level;
        for (var row = cells.Row; row < cells.EndRow; row++)
        {
            foreach (var dip in slice.AsSpan(layout.IndexOf(row, cells.Column), cells.Columns))
            {
                dips[next] = scale * dip;
                next += levels;
            }
        }
    }

    /// <summary>In samples for each bin.</summary>
    public float At(Bin bin, int level) => Of(bin)[level];

    /// <summary>Fills a trace with the dip, in samples for each bin times a scale, interpolated between the levels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Read(Bin bin, float scale, Span<float> trace)
    {
        var byLevel = Of(bin);
        var first = (float)size.LevelOf(0);
        var perSample = 1f / size.LevelSamples;
        for (var sample = 0; sample < trace.Length; sample++)
        {
            var level = float.ClampNative(first + (sample * perSample), 0, levels - 1);
            var above = (int)level;
            var change = byLevel[Math.Min(above + 1, levels - 1)] - byLevel[above];
            trace[sample] = scale * (byLevel[above] + ((level - above) * change));
        }
    }

    private ReadOnlySpan<float> Of(Bin bin)
    {
        var row = (bin.Row / size.Rows) - cells.Row;
        var column = (bin.Column / size.Columns) - cells.Column;
        return dips.AsSpan(((row * cells.Columns) + column) * levels, levels);
    }
}
