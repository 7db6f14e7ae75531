using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Workflows.Viewing;

/// <summary>A point at a two-way time below a position on the map.</summary>
internal readonly record struct TimePoint(MapPoint Map, double TimeMs)
{
    public static TimePoint Between(TimePoint from, TimePoint to, double fraction) =>
        new(
            new MapPoint(double.Lerp(from.Map.X, to.Map.X, fraction), double.Lerp(from.Map.Y, to.Map.Y, fraction)),
            double.Lerp(from.TimeMs, to.TimeMs, fraction)
        );
}

/// <summary>
/// An interpreter's fault, to be drawn. Its sticks are put in order along its strike, and each is joined to the next by
/// a ruled surface, top to top and base to base. So it can be drawn wherever a section or a horizon cuts it, and not only
/// on the lines where it was picked.
/// </summary>
/// <param name="Sticks">In order along the fault, each from its top down.</param>
/// <param name="Polygons">Its outlines on horizons. Their times are NaN if they were drawn only on the map.</param>
internal sealed record FaultSurface(string Name, TimePoint[][] Sticks, TimePoint[][] Polygons)
{
    /// <summary>A stick is followed in this many equal steps of time, which is smooth on a screen.</summary>
    private const int StepsDown = 24;

    /// <summary>The faults of a file. Points are placed by their positions if they can be, or else by line numbers.</summary>
    public static FaultSurface[] Of(FaultSet faults, SurveyGrid grid)
    {
        if (faults.Domain == Domain.Depth)
            throw new BadInputException("its faults are in depth, and the seismic is in time.");

        TimePoint[][] LinesOf(Fault fault, FaultLineShape shape) =>
            [
                .. fault
                    .Lines.Where(line => line.Shape == shape)
                    .Select(line => line.Points.Select(point => new TimePoint(Place(point, grid), point.Z)).ToArray()),
            ];

        return
        [
            .. faults.Faults.Select(fault => new FaultSurface(
                fault.Name,
                AlongStrike(Array.ConvertAll(LinesOf(fault, FaultLineShape.Stick), Downward)),
                LinesOf(fault, FaultLineShape.Polygon)
            )),
        ];
    }

    /// <summary>
    /// The pieces of line in which the surface between two neighbouring sticks meets another surface, by marching
    /// triangles.
    /// </summary>
    /// <param name="stick">The first of the two.</param>
    /// <param name="stepsAcross">From it to the next. A curved surface needs more than a plane does.</param>
    /// <param name="side">Positive on one side of the other surface, negative on the other, and NaN in its holes.</param>
    public IEnumerable<(TimePoint From, TimePoint To)> Crossings(
        int stick,
        int stepsAcross,
        Func<TimePoint, double> side
    )
    {
        var first = InEqualSteps(Sticks[stick]);
        var last = InEqualSteps(Sticks[stick + 1]);
        Corner[] Rib(int step) =>
            [
                .. first
                    .Zip(last, (from, to) => TimePoint.Between(from, to, (double)step / stepsAcross))
                    .Select(point => new Corner(point, side(point))),
            ];

        var left = Rib(0);
        for (var step = 1; step <= stepsAcross; step++)
        {
            var right = Rib(step);
            for (var level = 0; level < StepsDown; level++)
            {
                if (Crossing(left[level], right[level], left[level + 1]) is { } upper)
                    yield return upper;
                if (Crossing(right[level + 1], right[level], left[level + 1]) is { } lower)
                    yield return lower;
            }

            left = right;
        }
    }

    private static (TimePoint, TimePoint)? Crossing(Corner a, Corner b, Corner c)
    {
        static TimePoint Zero(Corner from, Corner to) =>
            TimePoint.Between(from.Point, to.Point, from.Side / (from.Side - to.Side));

        if (double.IsNaN(a.Side + b.Side + c.Side) || (a.IsAbove == b.IsAbove && b.IsAbove == c.IsAbove))
            return null;

        // The line crosses the two edges at the corner that is alone on its side.
        if (b.IsAbove == c.IsAbove)
            return (Zero(a, b), Zero(a, c));
        return a.IsAbove == c.IsAbove ? (Zero(b, a), Zero(b, c)) : (Zero(c, a), Zero(c, b));
    }

    private static MapPoint Place(FaultPoint point, SurveyGrid grid)
    {
        if (point.Map is { } position && grid.HasCoordinates)
            return position;
        if (point.Lines is not { } lines)
            throw new BadInputException("the survey has no coordinates, so export the faults by inline and crossline.");

        var (row, column) = grid.Locate(lines.Inline, lines.Crossline);
        if (grid.Line is null)
            return grid.Frame.Position(row, column);

        // A 2D line does not say where other lines are.
        var bin = new Bin((int)Math.Round(row), (int)Math.Round(column));
        return grid.Contains(bin) ? grid.Position(bin) : new MapPoint(double.NaN, double.NaN);
    }

    private static TimePoint[] Downward(TimePoint[] stick) => [.. stick.OrderBy(point => point.TimeMs)];

    /// <summary>By distance from the stick at one end, which is the farthest from any other.</summary>
    private static TimePoint[][] AlongStrike(TimePoint[][] sticks)
    {
        static MapPoint Middle(TimePoint[] stick) => TimePoint.Between(stick[0], stick[^1], 0.5).Map;

        var end = sticks.MaxBy(stick => Middle(stick).DistanceTo(Middle(sticks[0])));
        return [.. sticks.OrderBy(stick => Middle(stick).DistanceTo(Middle(end!)))];
    }

    private static TimePoint[] InEqualSteps(TimePoint[] stick)
    {
        var timesMs = Array.ConvertAll(stick, point => point.TimeMs);
        var x = Array.ConvertAll(stick, point => point.Map.X);
        var y = Array.ConvertAll(stick, point => point.Map.Y);
        TimePoint At(double timeMs) =>
            new(new MapPoint(Signal.Interpolate(timesMs, x, timeMs), Signal.Interpolate(timesMs, y, timeMs)), timeMs);

        var stepMs = (timesMs[^1] - timesMs[0]) / StepsDown;
        return [.. Enumerable.Range(0, StepsDown + 1).Select(step => At(timesMs[0] + (step * stepMs)))];
    }

    private readonly record struct Corner(TimePoint Point, double Side)
    {
        public bool IsAbove => Side > 0;
    }
}
