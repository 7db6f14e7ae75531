using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Core.Numerics;

internal static class Matrices
{
    /// <summary>The product of two dense matrices, vectorised and on the calling thread, which MathNet's is not.</summary>
    public static Matrix<double> Times(this Matrix<double> left, Matrix<double> right)
    {
        var (rows, columns) = (left.RowCount, left.AsColumnMajorArray());
        var product = new DenseMatrix(rows, right.ColumnCount);
        for (var j = 0; j < right.ColumnCount; j++)
        {
            var sum = product.Values.AsSpan(j * rows, rows);
            for (var k = 0; k < left.ColumnCount; k++)
            {
                if (right.At(k, j) is not 0 and var factor)
                    Kernels.AddScaled(factor, columns.AsSpan(k * rows, rows), sum);
            }
        }

        return product;
    }

    public static Matrix<double> Toeplitz(double[] lags) => DenseMatrix.Create(lags.Length, lags.Length, (i, j) => lags[Math.Abs(i - j)]);

    /// <summary>Cholesky's lower factor of a matrix that is positive definite but for rounding. A direction that rounding has emptied gets a trace of variance.</summary>
    public static Matrix<double> Root(this Matrix<double> symmetric)
    {
        var (size, root) = (symmetric.RowCount, DenseMatrix.OfMatrix(symmetric.LowerTriangle()));
        for (var j = 0; j < size; j++)
        {
            var column = root.Values.AsSpan((j * size) + j, size - j);
            for (var k = 0; k < j; k++)
                Kernels.AddScaled(-root.Values[(k * size) + j], root.Values.AsSpan((k * size) + j, size - j), column);
            var least = 1e-10 * Math.Abs(symmetric[j, j]);
            if (column[0] < least)
                column.Clear();
            var pivot = Math.Sqrt(column[0] = Math.Max(column[0], least));
            for (var i = 0; i < column.Length; i++)
                column[i] /= pivot;
        }

        return root;
    }

    public static Matrix<double> SymmetricInverse(this Matrix<double> symmetric)
    {
        var whiten = symmetric.Root().LowerInverse();
        return whiten.Transpose().Times(whiten);
    }

    /// <summary>The inverse of a lower triangular matrix, by forward substitution.</summary>
    public static Matrix<double> LowerInverse(this Matrix<double> lower)
    {
        var (size, columns) = (lower.RowCount, lower.AsColumnMajorArray());
        var inverse = DenseMatrix.CreateIdentity(size);
        for (var j = 0; j < size; j++)
        {
            var x = inverse.Values.AsSpan(j * size, size);
            for (var k = j; k < size; k++)
                Kernels.AddScaled(-(x[k] /= columns[(k * size) + k]), columns.AsSpan((k * size) + k + 1, size - k - 1), x[(k + 1)..]);
        }

        return inverse;
    }
}
