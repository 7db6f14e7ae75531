using System.Runtime.Intrinsics;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Joint;
using GeoWeb.Core.LinearAlgebra;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Core.Vectors;
using GeoWeb.Tests.Support;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Tests.Core;

/// <summary>The facies chains and the realizations against the <see cref="EnumeratedTrace"/>.</summary>
public sealed class SamplerTests
{
    private const int Samples = EnumeratedTrace.Samples;
    private const int Watched = EnumeratedTrace.Watched;
    private const int FaciesCount = EnumeratedTrace.FaciesCount;
    private const int DrawCount = 16_000;

    /// <summary>The linear inversion's prior mean is wrong in every sample, which must not matter.</summary>
    private static readonly Vector<double> LinearPrior = DenseVector.OfArray([0.1, -0.05, 0.2, 0.1, -0.1, 0]);

    /// <summary>Those that the <see cref="ThreeFaciesChain"/> has at each sample.</summary>
    private static readonly float[] Proportions = ProportionsOfChain();

    [Fact]
    public void The_chains_find_the_exact_probability_of_each_facies()
    {
        var (model, trace) = Pose();

        var found = new TraceSampler(model).Solve(trace, burnIn: 48, new LaneErrors?[200], new KeyedRandom(1));

        Expect.Close(ExactProbabilities(), found.Probabilities.ToDouble(), 0.012);
    }

    [Fact]
    public void A_dead_trace_has_the_prior()
    {
        var (model, trace) = Pose();
        var dead = trace with { Seismic = trace.Seismic with { IsLive = false } };

        var found = new TraceSampler(model).Solve(dead, burnIn: 12, new LaneErrors?[400], new KeyedRandom(1));

        Expect.Close(Proportions.ToDouble(), found.Probabilities.ToDouble(), 0.02);
    }

    [Theory]
    [InlineData(1e-3f, 1.5, 100)] // Beds so thick that no sweep can change one.
    [InlineData(1, 1, 1.1)]
    public void Chains_that_remember_their_start_have_a_high_R_hat(float affinity, double low, double high)
    {
        var (model, trace) = Pose();
        var sticky = model with { Affinities = Signal.Generate(9, pair => pair % 4 == 0 ? 1 : affinity).ToSingle() };
        var even = trace with
        {
            Seismic = trace.Seismic with { IsLive = false },
            Proportions = Signal.Constant(3 * Samples, 1.0 / 3).ToSingle(),
        };

        Assert.InRange(
            new TraceSampler(sticky).Solve(even, burnIn: 12, new LaneErrors?[20], new KeyedRandom(1)).RHat,
            low,
            high
        );
    }

    // With the usual one sweep a realization is nearly a draw of the posterior, and with more it is one.
    [Theory]
    [InlineData(1, 0.04, 0.2)]
    [InlineData(40, 0.012, 0.04)]
    public void Realizations_have_the_exact_probabilities_of_cells_and_of_columns(
        int sweeps,
        double inCells,
        double totalVariation
    )
    {
        var draws = Realize(sweeps);

        var frequencies = Signal.Generate(Samples * FaciesCount, cell =>
            EnumeratedTrace.Frequency(draws, cell / FaciesCount, cell % FaciesCount)
        );
        Expect.Close(ExactProbabilities(), frequencies, inCells);
        Assert.InRange(EnumeratedTrace.TotalVariation(draws), 0, totalVariation);
        Assert.DoesNotContain(draws, draw => string.Concat(draw.Facies).Contains("20", StringComparison.Ordinal));
    }

    [Fact]
    public void The_property_has_its_exact_mean() =>
        Assert.Equal(
            EnumeratedTrace.Enumerate().Sum(column => column.Probability * column.WatchedMean),
            Realize(sweeps: 10).Average(draw => draw.WatchedValue),
            tolerance: 0.006
        );

    [Fact]
    public void Inside_a_thick_bed_the_property_has_its_exact_variance()
    {
        var (model, trace) = Pose();
        var formula = FormulaOf(model);
        var drawer = new PropertyDrawer(formula, Noise());
        var exact = EnumeratedTrace.Enumerate()[0];

        var values = new List<double>();
        for (var group = 0; group < DrawCount / InterleavedVectors.Count; group++)
        {
            var lanes = drawer.Draw(trace, group, new Vector512<int>[Samples])[Watched];
            values.AddRange(Enumerable.Range(0, InterleavedVectors.Count).Select(lane => (double)lanes[lane]));
        }

        Assert.Equal(exact.WatchedMean, values.Average(), tolerance: 0.002);
        Assert.Equal(
            1,
            values.Average(value => Signal.Square(value - exact.WatchedMean)) / exact.WatchedVariance,
            tolerance: 0.05
        );
    }

