using GeoWeb.Core.Geodesy;
using GeoWeb.Core.Seismic;
using GeoWeb.Formats;
using GeoWeb.Formats.Segy;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Loading;
using static GeoWeb.Tests.Formats.SegyBuilder;

namespace GeoWeb.Tests.Formats;

/// <summary>
/// SEG-Y whose positions are latitudes and longitudes. The reference is PROJ 9.1.1:
/// <c>echo 3.1 56.2 | proj +proj=utm +zone=31 +ellps=intl</c>.
/// </summary>
public sealed class SegyGeographicTests : IDisposable
{
    private static readonly CoordinateSystem Zone31 = CoordinateSystem.Parse("ED50 / UTM zone 31N");
    private static readonly MapPoint FirstBin = new(506_204.84, 6_228_481.82);

    private readonly SegyFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(2, -100, 1_116_000, 20_232_000, 72)] // seconds of arc
    [InlineData(3, -10_000, 31_000, 562_000, 2)] // degrees
    [InlineData(4, -100, 3_06_00_00, 56_12_00_00, 72)] // degrees, minutes and seconds
    [InlineData(1, -10_000, 31_000, 562_000, 2)] // degrees, flagged as lengths
    public void Latitudes_and_longitudes_are_put_on_the_map_and_exported_there(
        int unitCode,
        int scalar,
        int x,
        int y,
        int step
    )
    {
        using var file = Open(Survey(unitCode, scalar, x, y, step), Zone31);
        using var exported = folder.Export(file);

        Assert.All([file, exported], read =>
            Assert.Equal(0, read.Grid.Position(new Bin(0, 0)).DistanceTo(FirstBin), tolerance: 0.02)
        );
        Assert.Null(exported.Index.Used.AngleUnit);
    }

    [Fact]
    public void With_no_coordinate_system_it_has_an_outline_but_no_coordinates_and_says_where_to_set_one()
    {
        using var file = Open(InDegrees, map: null);

        Assert.False(file.Grid.HasCoordinates);
        Assert.Equal(0, Zone31.Project(file.Index.GeographicOutline![0]).DistanceTo(FirstBin), tolerance: 0.02);
        Assert.Contains("project's Data page", Assert.Single(file.Notes));
    }

    [Fact]
    public void A_cached_geometry_follows_the_coordinate_system()
    {
        var path = folder.Write(InDegrees.Build());
        var cache = new SurveyCache(folder[""], folder[""]);
        double? Easting(CoordinateSystem? map)
        {
            using var file = cache.Open(path, new ReadContext { CoordinateSystem = map }, CancellationToken.None);
            return file.Grid.HasCoordinates ? Math.Round(file.Grid.Position(new Bin(0, 0)).X, digits: 0) : null;
        }

        double?[] eastings =
        [
            Easting(null),
            Easting(Zone31),
            Easting(CoordinateSystem.Parse("EPSG:23032")),
            Easting(null),
        ];

        Assert.Equal([null, 506_205, 134_162, null], eastings);
    }

    [Fact]
    public void A_zone_far_from_the_survey_is_refused() =>
        Expect.Refusal(() => Open(InDegrees, CoordinateSystem.Parse("EPSG:32615")), "too far", "UTM zone 15N");

    [Fact]
    public void Numbers_that_could_be_seconds_of_arc_or_metres_bring_a_question()
    {
        using var file = Open(Survey(unitCode: 2, scalar: 1, x: 410_000, y: 95_000, step: 25), map: null);

        Assert.Contains("apart", file.Index.Question?.Text);
    }

    private static SegyBuilder InDegrees => Survey(unitCode: 3, scalar: -10_000, x: 31_000, y: 562_000, step: 2);

    private static SegyBuilder Survey(int unitCode, int scalar, int x, int y, int step) =>
        new()
        {
            Traces = Rectangle(1, 3, 1, 4),
            TraceFields = trace =>
                [
                    (CoordinateUnitsByte, 2, unitCode),
                    (CoordinateScalarByte, 2, scalar),
                    (181, 4, x + (step * (trace % 4))),
                    (185, 4, y + (step * (trace / 4))),
                ],
        };

    private SegyFile Open(SegyBuilder built, CoordinateSystem? map) =>
        SegyFile.Open(
            folder.Write(built.Build()),
            null,
            new ReadContext { CoordinateSystem = map },
            CancellationToken.None
        );
}
