using GeoWeb.Core.Seismic;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Demo;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Tests.Workflows;

/// <summary>
/// The study's stack with its wells, horizons and faults, before any run. Its inlines are 1200 to 1260 and its crosslines
/// 3400 to 3470. West-5 is vertical, at inline 1220 and crossline 3410.
/// </summary>
public class SurveySceneTests
{
    private static readonly Cut ThroughWest = new(CutKind.Inline, 1220);

    private static readonly Lazy<string> Tops = new(() =>
    {
        using var folder = new TempFolder();
        return Study.Add(".csv", File.ReadAllText(folder[DemoData.WriteTops(Study.Survey, folder.Root)]));
    });

    private static WellEntry West =>
        Study.Recipe.Wells.Single(well => well.Logs == "West-5.las") with
        {
            Tops = Tops.Value,
        };

    [Theory]
    [InlineData(0)]
    [InlineData(12)]
    public void A_top_lies_on_its_horizon_apart_from_the_shift_of_the_tie(double shiftMs)
    {
        using var scene = Open([West with { ShiftMs = shiftMs }], Study.Recipe.Horizons);

        var top = scene.Wells.Single().Tops.Single(top => top.Name == "Top reservoir");

        Assert.Equal(new Bin(20, 10), top.Bin);
        Assert.Equal(scene.Horizons[1].TimesMs[top.Bin] + shiftMs, top.TimeMs, tolerance: 4.0);
    }

    [Fact]
    public void A_well_with_no_sonic_takes_its_times_from_its_checkshots()
    {
        var well = new WellEntry
        {
            Logs = Study.Add(".csv", "MD (m),GR (API)\n2000,60\n2001,70\n"),
            Checkshots = Study.Add(".csv", "MD (m),TWT (ms)\n2000,1900\n2400,2200\n"),
            Tops = Study.Add(".csv", "Top,MD (m)\nAbove,1500\nSand,2100\n"),
            Trace = 1,
        };

        using var scene = Open([well]);

        Assert.Equal(new TimedTop("Sand", new Bin(0, 0), 1975), Assert.Single(scene.Wells.Single().Tops));
    }

    [Fact]
    public void A_well_with_no_times_is_only_named_at_its_head()
    {
        using var scene = Open([West with { Checkshots = null }]);

        var well = Assert.Single(scene.Read("seismic", ThroughWest, default).Wells);

        Assert.Equal((3410, null), (well.X.Single(), well.Y.Single()));
        Assert.Contains("nothing gives its depths a time", Assert.Single(scene.Omissions));
    }

    [Fact]
    public void A_horizon_of_another_survey_is_left_out_with_the_reason()
    {
        using var scene = Open(horizons: [Study.Add(".csv", "Inline,Crossline,TWT (ms)\n5,5,2000\n5,6,2004\n")]);

        Assert.Empty(scene.Horizons);
        Assert.Contains("none of its 2 picks lies in the survey", Assert.Single(scene.Omissions));
    }

    [Theory]
    [InlineData(1, 1225, false)] // in the hole
    [InlineData(1, 1240, true)]
    [InlineData(5, 1243, true)] // between two picked lines
    [InlineData(5, 1225, false)] // the hole is wider than the usual gap
    public void A_structure_map_is_blank_in_holes_but_not_between_regular_lines(int everyNth, int inline, bool isShown)
    {
        using var scene = Open(
            horizons: [Horizon((row, _) => row % everyNth != 0 || row is > 15 and < 35 ? null : 2000)]
        );
        var cut = new Cut(CutKind.Structure, 0);

        Assert.Equal(isShown ? 2000 : double.NaN, ValueAt(scene.Read(Maps.TimesId, cut, default), 3440, inline), 0.01);
        Assert.Equal(
            isShown ? 0.4 : double.NaN,
            ValueAt(scene.Read(Maps.ConfidenceId, cut, default), 3440, inline),
            0.01
        );
        Assert.Equal(isShown, double.IsFinite(ValueAt(scene.Read("seismic", cut, default), 3440, inline)));
    }

    [Fact]
    public void A_fault_is_drawn_between_its_sticks_where_its_plane_cuts_a_section()
    {
        using var scene = Open(faults: [PlaneFault()]);

        var points = PointsOf(scene.Read("seismic", ThroughWest, default).Faults.Single());

        Assert.All(points, point => Assert.Equal(FaultCrossline(1220, point.Y), point.X, tolerance: 0.01));
        Assert.Equal((1900, 2300), (points.Min(point => point.Y), points.Max(point => point.Y)));
    }

