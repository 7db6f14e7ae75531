namespace GeoWeb.Core.Structure;

/// <summary>
/// The nodes around one that make its type column. They reach about thirty traces: far enough that most lie beyond any
/// error being made at a fault, and near enough that the rock is still much the same. The node itself is left out.
/// </summary>
internal static class Neighbourhood
{
    private const int Radius = 8;

    /// <summary>A line's nodes are half as far apart.</summary>
    private const int RadiusOnLine = 16;

    /// <summary>Beyond this many nodes, a cube has so many that every second one is enough.</summary>
    private const int DenseRadius = 3;

    private static readonly Place[] InCube = [.. Within(Radius, Radius).Where(IsKeptInCube)];
    private static readonly Place[] OnLine = [.. Within(rowReach: 0, RadiusOnLine)];
    private static readonly Place[] FarInCube = [.. InCube.Where(place => place.Distance > Radius / 3.0)];
    private static readonly Place[] FarOnLine = [.. OnLine.Where(place => place.Distance > RadiusOnLine / 3.0)];

    public static IReadOnlyList<Place> Of(Lattice lattice) => lattice.IsLine ? OnLine : InCube;

    /// <summary>Only those that are too far away to share the node's noise.</summary>
    public static IReadOnlyList<Place> Far(Lattice lattice) => lattice.IsLine ? FarOnLine : FarInCube;

    private static bool IsKeptInCube(Place place) =>
        place.Distance <= DenseRadius || (place.Rows + place.Columns) % 2 == 0;

    private static IEnumerable<Place> Within(int rowReach, int radius)
    {
        for (var rows = -rowReach; rows <= rowReach; rows++)
        {
            for (var columns = -radius; columns <= radius; columns++)
            {
                var distance = float.Hypot(rows, columns);
                if (distance > 0 && distance <= radius)
                    yield return new Place(rows, columns, Weight: 1 / MathF.Sqrt(distance));
            }
        }
    }

    /// <summary>A node so many rows and columns of the lattice away, and its weight in the column.</summary>
    internal readonly record struct Place(int Rows, int Columns, float Weight)
    {
        public float Distance => float.Hypot(Rows, Columns);
    }
}
