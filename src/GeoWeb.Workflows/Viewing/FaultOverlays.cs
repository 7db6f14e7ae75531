using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>Finds the lines in which faults cut a section or a map. A fault that misses the picture has no overlay.</summary>
internal static class FaultOverlays
{
    /// <summary>A section is taken to be straight over this many traces.</summary>
    private const int TracesPerLeg = 4;

    /// <summary>On a 2D line a stick may lie this far off, as a horizon's picks may.</summary>
    private const double MostDistanceFromLineM = 100;

    /// <summary>The surface between two sticks is twisted a little, so even a plane cuts it in a curve.</summary>
    private const int StepsAcrossForSection = 4;

    /// <summary>A horizon may bend at every bin. This many steps from stick to stick follow it well enough to see.</summary>
    private const int StepsAcrossForMap = 12;

    /// <summary>A polygon belongs to a surface that passes within this of its points, on average. It allows for throw.</summary>
    private const double PolygonToleranceMs = 40;

    /// <param name="shiftsMs">For each of the section's traces, what flattening takes from its times.</param>
    public static IEnumerable<Overlay> OnSection(Scene scene, SectionTraces section, double[] shiftsMs)
    {
        var grid = scene.Grid;
        var positions = Array.ConvertAll(section.Bins, grid.Position);
        var toleranceM = grid.Is3D ? Math.Min(grid.RowSpacing, grid.ColumnSpacing) / 2 : MostDistanceFromLineM;
        foreach (var fault in scene.Faults)
        {
            var pieces = SticksOn(fault, positions, toleranceM);
            if (pieces.Count == 0)
                pieces = CrossingsOf(fault, positions);

            (double, double) InPicture(SectionPoint point) =>
                (Signal.At(section.X, point.Trace), point.TimeMs - Signal.At(shiftsMs, point.Trace));
            if (pieces.Count > 0)
                yield return Join(fault.Name, pieces.Select(piece => piece.Select(InPicture)));
        }
    }

    /// <param name="timeAt">The time of the map's surface at a bin of the grid, or NaN in a hole.</param>
    /// <param name="isHorizon">Polygons that have no times are drawn on any horizon, and on nothing else.</param>
    public static IEnumerable<Overlay> OnMap(Scene scene, Func<Bin, double> timeAt, bool isHorizon)
    {
        var grid = scene.Grid;
        double Below(TimePoint point)
        {
            var (row, column) = grid.Frame.Locate(point.Map);
            var bin = new Bin((int)Math.Round(row), (int)Math.Round(column));
            return grid.Contains(bin) ? point.TimeMs - timeAt(bin) : double.NaN;
        }

        bool IsOnSurface(TimePoint[] polygon)
        {
            if (Array.TrueForAll(polygon, point => double.IsNaN(point.TimeMs)))
                return isHorizon;
            var distancesMs = polygon.Select(point => Math.Abs(Below(point))).Where(double.IsFinite);
            return distancesMs.DefaultIfEmpty(double.PositiveInfinity).Average() <= PolygonToleranceMs;
        }

        (double, double) InPicture(TimePoint point)
        {
            var (row, column) = grid.Frame.Locate(point.Map);
            return (
                grid.Crosslines.First + (column * grid.Crosslines.Step),
                grid.Inlines.First + (row * grid.Inlines.Step)
            );
        }

        foreach (var fault in scene.Faults)
        {
            var pieces = fault.Polygons.Where(IsOnSurface).ToList();
            for (var stick = 0; stick + 1 < fault.Sticks.Length; stick++)
            {
                foreach (var (from, to) in fault.Crossings(stick, StepsAcrossForMap, Below))
                    pieces.Add([from, to]);
            }

            if (pieces.Count > 0)
                yield return Join(fault.Name, pieces.Select(piece => piece.Select(InPicture)));
        }
    }

