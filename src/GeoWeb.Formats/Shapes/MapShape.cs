using GeoWeb.Core;
using GeoWeb.Core.Geometry;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Formats.Shapes;

/// <summary>A line or a polygon in map coordinates, in metres. A polygon's last corner joins its first.</summary>
internal sealed class MapShape
{
    /// <summary>A line's corners travel in the viewer's address, and a licence block has far fewer.</summary>
    public const int MostCorners = 200;

    private readonly double[] eastings;
    private readonly double[] northings;

    private MapShape(MapPoint[] corners, bool isPolygon)
    {
        Corners = corners;
        IsPolygon = isPolygon;
        eastings = Array.ConvertAll(corners, corner => corner.X);
        northings = Array.ConvertAll(corners, corner => corner.Y);
    }

    public IReadOnlyList<MapPoint> Corners { get; }

    public bool IsPolygon { get; }

    /// <summary>The corners, with a polygon's first repeated at the end.</summary>
    public IReadOnlyList<MapPoint> Outline => IsPolygon ? [.. Corners, Corners[0]] : Corners;

    public double LengthM => Outline.Zip(Outline.Skip(1), (from, to) => from.DistanceTo(to)).Sum();

    /// <summary>By the shoelace formula, about the first corner. A line has none.</summary>
    public double AreaM2
    {
        get
        {
            var origin = Corners[0];
            double TwiceTriangle(MapPoint from, MapPoint to) =>
                ((from.X - origin.X) * (to.Y - origin.Y)) - ((to.X - origin.X) * (from.Y - origin.Y));

            return IsPolygon ? Math.Abs(Corners.Zip(Corners.Skip(1), TwiceTriangle).Sum()) / 2 : 0;
        }
    }

    /// <summary>A polygon's area, or a line's length, in words.</summary>
    public string Size => IsPolygon ? $"{AreaM2 / 1e6:0.###} km²" : $"{LengthM / 1e3:0.##} km";

    /// <summary>
    /// Repeated corners count once. Too few or too many are refused, and so is a polygon that crosses itself.
    /// </summary>
    public static MapShape Of(MapPoint[] points, bool isPolygon)
    {
        MapPoint[] corners = [.. points.Where((point, index) => index == 0 || point != points[index - 1])];
        if (isPolygon && corners.Length > 1 && corners[^1] == corners[0])
            corners = corners[..^1];

        var (kind, fewest) = isPolygon ? ("polygon", 3) : ("line", 2);
        if (corners.Length < fewest || corners.Length > MostCorners)
        {
            throw new BadInputException(
                $"A {kind} has from {fewest} to {MostCorners} corners, and this has {corners.Length:N0}."
            );
        }

        var shape = new MapShape(corners, isPolygon);
        if (isPolygon && shape.CrossesItself())
            throw new BadInputException("This polygon's sides cross each other. Give its corners in order round it.");
        return shape;
    }

    /// <summary>Nothing lies inside a line.</summary>
    public bool Contains(MapPoint point) => IsPolygon && Polygon.Contains(eastings, northings, point.X, point.Y);

    /// <summary>Two sides cross if the ends of each lie on opposite sides of the other.</summary>
    private bool CrossesItself()
    {
        static double Turn(MapPoint from, MapPoint to, MapPoint point) =>
            ((to.X - from.X) * (point.Y - from.Y)) - ((to.Y - from.Y) * (point.X - from.X));

        static bool Parts((MapPoint From, MapPoint To) side, (MapPoint From, MapPoint To) other) =>
            Turn(side.From, side.To, other.From) * Turn(side.From, side.To, other.To) < 0;

        var sides = Outline.Zip(Outline.Skip(1)).ToArray();
        return sides.Any(side => sides.Any(other => Parts(side, other) && Parts(other, side)));
    }
}
