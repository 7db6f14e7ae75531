using GeoWeb.Core.Seismic;
using GeoWeb.Core.Structure;
using static GeoWeb.Tests.Support.FaultedEarth;

namespace GeoWeb.Tests.Core;

/// <summary>Sticks that are picked on a plane must give that plane, with no gaps.</summary>
public class FaultGridderTests
{
    private static readonly SurveyGrid Cube = Grid(30, 50);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Sticks_in_any_order_and_direction_join_into_their_plane(bool hasPositions)
    {
        FaultLine[] sticks =
        [
            Stick(20, 1000, 1400),
            Stick(0, 1400, 1000),
            Stick(29, 1000, 1130, 1400),
            Stick(8, 1400, 1300, 1000),
        ];

        var (faults, notes) = Place(Cube, hasPositions ? sticks : Array.ConvertAll(sticks, ByLineNumbers));

        Assert.Empty(notes);
        for (var timeMs = 1001; timeMs < 1400; timeMs += 7)
        {
            foreach (var row in Enumerable.Range(0, Cube.Rows))
            {
                var columns = ColumnsAt(faults, Cube, row, timeMs);
                Assert.Contains((int)Math.Round(FaultColumn(row, timeMs)), columns);
                Assert.All(columns, column => Assert.Equal(FaultColumn(row, timeMs), column, tolerance: 0.7));
            }
        }
    }

    [Fact]
    public void Unnamed_sticks_of_two_faults_are_not_joined_across_the_block_between()
    {
        FaultLine Moved(FaultLine stick) =>
            stick with
            {
                Points =
                [
                    .. stick.Points.Select(point =>
                        point with
                        {
                            Map = point.Map!.Value with { X = point.Map.Value.X + (15 * BinM) },
                        }
                    ),
                ],
            };
        FaultLine[] sticks = [Stick(0, 1000, 1400), Stick(5, 1000, 1400), Stick(10, 1000, 1400)];

        var (faults, _) = Place(Cube, [.. sticks, .. sticks.Select(Moved)]);

        Assert.All(Enumerable.Range(0, 11), row => Assert.InRange(ColumnsAt(faults, Cube, row, 1200).Length, 2, 4));
    }

    [Theory]
    [InlineData(new[] { 10.0 }, 10)] // picked on the line
    [InlineData(new[] { 0.0, 29 }, 10)] // the surface between them cuts it
    [InlineData(new[] { 13.0, 25 }, 13)] // it ends 75 m short, so the nearest stick stands for it
    public void A_2D_line_takes_the_fault_that_is_on_it_or_near_it(double[] stickRows, double rowOfAnswer)
    {
        var positions = Array.ConvertAll(Cube.All.BinsOfRow(10), Cube.Position);
        var line = new SurveyGrid(new(1, 1, 1), new(1, 1, 50), [.. Enumerable.Range(0, 50)], line: positions);

        var (faults, _) = Place(line, Array.ConvertAll(stickRows, row => Stick(row, 1000, 1400)));

        var columns = ColumnsAt(faults, line, row: 0, 1210);
        Assert.NotEmpty(columns);
        Assert.All(columns, column => Assert.Equal(FaultColumn(rowOfAnswer, 1210), column, tolerance: 0.7));
    }

    [Theory]
    [InlineData("depth", "it is in depth")]
    [InlineData("polygon", "only polygons")]
    [InlineData("outside", "do not reach the survey")]
    [InlineData("no coordinates", "by inline and crossline")]
    public void What_cannot_be_used_is_left_out_with_a_note(string trouble, string words)
    {
        var stick = Stick(5, 1000, 1400);
        var (faults, notes) = trouble switch
        {
            "depth" => Place(Cube, [stick], Domain.Depth),
            "polygon" => Place(Cube, [stick with { Shape = FaultLineShape.Polygon }]),
            "outside" => Place(Cube, [Stick(40, 1000, 1400), Stick(50, 1000, 1400)]),
            _ => Place(Cube.WithoutCoordinates(), [stick]),
        };

        Assert.True(faults.IsEmpty);
        Assert.Contains(words, Assert.Single(notes), StringComparison.Ordinal);
    }

    private static FaultLine Stick(double row, params double[] timesMs) =>
        new(
            FaultLineShape.Stick,
            [.. timesMs.Select(ms => new FaultPoint(Cube.Frame.Position(row, FaultColumn(row, ms)), null, ms))]
        );

    private static FaultLine ByLineNumbers(FaultLine stick)
    {
        static FaultPoint Numbered(FaultPoint point)
        {
            var (row, column) = Cube.Frame.Locate(point.Map!.Value);
            return new FaultPoint(Map: null, (FirstInline + row, FirstCrossline + column), point.Z);
        }

        return stick with
        {
            Points = [.. stick.Points.Select(Numbered)],
        };
    }

    private static (PickedFaults Faults, List<string> Notes) Place(
        SurveyGrid grid,
        FaultLine[] sticks,
        Domain domain = Domain.Time
    )
    {
        var gridder = new FaultGridder(grid);
        var notes = new List<string>();
        gridder.Add(new FaultSet([new Fault("Fault", sticks)], domain), notes);
        return (gridder.ToPickedFaults(), notes);
    }

    private static int[] ColumnsAt(PickedFaults faults, SurveyGrid grid, int row, double timeMs) =>
        [
            .. Enumerable
                .Range(0, grid.Columns)
                .Where(column =>
                    faults.At(new Bin(row, column)).ToArray().Any(run => run.TopMs <= timeMs && timeMs <= run.BaseMs)
                ),
        ];
}