    /// <summary>The sticks that were picked on this very section, which are drawn as they were picked.</summary>
    private static List<SectionPoint[]> SticksOn(FaultSurface fault, MapPoint[] positions, double toleranceM)
    {
        // A point in the section may lie midway between two traces.
        bool IsOnSection(TimePoint point) =>
            positions.Length > 1 && MapDistance.ToPolyline(positions, point.Map) < toleranceM;

        SectionPoint Project(TimePoint point)
        {
            var nearest = Enumerable.Range(0, positions.Length).MinBy(trace => positions[trace].DistanceTo(point.Map));
            var first = Math.Min(nearest, positions.Length - 2);
            var along = new Leg(positions[first], positions[first + 1]).FractionAlong(point.Map);
            return new SectionPoint(double.IsFinite(along) ? first + along : nearest, point.TimeMs);
        }

        var onSection = fault.Sticks.Where(stick => Array.TrueForAll(stick, IsOnSection));
        return [.. onSection.Select(stick => Array.ConvertAll(stick, Project))];
    }

    private static List<SectionPoint[]> CrossingsOf(FaultSurface fault, MapPoint[] positions)
    {
        var pieces = new List<SectionPoint[]>();
        for (var stick = 0; stick + 1 < fault.Sticks.Length; stick++)
        {
            MapPoint[] panel = [.. fault.Sticks[stick].Concat(fault.Sticks[stick + 1]).Select(point => point.Map)];
            for (var first = 0; first + 1 < positions.Length; first += TracesPerLeg)
            {
                var last = Math.Min(first + TracesPerLeg, positions.Length - 1);
                var leg = new Leg(positions[first], positions[last]);
                if (!leg.MayMeet(panel))
                    continue;

                SectionPoint Project(TimePoint point) =>
                    new(double.Lerp(first, last, leg.FractionAlong(point.Map)), point.TimeMs);

                // A piece belongs to the leg that its middle is in.
                foreach (var (from, to) in fault.Crossings(stick, StepsAcrossForSection, point => leg.Side(point.Map)))
                {
                    if (leg.FractionAlong(TimePoint.Between(from, to, 0.5).Map) is >= 0 and < 1)
                        pieces.Add([Project(from), Project(to)]);
                }
            }
        }

        return pieces;
    }

    /// <summary>One line, with a gap after each piece.</summary>
    private static Overlay Join(string name, IEnumerable<IEnumerable<(double X, double Y)>> pieces)
    {
        var points = pieces.SelectMany(piece => piece.Append((X: double.NaN, Y: double.NaN))).ToList();
        var x = Series.WithGaps(points.Select(point => point.X));
        return new Overlay(name, x, Series.WithGaps(points.Select(point => point.Y)));
    }

    /// <param name="Trace">A fractional index among the section's traces.</param>
    private readonly record struct SectionPoint(double Trace, double TimeMs);

    /// <summary>A straight piece of a section, seen on the map.</summary>
    private readonly record struct Leg(MapPoint From, MapPoint To)
    {
        private double East => To.X - From.X;

        private double North => To.Y - From.Y;

        /// <summary>Positive to its left.</summary>
        public double Side(MapPoint point) => (East * (point.Y - From.Y)) - (North * (point.X - From.X));

        /// <summary>Zero at its start and one at its end.</summary>
        public double FractionAlong(MapPoint point) =>
            ((East * (point.X - From.X)) + (North * (point.Y - From.Y))) / ((East * East) + (North * North));

        /// <summary>False if the points all lie to one side of it, or all beyond one end.</summary>
        public bool MayMeet(MapPoint[] points)
        {
            var (isAnyLeft, isAnyRight, isAnyAfterStart, isAnyBeforeEnd) = (false, false, false, false);
            foreach (var point in points)
            {
                isAnyLeft |= Side(point) > 0;
                isAnyRight |= Side(point) <= 0;
                isAnyAfterStart |= FractionAlong(point) >= 0;
                isAnyBeforeEnd |= FractionAlong(point) <= 1;
            }

            return isAnyLeft && isAnyRight && isAnyAfterStart && isAnyBeforeEnd;
        }
    }
}
