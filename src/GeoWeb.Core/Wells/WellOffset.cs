using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Wells;

/// <summary>Where a well lies beside a survey that it does not pass through: off a 2D line, or beyond the edge of a cube.</summary>
internal static class WellOffset
{
    /// <summary>A well that is farther away says almost nothing of the trend, and more likely has wrong coordinates.</summary>
    public const double FarthestM = 10_000;

    /// <summary>
    /// Beyond the seismic the beds are not known, and are taken as level. Over this distance a dip of 2° moves them by
    /// 50 ms, a quarter of the trend's shortest period, which makes an error as large as the trend itself.
    /// </summary>
    private const double UnknownBedsM = 2000;

    /// <summary>The mean distance of a well's log in a window from the nearest trace, in metres. Zero if it has no position.</summary>
    public static double MeanDistanceM(Well well, SurveyGrid grid, TimeAxis window)
    {
        if (well.PositionAt is not { } positionAt)
            return 0;
        var log = Projected(well, grid).Sample(window);
        var logged = Enumerable.Range(0, window.Count).Where(log.IsLogged);
        return logged
            .Select(i => grid.Position(log.Bins[i]).DistanceTo(positionAt(log.Md[i])))
            .DefaultIfEmpty()
            .Average();
    }

    /// <summary>The confidence in the trend of a well that is this far beyond the seismic.</summary>
    public static double TrendConfidence(double distanceM) => 1 / (1 + Signal.Square(distanceM / UnknownBedsM));

    /// <summary>The well with the nearest bin wherever it is outside the survey, up to <see cref="FarthestM"/> away.</summary>
    public static Well Projected(Well well, SurveyGrid grid)
    {
        if (well.PositionAt is not { } positionAt)
            return well;

        Bin BinAt(double md)
        {
            var own = well.BinAtDepth(md);
            if (grid.Contains(own))
                return own;
            var position = positionAt(md);
            var nearest = grid.Nearest(position);
            return grid.Position(nearest).DistanceTo(position) <= FarthestM ? nearest : own;
        }

        return well with
        {
            BinAtDepth = BinAt,
        };
    }

    /// <summary>
    /// Where kriging takes a well to be: at its bin's centre, moved towards its true position by whole bins. So a well
    /// inside a survey is at its bin, and a deviated one has few distinct positions.
    /// </summary>
    public static MapPoint KrigingPosition(Well well, SurveyGrid grid, Bin bin, double md)
    {
        var centre = grid.Position(bin);
        if (well.PositionAt?.Invoke(md) is not { } position)
            return centre;

        var binM = grid.Is3D ? Math.Max(grid.RowSpacing, grid.ColumnSpacing) : grid.ColumnSpacing;
        double InWholeBins(double metres) => Math.Round(metres / binM) * binM;
        return centre.DistanceTo(position) < binM
            ? centre
            : new MapPoint(
                centre.X + InWholeBins(position.X - centre.X),
                centre.Y + InWholeBins(position.Y - centre.Y)
            );
    }
}
