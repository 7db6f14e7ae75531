using GeoWeb.Core.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Core.FaciesInversion;

/// <summary>
/// The operators by which the seismic bears on a trace's facies and on its channels x.
/// <para>
/// The linear inversion's posterior N(y, S), divided by its own kriged prior N(m, C), is the likelihood of the seismic
/// alone, with its averaging along the beds. The wells must be divided out: as a Gaussian about their own logs they say
/// that a rare rock cannot be anywhere else. With Λ = S⁻¹ - C⁻¹ and d = x - m,
/// </para>
/// <code>
///   likelihood ∝ exp(d'S⁻¹(y - m) - d'Λd / 2)
/// </code>
/// The channels are x = Mu + r. Here u holds the mean of each cell's facies, M blends each cell with its two neighbours,
/// and the scatter r has the covariance R. With W = (R⁻¹ + Λ)⁻¹, A = R⁻¹W and v = u - m:
/// <code>
///   with r integrated out:  likelihood ∝ exp(b'v - v'Qv / 2),  Q = M'AΛM,  b = M'AS⁻¹(y - m) + M'AΛ(I - M)m
///   x given u:              x₀ + WS⁻¹(y - m) - WΛ(x₀ - m) + (WΛW)^½ z,  for a draw x₀ of its prior and white noise z
/// </code>
/// </summary>
/// <param name="Coupling">Q.</param>
/// <param name="UpdateToPull">M'AS⁻¹.</param>
/// <param name="PriorToPull">M'AΛ(I - M).</param>
internal sealed record SeismicResponse(
    BandMatrix Coupling,
    BandMatrix UpdateToPull,
    BandMatrix PriorToPull,
    ChannelResponse Channels
)
{
    /// <summary>WΛW is singular where the seismic says nothing, so this fraction of W is added before its root is taken.</summary>
    private const double NoiseRidge = 1e-3;

    /// <param name="posterior">S for a piece of the window, by <c>channel * samples + sample</c>.</param>
    /// <param name="prior">C, likewise.</param>
    /// <param name="sampleCount">The length of the whole window.</param>
    public static SeismicResponse Build(
        Matrix<double> posterior,
        Matrix<double> prior,
        FaciesScatter scatter,
        int channelCount,
        int sampleCount
    )
    {
        var length = posterior.RowCount / channelCount;
        BandMatrix Band(Matrix<double> piece) => BandMatrix.Cut(piece, channelCount, sampleCount, keepsRowSums: true);

        var correlation = Matrices.Toeplitz(scatter.Correlation[..length]);
        var scatterCovariance = scatter
            .Pooled.SubMatrix(0, channelCount, 0, channelCount)
            .KroneckerProduct(correlation);
        var posteriorPrecision = posterior.SymmetricInverse();
        var lambda = posteriorPrecision - prior.SymmetricInverse();
        var w = (scatterCovariance.SymmetricInverse() + lambda).SymmetricInverse();
        var resolution = w.Times(lambda);

        // A is I - ΛW, so M'A is the transpose of (I - WΛ)M.
        var identity = DenseMatrix.CreateIdentity(posterior.RowCount);
        var blending = DenseMatrix.CreateIdentity(channelCount).KroneckerProduct(NeighbourBlending(length));
        var pull = (identity - resolution).Times(blending).Transpose();
        var pullOfChannels = pull.Times(lambda);
        var coupling = pullOfChannels.Times(blending);

        var noiseRoot = (resolution.Times(w) + (NoiseRidge * w)).Root();
        var channels = new ChannelResponse(
            Band(w.Times(posteriorPrecision)),
            Band(resolution),
            BandMatrix.Cut(noiseRoot, channelCount, sampleCount, keepsRowSums: false),
            BandMatrix.Cut(correlation.Root(), channelCount: 1, sampleCount, keepsRowSums: false)
        );
        return new SeismicResponse(
            Band(coupling),
            Band(pull.Times(posteriorPrecision)),
            Band(pullOfChannels - coupling),
            channels
        );
    }

    /// <summary>M for one channel. At either end of the trace, a cell is its own neighbour.</summary>
    private static DenseMatrix NeighbourBlending(int sampleCount)
    {
        var blending = new DenseMatrix(sampleCount);
        for (var sample = 0; sample < sampleCount; sample++)
        {
            blending[sample, sample] += 1 - (2 * JointCell.NeighbourFraction);
            blending[sample, Math.Max(sample - 1, 0)] += JointCell.NeighbourFraction;
            blending[sample, Math.Min(sample + 1, sampleCount - 1)] += JointCell.NeighbourFraction;
        }

        return blending;
    }
}

/// <summary>The operators of <see cref="SeismicResponse"/> that give the channels once the facies are known.</summary>
/// <param name="UpdateGain">WS⁻¹.</param>
/// <param name="Resolution">WΛ.</param>
/// <param name="NoiseRoot">(WΛW)^½.</param>
/// <param name="ScatterRoot">Gives one series of white noise the scatter's correlation.</param>
internal sealed record ChannelResponse(
    BandMatrix UpdateGain,
    BandMatrix Resolution,
    BandMatrix NoiseRoot,
    BandMatrix ScatterRoot
);
