using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Faults;

/// <summary>One of a survey's two horizontal axes.</summary>
internal enum Direction
{
    /// <summary>From column to column: along an inline, or along a 2D line.</summary>
    AlongRow,

    /// <summary>From row to row: along a crossline.</summary>
    AlongColumn,
}

/// <summary>Lets one piece of code serve both directions.</summary>
internal static class Directions
{
    /// <summary>Both, or on a 2D line the one.</summary>
    public static Direction[] Of(SurveyGrid grid) =>
        grid.Is3D ? [Direction.AlongRow, Direction.AlongColumn] : [Direction.AlongRow];

    public static Direction Other(this Direction direction) =>
        direction == Direction.AlongRow ? Direction.AlongColumn : Direction.AlongRow;

    /// <summary>The coordinate of a bin that changes in this direction.</summary>
    public static int IndexOf(this Direction direction, Bin bin) =>
        direction == Direction.AlongRow ? bin.Column : bin.Row;

    public static Bin Move(this Direction direction, Bin bin, int steps) =>
        direction == Direction.AlongRow ? new Bin(bin.Row, bin.Column + steps) : new Bin(bin.Row + steps, bin.Column);

    /// <summary>The bin at one index in this direction, and another to the side.</summary>
    public static Bin BinAt(this Direction direction, int index, int side) =>
        direction == Direction.AlongRow ? new Bin(side, index) : new Bin(index, side);
}
