using System.Text.Json.Nodes;
using GeoWeb.Tests.Support;
using GeoWeb.Web.Plotting;
using GeoWeb.Web.Wells;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Tests.Web;

/// <summary>How logs are scaled, filled, joined and flattened when wells stand side by side.</summary>
public sealed class LogTrackTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("GR", "GAPI", 20, 120, 0, 150)]
    [InlineData("GR_EDITED", "API", 20, 180, 0, 200)] // widened by one division
    [InlineData("density", "g/cm3", 2.1, 2.6, 1.95, 2.95)]
    [InlineData("RHOB", "kg/m3", 2100, 2600, 1950, 2950)]
    [InlineData("NPHI", "v/v", 0.1, 0.4, 0.45, -0.15)]
    [InlineData("NPHI", "v/v", 0.1, 0.9, 0.6, -0.15)] // widened no further than this
    [InlineData("NPHI", "%", 10, 40, 45, -15)]
    [InlineData("NPHI", "", 10, 40, 45, 5)] // percentages with no unit are fitted, and still reversed
    [InlineData("sonic", "us/ft", 60, 110, 140, 40)]
    [InlineData("Smoothed", "us/ft", 60, 155, 160, 40)] // known by its unit
    [InlineData("sonic", "m/s", 2200, 4100, 2000, 4500)] // a velocity rises to the right
    [InlineData("RT", "ohm.m", 0.5, 9000, 0.2, 20_000)] // widened by one decade
    [InlineData("DRHO", "g/cm3", -0.1, 0.1, -0.15, 0.15)] // not a density
    public void A_log_has_its_usual_scale_if_that_suits_its_values(
        string name,
        string unit,
        double low,
        double high,
        double left,
        double right
    )
    {
        var scale = LogTrack.Scaled(new CommonCurve(name, [], unit), [low, high]).Scale;

        Assert.Equal(left, scale.Left, tolerance: 1e-6);
        Assert.Equal(right, scale.Right, tolerance: 1e-6);
        Assert.Equal(name == "RT", scale.IsLogarithmic);
    }

    [Fact]
    public void Tracks_stand_in_the_usual_order_and_density_and_neutron_are_widened_together()
    {
        var tracks = LogTrack.Arrange(
            Shown(Well("A", sandMd: 1010, sandDensity: 1.8)),
            ["NPHI", "RT", "density", "GR"]
        );

        Assert.Equal(
            ["GR", "RT", "density NPHI"],
            tracks.Select(track => string.Join(' ', track.Logs.Select(log => log.Curve.Name)))
        );
        Assert.Equal(1.7, tracks[2].Logs[0].Scale.Left, tolerance: 1e-6);
        Assert.Equal(0.6, tracks[2].Logs[1].Scale.Left, tolerance: 1e-6);
    }

    [Theory]
    [InlineData("Low gamma ray", true)]
    [InlineData("High gamma ray", false)]
    [InlineData("Crossover", true)]
    [InlineData("Separation", false)]
    public void A_fill_covers_the_sand_or_the_shale(string fill, bool isInSand)
    {
        var figure = Draw(new LogAxis(TrackAxis.MeasuredDepth), Well("A", sandMd: 1010));

        var band = figure["data"]!.AsArray().Single(trace => (string?)trace!["name"] == fill)!;
        var corners = Numbers(band["y"]).Zip(Numbers(band["x"]));
        var filled = corners
            .GroupBy(corner => corner.First, corner => corner.Second)
            .Where(level => level.Max() > level.Min());
        Assert.Equal(
            Enumerable.Range(isInSand ? 1010 : 1000, isInSand ? 20 : 10),
            filled.Select(level => (int)level.Key)
        );
    }

    [Theory]
    [InlineData(null, 1010, 1020)]
    [InlineData("top SAND", 0, 0)]
    public void A_top_is_joined_between_wells_and_lies_level_when_flattened_on(string? top, double left, double right)
    {
        var figure = Draw(new LogAxis(TrackAxis.MeasuredDepth, top), Well("A", sandMd: 1010), Well("B", sandMd: 1020));

        // The top crosses the first well, the gap and the second well.
        var lines = figure["layout"]!["shapes"]!
            .AsArray()
            .Where(shape => shape!["yref"] is null)
            .OrderBy(shape => (double)shape!["x0"]!);
        Assert.Equal(
            [(left, left), (left, right), (right, right)],
            lines.Select(line => ((double)line!["y0"]!, (double)line["y1"]!))
        );
    }

    [Fact]
    public void A_thinned_log_shows_every_sample_within_the_zoom()
    {
        var well = Well("A", sandMd: 1010, metres: 5000);
        var whole = new LogAxis(TrackAxis.MeasuredDepth);
        var zoom = new PlotSpan(2000, 2099);
        int SamplesInZoom(LogAxis axis) => Numbers(Draw(axis, well)["data"]!.AsArray()[^1]!["y"]).Count(zoom.Contains);

        Assert.InRange(SamplesInZoom(whole), 10, 30);
        Assert.Equal(100, SamplesInZoom(whole with { Zoom = zoom }));
    }

    [Fact]
    public void A_well_without_the_top_says_why_it_is_blank()
    {
        var axis = new LogAxis(TrackAxis.MeasuredDepth, "Top salt");
        var well = Well("A", sandMd: 1010);

        Assert.Contains("A has no Top salt", axis.WhyNotOn(well));
        Assert.All(Draw(axis, well)["data"]!.AsArray(), trace => Assert.Empty(Numbers(trace!["y"])));
    }

    private static IEnumerable<double> Numbers(JsonNode? array) =>
        array!.AsArray().OfType<JsonNode>().Select(number => (double)number);

    private static ShownWells Shown(params WellTracks[] wells) => new(wells, faciesCurve: null, []);

    private static JsonNode Draw(LogAxis axis, params WellTracks[] wells) =>
        JsonNode.Parse(WellTrackFigure.Of(Shown(wells), ["GR", "density", "NPHI"], axis, new Plots(dark: false)))!;

    /// <summary>Shale over gas sand.</summary>
    private WellTracks Well(string name, int sandMd, double sandDensity = 2.1, int metres = 30)
    {
        string Row(int md) => md < sandMd ? $"\n{md},110,2.45,0.35,1" : $"\n{md},30,{sandDensity},0.1,50";
        var rows = string.Concat(Enumerable.Range(1000, metres).Select(Row));
        folder.Write($"{name}.csv", $"MD (m),GR (API),RHOB (g/cm3),NPHI (v/v),RT (ohm.m){rows}");
        folder.Write($"{name} tops.csv", $"Top,MD (m)\nTop sand,{sandMd}");

        using var inputs = Inputs.InFolder(folder.Root, default);
        return WellTracks.Read(
            new WellEntry
            {
                Name = name,
                Logs = $"{name}.csv",
                Tops = $"{name} tops.csv",
            },
            inputs
        );
    }
}