    [Fact]
    public void A_well_fixes_its_cell_and_informs_the_next()
    {
        var matchingWell = Array.FindAll(EnumeratedTrace.Enumerate(), column => column.Facies[Watched] == 0);
        var expected =
            EnumeratedTrace.Probability(matchingWell, Watched + 1, facies: 0)
            / matchingWell.Sum(column => column.Probability);

        var draws = Realize(sweeps: 10, new HardCell(default, Watched, Facies: 0, Values: [0.21f]));

        Assert.All(draws, draw => Assert.Equal((0, 0.21f), (draw.Facies[Watched], draw.WatchedValue)));
        Assert.Equal(expected, EnumeratedTrace.Frequency(draws, Watched + 1, facies: 0), tolerance: 0.015);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void A_band_cut_from_a_piece_acts_on_a_long_trace_as_the_whole_matrix_does(int channelCount)
    {
        const int Long = 90;
        static Matrix<double> Whole(int channels, int samples) =>
            DenseMatrix
                .Create(channels, channels, (row, column) => 1.0 / (1 + row + (2 * column)))
                .KroneckerProduct(
                    Matrices.Toeplitz(Signal.Generate(samples, lag => Math.Pow(0.6, lag))).Inverse().Power(3)
                );
        var trace = Signal.Generate(Long * channelCount, index => new KeyedRandom(3).Normal(index));
        int ByChannel(int index) => (index % channelCount * Long) + (index / channelCount);
        var expected = Whole(channelCount, Long) * DenseVector.OfArray(trace);

        var product = new float[trace.Length];
        BandMatrix
            .Cut(Whole(channelCount, samples: 21), channelCount, Long, keepsRowSums: true)
            .AddProduct(Signal.Generate(trace.Length, index => trace[ByChannel(index)]).ToSingle(), product);

        Expect.Close(Signal.Generate(trace.Length, index => expected[ByChannel(index)]), product.ToDouble(), 1e-3);
    }

    private static double[] ExactProbabilities()
    {
        var exact = EnumeratedTrace.Enumerate();
        return Signal.Generate(Samples * FaciesCount, cell =>
            EnumeratedTrace.Probability(exact, cell / FaciesCount, cell % FaciesCount)
        );
    }

    private static float[] ProportionsOfChain()
    {
        var transitions = DenseMatrix.OfRowArrays(ThreeFaciesChain.Transitions);
        var first = DenseVector.OfArray(EnumeratedTrace.Proportions);
        return
        [
            .. Enumerable
                .Range(0, Samples)
                .SelectMany(sample => (first * transitions.Power(sample)).ToArray().ToSingle()),
        ];
    }

    /// <summary>Inverts the seismic linearly, with a prior that knows nothing of the facies.</summary>
    private static (ChainModel Model, FaciesTrace Trace) Pose(params HardCell[] hardCells)
    {
        var prior = 0.04 * Matrices.Toeplitz(Signal.Generate(Samples, lag => Math.Pow(0.7, lag)));
        var weighted = EnumeratedTrace.G.Transpose() * EnumeratedTrace.NoiseCovariance.Inverse();
        var posterior = ((weighted * EnumeratedTrace.G) + prior.Inverse()).Inverse();
        var update = posterior * weighted * (EnumeratedTrace.Seismic - (EnumeratedTrace.G * LinearPrior));

        var covariance = DenseMatrix.Create(1, 1, EnumeratedTrace.ScatterVariance);
        var scatter = new FaciesScatter([], covariance, EnumeratedTrace.ScatterCorrelation);
        var response = SeismicResponse.Build(posterior, prior, scatter, channelCount: 1, Samples);
        float[] affinities = [.. ThreeFaciesChain.Transitions.SelectMany(row => row.ToSingle())];
        var seismic = new SeismicTrace(
            default,
            true,
            [0, 1, 2, 3, 4, 5],
            LinearPrior.ToArray().ToSingle(),
            update.ToArray().ToSingle()
        );
        var means = Signal.Generate(Samples * FaciesCount, cell => ThreeFaciesChain.Means[cell % FaciesCount]);
        return (
            new ChainModel(response, new int[Samples], affinities, FaciesByImpedance: [2, 1, 0], hardCells),
            new FaciesTrace(seismic, means.ToSingle(), Proportions, ScatterScale: 1)
        );
    }

    private static RealizationFormula FormulaOf(ChainModel model)
    {
        var none = new SharedError(1, 1, 1, new float[FaciesCount], new float[FaciesCount], new float[FaciesCount]);
        float[][] root =
        [
            [(float)Math.Sqrt(EnumeratedTrace.ScatterVariance)],
        ];
        SharedError[] errors = [.. Enumerable.Repeat(none, DrawCount)];
        return new RealizationFormula(
            model.ZoneOfBed,
            [root, root, root],
            model.Response.Channels,
            errors,
            model.HardCells,
            1,
            null
        );
    }

    private static BedNoise Noise() =>
        new(new MapGeometry(1, 9, default, new MapPoint(1, 0)), null, new KeyedRandom(1), default);

    private static EnumeratedTrace.Draw[] Realize(int sweeps, params HardCell[] hardCells)
    {
        var (model, trace) = Pose(hardCells);
        float[][] tilts = [.. Enumerable.Repeat<float[]>([1, 1, 1], DrawCount)];
        var plan = new RealizationPlan(model, Rounds: 100, BurnIn: 48, sweeps, tilts, Persistence: 0.7f);
        var noise = Noise();
        var draws = new List<EnumeratedTrace.Draw>();
        var realization = Realization.Blank(Samples, propertyCount: 1);

        new Realizer(plan, FormulaOf(model), new RandomFields(noise, noise)).Draw(
            trace,
            DrawCount,
            plan.BurnIn,
            (_, facies, properties) =>
            {
                for (var lane = 0; lane < InterleavedVectors.Count; lane++)
                {
                    realization.TakeLane(lane, facies, properties, trace: 0);
                    draws.Add(new EnumeratedTrace.Draw([.. realization.Facies], realization.Values[0][Watched]));
                }
            }
        );
        return [.. draws];
    }
}
