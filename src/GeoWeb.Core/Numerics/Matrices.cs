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
                Kernels.AddScaled(right.At(k, j), columns.AsSpan(k * rows, rows), sum);
        }

        return product;
    }
}
