using MathNet.Numerics.Distributions;

namespace GeoWeb.Core.Geostatistics;

internal static class TruncatedGaussian
{
    /// <summary>The facies whose share of the standard normal distribution holds a field's value. The weights may differ from cell to cell, and need not sum to one.</summary>
    public static int Facies(double field, ReadOnlySpan<double> weights)
    {
        var total = 0.0;
        foreach (var weight in weights)
            total += weight;
        var (left, facies) = (total * Normal.CDF(0, 1, field), 0);
        while (facies < weights.Length - 1 && (left -= weights[facies]) >= 0)
            facies++;
        return facies;
    }
}
