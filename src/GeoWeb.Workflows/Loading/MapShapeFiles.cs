using GeoWeb.Core;
using GeoWeb.Formats;
using GeoWeb.Formats.Shapes;

namespace GeoWeb.Workflows.Loading;

/// <summary>
/// Reads the lines and polygons that a recipe or the viewer names. Each file holds one, and gives it its name.
/// </summary>
internal static class MapShapeFiles
{
    public static string NameOf(string file) => Path.GetFileNameWithoutExtension(file);

    public static MapShape Read(string file, Inputs inputs) =>
        inputs.One(file, DataKind.MapShape, (dataset, context) => MapShapeFile.Read(dataset.Table, context));

    /// <summary>For a use that needs an area. A line is refused.</summary>
    public static MapShape ReadPolygon(string file, Inputs inputs)
    {
        var shape = Read(file, inputs);
        if (!shape.IsPolygon)
            throw new BadInputException($"{file}: it is a line. A polygon's last row must repeat its first.");
        return shape;
    }
}
