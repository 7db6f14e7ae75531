using GeoWeb.Core.Numerics;
using MathNet.Numerics.Distributions;

namespace GeoWeb.Core.Geostatistics;

internal static class TruncatedGaussian
{
    private const int Reach = 6, Steps = 64;

    /// <summary>The standard normal distribution function, which is too slow to compute for every cell.</summary>
    private static readonly double[] Below = Signal.Generate((2 * Reach * Steps) + 1, i => Normal.CDF(0, 1, ((double)i / Steps) - Reach));

    /// <summary>The facies whose share of the standard normal distribution holds a field's value. The weights may differ from cell to cell, and need not sum to one.</summary>
    public static int Facies(double field, ReadOnlySpan<double> weights)
    {
        var total = 0.0;
        foreach (var weight in weights)
            total += weight;
        var (left, facies) = (total * Signal.At(Below, (field + Reach) * Steps), 0);
        while (facies < weights.Length - 1 && (left -= weights[facies]) >= 0)
            facies++;
        return facies;
    }
}
