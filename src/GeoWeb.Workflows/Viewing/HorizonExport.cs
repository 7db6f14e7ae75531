using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats.Horizons;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// Writes a horizon as its map shows it, in two-way milliseconds. Where it is not picked, a grid has nulls and a list of
/// points has no row.
/// </summary>
internal static class HorizonExport
{
    /// <summary>The file's text, in pieces. A refusal comes before the first.</summary>
    /// <param name="format">"zmap", "irap" or "xyz", which is also the file's extension.</param>
    public static IEnumerable<string> Text(SceneHorizon horizon, string format) =>
        format switch
        {
            "zmap" => SurfaceWriter.Zmap(SurfaceOf(horizon), horizon.Name),
            "irap" => SurfaceWriter.Irap(SurfaceOf(horizon)),
            "xyz" => Points(horizon),
            _ => throw new BadInputException($"There is no format \"{format}\". The formats are: zmap, irap, xyz."),
        };

    private static Surface SurfaceOf(SceneHorizon horizon)
    {
        var grid = horizon.TimesMs.Grid;
        if (!grid.Is3D || grid.Columns == 1 || !grid.HasCoordinates)
            throw new BadInputException("A grid needs a 3D survey with coordinates. Export this horizon as XYZ.");

        double[] timesMs = [.. AllBins(grid).Select(bin => TimeAt(horizon, bin))];
        return new Surface(new SurfaceGrid(grid.Frame, grid.Rows, grid.Columns), timesMs);
    }

    /// <summary>A survey with no coordinates gives its line numbers in their place.</summary>
    private static IEnumerable<string> Points(SceneHorizon horizon)
    {
        var grid = horizon.TimesMs.Grid;
        yield return grid.HasCoordinates ? "# X Y TWT\n" : "# Inline Crossline TWT\n";
        foreach (var bin in AllBins(grid).Where(bin => double.IsFinite(TimeAt(horizon, bin))))
        {
            var (x, y) = grid.Position(bin);
            var (inline, crossline) = grid.LineNumbersAt(bin);
            var place = grid.HasCoordinates ? $"{x:F2} {y:F2}" : $"{inline} {crossline}";
            yield return $"{place} {TimeAt(horizon, bin):F3}\n";
        }
    }

    private static IEnumerable<Bin> AllBins(SurveyGrid grid) =>
        Enumerable.Range(0, grid.Traces.Length).Select(grid.BinAt);

    private static double TimeAt(SceneHorizon horizon, Bin bin) =>
        horizon.TimesMs.Grid.TraceAt(bin) < 0 ? double.NaN : horizon.TimesMs[bin];
}
