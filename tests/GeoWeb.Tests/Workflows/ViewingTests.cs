using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Tests.Support;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Viewing;
using MathNet.Numerics.Distributions;

namespace GeoWeb.Tests.Workflows;

/// <summary>Sections and maps of a stored result, against its own traces. The probe is inline 1225, crossline 3440.</summary>
public sealed class ViewingTests : IDisposable
{
    private const int Inline = 1225;
    private const int Crossline = 3440;
    private const int Sample = 60;
    private const double TimeMs = 2040;

    private static readonly Bin Probe = new(25, 40);

    private readonly StoredResult result = StoredResult.OfResult(Study.Result.Folder, Study.Inputs())!;

    public void Dispose() => result.Dispose();

    [Theory]
    [InlineData("ip-p10")]
    [InlineData("ip-mean")]
    [InlineData("ip-map")]
    [InlineData("ip-std")]
    public void A_derived_statistic_is_that_of_MathNets_log_normal_distribution(string layer)
    {
        var median = Trace("ip-p50")[70];
        var sigma = Math.Log(Trace("ip-p90")[70] / median) / Normal.InvCDF(0, 1, 0.9);
        var distribution = new LogNormal(Math.Log(median), sigma);
        var expected = layer switch
        {
            "ip-p10" => distribution.InverseCumulativeDistribution(0.1),
            "ip-mean" => distribution.Mean,
            "ip-map" => distribution.Mode,
            _ => distribution.StdDev,
        };

        Assert.Equal(expected, Trace(layer)[70], tolerance: 0.05);
    }

    [Fact]
    public void The_relative_width_is_P90_less_P10_in_percent_of_P50()
    {
        var width = Trace("ip-p90")[70] - Trace("ip-p10")[70];

        Assert.Equal(100 * width / Trace("ip-p50")[70], Trace("ip-width")[70], tolerance: 1e-3);
    }

    [Fact]
    public void A_derived_volume_is_the_same_when_it_is_written()
    {
        using var written = Study.Result.Open("ip-std");

        Assert.Equal(Trace("ip-std"), written.Read([Probe], result.Axis).ToDouble());
    }

    [Fact]
    public void The_synthetic_explains_the_seismic_down_to_its_noise()
    {
        double Rms(string layer) => Math.Sqrt(Trace(layer)[15..^15].Average(value => value * value));

        Assert.InRange(Rms("residual") / Rms("seismic"), 0.02, 0.3);
    }

    [Fact]
    public void A_time_slice_of_the_synthetic_matches_its_whole_trace() =>
        Assert.Equal(
            Trace("synthetic")[Sample],
            ValueAt("synthetic", new Cut(CutKind.Time, TimeMs), Crossline, Inline),
            tolerance: 0.01
        );

    [Theory]
    [InlineData("Inline", Inline, Crossline, TimeMs)]
    [InlineData("Crossline", Crossline, Inline, TimeMs)]
    [InlineData("Time", TimeMs, Crossline, Inline)]
    [InlineData("Line", 0, 0, TimeMs)] // The line starts at the probe.
    public void A_cut_through_a_sample_gives_its_value(string kind, double position, double x, double y)
    {
        var cut = new Cut(Enum.Parse<CutKind>(kind), position) { Path = [Inline, Crossline, 1260, 3400] };

        Assert.Equal(Trace("ip-p50")[Sample], ValueAt("ip-p50", cut, x, y));
    }

    [Fact]
    public void A_slice_below_a_horizon_interpolates_the_trace()
    {
        var timeMs = result.Horizon(1, [Probe])[0] + 10;
        var cut = new Cut(CutKind.Horizon, 10) { Horizons = (1, 0) };

        Assert.Equal(
            Signal.At(Trace("ip-p50"), result.Axis.IndexOf(timeMs)),
            ValueAt("ip-p50", cut, Crossline, Inline),
            tolerance: 0.01
        );
    }

    [Fact]
    public void An_interval_map_is_the_mean_of_the_trace_sampled_finely()
    {
        const int steps = 10_000;
        var trace = Trace("ip-p50");
        var topMs = result.Horizon(1, [Probe])[0];
        var baseMs = result.Horizon(2, [Probe])[0];
        var timesMs = Signal.Generate(steps, step => double.Lerp(topMs, baseMs, (step + 0.5) / steps));
        var mean = timesMs.Average(timeMs => trace[(int)Math.Round(result.Axis.IndexOf(timeMs))]);

        Assert.Equal(
            mean,
            ValueAt("ip-p50", new Cut(CutKind.Interval, 0) { Horizons = (1, 2) }, Crossline, Inline),
            tolerance: 1.0
        );
    }

    [Fact]
    public void A_slice_below_the_window_is_missing() =>
        Assert.Equal(double.NaN, ValueAt("ip-p50", new Cut(CutKind.Time, 3000), Crossline, Inline));

    [Fact]
    public void The_line_through_the_wells_shows_each_of_them_whole()
    {
        var cut = new Cut(CutKind.Line, 0) { Path = SceneOutline.Of(Scene.Of(result)).ThroughWells };

        var wells = result.Read("ip-p50", cut, default).Wells;

        Assert.Equal(5, wells.Count(well => well.X.All(x => x is not null) && well.Values!.All(value => value > 4000)));
    }

    [Fact]
    public void An_inline_shows_its_own_well_at_its_crossline()
    {
        var wells = result.Read("ip-p50", new Cut(CutKind.Inline, 1220), default).Wells;

        Assert.Equal("West-5", Assert.Single(wells, well => well.X.All(x => x == 3410)).Name);
    }

    [Fact]
    public void A_large_picture_is_thinned()
    {
        var picture = result.Read("seismic", new Cut(CutKind.Inline, Inline) { MostCells = 40 }, default);

        Assert.True(picture.Thinned);
        Assert.Equal((36, 38), (picture.X.Length, picture.Y.Length));
    }

    [Fact]
    public void Zooming_in_brings_back_the_samples_that_were_thinned_out()
    {
        var zoomed = new Cut(CutKind.Inline, Inline) { MostCells = 40, Zoom = [3431, 3450, 2100, 2000] };

        Assert.Equal(Trace("seismic")[Sample + 1], ValueAt("seismic", zoomed, Crossline, TimeMs + 4));
    }

    [Theory]
    [InlineData(1219, true)]
    [InlineData(1220, false)]
    public void Only_the_first_20_inlines_have_values_when_20_are_finished(int inline, bool hasValue)
    {
        using var partial = StoredResult.OfResult(Study.Result.Folder, Study.Inputs(), finishedRows: 20)!;

        var section = partial.Read("ip-std", new Cut(CutKind.Crossline, Crossline), default);

        Assert.Equal(hasValue, double.IsFinite(ValueAt(section, inline, TimeMs)));
    }

    private static double ValueAt(Slice slice, double x, double y) =>
        slice.Values[(Array.IndexOf(slice.Y, y) * slice.X.Length) + Array.IndexOf(slice.X, x)];

    private double ValueAt(string layer, Cut cut, double x, double y) =>
        ValueAt(result.Read(layer, cut, default), x, y);

    private double[] Trace(string layer) => result.Volume(layer).Read([Probe], result.Axis).ToDouble();
}
