using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Velocities;
using GeoWeb.Core.Wells;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Core;

/// <summary>The prior's low frequencies on a line of 5 km, in earths that are given by formulas of the trace and the time.</summary>
public class TrendTests
{
    private const int Traces = 200;
    private const double SpacingM = 25;

    private static readonly TimeAxis Window = new(500, 4, 250);
    private static readonly SurveyGrid Line = new(
        new LineAxis(1, 1, 1),
        new LineAxis(1, 1, Traces),
        [.. Enumerable.Range(0, Traces)],
        line: [.. Enumerable.Range(0, Traces).Select(trace => new MapPoint(trace * SpacingM, 0))]
    );

    private static readonly HorizonStratigraphy LevelBeds = new(Line, Window.Padded(10), horizons: [], layering: []);
    private static readonly Variogram Variogram = new(RangeM: 1500, RegionalFraction: 0.3);
    private static readonly PriorOptions Options = new() { EditTrend = _ => Variogram, EditDetail = _ => Variogram };
    private static readonly int[] WellTraces = [10, 45, 80, 110, 135];

    [Fact]
    public void True_velocities_get_Gardners_weight_and_find_an_anomaly_that_no_well_meets()
    {
        var prior = Fit(WellsIn(WithAnomaly), Options with { Velocities = Velocities(Anomaly) });

        Assert.Equal(1.25, prior.Guides.VelocityWeight!.Value, tolerance: 0.1);
        Assert.InRange(prior.Guides.VarianceLeft, 0, 0.5);
        Assert.InRange(
            Error(prior, WithAnomaly, trace: 195) / Error(Fit(WellsIn(WithAnomaly), Options), WithAnomaly, trace: 195),
            0,
            0.3
        );
    }

    [Fact]
    public void Velocities_that_say_nothing_get_no_weight_and_narrow_nothing()
    {
        var unrelated = Velocities((trace, ms) => 0.08 * Math.Cos((trace / 9.0) - (ms / 77)));

        var guides = Fit(WellsIn(WithAnomaly), Options with { Velocities = unrelated }).Guides;

        Assert.InRange(guides.VelocityWeight!.Value, 0, 0.02);
        Assert.Equal(1, guides.VarianceLeft);
    }

