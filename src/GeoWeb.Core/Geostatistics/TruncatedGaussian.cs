using System.Runtime.CompilerServices;
using GeoWeb.Core.Numerics;
using MathNet.Numerics.Distributions;

namespace GeoWeb.Core.Geostatistics;

internal static class TruncatedGaussian
{
    private const int Reach = 6, Steps = 64;

    /// <summary>The standard normal distribution function, which is too slow to compute for every cell.</summary>
    private static readonly double[] Below = Signal.Generate((2 * Reach * Steps) + 1, i => Normal.CDF(0, 1, ((double)i / Steps) - Reach));

    /// <summary>The facies whose share of the standard normal distribution holds a field's value. The weights may differ from cell to cell, and need not sum to one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Facies(double field, ReadOnlySpan<double> weights)
    {
        var total = 0.0;
        foreach (var weight in weights)
            total += weight;
        var at = double.ClampNative((field + Reach) * Steps, 0, Below.Length - 1.001);
        var step = double.ConvertToIntegerNative<int>(at);
        var (left, facies) = (total * (Below[step] + ((at - step) * (Below[step + 1] - Below[step]))), 0);
        for (var k = 0; k < weights.Length - 1; k++)
            facies += (left -= weights[k]) >= 0 ? 1 : 0;
        return facies;
    }
}
