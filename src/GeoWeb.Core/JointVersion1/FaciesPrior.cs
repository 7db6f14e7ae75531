using System.Text.Json.Serialization;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// The prior of a joint inversion (Figueiredo 2017, chapter 4). Facies follow a Markov chain down each trace, and given
/// its facies, a cell's properties are Gaussian.
/// <para>
/// The properties are first the channels, which are ln(Ip), or with angle stacks ln(Ip), ln(Vs) and ln(ρ). Then come
/// the pore properties, if they are estimated: porosity, and perhaps water saturation. A bed is a layer of the
/// stratigraphic grid, about one sample thick, and a zone is the beds between two horizons. Results store this record,
/// so its JSON names are fixed.
/// </para>
/// </summary>
/// <param name="Means">As <c>[bed][facies][property]</c>.</param>
/// <param name="Covariances">Of the scatter about those means, as <c>[facies][property][property]</c>.</param>
/// <param name="Correlation">The correlation of that scatter between samples 0, 1, 2… apart.</param>
/// <param name="Proportions">As <c>[zone][facies]</c>.</param>
/// <param name="Transitions">
/// The probability of each facies in the next sample down, as <c>[zone][above][below]</c>.
/// </param>
/// <param name="IntervalCounts">
/// As <c>[zone][facies]</c>: how many separate intervals of it the wells met, which tells how well its proportion is
/// known.
/// </param>
internal sealed record FaciesPrior(
    int[] ZoneOfBed,
    double[][][] Means,
    double[][][] Covariances,
    double[] Correlation,
    [property: JsonPropertyName("Shares")] double[][] Proportions,
    double[][][] Transitions,
    [property: JsonPropertyName("BedCounts")] double[][] IntervalCounts
)
{
    /// <summary>
    /// A boundary may lie anywhere between two samples, so on average the facies of each of a cell's two neighbours
    /// fills this fraction of it. A cell's expected value blends the three facies' means accordingly.
    /// </summary>
    public const double NeighbourFraction = 0.125;

    public int FaciesCount => Covariances.Length;

    public int PropertyCount => Covariances[0].Length;

    public Matrix<double> CovarianceOf(int facies) => DenseMatrix.OfRowArrays(Covariances[facies]);

    /// <summary>The facies' covariances, weighted by their proportions over all beds.</summary>
    public Matrix<double> PooledCovariance()
    {
        double OverallProportion(int facies) => ZoneOfBed.Average(zone => Proportions[zone][facies]);

        var weighted = Enumerable
            .Range(0, FaciesCount)
            .Select(facies => OverallProportion(facies) * CovarianceOf(facies));
        return weighted.Aggregate((sum, covariance) => sum + covariance);
    }
}
