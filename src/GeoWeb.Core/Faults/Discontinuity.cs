using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoWeb.Core.Faults;

/// <summary>
/// How badly the reflections on the two sides of each cell meet, in one direction. The traces behind a cell are carried
/// to it along the dip and added, as b, and those ahead of it as a. The discontinuity is about Σ(a - b)² / Σ(a² + b²) over
/// a level: zero where the sides agree and one where they are unrelated. That is twice one minus their semblance.
/// </summary>
internal sealed class Discontinuity
{
    /// <summary>How many cells away the seismic can affect a value.</summary>
    public const int Reach = LocalDips.Reach + FillReach;

    /// <summary>A dead cell takes the mean of the live ones this near, so that it is evidence of nothing.</summary>
    private const int FillReach = 4;

    /// <summary>The mean of a² + b² in a cell, for two sides of two traces with an RMS of one.</summary>
    private const float UsualEnergy = 8;

    private static readonly float[] FillWeights = SliceLayout.Parabola((2 * FillReach) + 1);

    private readonly CellBlock block;
    private readonly SliceLayout layout;
    private readonly LocalDips dips;
    private readonly int step;
    private readonly RecentSlices<Level> levels;
    private readonly float[] live;
    private readonly float[] nearbySum;
    private readonly float[] nearbyLive;

    /// <param name="keptLevels">How many levels the caller looks at together.</param>
    public Discontinuity(CellBlock block, LocalDips dips, Direction direction, int keptLevels)
    {
        this.block = block;
        this.dips = dips;
        layout = block.Layout;
        step = layout.Step(direction);
        Level NewLevel() =>
            new(layout.NewSlice(), layout.NewSlices(block.LevelCells), layout.NewSlices(block.LevelCells));
        levels = new(keptLevels, NewLevel, Measure);
        live = layout.NewSlice();
        nearbySum = layout.NewSlice();
        nearbyLive = layout.NewSlice();
    }

    public Level this[int level] => levels[level];

    private void Measure(int level, Level result)
    {
        if (level < 0 || level >= block.Levels)
        {
            foreach (var slice in (float[][])[result.Values, .. result.Behind, .. result.Ahead])
                Array.Clear(slice);
            return;
        }

        CompareSides(level, result);
        layout.Smooth(result.Values, FillWeights, step, nearbySum);
        layout.Smooth(live, FillWeights, step, nearbyLive);
        FillDeadCells(result.Values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CompareSides(int level, Level result)
    {
        const int FarthestCells = 3;
        var depths = block.LevelCells;
        var above = (FarthestCells * depths) + 1;
        var slices = new float[depths + (2 * above) + 1][];
        for (var i = 0; i < slices.Length; i++)
            slices[i] = block[(level * depths) - above + i];

        var dip = dips[level];
        var width = Vector<float>.Count;
        Span<Vector<float>> carried = stackalloc Vector<float>[2 * FarthestCells * depths];
        for (var i = layout.Start; i < layout.End; i += width)
        {
            var slope = new Vector<float>(dip, i);
            for (var away = 1; away <= FarthestCells; away++)
            {
                var behind = carried.Slice((away - 1) * depths, depths);
                var ahead = carried.Slice((FarthestCells + away - 1) * depths, depths);
                Carry(slices, i - (away * step), new Vector<float>(above) - (away * slope), behind);
                Carry(slices, i + (away * step), new Vector<float>(above) + (away * slope), ahead);
            }

            var difference = Vector<float>.Zero;
            var energy = Vector<float>.Zero;
            for (var depth = 0; depth < depths; depth++)
            {
                var b = carried[depth] + carried[depths + depth];
                var a = carried[(3 * depths) + depth] + carried[(4 * depths) + depth];
                difference += (a - b) * (a - b);
                energy += (a * a) + (b * b);

                var farBehind = carried[depths + depth] + carried[(2 * depths) + depth];
                var farAhead = carried[(4 * depths) + depth] + carried[(5 * depths) + depth];
                ZeroIfDead(farBehind, farBehind).CopyTo(result.Behind[depth], i);
                ZeroIfDead(farAhead, farAhead).CopyTo(result.Ahead[depth], i);
            }

            // The energy is averaged with its usual value, so that a level with weak reflections counts for less.
            var value = 2 * difference / (energy + new Vector<float>(UsualEnergy * depths));
            ZeroIfDead(value, value).CopyTo(result.Values, i);
            ZeroIfDead(value, Vector<float>.One).CopyTo(live, i);
        }
    }

    /// <summary>
    /// Interpolates a vector of neighbouring traces, each from its own fractional depth downward. Their depths mostly lie
    /// between the same two slices, so this goes through the few whole depths that they have, and keeps the lanes of each.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Carry(float[][] slices, int place, Vector<float> firstDepth, Span<Vector<float>> result)
    {
        var whole = Vector.Floor(firstDepth);
        var fraction = firstDepth - whole;
        var remaining = Vector<int>.AllBitsSet;
        do
        {
            var depth = whole[Vector.IndexOfWhereAllBitsSet(remaining)];
            var lanes = Vector.Equals(whole, new Vector<float>(depth));
            var upper = new Vector<float>(slices[(int)depth], place);
            for (var i = 0; i < result.Length; i++)
            {
                var lower = new Vector<float>(slices[(int)depth + i + 1], place);
                result[i] = Vector.ConditionalSelect(lanes, upper + (fraction * (lower - upper)), result[i]);
                upper = lower;
            }

            remaining &= ~lanes;
        } while (remaining != Vector<int>.Zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> ZeroIfDead(Vector<float> test, Vector<float> value) =>
        Vector.ConditionalSelect(Vector.IsNaN(test), Vector<float>.Zero, value);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillDeadCells(float[] values)
    {
        for (var i = layout.Start; i < layout.End; i++)
        {
            if (live[i] == 0 && nearbyLive[i] > 0)
                values[i] = nearbySum[i] / nearbyLive[i];
        }
    }

    /// <param name="Values">The discontinuity.</param>
    /// <param name="Behind">
    /// For each depth in the level, the second and third traces behind each cell, carried to it and added. They stand
    /// clear of a fault's blur, so its throw can be measured between them and those ahead. Dead cells are zero.
    /// </param>
    internal sealed record Level(float[] Values, float[][] Behind, float[][] Ahead);
}
