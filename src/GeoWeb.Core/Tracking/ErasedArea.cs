using System.Text.Json.Serialization;
using GeoWeb.Core.Geometry;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Tracking;

/// <summary>A polygon on a survey's map. Its corners are in fractional rows and columns.</summary>
internal sealed record ErasedArea(double[] Rows, double[] Columns)
{
    /// <summary>How many of the horizon's seeds were there before it was erased. Only a later one fills it again.</summary>
    public int SeedsBefore { get; init; }

    [JsonIgnore]
    public bool IsPolygon => Rows.Length > 2 && Rows.Length == Columns.Length;

    /// <summary>A thin strip that holds a run of a section's bins, and none beside them.</summary>
    public static ErasedArea Along(IEnumerable<Bin> run)
    {
        // The strip's edges are the section moved by this many bins each way, askew so that no section runs along the move.
        const double RowOffset = 0.3;
        const double ColumnOffset = 0.1;

        Bin[] bins = [.. run.Distinct()];
        bool IsCorner(Bin bin, int i) =>
            i == 0
            || i == bins.Length - 1
            || bins[i - 1].Row + bins[i + 1].Row != 2 * bin.Row
            || bins[i - 1].Column + bins[i + 1].Column != 2 * bin.Column;

        List<(double Row, double Column)> path =
        [
            .. bins.Where(IsCorner).Select(bin => ((double)bin.Row, (double)bin.Column)),
        ];
        if (path.Count < 2)
            return new ErasedArea([], []);
        path[0] = Beyond(bins[0], bins[1]);
        path[^1] = Beyond(bins[^1], bins[^2]);
        var back = Enumerable.Reverse(path).ToList();
        return new ErasedArea(
            [.. path.Select(point => point.Row + RowOffset), .. back.Select(point => point.Row - RowOffset)],
            [.. path.Select(point => point.Column + ColumnOffset), .. back.Select(point => point.Column - ColumnOffset)]
        );
    }

    public bool Contains(Bin bin) => Polygon.Contains(Columns, Rows, bin.Column, bin.Row);

    public IEnumerable<Bin> BinsIn(SurveyGrid grid)
    {
        var lastRow = Math.Min(Rows.Max(), grid.Rows - 1);
        var firstColumn = (int)Math.Max(Columns.Min(), 0);
        var lastColumn = Math.Min(Columns.Max(), grid.Columns - 1);
        for (var row = (int)Math.Max(Rows.Min(), 0); row <= lastRow; row++)
        {
            for (var column = firstColumn; column <= lastColumn; column++)
            {
                if (Contains(new Bin(row, column)))
                    yield return new Bin(row, column);
            }
        }
    }

    /// <summary>Half a step past the end of a run of bins.</summary>
    private static (double Row, double Column) Beyond(Bin end, Bin before) =>
        (end.Row + (0.5 * (end.Row - before.Row)), end.Column + (0.5 * (end.Column - before.Column)));
}
