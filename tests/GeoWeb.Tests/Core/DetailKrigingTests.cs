using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;
using GeoWeb.Tests.Support;

namespace GeoWeb.Tests.Core;

/// <summary>Kriging along doubtful beds, against a simulation in which each bed is really misplaced by chance.</summary>
public class DetailKrigingTests
{
    private const int BedCount = 20_000;
    private const double Regional = 0.7;

    private static readonly Variogram Variogram = new(RangeM: 100, Regional);
    private static readonly MapPoint[] Wells = [new(0, 0), new(5000, 0)];

    /// <summary>Beds are independent, so each is one trial. All three places are far beyond the range from each other.</summary>
    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(0.5, 1, 1)] // doubt here
    [InlineData(1, 0.6, 0.3)] // doubt at the wells
    [InlineData(0.7, 1, 0)] // one well says nothing
    public void The_error_is_unrelated_to_the_estimate_and_has_the_stated_variance(
        double here,
        double first,
        double second
    )
    {
        var truth = Rock(place: 0, here);
        double[][] logs = [Logged(Rock(place: 1, first), place: 1), Logged(Rock(place: 2, second), place: 2)];

        var (estimate, variance) = Krige(logs, [first, second], new MapPoint(2500, 0), here);

        var errors = Signal.Generate(BedCount, bed => truth[bed] - estimate[bed]);
        Assert.Equal(0, Signal.Correlation(errors, estimate), tolerance: 0.03);
        Assert.Equal(variance, Signal.Dot(errors, errors) / BedCount, tolerance: 0.03);
    }

    [Fact]
    public void A_well_is_honoured_at_its_own_place_however_doubtful_its_beds()
    {
        double[][] logs = [Rock(place: 1, 1), Rock(place: 2, 1)];

        var doubtful = Krige(logs, [0.2, 0.2], Wells[0], here: 0.2);

        var certain = Krige(logs, [1, 1], Wells[0], here: 1);
        Assert.Equal(certain.Variance, doubtful.Variance, tolerance: 1e-6);
        Expect.Close(certain.Estimate, doubtful.Estimate, tolerance: 1e-5);
    }

    /// <summary>Rock of unit variance. A misplaced bed has none of the regional layering.</summary>
    private static double[] Rock(int place, double probability)
    {
        var regional = new KeyedRandom(1);
        var own = new KeyedRandom(2).At(place);
        double InPlace(int bed) =>
            (Math.Sqrt(Regional) * regional.Normal(bed)) + (Math.Sqrt(1 - Regional) * own.At(0).Normal(bed));
        return Signal.Generate(BedCount, bed =>
            own.At(1).Uniform(bed) < probability ? InPlace(bed) : own.At(2).Normal(bed)
        );
    }

    private static double[] Logged(double[] rock, int place) =>
        Signal.Generate(BedCount, bed =>
            rock[bed] + (Math.Sqrt(BedKriging.Nugget) * new KeyedRandom(3).At(place).Normal(bed))
        );

    private static (double[] Estimate, double Variance) Krige(
        double[][] logs,
        double[] atWells,
        MapPoint point,
        double here
    )
    {
        BedLog[] wells =
        [
            .. logs.Zip(Wells, (log, position) =>
                new BedLog(log, Signal.Constant(BedCount, 1), [.. Enumerable.Repeat(position, BedCount)])
            ),
        ];
        var confidences = atWells.Select(confidence => Signal.Constant(BedCount, confidence));
        var kriging = DetailKriging.Create(wells, confidences, BedCount, meanConfidence: 1, Variogram);
        var means = new float[BedCount];
        var variances = new float[(BedCount / BedKriging.KnotSpacing) + 2];

        kriging.Estimate(point, Signal.Constant(BedCount, here).ToSingle(), channels: 1, means, variances);
        return (means.ToDouble(), variances[0]);
    }
}
