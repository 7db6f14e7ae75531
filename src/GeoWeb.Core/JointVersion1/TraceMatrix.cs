using GeoWeb.Core.Vectors;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// A square matrix in single precision, laid out to multiply many traces at once. A trace holds each channel's samples
/// in turn, with each channel padded to a multiple of eight samples, and the whole padded to <see cref="Stride"/>. The
/// padding's rows and columns are zero. So are negligible entries, so that a product can skip all but a band.
/// </summary>
internal sealed class TraceMatrix
{
    /// <summary>An entry below this fraction of the greatest would be lost to rounding in single precision.</summary>
    private const double NegligibleFraction = 1e-7;

    /// <summary>The matrix, column by column.</summary>
    private readonly float[] columns;

    private readonly (int Start, int End)[] bands;

    private TraceMatrix(float[] columns, int stride)
    {
        this.columns = columns;
        bands = Kernels.Bands(columns, stride);
        Stride = stride;
    }

    /// <summary>The distance between traces, in the input and in the output.</summary>
    public int Stride { get; }

    public static int StrideFor(int channelCount, int sampleCount) =>
        Kernels.Padded(channelCount * EightSamples.RoundUp(sampleCount));

    /// <param name="matrix">It has a row and a column for each <c>channel * sampleCount + sample</c>.</param>
    public static TraceMatrix From(Matrix<double> matrix, int sampleCount)
    {
        var seriesStride = EightSamples.RoundUp(sampleCount);
        int PaddedIndex(int index) => (index / sampleCount * seriesStride) + (index % sampleCount);

        var stride = StrideFor(matrix.RowCount / sampleCount, sampleCount);
        var negligible = NegligibleFraction * matrix.Enumerate().Max(Math.Abs);
        var columns = new float[stride * stride];
        foreach (var (row, column, value) in matrix.EnumerateIndexed())
            columns[(PaddedIndex(column) * stride) + PaddedIndex(row)] =
                Math.Abs(value) < negligible ? 0 : (float)value;
        return new TraceMatrix(columns, stride);
    }

    /// <param name="position">An index into a padded trace.</param>
    public ReadOnlySpan<float> Column(int position) => columns.AsSpan(position * Stride, Stride);

    /// <summary>Multiplies each of some traces by the matrix.</summary>
    public void Apply(ReadOnlySpan<float> traces, Span<float> result, int traceCount) =>
        Kernels.Multiply(traces, Stride, columns, result, traceCount, Stride, Stride, bands);
}
