using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Formats.Shapes;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using GeoWeb.Workflows.Wells;
using MathNet.Numerics.Statistics;

namespace GeoWeb.Tests.Workflows;

/// <summary>
/// Interval maps, wells, polygons and crossplots, on the study's result with what its project has besides. West-5 is
/// vertical, at inline 1220 and crossline 3410.
/// </summary>
public class MapTests
{
    private static readonly Cut ThroughWest = new(CutKind.Inline, 1220);

    private static readonly CrossplotChoice InReservoir = new("ip-p50", "seismic") { Top = 1, Base = 2 };

    [Theory]
    [InlineData(IntervalStatistic.Mean, 1)] // (3 − 4 + 0.5 × 7) / 2.5
    [InlineData(IntervalStatistic.Rms, 4.4497)] // √((9 + 16 + 0.5 × 49) / 2.5)
    [InlineData(IntervalStatistic.Least, -4)]
    [InlineData(IntervalStatistic.Greatest, 7)]
    [InlineData(IntervalStatistic.Sum, 2.5)]
    public void An_interval_weighs_each_cell_by_its_part_in_it(IntervalStatistic statistic, double expected) =>
        Assert.Equal(
            expected,
            new SampleSpan(0.5, 3).ValueOf([1, 3, -4, 7, 99], ColourScale.Amplitude, statistic),
            1e-4
        );

    [Fact]
    public void A_path_through_bins_is_straight_where_the_well_is()
    {
        var truth = Signal.Generate(100, sample => 3 + (0.13 * sample));

        var smooth = SmoothPath.Through(Array.ConvertAll(truth, place => Math.Round(place)));

        Expect.Close(truth[10..90], smooth[10..90], tolerance: 0.06); // bins
    }

    [Fact]
    public void A_result_has_its_projects_other_horizons_after_its_own()
    {
        var flat = Study.Add(".csv", "Inline,Crossline,TWT (ms)\n1200,3400,1950\n1200,3401,1950\n1201,3400,1950\n");

        using var scene = Open(horizons: [flat, .. Study.Recipe.Horizons]);

        var own = scene.Result.Layers.Horizons.Select(horizon => horizon.Name);
        Assert.Equal([.. own, Path.GetFileNameWithoutExtension(flat)], scene.Horizons.Select(horizon => horizon.Name));
    }

    [Fact]
    public void Uploaded_logs_move_with_the_tie_of_the_run_and_not_of_the_project()
    {
        using var scene = Open(wells: Study.Recipe.Wells.Select(well => well with { ShiftMs = 40 }));
        var west = scene.Wells.Single(well => well.Name == "West-5");
        var log = west.Logs.Single(log => log.Name == "RHOB");
        double Uploaded(int sample) =>
            Signal.Interpolate(log.TimesMs, Signal.FillGaps(log.Values), scene.Axis.TimeAt(sample));

        var kept = west.Path.Curves["rho"].Index().Where(sample => sample.Item is not null).ToArray();

        var correlation = Correlation.Pearson(
            kept.Select(sample => (double)sample.Item!.Value),
            kept.Select(sample => Uploaded(sample.Index))
        );
        Assert.InRange(correlation, 0.85, 1);
    }

    [Theory]
    [InlineData("RHOB", false)]
    [InlineData("Synthetic", true)]
    [InlineData("Synthetic, Ricker 30 Hz", true)]
    public void A_chosen_curve_swings_about_its_well(string name, bool isSynthetic)
    {
        using var scene = Open(wells: Study.Recipe.Wells);

        var section = scene.Read("seismic", ThroughWest with { WellCurve = name }, default);

        var curve = section.Wells.Single(well => well.Name == "West-5").Curve!;
        Assert.Equal(isSynthetic, curve.IsSynthetic);
        Assert.All(curve.X.OfType<float>(), x => Assert.Equal(3410, x));
        Assert.InRange(curve.Swings.Min()!.Value, -1, -0.3);
        Assert.InRange(curve.Swings.Max()!.Value, 0.3, 1);
    }

