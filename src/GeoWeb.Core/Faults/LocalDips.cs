using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoWeb.Core.Faults;

/// <summary>
/// The dip of the reflections in one direction, in cells down for each cell along. It is the lag at which neighbouring
/// traces differ least, over a window of nine cells each way and about three periods, refined by a parabola. A fault would
/// bend that dip toward its own throw, and so hide itself. Each dip is therefore the median of its own and of those five
/// cells to either side, which removes a narrow bend and leaves a fold alone.
/// </summary>
internal sealed class LocalDips
{
    /// <summary>How many cells away the seismic can affect a dip.</summary>
    public const int Reach = WindowReach + MedianReach;

    private const int WindowReach = 4;
    private const int MedianReach = 5;
    private const int WindowLevels = 3;

    /// <summary>The mean squared difference of two unrelated traces with an RMS of one. It stands in where either is dead.</summary>
    private const float UnrelatedDifference = 2;

    /// <summary>The steepest lag must fit better by this fraction, so that a gentle dip is preferred to its alias.</summary>
    private const float SteepnessPenalty = 0.3f;

    private static readonly float[] DownWeights = SliceLayout.Parabola((2 * WindowLevels) + 1);
    private static readonly float[] SideWeights = SliceLayout.Parabola((2 * WindowReach) + 1);

    /// <summary>A difference lies between two cells, so an even count of them is centred on a cell.</summary>
    private static readonly float[] AlongWeights = SliceLayout.Parabola(2 * WindowReach);

    private readonly CellBlock block;
    private readonly SliceLayout layout;
    private readonly Direction direction;
    private readonly RecentSlices<float[][]> differencesByLag;
    private readonly RecentSlices<float[]> dips;
    private readonly float[][] misfitsByLag;
    private readonly float[] scratch;

    /// <param name="keptLevels">How many levels the caller looks at together.</param>
    public LocalDips(CellBlock block, Direction direction, int keptLevels)
    {
        this.block = block;
        this.direction = direction;
        layout = block.Layout;
        var lags = (2 * MostLag) + 1;
        differencesByLag = new(DownWeights.Length, () => layout.NewSlices(lags), MeasureDifferences);
        dips = new(keptLevels, layout.NewSlice, FindDips);
        misfitsByLag = layout.NewSlices(lags);
        scratch = layout.NewSlice();
    }

    /// <summary>A dip of more than half a period, which is one level, is aliased.</summary>
    private int MostLag => block.LevelCells;

    public float[] this[int level] => dips[level];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureDifferences(int level, float[][] byLag)
    {
        var step = layout.Step(direction);
        var unrelated = new Vector<float>(UnrelatedDifference);
        for (var lag = -MostLag; lag <= MostLag; lag++)
        {
            var sums = byLag[lag + MostLag];
            Array.Clear(sums);
            for (var depth = level * block.LevelCells; depth < (level + 1) * block.LevelCells; depth++)
            {
                var here = block[depth - (lag / 2)];
                var next = block[depth - (lag / 2) + lag];
                for (var i = layout.Start; i < layout.End; i += Vector<float>.Count)
                {
                    var difference = new Vector<float>(next, i + step) - new Vector<float>(here, i);
                    var square = Vector.ConditionalSelect(Vector.IsNaN(difference), unrelated, difference * difference);
                    (new Vector<float>(sums, i) + square).CopyTo(sums, i);
                }
            }
        }
    }

    private void FindDips(int level, float[] result)
    {
        var taps = new SliceTap[DownWeights.Length];
        for (var lag = 0; lag < misfitsByLag.Length; lag++)
        {
            for (var i = 0; i < taps.Length; i++)
                taps[i] = new SliceTap(differencesByLag[level + i - WindowLevels][lag], Offset: 0, DownWeights[i]);
            layout.Sum(taps, misfitsByLag[lag]);
            layout.Smooth(misfitsByLag[lag], AlongWeights, layout.Step(direction), scratch);
            layout.Smooth(scratch, SideWeights, layout.SideStep(direction), misfitsByLag[lag]);
        }

        ChooseLags(scratch);
        TakeMedians(scratch, result);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseLags(float[] result)
    {
        var leastCurvature = new Vector<float>(1e-3f);
        for (var i = layout.Start; i < layout.End; i += Vector<float>.Count)
        {
            var leastCost = new Vector<float>(float.MaxValue);
            var dip = Vector<float>.Zero;
            for (var lag = 1 - MostLag; lag < MostLag; lag++)
            {
                var before = new Vector<float>(misfitsByLag[lag + MostLag - 1], i);
                var at = new Vector<float>(misfitsByLag[lag + MostLag], i);
                var after = new Vector<float>(misfitsByLag[lag + MostLag + 1], i);
                var curvature = Vector.MaxNative(before + after - at - at, leastCurvature);
                var toVertex = Vector.ClampNative(
                    0.5f * (before - after) / curvature,
                    -Vector<float>.One,
                    Vector<float>.One
                );

                var cost = at * (1 + (SteepnessPenalty * lag * lag / (MostLag * MostLag)));
                var isBetter = Vector.LessThan(cost, leastCost);
                dip = Vector.ConditionalSelect(isBetter, new Vector<float>(lag) + toVertex, dip);
                leastCost = Vector.MinNative(cost, leastCost);
            }

            dip.CopyTo(result, i);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeMedians(float[] measured, float[] result)
    {
        var offset = MedianReach * layout.Step(direction);
        for (var i = layout.Start; i < layout.End; i += Vector<float>.Count)
        {
            var behind = new Vector<float>(measured, i - offset);
            var ahead = new Vector<float>(measured, i + offset);
            var least = Vector.MinNative(behind, ahead);
            var most = Vector.MaxNative(behind, ahead);
            Vector.ClampNative(new Vector<float>(measured, i), least, most).CopyTo(result, i);
        }
    }
}