    [Theory]
    [InlineData(0.5)] // compaction goes by burial
    [InlineData(0)] // the same gradient down each well belongs to the beds
    public void The_wells_say_how_much_harder_a_bed_is_where_it_lies_deeper(double perSecond)
    {
        static double DipMs(int trace) => trace - 100;
        double Earth(int trace, double ms) => Layers(ms - DipMs(trace)) + (perSecond * DipMs(trace) / 1000);
        var horizon = new Horizon(
            "Top",
            Signal.Generate(Traces, trace => 1000 + DipMs(trace)).ToSingle(),
            new bool[Traces]
        );
        var dipping = new HorizonStratigraphy(Line, Window.Padded(10), [horizon], layering: []);

        var prior = Fit(WellsIn(Earth), Options, dipping);

        Assert.Equal(perSecond, prior.Guides.CompactionPerSecond!.Value, tolerance: 0.07);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1000)] // kg/m³ in place of g/cm³
    public void The_users_model_is_the_mean_far_from_a_well_and_the_log_is_at_it(double scale)
    {
        static double Earth(int trace, double ms) => WithAnomaly(trace, ms) + 0.1;
        Well[] wells = [WellIn(Earth, trace: 10)];
        var volume = new TraceInterpolator(
            Sampled((trace, ms) => scale * Math.Exp(WithAnomaly(trace, ms)), intervalMs: 2),
            Line
        );
        var local = Variogram with { RegionalFraction = 0 };
        var model = new Dictionary<int, ModelVolume> { [0] = ModelVolume.Create(volume, channel: 0, wells, Window) };

        var prior = Fit(
            wells,
            new PriorOptions
            {
                Model = model,
                EditTrend = _ => local,
                EditDetail = _ => local,
            }
        );

        Assert.InRange(Error(prior, WithAnomaly, trace: 199), 0, 0.001);
        Assert.InRange(Error(prior, Earth, trace: 10), 0, 0.1 * BedKriging.Nugget * 1.2);
    }

    [Fact]
    public void A_lone_wells_trend_is_the_same_everywhere_but_less_sure_far_away()
    {
        var prior = Fit([WellIn(WithAnomaly, trace: 10)], Options with { ConditionOnWells = false });

        var (near, far) = (At(prior, trace: 10), At(prior, trace: 199));
        var weight = 1 / (1 + BedKriging.Nugget);
        Expect.Close(near.Mean.ToDouble(), far.Mean, tolerance: 1e-5);
        Assert.Equal(1 - weight, near.TrendVariance, tolerance: 1e-4);
        Assert.Equal(
            1 + weight - (2 * weight * Variogram.Correlation(189 * SpacingM)),
            far.TrendVariance,
            tolerance: 1e-4
        );
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(400, 1)]
    [InlineData(0, 0.5)]
    [InlineData(0, 0)]
    [InlineData(700, 1)] // beyond 500 m it gives no detail
    public void A_wells_detail_counts_by_its_true_distance_and_its_confidence(double offsetM, double confidence)
    {
        var head = new MapPoint(100 * SpacingM, offsetM);
        var well = WellIn(WithAnomaly, trace: 100) with
        {
            BinAtDepth = Well.Follow(Trajectory.Vertical, head, Line),
            PositionAt = _ => head,
            DetailConfidence = confidence,
        };

        var estimate = At(Fit([well], Options), trace: 100);

        var explained =
            offsetM > 500 ? 0 : Signal.Square(Variogram.Correlation(offsetM)) / (BedKriging.Nugget + (1 / confidence));
        Assert.Equal(1 - explained, estimate.DetailVariance, tolerance: 1e-4);
    }

    [Fact]
    public void A_well_of_no_confidence_changes_nothing()
    {
        var wells = WellsIn(WithAnomaly);
        var wrong = WellIn((_, ms) => 9 + (0.3 * Math.Sin(ms / 20)), trace: 60) with
        {
            TrendConfidence = 0,
            DetailConfidence = 0,
        };

        var with = At(Fit([.. wells, wrong], new PriorOptions()), trace: 60);

        Expect.Close(At(Fit(wells, new PriorOptions()), trace: 60).Mean.ToDouble(), with.Mean, tolerance: 1e-5);
    }

    [Fact]
    public void Beyond_the_logs_the_variance_grows_and_within_them_it_does_not()
    {
        var prior = Fit([TestWells.WithImpedance(Signal.Generate(900, ms => Layers(ms)), new Bin(0, 10))], Options);

        float VarianceAt(double ms) =>
            prior.Unlogged.VarianceAt(LevelBeds.At(new Bin(0, 0)).BedAt((int)LevelBeds.Axis.IndexOf(ms)));
        Assert.Equal(0, VarianceAt(880));
        Assert.InRange(VarianceAt(1000), 1e-4, VarianceAt(1400) / 5);
    }

    private static double Layers(double ms) =>
        8 + (0.0005 * ms) + (0.04 * Math.Sin(ms / 45)) + (0.03 * Math.Sin(ms / 7));

    /// <summary>In ln(velocity).</summary>
    private static double Anomaly(int trace, double ms) => 0.06 * Math.Sin((trace / 20.0) + (ms / 250));

    private static double WithAnomaly(int trace, double ms) => Layers(ms) + (1.25 * Anomaly(trace, ms));

    private static Well WellIn(Func<int, double, double> earth, int trace) =>
        TestWells.WithImpedance(Signal.Generate(2000, ms => earth(trace, ms)), new Bin(0, trace));

    private static Well[] WellsIn(Func<int, double, double> earth) =>
        Array.ConvertAll(WellTraces, trace => WellIn(earth, trace));

    private static MemoryVolume Sampled(Func<int, double, double> value, double intervalMs)
    {
        var axis = new TimeAxis(0, intervalMs, (int)(2000 / intervalMs));
        var values = Signal.Generate(Traces * axis.Count, i => value(i / axis.Count, axis.TimeAt(i % axis.Count)));
        return new MemoryVolume(Line, axis, values.ToSingle());
    }

    private static VelocityField Velocities(Func<int, double, double> anomaly)
    {
        var volume = new TraceInterpolator(
            Sampled((trace, ms) => 2500 * Math.Exp(anomaly(trace, ms)), intervalMs: 20),
            Line
        );
        return VelocityField.FromVolume(
            volume,
            new VelocityReading(VelocityKind.Interval, 1),
            Line,
            volume.Axis,
            default
        );
    }

    private static KrigedPrior Fit(Well[] wells, PriorOptions options, Stratigraphy? beds = null)
    {
        beds ??= LevelBeds;
        return KrigedPrior.Fit(wells, Line, beds, Variogram, Signal.Constant(beds.BedCount, 1), options);
    }

    /// <summary>The mean down a trace, and the variances in its middle.</summary>
    private static (float[] Mean, float TrendVariance, float DetailVariance) At(KrigedPrior prior, int trace)
    {
        var bin = new Bin(0, trace);
        var onBeds = new float[LevelBeds.BedCount];
        var trendVariances = new float[prior.KnotCount];
        var detailVariances = new float[prior.KnotCount];
        prior.Estimate(bin, LevelBeds.At(bin), onBeds, trendVariances, detailVariances);

        var mean = new float[Window.Count];
        LevelBeds.At(bin).Unflatten(onBeds, LevelBeds.Axis.OffsetOf(Window), mean);
        prior.Guides.AddTo(bin, Window, mean, new float[Window.Count]);
        return (mean, trendVariances[prior.KnotCount / 2], detailVariances[prior.KnotCount / 2]);
    }

    /// <summary>The mean absolute error, after averaging over 44 ms, which is the period of the thin layers.</summary>
    private static double Error(KrigedPrior prior, Func<int, double, double> earth, int trace)
    {
        var errors = At(prior, trace).Mean.Select((mean, i) => mean - earth(trace, Window.TimeAt(i)));
        return errors.Chunk(11).Average(period => Math.Abs(period.Average()));
    }
}
