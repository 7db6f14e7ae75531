using GeoWeb.Core.Interpretation;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Workflows.Results;

/// <summary>
/// The posterior of a positive property at every sample of a result. Its logarithm is Gaussian, with mean μ and
/// standard deviation σ, and a result stores it as percentiles: P10 = exp(μ − zσ) and P90 = exp(μ + zσ), where
/// z = 1.2816. So the median is √(P10 · P90) and σ = ln(P90 / P10) / 2z, and every other statistic follows.
/// </summary>
internal sealed record LogNormalVolume(Volume P10, Volume P90)
{
    /// <summary>The standard normal distribution's 90th percentile.</summary>
    private const float Z90 = (float)WellEstimate.Z90;

    /// <summary>A function of a sample's median and σ².</summary>
    private delegate float Statistic(float median, float logVariance);

    /// <summary>median · exp(σ² / 2).</summary>
    public Volume Mean() => Derive((median, logVariance) => median * MathF.Exp(logVariance / 2));

    /// <summary>median · exp(−σ²).</summary>
    public Volume Mode() => Derive((median, logVariance) => median * MathF.Exp(-logVariance));

    /// <summary>median · √(exp(2σ²) − exp(σ²)), in the property's own unit.</summary>
    public Volume StandardDeviation() =>
        Derive((median, logVariance) => median * (float)Math.Sqrt(Math.Exp(2 * logVariance) - Math.Exp(logVariance)));

    /// <summary>P90 − P10 as a percentage of the median, which is 200 sinh(zσ).</summary>
    public Volume RelativeWidthPercent() => Derive((_, logVariance) => 200 * MathF.Sinh(Z90 * MathF.Sqrt(logVariance)));

    /// <summary>The whole window of some traces, one trace after another.</summary>
    public LogNormalSamples Read(Bin[] bins) => new(P10.Read(bins, P10.Axis), P90.Read(bins, P90.Axis));

    private CombinedVolume Derive(Statistic statistic) => new(P10, P90, (p10, p90) =>
        {
            var sigma = MathF.Log(p90 / p10) / (2 * Z90);
            return statistic(MathF.Sqrt(p10 * p90), sigma * sigma);
        });
}

/// <summary>Samples of a <see cref="LogNormalVolume"/>. Those of a missing trace are NaN.</summary>
internal sealed record LogNormalSamples(float[] P10, float[] P90)
{
    public int Count => P10.Length;

    /// <summary>μ and σ at one sample.</summary>
    public (double Mean, double StandardDeviation) LogarithmAt(int sample) =>
        ImpedanceRange.LogNormal(P10[sample], P90[sample]);

    /// <summary>μ and σ at a run of samples, such as one trace.</summary>
    public (double[] Means, double[] StandardDeviations) Logarithms(int first, int count)
    {
        var means = new double[count];
        var deviations = new double[count];
        for (var i = 0; i < count; i++)
            (means[i], deviations[i]) = LogarithmAt(first + i);
        return (means, deviations);
    }

    /// <summary>The logarithm of the value in a range that is nearest to the median.</summary>
    public double NearestLogarithmAt(int sample, ImpedanceRange range) => range.Nearest(P10[sample], P90[sample]);
}
