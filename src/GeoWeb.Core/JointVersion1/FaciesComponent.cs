using GeoWeb.Core.Facies;
using GeoWeb.Core.Signals;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// One facies' scatter about its mean, factored for drawing from. Its covariance is L L', with L lower triangular. The
/// channels come before the pore properties, so L has a block L₁₁ for the channels and L₂₁ below it, and the pore
/// properties' regression on the channels has the slopes L₂₁ L₁₁⁻¹.
/// </summary>
/// <param name="Scatter">The distribution of the scatter, whose mean is zero.</param>
/// <param name="Root">L, row by row.</param>
/// <param name="PoreSlopes">
/// The slopes, row by row, with a row for each pore property and a column for each channel.
/// </param>
internal sealed record FaciesComponent(Gaussian Scatter, float[] Root, float[] PoreSlopes)
{
    public static FaciesComponent[] FactorAll(FaciesPrior prior, int channelCount) =>
        [.. Enumerable.Range(0, prior.FaciesCount).Select(facies => Factor(prior.CovarianceOf(facies), channelCount))];

    private static FaciesComponent Factor(Matrix<double> covariance, int channelCount)
    {
        var scatter = new Gaussian(new double[covariance.RowCount], covariance);
        var root = covariance.Cholesky().Factor;
        return new FaciesComponent(scatter, root.ToRowMajorArray().ToSingle(), SlopesFrom(root, channelCount));
    }

    private static float[] SlopesFrom(Matrix<double> root, int channelCount)
    {
        var poreCount = root.RowCount - channelCount;
        if (poreCount == 0)
            return [];

        var channelBlock = root.SubMatrix(0, channelCount, 0, channelCount);
        var crossBlock = root.SubMatrix(channelCount, poreCount, 0, channelCount);
        return (crossBlock * channelBlock.Inverse()).ToRowMajorArray().ToSingle();
    }
}
