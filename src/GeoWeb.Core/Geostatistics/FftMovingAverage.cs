using System.Numerics;
using GeoWeb.Core.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace GeoWeb.Core.Geostatistics;

/// <summary>Gaussian fields on a map whose edges wrap round: white noise filtered by the square root of the covariance's spectrum.</summary>
internal sealed class FftMovingAverage
{
    private readonly int rows, columns;
    private readonly double[] filter;

    /// <param name="correlation">Of points so many rows and columns apart.</param>
    public FftMovingAverage(int rows, int columns, Func<int, int, double> correlation)
    {
        (this.rows, this.columns) = (rows, columns);
        static int Nearer(int i, int count) => 2 * i > count ? i - count : i;
        Complex[] covariance = [.. Enumerable.Range(0, rows * columns).Select(i => (Complex)correlation(Nearer(i / columns, rows), Nearer(i % columns, columns)))];
        Transform(covariance, Fourier.Forward);
        filter = Array.ConvertAll(Signal.UnitSum(Array.ConvertAll(covariance, power => Math.Max(power.Real, 0))), share => Math.Sqrt(share * covariance.Length));
    }

    /// <summary>A field of unit variance, row by row.</summary>
    /// <param name="exact">Figueiredo's filter, which is fitted to this very noise, so that the field's own covariance is the model's and not only near it.</param>
    public float[] Simulate(KeyedRandom random, bool exact = false)
    {
        Complex[] field = [.. filter.Select((_, i) => (Complex)random.Normal(i))];
        Transform(field, Fourier.Forward);
        for (var i = 0; i < field.Length; i++)
            field[i] *= filter[i] / (exact ? field[i].Magnitude : 1);
        Transform(field, Fourier.Inverse);
        return Array.ConvertAll(field, value => (float)value.Real);
    }

    /// <summary>It keeps the sum of squares.</summary>
    private void Transform(Complex[] values, Action<Complex[], FourierOptions> transform)
    {
        foreach (var (lines, length, apart, step) in ((int, int, int, int)[])[(rows, columns, columns, 1), (columns, rows, 1, columns)])
        {
            var line = new Complex[length];
            for (var l = 0; l < lines && length > 1; l++)
            {
                for (var i = 0; i < length; i++)
                    line[i] = values[(l * apart) + (i * step)];
                transform(line, FourierOptions.Default);
                for (var i = 0; i < length; i++)
                    values[(l * apart) + (i * step)] = line[i];
            }
        }
    }
}
