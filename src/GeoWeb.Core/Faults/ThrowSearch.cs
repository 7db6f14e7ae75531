using System.Runtime.CompilerServices;
using GeoWeb.Core.Vectors;

namespace GeoWeb.Core.Faults;

/// <summary>The shift that best joins the reflections on the two sides of a trial fault.</summary>
/// <param name="Cells">How far the side ahead lies below the side behind.</param>
/// <param name="Gain">The logarithm of the factor by which the shift lessens the misfit, one minus the correlation.</param>
internal readonly record struct ThrowMatch(float Cells, float Gain);

/// <summary>
/// Tests a trial fault by undoing it. The two sides of a fault are the same beds, so sliding one along the plane makes
/// them match. Nothing does that for noise, the edge of a channel or beds that end at an unconformity.
/// </summary>
internal sealed class ThrowSearch
{
    /// <summary>How many levels above and below a cell are looked at.</summary>
    public const int ReachLevels = PlaneScan.ReachLevels + (MostThrowLevels / 2);

    /// <summary>Three periods. Among greater shifts, one would too often match by chance.</summary>
    private const int MostThrowLevels = 6;

    /// <summary>The correlation that a shift must gain for each level of its size, so that a cycle is not skipped for little.</summary>
    private const float CostPerLevel = 0.04f;

    /// <summary>Even the true throw leaves about this misfit, and a smaller one is no better evidence.</summary>
    private const float MisfitFloor = 0.05f;

    /// <summary>A quarter of a period. A smaller throw cannot be told from a bend in the beds, so its gain fades.</summary>
    private const float ResolvedThrowLevels = 0.5f;

    /// <summary>The places along a plane's strike, in cells, at which its sides are compared.</summary>
    private static readonly int[] CubeSides = [-3, 0, 3];

    private readonly Discontinuity discontinuity;
    private readonly int levelCells;
    private readonly int step;
    private readonly int sideStep;
    private readonly int[] sides;

    /// <summary>The two walls of the fault, as [depth][side].</summary>
    private readonly float[] behind;

    private readonly float[] ahead;
    private readonly float[] correlations;

    public ThrowSearch(CellBlock block, Discontinuity discontinuity, Direction direction)
    {
        this.discontinuity = discontinuity;
        levelCells = block.LevelCells;
        step = block.Layout.Step(direction);
        sideStep = block.Layout.SideStep(direction);
        sides = sideStep == 0 ? [0] : CubeSides;
        behind = new float[((2 * ReachLevels) + 1) * levelCells * sides.Length];
        ahead = new float[behind.Length];
        correlations = new float[(2 * MostLag) + 1];
    }

    private int MostLag => MostThrowLevels * levelCells;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ThrowMatch Match(int level, int place, FaultPlane plane)
    {
        GatherWalls(level, place, plane);
        var best = MostLag;
        var bestScore = float.MinValue;
        for (var i = 0; i < correlations.Length; i++)
        {
            correlations[i] = CorrelationAt(i - MostLag);
            var score = correlations[i] - (CostPerLevel * Math.Abs(i - MostLag) / levelCells);
            if (score > bestScore)
            {
                bestScore = score;
                best = i;
            }
        }

        var gain = MathF.Log((1 + MisfitFloor - correlations[MostLag]) / (1 + MisfitFloor - correlations[best]));
        var isAtEnd = best == 0 || best == correlations.Length - 1;
        var fraction = isAtEnd ? 0 : ToVertex(correlations[best - 1], correlations[best], correlations[best + 1]);
        var cells = best - MostLag + fraction;
        var resolved = Math.Min(Math.Abs(cells) / (ResolvedThrowLevels * levelCells), 1);
        return new ThrowMatch(cells, resolved * resolved * gain);
    }

    /// <summary>From the middle of three evenly spaced values to the top of the parabola through them; at most a half.</summary>
    public static float ToVertex(float before, float at, float after)
    {
        var curvature = (2 * at) - before - after;
        return curvature > 0 ? Math.Clamp((after - before) / (2 * curvature), -0.5f, 0.5f) : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherWalls(int level, int place, FaultPlane plane)
    {
        var next = 0;
        for (var down = -ReachLevels; down <= ReachLevels; down++)
        {
            var walls = discontinuity[level + down];
            for (var s = 0; s < sides.Length; s++)
            {
                var across = (int)MathF.Round((plane.Lean * down) + (plane.Strike * sides[s]));
                var onPlane = place + (sides[s] * sideStep) + (across * step);
                for (var depth = 0; depth < levelCells; depth++)
                {
                    behind[next + (depth * sides.Length) + s] = walls.Behind[depth][onPlane];
                    ahead[next + (depth * sides.Length) + s] = walls.Ahead[depth][onPlane];
                }
            }

            next += levelCells * sides.Length;
        }
    }

    /// <summary>Each wall moves by half of the lag, so that the window stays centred on the cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float CorrelationAt(int lag)
    {
        var length = behind.Length - (MostLag * sides.Length);
        var firstBehind = (MostLag / 2) - (lag / 2);
        var b = behind.AsSpan(firstBehind * sides.Length, length);
        var a = ahead.AsSpan((firstBehind + lag) * sides.Length, length);
        var energy = Kernels.Dot(a, a) * Kernels.Dot(b, b);
        return energy > 0 ? Kernels.Dot(a, b) / MathF.Sqrt(energy) : 0;
    }
}
