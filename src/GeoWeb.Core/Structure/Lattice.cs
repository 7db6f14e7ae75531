using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Structure;

/// <summary>
/// Every so many rows and columns of a survey, with its last row and column too. Where they cross are its nodes, which
/// are numbered row by row.
/// </summary>
internal sealed class Lattice(SurveyGrid grid, int step)
{
    private static readonly (int Rows, int Columns)[] Directions = [(-1, 0), (0, -1), (0, 1), (1, 0)];

    /// <summary>The traces from one node to the next.</summary>
    public int Step => step;

    public int Rows { get; } = ((grid.Rows + step - 2) / step) + 1;

    public int Columns { get; } = ((grid.Columns + step - 2) / step) + 1;

    public int Count => Rows * Columns;

    public bool IsLine => Rows == 1;

    public int Node(int row, int column) => (row * Columns) + column;

    public (int Row, int Column) PlaceOf(int node) => Math.DivRem(node, Columns);

    public Bin BinOf(int node)
    {
        var (row, column) = PlaceOf(node);
        return new Bin(Math.Min(row * step, grid.Rows - 1), Math.Min(column * step, grid.Columns - 1));
    }

    /// <summary>The node so many rows and columns of the lattice from one, or null if that is outside it.</summary>
    public int? Moved(int node, int rows, int columns)
    {
        var (row, column) = PlaceOf(node);
        var isInside = (uint)(row + rows) < (uint)Rows && (uint)(column + columns) < (uint)Columns;
        return isInside ? Node(row + rows, column + columns) : null;
    }

    /// <summary>The nodes before and after one, along its row and its column.</summary>
    public IEnumerable<int> Neighbours(int node) =>
        Directions.Select(direction => Moved(node, direction.Rows, direction.Columns)).OfType<int>();

    /// <summary>The steps along the survey's rows and columns from one node to another.</summary>
    public int TracesBetween(int node, int other) =>
        Math.Abs(BinOf(node).Row - BinOf(other).Row) + Math.Abs(BinOf(node).Column - BinOf(other).Column);

    /// <summary>The nodes at the corners of the cell that holds a bin, row by row: four, or fewer on a line.</summary>
    public IEnumerable<int> CornersAround(Bin bin)
    {
        var firstRow = Math.Min(bin.Row / step, Math.Max(Rows - 2, 0));
        var firstColumn = Math.Min(bin.Column / step, Math.Max(Columns - 2, 0));
        for (var row = firstRow; row < Math.Min(firstRow + 2, Rows); row++)
        {
            for (var column = firstColumn; column < Math.Min(firstColumn + 2, Columns); column++)
                yield return Node(row, column);
        }
    }
}
