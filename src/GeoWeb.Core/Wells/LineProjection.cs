using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Wells;

/// <summary>
/// Projects a well onto a 2D line. Inside a bend of a crooked line two legs are about equally near, so the nearest trace
/// leaps from one to the other as the well moves a few metres. This finds, by dynamic programming, the run of traces that
/// keeps nearest to the well while moving along the line no more than twice as fast as the well moves over the ground. On
/// a straight line those are simply the nearest traces.
/// </summary>
internal sealed class LineProjection
{
    /// <summary>The path is followed in steps of this much measured depth, or longer ones if there would be too many.</summary>
    private const double StepM = 10;

    private const int MostSteps = 600;

    /// <summary>A projection moves faster than its well only inside a bend.</summary>
    private const double MostSpeedRatio = 2;

    /// <summary>A well that is this many times nearer to another leg has truly gone there, and its projection leaps.</summary>
    private const double MostDistanceRatio = 1.5;

    private readonly SurveyGrid grid;
    private readonly double stepM;

    /// <summary>The trace at each step. It is null if the nearest traces never leap.</summary>
    private readonly double[]? traces;

    private LineProjection(SurveyGrid grid, double stepM, double[]? traces)
    {
        this.grid = grid;
        this.stepM = stepM;
        this.traces = traces;
    }

    /// <param name="grid">A 2D line with coordinates.</param>
    /// <param name="positionAt">The well's position at a measured depth.</param>
    /// <param name="lengthM">The measured depth to which its path is known.</param>
    public static LineProjection Fit(SurveyGrid grid, Func<double, MapPoint> positionAt, double lengthM)
    {
        var stepM = Math.Max(StepM, lengthM / MostSteps);
        var steps = (int)Math.Ceiling(Math.Max(lengthM, 0) / stepM);
        MapPoint[] path = [.. Enumerable.Range(0, steps + 1).Select(step => positionAt(step * stepM))];

        int Reach(int step)
        {
            var movedM = path[step].DistanceTo(path[Math.Max(step - 1, 0)]);
            return (int)Math.Min(Math.Ceiling(MostSpeedRatio * movedM / grid.ColumnSpacing), grid.Columns);
        }

        int[] reaches = [.. Enumerable.Range(0, path.Length).Select(Reach)];
        var nearest = Array.ConvertAll(path, point => grid.Nearest(point).Column);
        var leaps = Enumerable.Range(1, steps).Any(step => Math.Abs(nearest[step] - nearest[step - 1]) > reaches[step]);
        return new LineProjection(grid, stepM, leaps ? NearestRun(grid, path, reaches) : null);
    }

    /// <summary>The bin for the well's position at a measured depth.</summary>
    /// <param name="nearest">The bin that is nearest to that position.</param>
    public Bin BinAt(double md, MapPoint position, Bin nearest)
    {
        if (traces is null || md > stepM * (traces.Length - 1))
            return nearest;

        var followed = new Bin(Row: 0, (int)Math.Round(Signal.At(traces, md / stepM)));
        var isSameLeg = Math.Abs(followed.Column - nearest.Column) <= 1;
        var limitM = (MostDistanceRatio * grid.Position(nearest).DistanceTo(position)) + grid.ColumnSpacing;
        return isSameLeg || grid.Position(followed).DistanceTo(position) > limitM ? nearest : followed;
    }

    /// <summary>
    /// It minimises the sum of the logarithms of the distances, so the parts of the well that are near the line count most.
    /// </summary>
    /// <param name="reaches">For each point, the most traces by which it may differ from the point before.</param>
    private static double[] NearestRun(SurveyGrid grid, MapPoint[] path, int[] reaches)
    {
        var costs = new double[grid.Columns];
        var cameFrom = new int[path.Length][];
        for (var step = 0; step < path.Length; step++)
        {
            var earlier = (double[])costs.Clone();
            cameFrom[step] = new int[costs.Length];
            for (var trace = 0; trace < costs.Length; trace++)
            {
                var from = Cheapest(earlier, trace - reaches[step], trace + reaches[step]);
                var distanceM = grid.Position(new Bin(Row: 0, trace)).DistanceTo(path[step]);
                costs[trace] = earlier[from] + Math.Log(distanceM + grid.ColumnSpacing);
                cameFrom[step][trace] = from;
            }
        }

        var run = new double[path.Length];
        var current = Cheapest(costs, 0, costs.Length - 1);
        for (var step = path.Length - 1; step >= 0; step--)
        {
            run[step] = current;
            current = cameFrom[step][current];
        }

        return run;
    }

    private static int Cheapest(double[] costs, int first, int last)
    {
        var best = Math.Max(first, 0);
        for (var trace = best + 1; trace <= Math.Min(last, costs.Length - 1); trace++)
        {
            if (costs[trace] < costs[best])
                best = trace;
        }

        return best;
    }
}
