using GeoWeb.Core.Geodesy;
using GeoWeb.Core.Seismic;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Tests.Workflows;

/// <summary>Wells in latitude and longitude, and paths from true north, under a recipe's coordinate system.</summary>
public class WellPlacementTests
{
    private const string Logs = "MD (m),DT (us/ft)\n1000,100\n1001,101\n1002,102";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_recipe_places_a_well_by_a_zone_or_by_a_prj_file(bool isFile)
    {
        var system = isFile ? Study.Add(".prj", UtmZone.Parse(GeographicStudy.Zone)!.Wkt) : GeographicStudy.Zone;

        var well = Study.Run(GeographicStudy.Recipe with { CoordinateSystem = system }).Filled.Wells[0];

        Assert.Equal(0, GeographicStudy.Head.DistanceTo(new MapPoint(well.X!.Value, well.Y!.Value)), tolerance: 0.01);
    }

    [Theory]
    [InlineData(null, "set on the project's Data page, or by the recipe's key coordinateSystem")]
    [InlineData("EPSG:32615", "too far from the area of WGS 84 / UTM zone 15N")]
    [InlineData("Zone 31", "coordinateSystem: it must be")]
    [InlineData("absent.prj", "absent.prj: there is no such file")]
    public void A_well_that_cannot_be_placed_is_refused_with_the_remedy(string? system, string remedy) =>
        Expect.Refusal(() => Study.Run(GeographicStudy.Recipe with { CoordinateSystem = system }), remedy);

    [Fact]
    public void A_table_of_well_heads_may_give_latitudes_and_longitudes()
    {
        var heads = Study.Add(".csv", "Well,Latitude,Longitude\nA-1,58.4416,1.8875");

        var (well, _) = Read(
            new WellEntry
            {
                Name = "A-1",
                Logs = Study.Add(".csv", Logs),
                Head = heads,
            },
            GeographicStudy.Zone
        );

        Assert.Equal(435_051.16, well.Entry.X!.Value, tolerance: 0.02);
    }

    /// <summary>PROJ gives a convergence of -0.948° here, so true north is that far east of grid north.</summary>
    [Theory]
    [InlineData("AZIM_TN", GeographicStudy.Zone, 0.948, "convergence of -0.95°")]
    [InlineData("AZIM_TN", null, 0, "needs a coordinate system")]
    [InlineData("AZIM_GN", GeographicStudy.Zone, 0, "")]
    public void A_path_from_true_north_is_turned_to_grid_north(
        string title,
        string? system,
        double gridAzimuth,
        string note
    )
    {
        var entry = new WellEntry
        {
            Logs = Study.Add(".csv", Logs),
            Deviation = Study.Add(".csv", $"MD (m),INC,{title}\n0,0,0\n500,30,0\n2000,60,0"),
            X = 435_051,
            Y = 6_478_562,
        };

        var (well, notes) = Read(entry, system);

        var end = well.Path.At(2000);
        Assert.Equal(gridAzimuth, double.RadiansToDegrees(Math.Atan2(end.East, end.North)), tolerance: 1e-3);
        Assert.Contains(note, notes);
    }

    [Fact]
    public void A_stated_position_is_kept_with_a_note_if_the_latitude_and_longitude_disagree()
    {
        var logs = Study.Add(
            ".las",
            "~V\nVERS. 2.0 :\n~W\nWELL. A-1 :\nX.M 435051 :\nY.M 6478562 :\nLATI.DEG 58.4416 :\nLONG.DEG 1.8875 :\n"
                + "~C\nDEPT.M :\nDT.US/F :\n~A\n1000 100\n1001 101\n"
        );

        var (well, notes) = Read(new WellEntry { Logs = logs }, "WGS 84 / UTM zone 31N");

        Assert.Equal(435_051, well.Entry.X);
        Assert.Contains("m from its X and Y, which were used", notes);
    }

    private static (WellData Well, string Notes) Read(WellEntry entry, string? system)
    {
        using var inputs = Study.Inputs();
        inputs.UseCoordinateSystem(system);
        return (WellData.Read(entry, inputs), string.Join('\n', inputs.Notes));
    }
}
