using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// Buland and Omre's Gaussian posterior for d = G m + e, with prior covariance s C and noise covariance N, for every
/// scale s at once. With G C G' V = N V L and V' N V = I, and B = C G' V:
/// <code>
///   mean - prior mean = B diag(s / (s L + 1)) V' (d - G prior mean)
///   variance          = s diag(C) - sum over modes of B^2 s^2 / (s L + 1)
/// </code>
/// </summary>
internal sealed class LinearPosterior
{
    /// <summary>Modes with a lower ratio of signal to noise power are dropped.</summary>
    private const double LeastEigenvalue = 1e-3;

    private readonly int dataCount, modes, stride;
    private readonly float[] eigenvalues, analysis, synthesis;
    private readonly double priorVariance;

    /// <param name="signal">G C G'.</param>
    /// <param name="noise">N.</param>
    /// <param name="cross">C G'.</param>
    /// <param name="priorVariance">C's diagonal.</param>
    public LinearPosterior(Matrix<double> signal, Matrix<double> noise, Matrix<double> cross, double priorVariance)
    {
        this.priorVariance = priorVariance;
        var whiten = noise.Cholesky().Factor.Inverse();
        var reduced = whiten.Times(signal).Times(whiten.Transpose());
        var eigen = ((reduced + reduced.Transpose()) / 2).Evd(Symmetricity.Symmetric);
        dataCount = signal.RowCount;
        var kept = Math.Max(eigen.EigenValues.Count(value => value.Real > LeastEigenvalue), 1);
        var vectors = whiten.Transpose().Times(eigen.EigenVectors.SubMatrix(0, dataCount, dataCount - kept, kept));
        var images = cross.Times(vectors);

        (modes, stride) = (Kernels.Padded(kept), Kernels.Padded(cross.RowCount));
        (eigenvalues, analysis, synthesis) = (new float[modes], new float[dataCount * modes], new float[modes * stride]);
        for (var mode = 0; mode < kept; mode++)
        {
            eigenvalues[mode] = (float)Math.Max(eigen.EigenValues[dataCount - kept + mode].Real, 0);
            for (var i = 0; i < dataCount; i++)
                analysis[(i * modes) + mode] = (float)vectors.At(i, mode);
            for (var i = 0; i < cross.RowCount; i++)
                synthesis[(mode * stride) + i] = (float)images.At(i, mode);
        }
    }

    /// <summary>
    /// For <paramref name="count"/> samples of a trace that goes on beyond them. The covariances come straight from the
    /// spectra, so reflections that leak in from outside are accounted for with no padding.
    /// </summary>
    public static LinearPosterior Stationary(ConvolutionalModel model, Spectrum prior, Spectrum noise, int count)
    {
        Matrix<double> Toeplitz(double[] lags) => DenseMatrix.Create(count, count, (i, j) => lags[Math.Abs(i - j)]);
        var cross = Spectrum.Taps([.. model.Response.Select((g, k) => System.Numerics.Complex.Conjugate(g) * prior.Power[k])], count - 1);
        return new(
            Toeplitz((model.Power * prior).Autocovariance(count)),
            Toeplitz(noise.Autocovariance(count)),
            DenseMatrix.Create(count, count, (i, j) => cross[count - 1 + i - j]),
            prior.Variance);
    }

    /// <summary>The change of the mean for several traces, each with its own scale.</summary>
    /// <param name="residuals">d - G prior mean, in rows <paramref name="residualStride"/> apart.</param>
    /// <param name="scratch">As long as <paramref name="updates"/>.</param>
    /// <param name="updates">Rows of the <see cref="Kernels.Padded"/> model length.</param>
    public void Update(ReadOnlySpan<float> residuals, int residualStride, ReadOnlySpan<float> scales, Span<float> scratch, Span<float> updates)
    {
        Kernels.Multiply(residuals, residualStride, analysis, scratch, scales.Length, dataCount, modes);
        for (var trace = 0; trace < scales.Length; trace++)
            Kernels.Shrink(scales[trace], eigenvalues, scratch.Slice(trace * modes, modes));
        Kernels.Multiply(scratch, modes, synthesis, updates, scales.Length, modes, stride);
    }

    public double[] Variance(double scale, int count)
    {
        var variance = Signal.Generate(count, _ => scale * priorVariance);
        for (var mode = 0; mode < modes; mode++)
        {
            var gain = scale * scale / ((scale * eigenvalues[mode]) + 1);
            for (var i = 0; i < count; i++)
                variance[i] -= gain * synthesis[(mode * stride) + i] * synthesis[(mode * stride) + i];
        }

        return variance;
    }
}
