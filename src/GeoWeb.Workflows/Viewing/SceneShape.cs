using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Shapes;

namespace GeoWeb.Workflows.Viewing;

/// <summary>A saved line or polygon on a scene's grid.</summary>
/// <param name="Corners">
/// Inline and crossline numbers in turn. They may be fractions, and may lie outside the scene.
/// </param>
/// <param name="Size">Its length or its area, in words.</param>
internal sealed record SceneShape(string Name, bool IsPolygon, double[] Corners, string Size)
{
    /// <summary>A corner that was drawn on a bin comes back from its file exactly on that bin.</summary>
    private const int Decimals = 2;

    /// <summary>Whether shapes can be put on a grid, which takes a 3D survey with coordinates.</summary>
    public static bool Suits(SurveyGrid grid) => grid is { Is3D: true, HasCoordinates: true, Frame.BinArea: not 0 };

    public static SceneShape Of(string name, MapShape shape, SurveyGrid grid)
    {
        double[] LineNumbers(MapPoint corner)
        {
            var (row, column) = grid.Frame.Locate(corner);
            var inline = grid.Inlines.First + (row * grid.Inlines.Step);
            var crossline = grid.Crosslines.First + (column * grid.Crosslines.Step);
            return [Math.Round(inline, Decimals), Math.Round(crossline, Decimals)];
        }

        return new SceneShape(name, shape.IsPolygon, [.. shape.Corners.SelectMany(LineNumbers)], shape.Size);
    }

    /// <summary>What was drawn on a grid, in map coordinates.</summary>
    /// <param name="corners">Inline and crossline numbers in turn.</param>
    public static MapShape OnMap(double[] corners, bool isPolygon, SurveyGrid grid)
    {
        if (!Suits(grid))
            throw new BadInputException("Lines and polygons are saved in map coordinates, and this survey has none.");

        MapPoint PositionOf(double[] lines) =>
            grid.Frame.Position(grid.Inlines.IndexOf(lines[0]), grid.Crosslines.IndexOf(lines[1]));

        return MapShape.Of([.. corners.Chunk(2).Where(lines => lines.Length == 2).Select(PositionOf)], isPolygon);
    }
}
