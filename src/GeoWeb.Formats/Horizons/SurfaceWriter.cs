using GeoWeb.Core.Seismic;

namespace GeoWeb.Formats.Horizons;

/// <summary>
/// Writes a surface in two-way milliseconds, positive downward, as the lines of a ZMAP+ or an IRAP classic grid.
/// <see cref="ZmapReader"/> and <see cref="IrapReader"/> describe the layouts. Both formats have square-cornered cells.
/// IRAP's grid may be turned, so it keeps a survey's own bins as its nodes. ZMAP+ has no rotation, so a turned survey is
/// interpolated onto a north-up grid that encloses it, with nulls in the corners.
/// </summary>
internal static class SurfaceWriter
{
    private const string ZmapNull = "1.0E+30";
    private const int ZmapFieldWidth = 15;
    private const int ZmapValuesPerLine = 5;
    private const string IrapNull = "9999900.000";
    private const int IrapValuesPerLine = 6;

    /// <summary>Coordinates in trace headers are rounded, so nodes within this fraction of a cell count as the same.</summary>
    private const double NodeTolerance = 0.05;

    /// <param name="name">Only its plain letters and digits are kept, since commas and line ends would break the header.</param>
    public static IEnumerable<string> Zmap(Surface surface, string name)
    {
        var (stepX, stepY) = NorthUpSteps(surface.Grid);
        var grid = Enclosing(surface.Grid, xAxis: new MapPoint(1, 0), stepX, stepY);
        var least = grid.Frame.Origin;
        var greatest = grid.Frame.Position(grid.Rows - 1, grid.Columns - 1);
        var plainName = string.Concat(
            name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_').Take(100)
        );

        yield return "! Domain: time\n! Two-way time in ms, positive downward. Written by GeoWeb.\n";
        yield return $"@{plainName} HEADER, GRID, {ZmapValuesPerLine}\n";
        yield return $"{ZmapFieldWidth}, {ZmapNull}, , 3, 1\n";
        yield return $"{grid.Rows}, {grid.Columns}, {least.X:F3}, {greatest.X:F3}, {least.Y:F3}, {greatest.Y:F3}\n";
        yield return "0.0, 0.0, 0.0\n@\n";
        for (var column = 0; column < grid.Columns; column++)
        {
            var southward = Enumerable.Range(0, grid.Rows).Reverse().Select(row => grid.Frame.Position(row, column));
            var fields = southward.Select(node => Text(surface.At(node), ZmapNull).PadLeft(ZmapFieldWidth));
            foreach (var line in fields.Chunk(ZmapValuesPerLine))
                yield return string.Concat(line) + "\n";
        }
    }

    public static IEnumerable<string> Irap(Surface surface)
    {
        var frame = surface.Grid.Frame;
        var stepX = frame.ColumnStep.DistanceTo(default);
        var stepY = Math.Abs(frame.BinArea) / stepX;
        var xAxis = new MapPoint(frame.ColumnStep.X / stepX, frame.ColumnStep.Y / stepX);
        var grid = Enclosing(surface.Grid, xAxis, stepX, stepY);
        var (x, y) = grid.Frame.Origin;
        var degrees = (double.RadiansToDegrees(Math.Atan2(xAxis.Y, xAxis.X)) + 360) % 360;

        yield return $"-996 {grid.Rows} {stepX:F6} {stepY:F6}\n";
        yield return $"{x:F3} {x + (stepX * (grid.Columns - 1)):F3} {y:F3} {y + (stepY * (grid.Rows - 1)):F3}\n";
        yield return $"{grid.Columns} {degrees:F6} {x:F3} {y:F3}\n";
        yield return "0 0 0 0 0 0 0\n";
        var nodes = Enumerable
            .Range(0, grid.Rows)
            .SelectMany(row => Enumerable.Range(0, grid.Columns).Select(column => grid.Frame.Position(row, column)));
        foreach (var line in nodes.Select(node => Text(surface.At(node), IrapNull)).Chunk(IrapValuesPerLine))
            yield return string.Join(' ', line) + "\n";
    }

    private static string Text(double value, string nullText) => double.IsFinite(value) ? $"{value:F3}" : nullText;

    /// <summary>A survey that runs along the map's axes keeps its own steps. Any other gets the finer of them both ways.</summary>
    private static (double X, double Y) NorthUpSteps(SurfaceGrid grid)
    {
        var (_, rowStep, columnStep) = grid.Frame;
        var (rowM, columnM) = (rowStep.DistanceTo(default), columnStep.DistanceTo(default));
        var finerM = Math.Min(rowM, columnM);
        bool IsNegligible(double driftPerNode) =>
            Math.Abs(driftPerNode) * Math.Max(grid.Rows, grid.Columns) < NodeTolerance * finerM;

        if (IsNegligible(columnStep.Y))
            return (columnM, rowM);
        return IsNegligible(columnStep.X) ? (rowM, columnM) : (finerM, finerM);
    }

    /// <summary>The least grid around another whose columns advance along a unit vector, and its rows to the left of that.</summary>
    private static SurfaceGrid Enclosing(SurfaceGrid inner, MapPoint xAxis, double stepX, double stepY)
    {
        var rowStep = new MapPoint(-xAxis.Y * stepY, xAxis.X * stepY);
        var frame = new GridFrame(inner.Frame.Origin, rowStep, new MapPoint(xAxis.X * stepX, xAxis.Y * stepX));
        (int Row, int Column)[] corners =
        [
            (0, 0),
            (inner.Rows - 1, 0),
            (0, inner.Columns - 1),
            (inner.Rows - 1, inner.Columns - 1),
        ];
        var located = Array.ConvertAll(corners, corner =>
            frame.Locate(inner.Frame.Position(corner.Row, corner.Column))
        );

        var firstRow = Math.Floor(located.Min(corner => corner.Row) + NodeTolerance);
        var firstColumn = Math.Floor(located.Min(corner => corner.Column) + NodeTolerance);
        var lastRow = Math.Ceiling(located.Max(corner => corner.Row) - NodeTolerance);
        var lastColumn = Math.Ceiling(located.Max(corner => corner.Column) - NodeTolerance);
        return new SurfaceGrid(
            frame with
            {
                Origin = frame.Position(firstRow, firstColumn),
            },
            Rows: (int)(lastRow - firstRow) + 1,
            Columns: (int)(lastColumn - firstColumn) + 1
        );
    }
}
