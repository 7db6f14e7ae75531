using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// A picture of a survey on eastings and northings, to lie under a project's map: the times of a horizon, or if the
/// survey has none, a slice at its middle time. A survey's lines run at any angle, so the picture is resampled.
/// </summary>
/// <param name="Horizon">The name of the one that is shown. It is null for a slice.</param>
/// <param name="Horizons">The names of all the survey's, from the top down.</param>
/// <param name="Rows">Indexed [y][x]. Null is outside the survey, or a hole.</param>
internal sealed record MapBackdrop(
    string Title,
    string? Horizon,
    IReadOnlyList<string> Horizons,
    double[] X,
    double[] Y,
    float?[][] Rows,
    ColourRange Range
)
{
    /// <summary>Along each side. A cell is then three or four pixels, which the survey's outline covers.</summary>
    private const int Cells = 180;

    /// <summary>
    /// The picture reaches this far beyond the survey, so that its stepped edge lies under the outline.
    /// </summary>
    private const double MarginCells = 0.3;

    /// <summary>Returns null unless the survey is 3D, has coordinates, and has something to show there.</summary>
    /// <param name="horizonName">If the scene has no such horizon, its middle one is shown.</param>
    public static MapBackdrop? Of(Scene scene, string? horizonName)
    {
        var grid = scene.Grid;
        if (!grid.Is3D || !grid.HasCoordinates || grid.Line is not null || grid.Columns < 2)
            return null;

        List<string> names = [.. scene.Horizons.Select(horizon => horizon.Name)];
        var index = names.IndexOf(horizonName ?? "");
        if (index < 0)
            index = (names.Count - 1) / 2;

        var shown = names.ElementAtOrDefault(index);
        var middle = scene.Axis.TimeAt(scene.Axis.Count / 2);
        var bare = scene with { Wells = [], Faults = [] };
        var slice = shown is null ? ReadSlice(bare, middle) : ReadHorizon(bare, index);
        if (slice.X.Length < 2 || slice.Y.Length < 2 || !slice.Values.Any(float.IsFinite))
            return null;

        var (x, y) = AxesAround(grid);
        var marginM = MarginCells * Math.Max(x[1] - x[0], y[1] - y[0]);
        float?[] RowAt(double north) =>
            Series.WithGaps(x.Select(east => ValueAt(slice, grid, new MapPoint(east, north), marginM)));

        var title = shown is null ? $"Seismic at {middle:0.#} {scene.Result.Unit}" : $"{shown}, two-way time (ms)";
        var range = ColourRange.Fit(slice.Values, shown is null ? ColourScale.Amplitude : ColourScale.Property);
        return new MapBackdrop(title, shown, names, x, y, Array.ConvertAll(y, RowAt), range);
    }

    private static Slice ReadSlice(Scene scene, double at)
    {
        var cut = new Cut(CutKind.Time, at) { MostCells = Cells };
        return scene.Read(scene.Result.Layers.Volumes[0].Id, cut, CancellationToken.None);
    }

    private static Slice ReadHorizon(Scene scene, int index)
    {
        var cut = new Cut(CutKind.Horizon, At: 0) { Horizons = (index, 0), MostCells = Cells };
        return scene.Read(Maps.TimesId, cut, CancellationToken.None);
    }

    private static (double[] X, double[] Y) AxesAround(SurveyGrid grid)
    {
        static double[] Spanning(IEnumerable<double> ends)
        {
            var (least, greatest) = (ends.Min(), ends.Max());
            return Signal.Generate(Cells, cell => double.Lerp(least, greatest, cell / (Cells - 1.0)));
        }

        var (lastRow, lastColumn) = (grid.Rows - 1, grid.Columns - 1);
        Bin[] cornerBins = [new(0, 0), new(0, lastColumn), new(lastRow, 0), new(lastRow, lastColumn)];
        var corners = Array.ConvertAll(cornerBins, grid.Position);
        return (Spanning(corners.Select(corner => corner.X)), Spanning(corners.Select(corner => corner.Y)));
    }

    /// <summary>Interpolates bilinearly in a map whose axes are evenly spaced line numbers.</summary>
    private static double ValueAt(Slice slice, SurveyGrid grid, MapPoint point, double marginM)
    {
        bool IsWithin(double bin, int count, double spacingM) =>
            Math.Abs(bin - Math.Clamp(bin, 0, count - 1)) * spacingM <= marginM;

        var (row, column) = grid.Frame.Locate(point);
        if (!IsWithin(row, grid.Rows, grid.RowSpacing) || !IsWithin(column, grid.Columns, grid.ColumnSpacing))
            return double.NaN;

        var (below, up) = Between(slice.Y, grid.Inlines.First + (row * grid.Inlines.Step));
        var (left, across) = Between(slice.X, grid.Crosslines.First + (column * grid.Crosslines.Step));
        double AlongRow(int at)
        {
            var first = (at * slice.X.Length) + left;
            return double.Lerp(slice.Values[first], slice.Values[first + 1], across);
        }

        return double.Lerp(AlongRow(below), AlongRow(below + 1), up);
    }

    /// <summary>The node before a number, and the fraction of the way from that node to the next.</summary>
    private static (int Node, double Fraction) Between(double[] nodes, double number)
    {
        var position = Math.Clamp((number - nodes[0]) / (nodes[1] - nodes[0]), 0, nodes.Length - 1);
        var node = Math.Min((int)position, nodes.Length - 2);
        return (node, position - node);
    }
}
