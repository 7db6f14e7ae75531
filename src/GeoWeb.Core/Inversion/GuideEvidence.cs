using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Signals;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// How well a quantity g that is known everywhere predicts the wells' trend z, beyond what the other wells predict.
/// Both are taken about their own straight lines. In a bed whose wells have the covariance K, K⁻¹ z holds each well's error
/// when it is left out and kriged from the rest, over that error's variance. So the weight that best removes those errors is
/// <code>
///   b = Σ g' K⁻¹ z / Σ g' K⁻¹ g
/// </code>
/// summed over the beds, which is the generalised least-squares estimate of an external drift.
/// </summary>
/// <param name="GuideSquares">Σ g' K⁻¹ g.</param>
/// <param name="Products">Σ g' K⁻¹ z.</param>
/// <param name="TrendSquares">Σ z' K⁻¹ z.</param>
/// <param name="IndependentValues">How many independent values the sums hold.</param>
internal sealed record GuideEvidence(
    double GuideSquares,
    double Products,
    double TrendSquares,
    double IndependentValues
)
{
    /// <summary>A few wells cannot show that a guide leaves less of the trend's variance than this.</summary>
    private const double LeastVarianceLeft = 0.3;

    private const double LeastSquares = 1e-12;

    /// <summary>The variance of one independent value's error, on the scale of the sums. The fit uses up one value.</summary>
    private double ErrorVariance =>
        Math.Max(SquaresLeft(Products / GuideSquares), LeastSquares) / Math.Max(IndependentValues - 1, 1);

    /// <param name="wells">Each with z as its values, and g as its one other channel.</param>
    /// <param name="bedsPerValue">How many neighbouring beds make one independent value.</param>
    public static GuideEvidence Measure(IReadOnlyList<BedLog> wells, Variogram variogram, double bedsPerValue)
    {
        var bedCount = wells[0].Values.Length;
        var systems = KrigingSystems.Solve(wells, channels: 2, bedCount, variogram);
        double Sum(int channel, int dualChannel) =>
            wells
                .Zip(systems.DualWeights, (well, dual) =>
                    Signal.Dot(well.Channel(channel), dual[(dualChannel * bedCount)..][..bedCount].ToDouble())
                )
                .Sum();

        var values = systems.SystemOfBed.Sum(system => system.Legs.Length);
        return new GuideEvidence(
            Math.Max(Sum(1, 1), LeastSquares),
            Sum(1, 0),
            Math.Max(Sum(0, 0), LeastSquares),
            values / bedsPerValue
        );
    }

    /// <summary>
    /// The posterior mean of the weight, at least zero. Beforehand it is as likely that the guide says nothing as that its
    /// weight is Gaussian about the usual one, so a guide that the wells contradict gets none.
    /// </summary>
    public double Weight(double usual, double standardDeviation)
    {
        var estimate = Products / GuideSquares;
        var samplingVariance = ErrorVariance / GuideSquares;
        var priorVariance = standardDeviation * standardDeviation;
        var totalVariance = samplingVariance + priorVariance;
        var ifUseful = usual + ((estimate - usual) * priorVariance / totalVariance);

        var devianceIfUseful = (Signal.Square(estimate - usual) / totalVariance) + Math.Log(totalVariance);
        var devianceIfUseless = (estimate * estimate / samplingVariance) + Math.Log(samplingVariance);
        var probability = 1 / (1 + Math.Exp((devianceIfUseful - devianceIfUseless) / 2));
        return Math.Clamp(probability * ifUseful, 0, TrendGuides.MostWeight);
    }

    /// <summary>The fraction of the variance at wells left out that a weight leaves, allowing for its being fitted to them.</summary>
    public double VarianceLeft(double weight) =>
        Math.Clamp((SquaresLeft(weight) + ErrorVariance) / TrendSquares, LeastVarianceLeft, 1);

    private double SquaresLeft(double weight) =>
        TrendSquares - (2 * weight * Products) + (weight * weight * GuideSquares);
}
