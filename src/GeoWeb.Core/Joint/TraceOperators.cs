using GeoWeb.Core.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Core.Joint;

/// <summary>A square matrix, laid out to multiply many traces at once.</summary>
internal sealed class TraceMatrix
{
    private readonly float[] transposed;
    private readonly int size;

    public TraceMatrix(Matrix<double> matrix)
    {
        (size, Stride) = (matrix.RowCount, Kernels.Padded(matrix.RowCount));
        transposed = new float[size * Stride];
        foreach (var (row, column, value) in matrix.EnumerateIndexed())
            transposed[(column * Stride) + row] = Math.Abs(value) < 1e-20 ? 0 : (float)value;
    }

    /// <summary>The distance between traces, in and out.</summary>
    public int Stride { get; }

    public ReadOnlySpan<float> Column(int column) => transposed.AsSpan(column * Stride, Stride);

    public void Apply(ReadOnlySpan<float> traces, Span<float> result, int count) => Kernels.Multiply(traces, Stride, transposed, result, count, size, Stride);
}

/// <summary>
/// The linear inversion's posterior N(y, S), divided by its prior N(0, P), is a likelihood for a trace's channels x:
/// exp(η'x - x'Λx / 2), with Λ = S⁻¹ - P⁻¹ and η = S⁻¹y. It holds the trace's seismic, its neighbours' and the wells. With x = Mu + r, for
/// facies means u, their bleeding M and scatter r ~ N(0, R), and with W = (R⁻¹ + Λ)⁻¹:
/// <code>
///   r integrated out:  exp(b'u - u'Qu / 2),  Q = M'(Λ - ΛWΛ)M,  b = M'(I - ΛW)η
///   x given u:         x₀ + W(η - Λx₀ + Λ^½ z),  for a draw x₀ of its prior and white noise z
/// </code>
/// A vector has each channel's samples in turn.
/// </summary>
internal sealed class TraceOperators
{
    /// <param name="scatter">The covariance between the channels' scatter.</param>
    /// <param name="correlation">Of that scatter, by lag.</param>
    public TraceOperators(Rung rung, Matrix<double> scatter, double[] correlation)
    {
        var (samples, size) = (correlation.Length, correlation.Length * scatter.RowCount);
        Matrix<double> after = new DenseMatrix(size, size, rung.After.ToDouble()), identity = DenseMatrix.CreateIdentity(size);
        var precision = after.SymmetricInverse();
        var lambda = precision - new DenseMatrix(size, size, rung.Before.ToDouble()).SymmetricInverse();
        var w = (scatter.SymmetricInverse().KroneckerProduct(Matrices.Toeplitz(correlation).SymmetricInverse()) + lambda).SymmetricInverse();
        var pull = w.Times(lambda);
        var bleed = DenseMatrix.CreateIdentity(scatter.RowCount).KroneckerProduct(DenseMatrix.Create(samples, samples, (i, j) =>
            (i == j ? 1 - (2 * FaciesPrior.Bleed) : 0) + (Math.Max(i - 1, 0) == j ? FaciesPrior.Bleed : 0) + (Math.Min(i + 1, samples - 1) == j ? FaciesPrior.Bleed : 0)));
        var kept = (identity - pull).Times(bleed).Transpose();
        (Coupling, Field) = (new(kept.Times(lambda.Times(bleed))), new(kept.Times(precision)));
        (Gain, Pull, Jitter, LinearRoot) = (new(w.Times(precision)), new(pull), new(w.Times(lambda.Root())), new(after.SubMatrix(0, samples, 0, samples).Root()));
        (Covariance, LinearDeviations) = (w, Signal.Generate(samples, t => Math.Sqrt(after[t, t])).ToSingle());
    }

    /// <summary>Q.</summary>
    public TraceMatrix Coupling { get; }

    /// <summary>From y to b.</summary>
    public TraceMatrix Field { get; }

    /// <summary>From y to Wη.</summary>
    public TraceMatrix Gain { get; }

    /// <summary>WΛ.</summary>
    public TraceMatrix Pull { get; }

    /// <summary>WΛ^½.</summary>
    public TraceMatrix Jitter { get; }

    /// <summary>S^½, of the first channel alone.</summary>
    public TraceMatrix LinearRoot { get; }

    /// <summary>Of the first channel, in S.</summary>
    public float[] LinearDeviations { get; }

    /// <summary>W.</summary>
    public Matrix<double> Covariance { get; }
}
