using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Tables;

namespace GeoWeb.Formats.Shapes;

/// <summary>
/// A line or a polygon as a table of X and Y, with a row for each corner. It is a polygon if its last row repeats its
/// first. GeoWeb's own files start with a remark that says what they are. Any other such table can be read as one too.
/// </summary>
internal static class MapShapeFile
{
    private const string Signature = "# GeoWeb line or polygon";

    /// <summary>Corners are written to the centimetre.</summary>
    private const int Decimals = 2;

    public static bool HasSignature(string text) => text.StartsWith(Signature, StringComparison.Ordinal);

    public static string Write(MapShape shape)
    {
        var rows = shape.Outline.Select(corner =>
            CsvWriter.Row(Math.Round(corner.X, Decimals), Math.Round(corner.Y, Decimals))
        );
        return $"{Signature}\n{CsvWriter.Row("X (m)", "Y (m)")}{string.Concat(rows)}";
    }

    public static MapShape Read(Table table, ReadContext context)
    {
        if (Vocabulary.MapCoordinates(table) is not var (x, y))
            throw new BadInputException($"a line or a polygon needs columns of X and Y. {table.DescribeColumns()}");

        var eastings = x.ToMetres("m", context);
        var northings = y.ToMetres("m", context);
        MapPoint[] points = [.. eastings.Zip(northings, (easting, northing) => new MapPoint(easting, northing))];
        var blank = Array.FindIndex(points, point => !double.IsFinite(point.X + point.Y));
        if (blank >= 0)
            throw new BadInputException($"line {table.Lines[blank]} lacks its X or its Y.");
        return MapShape.Of(points, isPolygon: points.Length > 2 && points[^1] == points[0]);
    }
}
