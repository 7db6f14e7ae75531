using GeoWeb.Core.Seismic;

namespace GeoWeb.Workflows.Tracking;

/// <summary>The columns that place a pick in a saved table: its line numbers, its coordinates if there are any, and its time.</summary>
internal static class PickColumns
{
    /// <summary>A centimetre, and a hundredth of a millisecond.</summary>
    private const int Decimals = 2;

    public static string[] Titles(SurveyGrid grid) =>
        grid.HasCoordinates
            ? ["Inline", "Crossline", "X (m)", "Y (m)", "TWT (ms)"]
            : ["Inline", "Crossline", "TWT (ms)"];

    public static object[] Cells(SurveyGrid grid, Bin bin, double timeMs)
    {
        var (inline, crossline) = grid.LineNumbersAt(bin);
        if (!grid.HasCoordinates)
            return [inline, crossline, Math.Round(timeMs, Decimals)];
        var (x, y) = grid.Position(bin);
        return [inline, crossline, Math.Round(x, Decimals), Math.Round(y, Decimals), Math.Round(timeMs, Decimals)];
    }
}
