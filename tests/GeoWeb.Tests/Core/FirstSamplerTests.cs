using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Joint;
using GeoWeb.Core.JointVersion1;
using GeoWeb.Core.LinearAlgebra;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using MathNet.Numerics.LinearAlgebra.Double;
using static GeoWeb.Tests.Core.EnumeratedTrace;

namespace GeoWeb.Tests.Core;

/// <summary>
/// The sampler that draws the realizations of version 1 again, against the <see cref="EnumeratedTrace"/>.
/// </summary>
public sealed class FirstSamplerTests
{
    private const int DrawCount = 20_000;

    // With the usual two sweeps a realization is nearly a draw of the posterior, and with more it is one.
    [Theory]
    [InlineData(2, 0.025)]
    [InlineData(40, 0.012)]
    public void Each_cell_has_the_exact_probability_of_each_facies(int sweeps, double tolerance)
    {
        var exact = Enumerate();
        var draws = Sample(sweeps);

        for (var sample = 0; sample < Samples; sample++)
        {
            for (var facies = 0; facies < FaciesCount; facies++)
                Assert.Equal(Probability(exact, sample, facies), Frequency(draws, sample, facies), tolerance);
        }
    }

    [Theory]
    [InlineData(2, 0.1)]
    [InlineData(40, 0.04)]
    public void Whole_columns_have_their_exact_probabilities(int sweeps, double greatestTotalVariation) =>
        Assert.InRange(TotalVariation(Sample(sweeps)), 0, greatestTotalVariation);

    [Theory]
    [InlineData(2)]
    [InlineData(40)]
    public void A_transition_that_the_prior_forbids_is_never_drawn(int sweeps) =>
        Assert.DoesNotContain(Sample(sweeps), draw =>
            string.Concat(draw.Facies).Contains("20", StringComparison.Ordinal)
        );

    [Theory]
    [InlineData(2)]
    [InlineData(40)]
    public void The_property_has_its_exact_mean_and_mean_square(int sweeps)
    {
        var exact = Enumerate();
        var mean = exact.Sum(column => column.Probability * column.WatchedMean);
        var meanSquare = exact.Sum(column =>
            column.Probability * (column.WatchedVariance + Signal.Square(column.WatchedMean))
        );

        var draws = Sample(sweeps);

        Assert.Equal(mean, draws.Average(draw => draw.WatchedValue), tolerance: 0.006);
        Assert.Equal(
            Math.Sqrt(meanSquare),
            Math.Sqrt(draws.Average(draw => Signal.Square(draw.WatchedValue))),
            tolerance: 0.006
        );
    }

    [Fact]
    public void A_well_fixes_its_cell_and_informs_the_next()
    {
        var matchingWell = Array.FindAll(Enumerate(), column => column.Facies[Watched] == 0);
        var expected =
            Probability(matchingWell, Watched + 1, facies: 0) / matchingWell.Sum(column => column.Probability);

        var draws = Sample(sweeps: 10, new HardCell(default, Watched, Facies: 0, Values: [0.21f]));

        Assert.All(draws, draw => Assert.Equal((0, 0.21f), (draw.Facies[Watched], draw.WatchedValue)));
        Assert.Equal(expected, Frequency(draws, Watched + 1, facies: 0), tolerance: 0.015);
    }

    /// <summary>
    /// Inverts the seismic linearly, with a prior that knows nothing of the facies, and samples from that.
    /// </summary>
    private static Draw[] Sample(int sweeps, params HardCell[] hardCells)
    {
        var linearCorrelation = Matrices.Toeplitz(Signal.Generate(Samples, lag => Math.Pow(0.7, lag)));
        var linearPrior = (0.04 * linearCorrelation) + DenseMatrix.Create(Samples, Samples, 0.001);

        // The slight extra precision keeps the likelihood positive definite where the seismic says nothing.
        var linearPosterior = (
            (G.Transpose() * NoiseCovariance.Inverse() * G) + (1.0001 * linearPrior.Inverse())
        ).Inverse();
        var linearMean = linearPosterior * G.Transpose() * NoiseCovariance.Inverse() * Seismic;
        var level = new VarianceLevel(
            linearPosterior.ToRowMajorArray().ToSingle(),
            linearPrior.ToRowMajorArray().ToSingle(),
            KrigingVarianceFraction: 1
        );

        var model = new JointModel(
            JointSolver.Sampler,
            Samples,
            ChannelCount: 1,
            CreatePrior(),
            Background: [.. Enumerable.Repeat(new float[1], Samples)],
            new Dictionary<int, VarianceLevel> { [0] = level },
            hardCells,
            new SamplingSchedule(DrawCount, Chains: 4, BurnIn: 3000, sweeps),
            Seed: 1,
            Continuity: null
        );
        var noise = new BedNoise(new MapGeometry(1, 9, default, new MapPoint(1, 0)), null, new KeyedRandom(1), default);
        var trace = new TraceEvidence(
            default,
            VarianceLevel: 0,
            Beds: [0, 1, 2, 3, 4, 5],
            linearMean.ToArray().ToSingle()
        );

        var realizations = new JointEngine(model, noise).Draw([trace], isWanted: _ => true);
        return
        [
            .. realizations.Select(drawn => new Draw(
                Array.ConvertAll(drawn.Facies, facies => (int)facies),
                drawn.Values[0][Watched]
            )),
        ];
    }

    /// <summary>One zone and one property. So many intervals were met that the proportions are certain.</summary>
    private static FaciesPrior CreatePrior()
    {
        var meansOfBed = Array.ConvertAll(ThreeFaciesChain.Means, mean => new[] { mean });
        double[][] covariance =
        [
            [ScatterVariance],
        ];
        return new FaciesPrior(
            ZoneOfBed: new int[Samples],
            Means: [.. Enumerable.Repeat(meansOfBed, Samples)],
            Covariances: [covariance, covariance, covariance],
            ScatterCorrelation,
            [Proportions],
            [ThreeFaciesChain.Transitions],
            IntervalCounts:
            [
                [1e12, 1e12, 1e12],
            ]
        );
    }
}
