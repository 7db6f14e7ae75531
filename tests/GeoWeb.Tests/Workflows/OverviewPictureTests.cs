using System.Xml.Linq;
using BigGustave;
using GeoWeb.Core.Seismic;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;

namespace GeoWeb.Tests.Workflows;

/// <summary>The pictures of a project's overview: the backdrop of its map, and its results' thumbnails.</summary>
public sealed class OverviewPictureTests : IDisposable
{
    private readonly Scene scene = Scene.Of(StoredResult.OfResult(Study.Result.Folder, Study.Inputs())!);

    public void Dispose() => scene.Dispose();

    [Theory]
    [InlineData(null, 1)] // the middle one
    [InlineData("Base reservoir", 2)]
    public void The_backdrop_has_its_horizons_times_at_their_eastings_and_northings(string? name, int horizon)
    {
        var backdrop = MapBackdrop.Of(scene, name)!;

        foreach (var bin in (Bin[])[new(5, 60), new(30, 35), new(50, 8)])
        {
            var place = scene.Grid.Position(bin);
            var shown = backdrop.Rows[Nearest(backdrop.Y, place.Y)][Nearest(backdrop.X, place.X)];
            Assert.Equal(scene.Horizons[horizon].TimesMs[bin], shown!.Value, tolerance: 2.0); // ms
        }
    }

    [Fact]
    public void The_backdrop_of_a_turned_survey_is_blank_in_its_corners() =>
        Assert.Null(MapBackdrop.Of(scene, null)!.Rows[0][0]);

    [Fact]
    public void With_no_horizon_the_backdrop_is_a_slice_at_the_middle_time() =>
        Assert.Equal("Seismic at 2100 ms", MapBackdrop.Of(scene with { Horizons = [] }, null)!.Title);

    [Fact]
    public void An_inversions_thumbnail_is_its_section_with_its_horizons_and_wells()
    {
        var svg = XElement.Parse(Thumbnail.OfScene(scene, default));

        // Impedance rises with depth, from the purple of its colour scale towards the yellow.
        var picture = PictureIn(svg);
        Assert.True(picture.GetPixel(0, picture.Height - 1).G > picture.GetPixel(0, 0).G + 100);
        Assert.Equal(
            scene.Horizons.Count + scene.Wells.Count,
            svg.Elements().Count(child => child.Name.LocalName == "path")
        );
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 1)]
    public void A_charts_picture_is_the_right_way_up_and_clear_in_its_gaps(bool isDownward, int rowOfFirstValues)
    {
        var grid = new ChartGrid([0, 1], [0, 1], [0, null, 1, 1], "", ColourScale.Property, [0, 1]);
        var chart = new ChartLayer("Page", "", "", "", [], isDownward) { Grid = grid };

        var picture = PictureIn(XElement.Parse(Thumbnail.OfCharts(new Layers { Charts = [chart] })));

        Assert.Equal(0x44, picture.GetPixel(0, rowOfFirstValues).R); // viridis starts at #440154
        Assert.Equal(0, picture.GetPixel(1, rowOfFirstValues).A);
    }

    [Fact]
    public void A_thumbnail_takes_no_text_from_its_result()
    {
        var series = new Series("<b>name</b>", SeriesStyle.Estimate, [0, 1], [5, 5]) { Colour = "url(name)" };

        var svg = Thumbnail.OfCharts(
            new Layers { Charts = [new ChartLayer("name", "name", "name", "name", [series])] }
        );

        Assert.Contains("<path d=\"M", svg);
        Assert.DoesNotContain("name", svg);
    }

    private static int Nearest(double[] nodes, double value) =>
        nodes.Index().MinBy(node => Math.Abs(node.Item - value)).Index;

    private static Png PictureIn(XElement svg)
    {
        var address = svg.Elements().First().Attribute("href")!.Value;
        return Png.Open(Convert.FromBase64String(address.Split(',')[1]));
    }
}
