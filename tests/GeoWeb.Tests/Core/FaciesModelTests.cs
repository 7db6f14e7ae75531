using GeoWeb.Core.Facies;
using GeoWeb.Core.FaciesInversion;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Tests.Support;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Tests.Core;

/// <summary>What is learned of the facies from wells whose rock is known.</summary>
public sealed class FaciesModelTests
{
    private const int Shale = 0;
    private const int Brine = 1;
    private const int Gas = 2;
    private const int Samples = 100;

    /// <summary>In ln(impedance), for each sample of 4 ms.</summary>
    private const double Compaction = 0.002;

    private static readonly FaciesOptions WithFluids = new()
    {
        Fluids = [FaciesFluid.None, FaciesFluid.Brine, FaciesFluid.Gas],
    };
    private static readonly Lazy<FaciesModel> OfChain = new(LearnChain);

    [Fact]
    public void The_transitions_are_recovered()
    {
        var proportions = OfChain.Value.Zones[0].Proportions;
        var transitions = new float[Samples * 9];

        MarkovChain.Fill(
            Signal.Generate(3 * Samples, i => proportions[i % 3]).ToSingle(),
            OfChain.Value.Affinities,
            3,
            transitions
        );

        Expect.Close(ThreeFaciesChain.Transitions.SelectMany(row => row), transitions[^9..].ToDouble(), 0.03);
    }

    [Fact]
    public void The_means_are_recovered_though_neighbours_blend_them() =>
        Expect.Close(
            ThreeFaciesChain.Means,
            Enumerable.Range(0, 3).Select(facies => OfChain.Value.TrendAt(50, facies, 50)[0]),
            0.004
        );

    [Theory]
    [InlineData(0, -2)] // the logs' own
    [InlineData(1, -3)] // from rock physics
    public void The_slope_on_porosity_is_from_rock_physics_if_that_gives_one(int facies, double slope)
    {
        var covariance = OfChain.Value.Scatter.Covariances[facies];

        Assert.Equal(slope, covariance[0, 1] / covariance[1, 1], tolerance: 0.05);
    }

    [Fact]
    public void A_chain_keeps_proportions_that_change_down_the_trace()
    {
        double Wanted(int sample) => 0.3 + (0.25 * Math.Sin(sample / 9.0));
        var proportions = Signal.Generate(2 * Samples, i => i % 2 == 0 ? Wanted(i / 2) : 1 - Wanted(i / 2));
        var transitions = new float[Samples * 4];

        MarkovChain.Fill(proportions.ToSingle(), [1, 0.3f, 0.3f, 1], 2, transitions);

        var share = 0.0;
        for (var sample = 0; sample < Samples; sample++)
        {
            share = (share * transitions[4 * sample]) + ((1 - share) * transitions[(4 * sample) + 2]);
            Assert.Equal(Wanted(sample), share, tolerance: 0.01);
        }
    }

    [Fact]
    public void A_facies_met_at_one_depth_compacts_as_the_others_do()
    {
        var model = Learn((well, sample) => well == 0 && sample is >= 20 and < 24 ? Gas : Shale, new FaciesOptions());

        Assert.Equal(ThreeFaciesChain.Means[Gas] + (80 * Compaction), model.TrendAt(80, Gas, 80)[0], tolerance: 0.02);
    }

    [Theory]
    [InlineData(false, 0, 1e-5)]
    [InlineData(true, 0.01, 0.1)]
    public void A_facies_stays_out_of_a_zone_where_no_well_shows_it_unless_it_is_allowed(
        bool isAllowed,
        double low,
        double high
    )
    {
        var options = new FaciesOptions { InAnyZone = isAllowed ? [Brine] : [] };

        var model = Learn((_, sample) => sample is >= 70 and < 80 ? Brine : Shale, options, firstBedOfLowerZone: 50);

        Assert.InRange(model.BedProportions[25][Brine], low, high);
    }

    [Theory]
    [InlineData(10, 0.95, 1)]
    [InlineData(45, 0.3, 0.7)]
    [InlineData(90, 0, 0.01)]
    public void Sand_holds_gas_above_the_wells_deepest_gas_and_brine_below_their_water(
        int sample,
        double low,
        double high
    ) => Assert.InRange(GasFractionOfSand(Learn(GasAboveBrine, WithFluids), sample), low, high);