    [Fact]
    public void A_fault_is_drawn_on_a_map_where_its_plane_cuts_the_horizon()
    {
        using var scene = Open(horizons: [Horizon((row, _) => 2000 + (2 * row))], faults: [PlaneFault()]);

        var points = PointsOf(scene.Read(Maps.TimesId, new Cut(CutKind.Structure, 0), default).Faults.Single());

        Assert.All(points, point =>
            Assert.Equal(FaultCrossline(point.Y, 2000 + (2 * (point.Y - 1200))), point.X, 0.05)
        );
        Assert.Equal(
            (1210, 1250),
            (Math.Round(points.Min(point => point.Y)), Math.Round(points.Max(point => point.Y)))
        );
    }

    [Fact]
    public void Flattening_moves_the_seismic_and_all_that_is_drawn_on_it()
    {
        using var scene = Open([West], [Horizon((_, column) => 2000 + (4 * column))], [PlaneFault()]);
        var plain = scene.Read("seismic", ThroughWest, default);

        var flat = scene.Read("seismic", ThroughWest with { Flatten = 0 }, default);

        Assert.Equal(ValueAt(plain, 3420, 2080 + 16), ValueAt(flat, 3420, 16), tolerance: 1e-3);
        Assert.All(flat.Horizons[0].Y, y => Assert.Equal(0, y));
        Assert.Equal(plain.Wells[0].Y[50] - 2040, flat.Wells[0].Y[50]);
        Assert.Equal(plain.Wells[0].Tops[0].Y - 2040, flat.Wells[0].Tops[0].Y);
        Assert.All(PointsOf(flat.Faults[0]), point =>
            Assert.Equal(FaultCrossline(1220, point.Y + 2000 + (4 * (point.X - 3400))), point.X, tolerance: 0.01)
        );
    }

    [Theory]
    [InlineData(0, 2000)]
    [InlineData(25, 2040)]
    [InlineData(100, 2160)]
    public void A_stratal_slice_is_its_proportion_of_the_way_between_two_horizons(double percent, double timeMs)
    {
        using var scene = Open(horizons: [Horizon((_, column) => 2080 + (2 * column)), Horizon((_, _) => 2000)]);

        var map = scene.Read("seismic-envelope", new Cut(CutKind.Stratal, percent) { Horizons = (0, 1) }, default);

        var section = scene.Read("seismic-envelope", ThroughWest, default);
        Assert.Equal(ValueAt(section, 3440, timeMs), ValueAt(map, 3440, 1220), tolerance: 1e-3);
    }

    [Theory]
    [InlineData(0.5, 0.5)]
    [InlineData(2.5, 1.75)]
    [InlineData(9, double.NaN)] // cut out
    [InlineData(20.5, 3.5)]
    [InlineData(22, double.NaN)] // below the window
    public void A_bed_is_found_between_samples_unless_the_trace_lacks_it(double bed, double sample) =>
        Assert.Equal(sample, BedSurfaces.SampleOf([0, 1, 3, 20, 21], bed));

    [Fact]
    public void Phase_is_interpolated_the_short_way_round() =>
        Assert.Equal(-175, SampleSpan.At(0.5).ValueOf([170, -160], ColourScale.Phase), tolerance: 0.01);

    private static Scene Open(
        WellEntry[]? wells = null,
        IEnumerable<string>? horizons = null,
        string[]? faults = null
    ) => SceneLoader.OfSurvey("Full stack.sgy", Study.Inputs(), wells ?? [], horizons ?? [], faults ?? []);

    /// <summary>A file of picks by row and column, whose confidence is a hundredth of the column.</summary>
    private static string Horizon(Func<int, int, double?> timeMs)
    {
        var rows =
            from row in Enumerable.Range(0, 61)
            from column in Enumerable.Range(0, 71)
            where timeMs(row, column) is not null
            select $"{1200 + row},{3400 + column},{timeMs(row, column)},{column / 100.0}\n";
        return Study.Add(".csv", "Inline,Crossline,TWT (ms),Confidence\n" + string.Concat(rows));
    }

    private static double FaultCrossline(double inline, double timeMs) =>
        3430 + ((inline - 1200) / 10) + ((timeMs - 2000) / 50);

    /// <summary>Its sticks are not in order.</summary>
    private static string PlaneFault()
    {
        var rows =
            from inline in (int[])[1230, 1250, 1210]
            from timeMs in (int[])[1900, 2100, 2300]
            select $"F1,{inline},{inline},{FaultCrossline(inline, timeMs)},{timeMs}\n";
        return Study.Add(".csv", "Fault,Stick,Inline,Crossline,TWT (ms)\n" + string.Concat(rows));
    }

    private static (double X, double Y)[] PointsOf(Overlay line) =>
        [
            .. line
                .X.Zip(line.Y)
                .Where(point => point.First is not null)
                .Select(point => ((double)point.First!, (double)point.Second!)),
        ];

    private static double ValueAt(Slice slice, double x, double y) =>
        slice.Values[(Array.IndexOf(slice.Y, y) * slice.X.Length) + Array.IndexOf(slice.X, x)];
}
