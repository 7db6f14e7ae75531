using GeoWeb.Core.Seismic;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Tests.Workflows;

/// <summary>
/// A volume read on another survey's grid and times. The source has inlines 10 to 13 northward and crosslines 20 to 23
/// eastward, 25 m apart, and samples at 1000, 1004 and 1008 ms. Its value is 1000 × row + 100 × column + 10 × sample.
/// </summary>
public class ResampledVolumeTests
{
    private static readonly TimeAxis Times = new(1000, 4, 3);
    private static readonly GridFrame Ground = new(new MapPoint(500, 700), new MapPoint(0, 25), new MapPoint(25, 0));
    private static readonly VolumeLayer Seismic = VolumeLayer.ForSeismic("any.sgy");

    [Theory]
    [InlineData(1004, ColourScale.Property, 10)] // on a sample
    [InlineData(1005, ColourScale.Property, 12.5)] // a quarter of the way to the next
    [InlineData(1005, ColourScale.Facies, 10)] // codes are not blended
    [InlineData(1007, ColourScale.Facies, 20)]
    [InlineData(999, ColourScale.Property, float.NaN)] // above the window
    [InlineData(1009, ColourScale.Property, float.NaN)] // below it
    public void Other_times_are_interpolated_within_the_window(double timeMs, ColourScale scale, float expected)
    {
        var source = Source(Cube(Ground));
        var volume = new ResampledVolume(
            source,
            Seismic with
            {
                Scale = scale,
            },
            source.Grid,
            new TimeAxis(timeMs, 1, 1)
        );

        Assert.Equal([expected], volume.Read([new Bin(0, 0)], volume.Axis));
    }

    [Theory]
    [InlineData(0, 0, 1100)]
    [InlineData(1, 0, 1300)] // its next inline lies 50 m east
    [InlineData(0, 1, 3100)] // its next crossline lies 50 m north
    [InlineData(2, 0, float.NaN)] // east of the source
    [InlineData(-1, 0, float.NaN)] // outside its own grid
    public void A_survey_with_other_numbers_spacing_and_direction_is_matched_on_the_ground(
        int row,
        int column,
        float expected
    )
    {
        var turned = new GridFrame(new MapPoint(527, 722), new MapPoint(50, 0), new MapPoint(0, 50));
        var target = Grid(new LineAxis(500, 2, 3), new LineAxis(1, 1, 2), turned);

        Assert.Equal(expected, FirstSample(Source(Cube(Ground)), target, new Bin(row, column)));
    }

    [Fact]
    public void A_bin_that_only_the_source_has_cannot_be_read()
    {
        var corner = Grid(new LineAxis(10, 1, 2), new LineAxis(20, 1, 2), Ground);

        Assert.Equal(float.NaN, FirstSample(Source(Cube(Ground)), corner, new Bin(3, 3)));
    }

    [Fact]
    public void Without_coordinates_surveys_are_matched_by_their_line_numbers()
    {
        var part = Grid(new LineAxis(12, 1, 2), new LineAxis(21, 2, 2));

        Assert.Equal(2300, FirstSample(Source(Cube(Ground)), part, new Bin(0, 1)));
    }

    [Theory]
    [InlineData(1, 2, 100)] // the bin that the line's second trace lies in
    [InlineData(3, 2, float.NaN)] // 50 m from the line
    public void A_2D_line_shows_only_in_the_bins_that_it_crosses(int row, int column, float expected)
    {
        MapPoint[] positions = [new(525, 726), new(551, 726), new(577, 726)];
        var line = Grid(new LineAxis(1, 1, 1), new LineAxis(1, 1, 3), line: positions);

        Assert.Equal(expected, FirstSample(Source(line), Cube(Ground), new Bin(row, column)));
    }

    [Theory]
    [InlineData(550, true)]
    [InlineData(600, false)]
    public void Surveys_with_the_same_numbers_overlap_only_if_they_share_some_ground(double eastM, bool overlaps)
    {
        var moved = Cube(Ground with { Origin = new MapPoint(eastM, 700) });

        Assert.Equal(overlaps, new BinMatcher(moved, Cube(Ground)).Overlaps());
    }

    private static SurveyGrid Cube(GridFrame frame) => Grid(new LineAxis(10, 1, 4), new LineAxis(20, 1, 4), frame);

    private static SurveyGrid Grid(
        LineAxis inlines,
        LineAxis crosslines,
        GridFrame? frame = null,
        MapPoint[]? line = null
    ) => new(inlines, crosslines, [.. Enumerable.Range(0, inlines.Count * crosslines.Count)], frame, line);

    private static MemoryVolume Source(SurveyGrid grid)
    {
        var bins = Enumerable.Range(0, grid.TraceCount).Select(grid.BinAt);
        var values = bins.SelectMany(bin =>
            Enumerable.Range(0, Times.Count).Select(sample => (1000f * bin.Row) + (100 * bin.Column) + (10 * sample))
        );
        return new MemoryVolume(grid, Times, [.. values]);
    }

    private static float FirstSample(Volume source, SurveyGrid target, Bin bin) =>
        new ResampledVolume(source, Seismic, target, Times).Read([bin], Times)[0];
}
