using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Facies;

/// <summary>
/// A small chart of the pay's thickness, to stand beside the section that a result opens on. In 3D it is a map with the
/// wells on it, and on a line it is a profile.
/// </summary>
internal static class PayMap
{
    /// <summary>
    /// A larger survey is thinned to this many bins each way, since the chart is kept in layers.json.
    /// </summary>
    private const int MostBinsAcross = 160;

    /// <summary>The colours span at least this, so that a map of next to nothing looks like it.</summary>
    private const double LeastRangeM = 1;

    /// <summary>A well's name stands this fraction of the map's height above it.</summary>
    private const double LabelOffset = 0.04;

    /// <summary>It shows on both ends of the colour scale, in either theme.</summary>
    private const string WellColour = "#c2185b";

    /// <summary>Returns null for a lone trace.</summary>
    /// <param name="thicknessesM">At each bin, row by row.</param>
    public static ChartLayer? Of(string title, float[] thicknessesM, SurveyGrid grid, IReadOnlyList<WellLayer> wells)
    {
        if (grid.TraceCount == 1)
            return null;

        var rows = Thinned(grid.Rows);
        var columns = Thinned(grid.Columns);
        var bins = rows.SelectMany(row => columns.Select(column => new Bin(row, column)));
        double[] values =
        [
            .. bins.Select(bin => grid.TraceAt(bin) < 0 ? double.NaN : Math.Round(thicknessesM[grid.IndexOf(bin)], 1)),
        ];
        var crosslines = Array.ConvertAll(columns, column => (double)grid.Crosslines.NumberAt(column));
        if (!grid.Is3D)
        {
            return new ChartLayer(
                "",
                title,
                "Crossline",
                "Metres",
                [Series.Of("", SeriesStyle.Estimate, crosslines, values)]
            );
        }

        var inlines = Array.ConvertAll(rows, row => (double)grid.Inlines.NumberAt(row));
        var greatestM = values.Where(double.IsFinite).Append(LeastRangeM).Max();
        return new ChartLayer("", title, "Crossline", "Inline", WellMarks(wells, grid))
        {
            Grid = new ChartGrid(
                crosslines.ToSingle(),
                inlines.ToSingle(),
                Series.WithGaps(values),
                "m",
                ColourScale.Probability,
                [0, greatestM]
            ),
        };
    }

    private static int[] Thinned(int count)
    {
        var stride = (count + MostBinsAcross - 1) / MostBinsAcross;
        return [.. Enumerable.Range(0, count).Where(index => index % stride == 0)];
    }

    /// <summary>Each well is marked halfway along its path through the result.</summary>
    private static Series[] WellMarks(IReadOnlyList<WellLayer> wells, SurveyGrid grid)
    {
        var names = new List<string>();
        var x = new List<double>();
        var y = new List<double>();
        foreach (var well in wells)
        {
            var inside = Array.FindAll(well.Bins(), grid.Contains);
            if (inside.Length == 0)
                continue;

            var middle = inside[inside.Length / 2];
            names.Add(well.Name);
            x.Add(grid.Crosslines.NumberAt(middle.Column));
            y.Add(grid.Inlines.NumberAt(middle.Row));
        }

        var offset = LabelOffset * Math.Abs(grid.Inlines.Last - grid.Inlines.First);
        var labels = Series.Of("", SeriesStyle.Labels, x, y.Select(inline => inline + offset));
        return
        [
            Series.Of("", SeriesStyle.Points, x, y) with
            {
                Colour = WellColour,
            },
            labels with
            {
                Texts = [.. names],
                Colour = WellColour,
            },
        ];
    }
}
