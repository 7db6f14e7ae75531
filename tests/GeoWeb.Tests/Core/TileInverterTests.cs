using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Synthetic;
using GeoWeb.Tests.Support;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Tests.Core;

/// <summary>
/// The streaming inverter on a small 3D survey with one dead trace. The reference holds the whole survey, averages it
/// with plain loops, and inverts each lateral scale by the dense formula, in double precision:
/// <code>
///   mean = m + Σ over scales: C G' (G C G' + N)⁻¹ (that scale of d - G m)
/// </code>
/// The beds are level, so an average along them is one at constant time.
/// </summary>
public class TileInverterTests
{
    private static readonly SyntheticSurvey Survey = new(seed: 11, spacing: 125);
    private static readonly TimeAxis Window = Survey.Axis;
    private static readonly Bin Dead = new(9, 13);
    private static readonly MemoryVolume Seismic = RecordWithDeadTrace();
    private static readonly FittedInversion TraceByTrace = Fit(lateralContinuity: false);
    private static readonly FittedInversion Continuous = Fit(lateralContinuity: true);

    [Theory]
    [InlineData(10, 16, false)]
    [InlineData(10, 16, true)] // all of the widest average is in the survey
    [InlineData(0, 0, true)] // a corner, where most of it is outside
    [InlineData(9, 12, true)] // beside the dead trace
    [InlineData(6, 4, true)] // near a well, where the prior is tight
    public void The_mean_equals_a_dense_solve_of_each_lateral_scale(int row, int column, bool lateralContinuity)
    {
        var inversion = lateralContinuity ? Continuous : TraceByTrace;
        var bin = new Bin(row, column);

        var found = InvertAlone(inversion, bin);

        var varianceFactor = found.Spreads.Average(spread => (double)spread * spread);
        var update = DenseUpdate(inversion, bin, varianceFactor);
        var prior = PriorMean(inversion, bin).SubVector(inversion.Posterior.Model.Reach, Window.Count);
        Assert.InRange(update.AbsoluteMaximum(), 0.02, 1); // so the prior alone would not pass
        Expect.Close(prior + update, found.Mean(), tolerance: 0.002);
    }

    [Fact]
    public void A_dead_trace_is_left_as_its_prior()
    {
        var found = InvertAlone(Continuous, Dead);

        Assert.Equal(found.Mean(prior: true), found.Mean());
        Assert.Equal(found.Deviation(prior: true), found.Deviation());
    }

    [Theory]
    [InlineData(0, 0, 3, 5)]
    [InlineData(7, 11, 5, 4)] // around the dead trace
    [InlineData(12, 2, 1, 20)]
    public void A_tile_has_the_same_bits_as_its_traces_inverted_one_by_one(int row, int column, int rows, int columns)
    {
        var tile = new Tile(row, column, rows, columns);
        var bins = new List<Bin>();
        var means = new List<float>();

        foreach (var solved in new TileInverter(Continuous.Posterior, [Seismic], Window, tile).Rows())
        {
            bins.AddRange(solved.Bins);
            means.AddRange(solved.Mean());
        }

        Assert.Equal(Enumerable.Range(0, rows).SelectMany(tile.BinsOfRow), bins);
        Assert.Equal(bins.SelectMany(bin => InvertAlone(Continuous, bin).Mean()), means);
    }

    /// <summary>One trace's beds leap a cycle, and then wait for the others. A broken wavelet must not be read as rock.</summary>
    [Theory]
    [InlineData(60)]
    [InlineData(76)]
    public void A_glitch_in_the_beds_leaves_no_blot(int sample)
    {
        var bin = new Bin(14, 14);
        var cells = Survey.Grid.TraceCount * Window.Count;
        var beds = new MemoryVolume(Survey.Grid, Window, Signal.Generate(cells, i => i % Window.Count).ToSingle());
        var confidence = new MemoryVolume(Survey.Grid, Window, Signal.Constant(cells, 1).ToSingle());
        beds.Trace(bin).Slice(sample, 10).Fill(sample + 9);

        var glitched = Fit(new InversionOptions { SavedBeds = new BedVolumes(beds, confidence) });

        var level = InvertAlone(Continuous, bin).Mean().ToDouble();
        Expect.Close(level, InvertAlone(glitched, bin).Mean(), tolerance: 0.12);
    }

    private static MemoryVolume RecordWithDeadTrace()
    {
        Bin[] bins = [.. Enumerable.Range(0, Survey.Grid.TraceCount).Select(Survey.Grid.BinAt)];
        var recorded = Survey.Record(Wavelet.Ricker(0.5, 30).Rotated(20), signalToNoise: 3);
        var seismic = new MemoryVolume(Survey.Grid, Window, recorded.Read(bins, Window));
        seismic.Trace(Dead).Clear();
        return seismic;
    }

