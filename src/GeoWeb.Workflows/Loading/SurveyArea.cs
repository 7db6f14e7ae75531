using GeoWeb.Core;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Workflows.Loading;

/// <summary>Turns a recipe's ranges of line numbers into the bins that they cover, cut to the survey.</summary>
internal static class SurveyArea
{
    /// <summary>Each range is its first and last line number, or null for all.</summary>
    public static Tile Choose(IReadOnlyList<double>? inlines, IReadOnlyList<double>? crosslines, SurveyGrid grid)
    {
        var rows = IndicesOf(inlines, grid.Inlines, "inlines");
        var columns = IndicesOf(crosslines, grid.Crosslines, "crosslines");
        return new Tile(rows.First, columns.First, rows.Count, columns.Count);
    }

    private static (int First, int Count) IndicesOf(IReadOnlyList<double>? numbers, LineAxis lines, string key)
    {
        var (from, to) = Require.Pair(numbers, key) ?? (lines.First, lines.Last);
        var first = (int)Math.Max(Math.Ceiling(lines.IndexOf(from)), 0);
        var last = (int)Math.Min(Math.Floor(lines.IndexOf(to)), lines.Count - 1);
        if (first <= last)
            return (first, last - first + 1);
        throw new BadInputException(
            $"{key} {from} to {to} are not in the survey, which has {lines.First} to {lines.Last}."
        );
    }
}
