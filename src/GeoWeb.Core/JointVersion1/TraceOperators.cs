using GeoWeb.Core.LinearAlgebra;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Vectors;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// The matrices with which a joint inversion samples the traces of one <see cref="VarianceLevel"/>.
/// <para>
/// The linear inversion's posterior N(y, S), divided by its prior N(0, P), is a likelihood for a trace's channels x. It
/// carries the trace's seismic, its neighbours' along the beds, and the kriged wells:
/// </para>
/// <code>
///   likelihood ∝ exp(η'x - x'Λx / 2),   Λ = S⁻¹ - P⁻¹,   η = S⁻¹y
/// </code>
/// The joint prior is x = Mu + r. Here u holds the mean of each cell's facies, M blends each cell with its two
/// neighbours, and the scatter r has the covariance R. With W = (R⁻¹ + Λ)⁻¹:
/// <code>
///   with r integrated out:  likelihood ∝ exp(b'u - u'Qu / 2),   Q = M'(Λ - ΛWΛ)M,   b = M'(I - ΛW)η
///   x given u:              x₀ + W(η - Λx₀) + (WΛW)^½ z,   for a draw x₀ of its prior, and white noise z
/// </code>
/// Matrices have a row and a column for each <c>channel * samples + sample</c>. Square roots are Cholesky's, which are
/// triangular, and so cost half as much to apply.
/// </summary>
internal sealed class TraceOperators
{
    /// <summary>
    /// WΛW is singular where the data say nothing, so this fraction of W is added before its root is taken.
    /// </summary>
    private const double NoiseRidge = 1e-8;

    /// <summary>Q.</summary>
    public required TraceMatrix Coupling { get; init; }

    /// <summary>
    /// The entries of Q between the channels of one cell: a padded series for each <c>row * channels + column</c>.
    /// </summary>
    public required float[] SelfCoupling { get; init; }

    /// <summary>Takes y to b.</summary>
    public required TraceMatrix MeanToLinearTerm { get; init; }

    /// <summary>Takes y to Wη.</summary>
    public required TraceMatrix MeanToDataTerm { get; init; }

    /// <summary>WΛ: the part of a draw of the prior that the data replace.</summary>
    public required TraceMatrix Resolution { get; init; }

    /// <summary>(WΛW)^½.</summary>
    public required TraceMatrix NoiseRoot { get; init; }

    /// <summary>S^½, for the first channel alone.</summary>
    public required TraceMatrix ImpedanceErrorRoot { get; init; }

    /// <summary>The first channel's standard deviation in S at each sample, padded with ones.</summary>
    public required float[] ImpedanceDeviations { get; init; }

    /// <summary>W: the covariance of the channels, given the facies and the data.</summary>
    public required Matrix<double> ConditionalCovariance { get; init; }

    /// <param name="scatterCovariance">The covariance of the scatter between the channels of one cell.</param>
    /// <param name="scatterCorrelation">
    /// Its correlation down a trace, with a lag for each sample. R is the Kronecker product of the two.
    /// </param>
    public static TraceOperators Build(
        VarianceLevel level,
        Matrix<double> scatterCovariance,
        double[] scatterCorrelation
    )
    {
        var sampleCount = scatterCorrelation.Length;
        var channelCount = scatterCovariance.RowCount;
        var size = channelCount * sampleCount;

        var posteriorCovariance = new DenseMatrix(size, size, level.PosteriorCovariance.ToDouble());
        var priorCovariance = new DenseMatrix(size, size, level.PriorCovariance.ToDouble());
        var posteriorPrecision = posteriorCovariance.SymmetricInverse();
        var lambda = posteriorPrecision - priorCovariance.SymmetricInverse();

        var verticalPrecision = Matrices.Toeplitz(scatterCorrelation).SymmetricInverse();
        var scatterPrecision = scatterCovariance.SymmetricInverse().KroneckerProduct(verticalPrecision);
        var w = (scatterPrecision + lambda).SymmetricInverse();
        var resolution = w.Times(lambda);

        // M'(I - ΛW) begins both Q and b.
        var blending = DenseMatrix.CreateIdentity(channelCount).KroneckerProduct(NeighbourBlending(sampleCount));
        var commonFactor = (DenseMatrix.CreateIdentity(size) - resolution).Times(blending).Transpose();
        var coupling = commonFactor.Times(lambda.Times(blending));

        var noiseFactor = w.Times(lambda.Root());
        var noiseCovariance = noiseFactor.Times(noiseFactor.Transpose()) + (NoiseRidge * w);
        var impedanceCovariance = posteriorCovariance.SubMatrix(0, sampleCount, 0, sampleCount);

        return new TraceOperators
        {
            Coupling = TraceMatrix.From(coupling, sampleCount),
            SelfCoupling = SelfCouplingOf(coupling, channelCount, sampleCount),
            MeanToLinearTerm = TraceMatrix.From(commonFactor.Times(posteriorPrecision), sampleCount),
            MeanToDataTerm = TraceMatrix.From(w.Times(posteriorPrecision), sampleCount),
            Resolution = TraceMatrix.From(resolution, sampleCount),
            NoiseRoot = TraceMatrix.From(noiseCovariance.Root(), sampleCount),
            ImpedanceErrorRoot = TraceMatrix.From(impedanceCovariance.Root(), sampleCount),
            ImpedanceDeviations = PaddedDeviations(impedanceCovariance),
            ConditionalCovariance = w,
        };
    }

    /// <summary>M for one channel. At either end of the trace, a cell is its own neighbour.</summary>
    private static DenseMatrix NeighbourBlending(int sampleCount)
    {
        var blending = new DenseMatrix(sampleCount);
        for (var sample = 0; sample < sampleCount; sample++)
        {
            blending[sample, sample] += 1 - (2 * FaciesPrior.NeighbourFraction);
            blending[sample, Math.Max(sample - 1, 0)] += FaciesPrior.NeighbourFraction;
            blending[sample, Math.Min(sample + 1, sampleCount - 1)] += FaciesPrior.NeighbourFraction;
        }
        return blending;
    }

    private static float[] SelfCouplingOf(Matrix<double> coupling, int channelCount, int sampleCount)
    {
        var seriesStride = EightSamples.RoundUp(sampleCount);
        var pairCount = channelCount * channelCount;
        var series = new float[(pairCount * seriesStride) + EightSamples.Length];
        for (var pair = 0; pair < pairCount; pair++)
        {
            var (row, column) = Math.DivRem(pair, channelCount);
            for (var sample = 0; sample < sampleCount; sample++)
                series[(pair * seriesStride) + sample] = (float)
                    coupling[(row * sampleCount) + sample, (column * sampleCount) + sample];
        }
        return series;
    }

    private static float[] PaddedDeviations(Matrix<double> covariance)
    {
        var sampleCount = covariance.RowCount;
        return Signal
            .Generate(EightSamples.RoundUp(sampleCount), sample =>
                sample < sampleCount ? Math.Sqrt(covariance[sample, sample]) : 1
            )
            .ToSingle();
    }
}
