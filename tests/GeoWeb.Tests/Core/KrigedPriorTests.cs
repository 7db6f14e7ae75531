using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Tests.Support;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Tests.Core;

/// <summary>
/// Three wells on a line of level beds. Each log is a common compaction line, plus its own offset, which is all trend,
/// plus its own 40 Hz sinusoid, which is all detail. The reference is simple kriging of each part by a dense solve.
/// </summary>
public class KrigedPriorTests
{
    private const int Traces = 400;
    private const double SpacingM = 25;
    private const double DetailHz = 40;

    private static readonly TimeAxis Window = new(500, 4, 250);
    private static readonly SurveyGrid Grid = new(
        new LineAxis(1, 1, 1),
        new LineAxis(1, 1, Traces),
        [.. Enumerable.Range(0, Traces)],
        new GridFrame(new MapPoint(0, 0), new MapPoint(0, SpacingM), new MapPoint(SpacingM, 0))
    );

    /// <summary>As in an inversion, the beds reach beyond both ends of the window.</summary>
    private static readonly HorizonStratigraphy LevelBeds = new(Grid, Window.Padded(10), horizons: [], layering: []);
    private static readonly Variogram Trend = new(RangeM: 2400, RegionalFraction: 0.3);
    private static readonly Variogram Detail = new(RangeM: 600, RegionalFraction: 0.1);

    private static readonly int[] WellTraces = [10, 26, 60];
    private static readonly double[] Offsets = [0.06, -0.02, -0.04];
    private static readonly double[] Amplitudes = [0.05, 0.03, -0.04];

    [Theory]
    [InlineData(10, true)] // at a well
    [InlineData(17, true)] // between two
    [InlineData(399, true)] // beyond both ranges, where only the regional layering is left
    [InlineData(10, false)]
    [InlineData(17, false)]
    public void The_mean_is_the_line_plus_the_kriged_trend_and_detail(int trace, bool withDetail)
    {
        var prior = Fit(withDetail);

        var offset = Krige(Trend, trace).Weights * Vector<double>.Build.Dense(Offsets);
        var amplitude = withDetail ? Krige(Detail, trace).Weights * Vector<double>.Build.Dense(Amplitudes) : 0;
        var keptByCellMean = Signal.Sinc(DetailHz * Window.IntervalMs / 1000);
        var expected = AtSamples(ms => Compaction(ms) + offset + (keptByCellMean * amplitude * Sinusoid(ms)));
        Expect.Close(expected, Mean(prior, trace), tolerance: 0.001);
    }

    [Theory]
    [InlineData(10, 1)]
    [InlineData(17, 1)]
    [InlineData(399, 1)]
    [InlineData(17, 2.5)]
    public void The_variances_are_those_of_simple_kriging_times_the_heterogeneity(int trace, double heterogeneity)
    {
        var estimate = Estimate(Fit(withDetail: true, heterogeneity), trace);

        var middle = estimate.TrendVariances.Length / 2;
        Assert.Equal(heterogeneity * Krige(Trend, trace).Variance, estimate.TrendVariances[middle], tolerance: 1e-5);
        Assert.Equal(heterogeneity * Krige(Detail, trace).Variance, estimate.DetailVariances[middle], tolerance: 1e-5);
    }

    [Fact]
    public void Without_the_wells_detail_all_its_variance_is_left_even_at_a_well()
    {
        var estimate = Estimate(Fit(withDetail: false), WellTraces[0]);

        Assert.All(estimate.DetailVariances, variance => Assert.Equal(1, variance));
    }

    [Fact]
    public void The_line_is_the_compaction_that_the_wells_have_in_common()
    {
        var line = Fit(withDetail: true).Lines[0];

        Expect.Close(AtSamples(Compaction), InTime(line), tolerance: 0.002);
    }

    private static double Compaction(double ms) => 8 + (0.0006 * ms);

    private static double Sinusoid(double ms) => double.CosPi(2 * DetailHz * ms / 1000);

    private static double[] AtSamples(Func<double, double> ofTime) =>
        Signal.Generate(Window.Count, i => ofTime(Window.TimeAt(i)));

    /// <summary>The logs run 500 ms beyond each end of the window, so the filter that splits them meets no edge.</summary>
    private static KrigedPrior Fit(bool withDetail, double heterogeneity = 1)
    {
        double[] Log(int w) =>
            Signal.Generate(2000, ms => Compaction(ms) + Offsets[w] + (Amplitudes[w] * Sinusoid(ms)));
        var wells = WellTraces.Select((trace, w) => TestWells.WithImpedance(Log(w), new Bin(0, trace)));
        var options = new PriorOptions
        {
            ConditionOnWells = withDetail,
            EditTrend = _ => Trend,
            EditDetail = _ => Detail,
        };
        var factors = Signal.Constant(LevelBeds.BedCount, heterogeneity);
        return KrigedPrior.Fit([.. wells], Grid, LevelBeds, seismicVariogram: Detail, factors, options);
    }

    private static (float[] Means, float[] TrendVariances, float[] DetailVariances) Estimate(
        KrigedPrior prior,
        int trace
    )
    {
        var means = new float[LevelBeds.BedCount];
        var trendVariances = new float[prior.KnotCount];
        var detailVariances = new float[prior.KnotCount];
        prior.Estimate(new Bin(0, trace), LevelBeds.At(new Bin(0, trace)), means, trendVariances, detailVariances);
        return (means, trendVariances, detailVariances);
    }

    private static float[] Mean(KrigedPrior prior, int trace)
    {
        var samples = InTime(Estimate(prior, trace).Means);
        prior.Guides.AddTo(new Bin(0, trace), Window, samples, new float[Window.Count]);
        return samples;
    }

    private static float[] InTime(float[] onBeds)
    {
        var samples = new float[Window.Count];
        LevelBeds.At(new Bin(0, 0)).Unflatten(onBeds, LevelBeds.Axis.OffsetOf(Window), samples);
        return samples;
    }

    /// <summary>The weights K⁻¹ c and the variance 1 - c' K⁻¹ c.</summary>
    private static (Vector<double> Weights, double Variance) Krige(Variogram variogram, int trace)
    {
        var (rangeM, regional) = variogram;
        double Correlation(int a, int b) =>
            regional + ((1 - regional) * Math.Exp(-3 * SpacingM * Math.Abs(a - b) / rangeM));

        var toTrace = Vector<double>.Build.Dense(3, w => Correlation(WellTraces[w], trace));
        var between = Matrix<double>.Build.Dense(3, 3, (a, b) => Correlation(WellTraces[a], WellTraces[b]));
        var weights = (between + (BedKriging.Nugget * Matrix<double>.Build.DenseIdentity(3))).Solve(toTrace);
        return (weights, 1 - (weights * toTrace));
    }
}
