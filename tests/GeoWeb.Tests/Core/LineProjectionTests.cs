using GeoWeb.Core.Seismic;
using GeoWeb.Core.Wells;

namespace GeoWeb.Tests.Core;

/// <summary>A well that runs 400 m east over 800 m of its length, beside 2D lines of 161 traces about 12 m apart.</summary>
public class LineProjectionTests
{
    private static readonly Trajectory Eastward = new([0, 800], [default, new Offset(400, 0, 693)]);

    [Fact]
    public void Inside_a_bend_the_well_moves_from_one_leg_to_the_other_without_a_leap()
    {
        var vee = Line(trace => new MapPoint(10 * (trace - 80), 7 * Math.Abs(trace - 80)));
        var head = new MapPoint(-200, 400);
        int Nearest(double md) => vee.Nearest(head with { X = head.X + (md / 2) }).Column;

        var traces = Follow(head, vee);

        Assert.InRange(Nearest(410) - Nearest(390), 30, 50);
        Assert.All(traces.Zip(traces.Skip(1), (above, below) => below - above), step => Assert.InRange(step, -1, 2));
        Assert.Equal((Nearest(0), Nearest(800)), (traces[0], traces[^1]));
    }

    [Fact]
    public void Beside_a_straight_line_it_is_at_the_nearest_trace()
    {
        var straight = Line(trace => new MapPoint(12 * trace, 0));

        var traces = Follow(new MapPoint(600.1, 300), straight);

        Assert.All(traces.Index(), point =>
            Assert.Equal((600 + (2.5 * point.Index)) / 12, point.Item, tolerance: 0.55)
        );
    }

    [Fact]
    public void A_well_that_reaches_another_leg_is_projected_on_each_where_it_is_near()
    {
        var hairpin = Line(trace => trace <= 80 ? new MapPoint(0, 12 * trace) : new MapPoint(400, 12 * (160 - trace)));

        var traces = Follow(new MapPoint(0, 0), hairpin);

        Assert.Equal((0, 160), (traces[0], traces[^1]));
    }

    private static SurveyGrid Line(Func<int, MapPoint> position)
    {
        int[] traces = [.. Enumerable.Range(0, 161)];
        return new SurveyGrid(
            new LineAxis(1, 1, 1),
            new LineAxis(1, 1, 161),
            traces,
            line: [.. traces.Select(position)]
        );
    }

    /// <summary>The trace at every 5 m.</summary>
    private static int[] Follow(MapPoint head, SurveyGrid line)
    {
        var binAt = Well.Follow(Eastward, head, line);
        return [.. Enumerable.Range(0, 161).Select(step => binAt(5 * step).Column)];
    }
}
