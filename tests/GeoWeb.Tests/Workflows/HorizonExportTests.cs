using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Tests.Formats;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Tests.Workflows;

/// <summary>A plane with a hole in it, on surveys of 20 by 30 bins of 25 by 12.5 m, exported and read back.</summary>
public class HorizonExportTests
{
    private static readonly MapPoint Origin = new(435_000, 6_478_000);

    /// <param name="degrees">The direction of the inlines, anticlockwise from east.</param>
    /// <param name="hand">1 if inline numbers rise to the left of that, and −1 if to the right.</param>
    [Theory]
    [InlineData("irap", 0, 1)]
    [InlineData("irap", 34, 1)]
    [InlineData("irap", 200, -1)]
    [InlineData("xyz", 34, -1)]
    [InlineData("zmap", 0, 1)]
    [InlineData("zmap", 90, -1)]
    public void Every_pick_and_the_hole_come_back_at_their_own_bins(string format, double degrees, int hand)
    {
        var grid = Survey(degrees, hand);
        var horizon = Plane(grid);

        var picks = Export(horizon, format);

        var read = HorizonGridder.Grid("", picks, grid);
        Assert.Equal((Domain.Time, 600 - 36), (picks.Domain, picks.Z.Length));
        Assert.All(AllBins(grid), bin =>
        {
            var timeMs = read.Picked[grid.IndexOf(bin)] ? read.TimesMs[grid.IndexOf(bin)] : double.NaN;
            Assert.Equal(horizon.TimesMs[bin], timeMs, tolerance: 0.002);
        });
    }

    [Theory]
    [InlineData(34, 1)]
    [InlineData(110, -1)]
    public void A_turned_survey_is_interpolated_onto_a_north_up_grid_for_ZMAP(double degrees, int hand)
    {
        var picks = Export(Plane(Survey(degrees, hand)), "zmap");

        // Each bin holds two nodes. Within half a bin of an edge a node takes the edge's time, which is up to 0.7 ms off.
        var (x, y) = picks.Map!.Value;
        double[] errorsMs =
        [
            .. picks.Z.Select((timeMs, i) => Math.Abs(timeMs - TimeAt(new MapPoint(x[i], y[i])))).Order(),
        ];
        Assert.Equal(2 * (600 - 36), errorsMs.Length, tolerance: 20.0);
        Assert.InRange(errorsMs[errorsMs.Length * 8 / 10], 0, 0.002);
        Assert.InRange(errorsMs[^1], 0, 0.7);
    }

    [Fact]
    public void A_survey_with_no_coordinates_exports_its_line_numbers()
    {
        var picks = Export(Plane(Survey(0, 1).WithoutCoordinates()), "xyz");

        Assert.Equal((100, 300), (picks.Lines!.Value.Inline[0], picks.Lines.Value.Crossline[0]));
    }

    [Theory]
    [InlineData("zmap", "A grid needs a 3D survey with coordinates")]
    [InlineData("shp", "There is no format \"shp\"")]
    public void What_cannot_be_written_is_refused_at_once(string format, string reason)
    {
        var horizon = Plane(Survey(0, 1).WithoutCoordinates());

        Assert.Contains(reason, Assert.Throws<BadInputException>(() => HorizonExport.Text(horizon, format)).Message);
    }

    private static HorizonPicks Export(SceneHorizon horizon, string format) =>
        Read.Horizon(string.Concat(HorizonExport.Text(horizon, format)));

    private static double TimeAt(MapPoint point) =>
        2000 + (0.04 * (point.X - Origin.X)) - (0.03 * (point.Y - Origin.Y));

    private static IEnumerable<Bin> AllBins(SurveyGrid grid) => Enumerable.Range(0, 600).Select(grid.BinAt);

    private static SurveyGrid Survey(double degrees, int hand)
    {
        var (sin, cos) = double.SinCosPi(degrees / 180);
        var frame = new GridFrame(
            Origin,
            new MapPoint(-25 * sin * hand, 25 * cos * hand),
            new MapPoint(12.5 * cos, 12.5 * sin)
        );
        return new SurveyGrid(new LineAxis(100, 1, 20), new LineAxis(300, 2, 30), [.. Enumerable.Range(0, 600)], frame);
    }

    /// <summary>Its name would break a header that took it as it is.</summary>
    private static SceneHorizon Plane(SurveyGrid grid)
    {
        static bool IsHole(Bin bin) => bin is { Row: >= 4 and < 10, Column: >= 15 and < 21 };
        var near = grid.HasCoordinates ? default : Origin;
        float Time(Bin bin) =>
            (float)TimeAt(new MapPoint(near.X + grid.Position(bin).X, near.Y + grid.Position(bin).Y));
        float[] timesMs = [.. AllBins(grid).Select(bin => IsHole(bin) ? float.NaN : Time(bin))];
        return new SceneHorizon("Depth map, GRID,\n@", "", StoredMap.Of(timesMs, grid), Confidence: null);
    }
}