    [Fact]
    public void A_ricker_synthetic_has_the_polarity_of_the_runs_own()
    {
        using var scene = Open();
        double[] Trace(string name) =>
            [
                .. ChosenCurves
                    .Named(name, scene)!
                    .Of(scene.Wells[0])!
                    .Values.Select(value => double.IsNaN(value) ? 0 : value),
            ];

        Assert.InRange(Signal.Correlation(Trace("Synthetic"), Trace("Synthetic, Ricker 30 Hz")), 0.7, 1);
    }

    [Fact]
    public void A_polygon_comes_back_from_its_file_on_the_same_bins_with_its_area()
    {
        double[] corners = [1210, 3410, 1210, 3430, 1220, 3430, 1220, 3410];
        using var bare = Open();
        var file = Study.Add(".csv", MapShapeFile.Write(SceneShape.OnMap(corners, isPolygon: true, bare.Grid)));

        using var scene = Open(shapes: [file]);
        var polygon = MapShapeFiles.ReadPolygon(file, Study.Inputs());

        Assert.Equal(corners, scene.Shapes.Single().Corners);
        Assert.Equal(1000 * 500, polygon.AreaM2, tolerance: 100.0);
        Assert.True(polygon.Contains(scene.Grid.Position(new Bin(15, 20))));
        Assert.False(polygon.Contains(scene.Grid.Position(new Bin(15, 31))));
    }

    [Theory]
    [InlineData("X,Y\n0,0\n9,0\n9,9\n", "it is a line")]
    [InlineData("X,Y\n0,0\n9,9\n9,0\n0,9\n0,0\n", "sides cross")]
    [InlineData("X,Y\n0,0\n9,9\n0,0\n", "from 3 to 200 corners")]
    [InlineData("X,Y\n0,0\n9,\n9,9\n0,0\n", "line 3 lacks")]
    [InlineData("MD,TWT\n0,0\n9,9\n", "columns of X and Y")]
    public void A_table_that_is_no_polygon_is_refused(string text, string reason) =>
        Expect.Refusal(() => MapShapeFiles.ReadPolygon(Study.Add(".csv", text), Study.Inputs()), reason);

    [Fact]
    public void A_lasso_lights_just_the_cells_of_the_interval_whose_values_it_holds()
    {
        const double SoftImpedance = 6500;
        using var scene = Open();
        LassoVolume.AddTo(
            scene,
            InReservoir with
            {
                Lasso = [0, -1e9, SoftImpedance, -1e9, SoftImpedance, 1e9, 0, 1e9],
            }
        );

        var lit = scene.Read(LassoVolume.Id, ThroughWest, default);

        var section = scene.Read("ip-p50", ThroughWest, default);
        float Expected(float impedance, int cell)
        {
            var (row, trace) = Math.DivRem(cell, section.X.Length);
            var isInside =
                section.Y[row] >= section.Horizons[1].Y[trace] && section.Y[row] <= section.Horizons[2].Y[trace];
            return isInside && impedance < SoftImpedance ? 1 : 0;
        }

        Assert.Equal(section.Values.Select(Expected), lit.Values);
        Assert.Contains(1, lit.Values);
    }

    [Fact]
    public void A_crossplot_has_each_wells_log_within_the_interval()
    {
        using var scene = Open();
        var west = scene.Wells.Single(well => well.Name == "West-5");
        bool IsInside(int sample) =>
            scene.Axis.TimeAt(sample) >= scene.Horizons[1].TimesMs[new Bin(20, 10)]
            && scene.Axis.TimeAt(sample) <= scene.Horizons[2].TimesMs[new Bin(20, 10)];

        var crossplot = Crossplot.Of(scene, InReservoir);

        var logged = west.Path.Curves["ip"].Where((_, sample) => IsInside(sample)).OfType<float>();
        Assert.Equal(logged, crossplot.Wells.Single(well => well.Name == "West-5").X);
        Assert.InRange(crossplot.Counts.Sum(row => row.Sum()), 0.999 * crossplot.CellCount, crossplot.CellCount);
    }

    private static Scene Open(IEnumerable<WellEntry>? wells = null, string[]? horizons = null, string[]? shapes = null)
    {
        var result = StoredResult.OfResult(Study.Result.Folder, Study.Inputs())!;
        var tied = RunTies.Apply(wells ?? [], [result.Folder]);
        return SceneLoader.WithProject(Scene.Of(result), Study.Inputs(), tied, horizons ?? [], shapes ?? []);
    }
}
