using GeoWeb.Core.Signals;
using GeoWeb.Core.Statistics;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// One channel's logarithm as a straight line in bed number. It is held constant beyond the logged beds, where
/// extending it would be a guess.
/// </summary>
/// <param name="Level">The value at <paramref name="CentreBed"/>, which is the mean of the logged beds.</param>
internal sealed record CompactionLine(double Level, double Slope, double CentreBed, double TopBed, double BaseBed)
{
    /// <summary>The weighted least-squares line through logged values, each given with its fractional bed.</summary>
    public static CompactionLine Fit(double[] beds, double[] values, double[] weights)
    {
        var totalWeight = weights.Sum();
        var centreBed = Signal.Dot(beds, weights) / totalWeight;
        var level = Signal.Dot(values, weights) / totalWeight;
        var levers = Signal.Generate(beds.Length, i => weights[i] * (beds[i] - centreBed));
        var sumOfSquares = Signal.Dot(levers, Array.ConvertAll(beds, bed => bed - centreBed));
        var slope = sumOfSquares > 0 ? Signal.Dot(levers, values) / sumOfSquares : 0;
        return new CompactionLine(level, slope, centreBed, beds.Min(), beds.Max());
    }

    public double At(double bed) => Level + (Slope * (Math.Clamp(bed, TopBed, BaseBed) - CentreBed));

    /// <summary>Each value minus the line at its bed.</summary>
    public double[] Residuals(double[] beds, double[] values) =>
        Signal.Generate(values.Length, i => values[i] - At(beds[i]));

    /// <summary>
    /// A few thick beds can tilt a short log by chance. The slope's sampling variance is P(0) / Σ(bed - centre)²,
    /// so the slope is multiplied by max(1 - variance / slope², 0), and one within a standard error vanishes.
    /// </summary>
    /// <param name="zeroFrequencyPower">P(0): the power of this channel's residuals at 0 Hz.</param>
    /// <param name="beds">Those of the logged samples that the line was fitted to.</param>
    public CompactionLine WithShrunkSlope(double zeroFrequencyPower, double[] beds)
    {
        var bedSumOfSquares = beds.Sum(bed => Signal.Square(bed - CentreBed));
        return this with { Slope = Shrinkage.Factor(Slope, zeroFrequencyPower, bedSumOfSquares) * Slope };
    }
}