    [Fact]
    public void A_contact_that_is_given_is_as_uncertain_as_it_is_said_to_be()
    {
        // Sample 42 lies one standard deviation below the contact.
        var options = WithFluids with { Contacts = [new FluidContact(FaciesFluid.Gas, TimeMs: 160, DeviationMs: 8)] };

        Assert.Equal(0.1587, GasFractionOfSand(Learn(GasAboveBrine, options), sample: 42), tolerance: 0.001);
    }

    [Fact]
    public void Brine_never_lies_directly_above_gas() =>
        Assert.Equal(0, Learn(GasAboveBrine, WithFluids).Affinities[(3 * Brine) + Gas]);

    [Fact]
    public void Wells_with_brine_above_their_gas_have_no_one_contact() =>
        Assert.Empty(Learn((_, sample) => sample / 5 % 3, WithFluids).Zones[0].Columns);

    private static int GasAboveBrine(int well, int sample) =>
        sample switch
        {
            >= 24 and <= 30 => Gas,
            >= 60 and <= 66 => Brine,
            _ => Shale,
        };

    /// <summary>At a trace far from every well.</summary>
    private static double GasFractionOfSand(FaciesModel model, int sample)
    {
        ushort[] beds = [.. Enumerable.Range(0, Samples).Select(bed => (ushort)bed)];
        var proportions = model.At(new SeismicTrace(new Bin(90, 0), true, beds, [], [])).Proportions[(3 * sample)..];
        return proportions[Gas] / (proportions[Gas] + proportions[Brine]);
    }

    /// <summary>Three wells in compacting rock.</summary>
    private static FaciesModel Learn(
        Func<int, int, int> faciesAt,
        FaciesOptions options,
        int firstBedOfLowerZone = Samples
    )
    {
        JointCell CellAt(int index)
        {
            var (well, sample) = Math.DivRem(index, Samples);
            var facies = faciesAt(well, sample);
            var value =
                ThreeFaciesChain.Means[facies] + (Compaction * sample) + (0.01 * new KeyedRandom(5).Normal(index));
            return new JointCell(well, sample, Bed: sample, facies, [value])
            {
                Fractions = Signal.Generate(3, other => other == facies ? 1 : 0),
                Bin = new Bin(well, 0),
                Confidence = 1,
            };
        }

        int[] zoneOfBed = [.. Enumerable.Range(0, Samples).Select(bed => bed < firstBedOfLowerZone ? 0 : 1)];
        return FromCells([.. Enumerable.Range(0, 3 * Samples).Select(CellAt)], zoneOfBed, options);
    }

    /// <summary>
    /// Sixty wells of the <see cref="ThreeFaciesChain"/>. In every facies, ln(impedance) falls by 2 for each unit of
    /// porosity, but rock physics says that in facies 1 it falls by 3.
    /// </summary>
    private static FaciesModel LearnChain()
    {
        var random = new KeyedRandom(2);
        var column = new int[6000];
        for (var index = 1; index < column.Length; index++)
            column[index] = TruncatedGaussian.Facies(
                random.Normal(index),
                ThreeFaciesChain.Transitions[column[index - 1]]
            );

        JointCell CellAt(int facies, int index)
        {
            var extraPorosity = 0.02 * random.At(1).Normal(index);
            var logImpedance =
                ThreeFaciesChain.MeanAt(column, index) - (2 * extraPorosity) + (0.01 * random.At(2).Normal(index));
            var fractions = new double[3];
            fractions[facies] += 0.75;
            fractions[column[Math.Max(index - 1, 0)]] += 0.125;
            fractions[column[Math.Min(index + 1, column.Length - 1)]] += 0.125;
            var (well, sample) = Math.DivRem(index, Samples);
            return new JointCell(well, sample, Bed: sample, facies, [logImpedance, 0.1 + extraPorosity])
            {
                Fractions = fractions,
            };
        }

        var options = new FaciesOptions
        {
            Forbidden = [(Above: 2, Below: 0)],
            RockPhysicsSlopes = facies => facies == 1 ? DenseMatrix.Create(1, 1, -3) : null,
        };
        return FromCells([.. column.Select(CellAt)], new int[Samples], options);
    }

    private static FaciesModel FromCells(JointCell[] cells, int[] zoneOfBed, FaciesOptions options)
    {
        var wells = new WellCells(cells, 1, zoneOfBed, new TimeAxis(0, 4, Samples), bin => new MapPoint(
            1000 * bin.Row,
            0
        ));
        return FaciesModel.FromWells(wells, options, rangeM: 500);
    }
}
