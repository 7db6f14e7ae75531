using GeoWeb.Core.Geometry;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Tracking;

/// <summary>A polygon on a survey's map. Its corners are in fractional rows and columns.</summary>
internal sealed record ErasedArea(double[] Rows, double[] Columns)
{
    /// <summary>The rectangle that holds two bins and all between them, such as a stretch of a line.</summary>
    public static ErasedArea Between(Bin one, Bin other)
    {
        var top = Math.Min(one.Row, other.Row) - 0.5;
        var bottom = Math.Max(one.Row, other.Row) + 0.5;
        var left = Math.Min(one.Column, other.Column) - 0.5;
        var right = Math.Max(one.Column, other.Column) + 0.5;
        return new ErasedArea([top, top, bottom, bottom], [left, right, right, left]);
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
}