    private static FittedInversion Fit(bool lateralContinuity) =>
        Fit(new InversionOptions { LateralContinuity = lateralContinuity, Beds = BedSource.Level });

    private static FittedInversion Fit(InversionOptions options)
    {
        var problem = InversionProblem.Pose([new Stack(Seismic)], Window, horizons: [], wellBins: [], options);
        return problem.Fit([TestWells.Drill(Survey, 0), TestWells.Drill(Survey, 1), TestWells.Drill(Survey, 2)]);
    }

    private static PosteriorRow InvertAlone(FittedInversion inversion, Bin bin) =>
        new TileInverter(inversion.Posterior, [Seismic], Window, new Tile(bin.Row, bin.Column, 1, 1)).Rows().Single();

    private static Vector<double> DenseUpdate(FittedInversion inversion, Bin bin, double varianceFactor)
    {
        var posterior = inversion.Posterior;
        var (trendLeft, detailLeft) = posterior.Prior.MeanVariances(Window);
        var unconditional = posterior.Prior.Vertical.Spectrum(Window.IntervalMs);
        var spectra = new ScaleSpectra(
            posterior.Prior,
            inversion.Lateral,
            posterior.Scales,
            unconditional,
            trendLeft,
            detailLeft
        );
        var priorSpectra = spectra.KrigedByScale();
        var noiseSpectra = spectra.NoiseByScale(inversion.Ties.Stacks[0].Noise);

        var g = TestSeries.ForwardMatrix(posterior.Model.Stacks[0], Window.Count);
        var scales = ResidualByScale(inversion, g, bin);
        var update = Vector<double>.Build.Dense(g.ColumnCount);
        for (var scale = 0; scale < scales.Length; scale++)
        {
            var c = varianceFactor * TestSeries.Covariance(priorSpectra[scale], g.ColumnCount);
            var n = TestSeries.Covariance(noiseSpectra[scale], Window.Count);
            update += c * g.Transpose() * ((g * c * g.Transpose()) + n).Solve(scales[scale]);
        }

        return update.SubVector(posterior.Model.Reach, Window.Count);
    }

    /// <summary>The residual minus its narrow average, that minus the wide average, and the wide average.</summary>
    private static Vector<double>[] ResidualByScale(FittedInversion inversion, Matrix<double> g, Bin bin)
    {
        Vector<double> Residual(Bin at) =>
            Vector<double>.Build.Dense(Seismic.Read([at], Window).ToDouble()) - (g * PriorMean(inversion, at));

        var residual = Residual(bin);
        if (inversion.Posterior.Scales.Count == 1)
            return [residual];
        var narrow = GaussianAverage(Residual, bin, deviationTraces: 1.2, reach: 3);
        var wide = GaussianAverage(Residual, bin, deviationTraces: 4, reach: 8);
        return [residual - narrow, narrow - wide, wide];
    }

    private static Vector<double> GaussianAverage(
        Func<Bin, Vector<double>> traceAt,
        Bin centre,
        double deviationTraces,
        int reach
    )
    {
        var sum = Vector<double>.Build.Dense(Window.Count);
        var totalWeight = 0.0;
        for (var down = -reach; down <= reach; down++)
        {
            for (var across = -reach; across <= reach; across++)
            {
                var bin = new Bin(centre.Row + down, centre.Column + across);
                if (!Survey.Grid.Contains(bin) || bin == Dead)
                    continue;
                var weight = Math.Exp(-0.5 * Signal.Square(double.Hypot(down, across) / deviationTraces));
                sum += weight * traceAt(bin);
                totalWeight += weight;
            }
        }

        return sum / totalWeight;
    }

    /// <summary>At every cell that reflects into the window.</summary>
    private static Vector<double> PriorMean(FittedInversion inversion, Bin bin)
    {
        var prior = inversion.Posterior.Prior;
        var onBeds = new float[prior.Stratigraphy.BedCount];
        prior.Estimate(bin, prior.Stratigraphy.At(bin), onBeds, new float[prior.KnotCount], new float[prior.KnotCount]);

        var axis = Window.Padded(inversion.Posterior.Model.Reach);
        var cells = new float[axis.Count];
        prior.Stratigraphy.At(bin).Unflatten(onBeds, prior.Stratigraphy.Axis.OffsetOf(axis), cells);
        prior.Guides.AddTo(bin, axis, cells, new float[axis.Count]);
        return Vector<double>.Build.Dense(cells.ToDouble());
    }
}
