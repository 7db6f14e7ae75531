using System.Numerics;
using System.Runtime.CompilerServices;

namespace GeoWeb.Core.Faults;

/// <summary>A trial fault through a cell, by how far it moves in the direction that crosses it.</summary>
/// <param name="Strike">In cells, for each cell to the side.</param>
/// <param name="Lean">In cells, for each level down.</param>
internal readonly record struct FaultPlane(float Strike, float Lean);

/// <summary>
/// Hale's (2013) scan for faults that cross one direction: the discontinuity is averaged along trial planes through each
/// cell, first along their strike and then down their dip, and the best plane is kept. Hale ranks planes by that average
/// alone, which is as high in noise as on a fault. Here the average D is compared with F, the worse of two parallel planes
/// a few cells to either side, as a contrast (D - F) / (D + F + floor). A fault is a break between beds that are whole.
/// </summary>
internal sealed class PlaneScan
{
    /// <summary>A plane reaches this many levels up and down, so it is five and a half periods high.</summary>
    public const int ReachLevels = 5;

    /// <summary>How many cells away the seismic can affect a contrast.</summary>
    public const int Reach = Discontinuity.Reach + StrikeReach + MostLean + FlankDistance;

    /// <summary>A plane reaches this many cells to each side.</summary>
    private const int StrikeReach = 4;

    /// <summary>The cells by which the end of the flattest plane is moved. It dips by about 45°.</summary>
    private const int MostLean = 4;

    /// <summary>Just beyond the cells whose own two sides a fault can part.</summary>
    private const int FlankDistance = 4;

    /// <summary>Keeps a slight flaw in very clean data from having a high contrast.</summary>
    private const float DiscontinuityFloor = 0.2f;

    /// <summary>Up to 45° either way. The other direction's scan has the rest.</summary>
    private static readonly float[] CubeStrikes = [0, -1f / 3, 1f / 3, -2f / 3, 2f / 3, -1, 1];

    private static readonly float[] StrikeWeights = SliceLayout.Parabola((2 * StrikeReach) + 1);
    private static readonly float[] DipWeights = SliceLayout.Parabola((2 * ReachLevels) + 1);

    private readonly CellBlock block;
    private readonly SliceLayout layout;
    private readonly Discontinuity discontinuity;
    private readonly int step;
    private readonly int sideStep;
    private readonly float[] strikes;
    private readonly List<FaultPlane> planes = [];
    private readonly RecentSlices<float[][]> averagesByStrike;
    private readonly float[] average;
    private readonly float[] planeNumbers;

    public PlaneScan(CellBlock block, Discontinuity discontinuity, Direction direction)
    {
        this.block = block;
        this.discontinuity = discontinuity;
        layout = block.Layout;
        step = layout.Step(direction);
        sideStep = layout.SideStep(direction);
        strikes = sideStep == 0 ? [0] : CubeStrikes;
        averagesByStrike = new(DipWeights.Length, () => layout.NewSlices(strikes.Length), AverageAlongStrikes);
        average = layout.NewSlice();
        planeNumbers = layout.NewSlice();
        Contrast = layout.NewSlice();
    }

    /// <summary>Of the best plane through each cell of the level that was last scanned. It is less than one.</summary>
    public float[] Contrast { get; }

    public FaultPlane PlaneAt(int place) => planes[(int)planeNumbers[place]];

    public void Scan(int level)
    {
        Array.Fill(Contrast, -1);
        planes.Clear();
        var firstLevel = Math.Max(level - ReachLevels, 0);
        var taps = new SliceTap[Math.Min(level + ReachLevels + 1, block.Levels) - firstLevel];
        var weights = DipWeights[(firstLevel - level + ReachLevels)..][..taps.Length];
        var totalWeight = weights.Sum();
        for (var strike = 0; strike < strikes.Length; strike++)
        {
            for (var end = -MostLean; end <= MostLean; end++)
            {
                var plane = new FaultPlane(strikes[strike], (float)end / ReachLevels);
                for (var i = 0; i < taps.Length; i++)
                {
                    var offset = (int)MathF.Round(plane.Lean * (firstLevel + i - level)) * step;
                    taps[i] = new SliceTap(averagesByStrike[firstLevel + i][strike], offset, weights[i] / totalWeight);
                }

                layout.Sum(taps, average);
                KeepIfBetter(planes.Count);
                planes.Add(plane);
            }
        }
    }

    private void AverageAlongStrikes(int level, float[][] byStrike)
    {
        var values = discontinuity[level].Values;
        var taps = new SliceTap[StrikeWeights.Length];
        for (var strike = 0; strike < strikes.Length; strike++)
        {
            for (var side = -StrikeReach; side <= StrikeReach; side++)
            {
                var offset = (side * sideStep) + ((int)MathF.Round(side * strikes[strike]) * step);
                taps[side + StrikeReach] = new SliceTap(values, offset, StrikeWeights[side + StrikeReach]);
            }

            layout.Sum(taps, byStrike[strike]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepIfBetter(int planeNumber)
    {
        var toFlank = FlankDistance * step;
        var floor = new Vector<float>(DiscontinuityFloor);
        var number = new Vector<float>(planeNumber);
        for (var i = layout.Start; i < layout.End; i += Vector<float>.Count)
        {
            var centre = new Vector<float>(average, i);
            var flank = Vector.MaxNative(
                new Vector<float>(average, i - toFlank),
                new Vector<float>(average, i + toFlank)
            );
            var contrast = (centre - flank) / (centre + flank + floor);
            var best = new Vector<float>(Contrast, i);
            var isBetter = Vector.GreaterThan(contrast, best);
            Vector.MaxNative(contrast, best).CopyTo(Contrast, i);
            Vector.ConditionalSelect(isBetter, number, new Vector<float>(planeNumbers, i)).CopyTo(planeNumbers, i);
        }
    }
}
