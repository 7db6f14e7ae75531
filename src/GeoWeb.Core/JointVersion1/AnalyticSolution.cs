using System.Collections.Concurrent;
using GeoWeb.Core.Facies;
using GeoWeb.Core.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Core.JointVersion1;

/// <summary>
/// A joint inversion's posterior with no sampling. The linear inversion gives a cell's channels a mean y and a
/// covariance S. These are carried to all the properties by regression, in the one Gaussian N(m, C) that stands for all
/// the facies together (Figueiredo 2017, equations 4.22 to 4.24). With c for the channels' rows and columns, and K =
/// C[all, c] C[c, c]⁻¹:
/// <code>
///   mean = m + K (y - m[c]),   covariance = C + K (S - C[c, c]) K'
///   p(facies) ∝ its proportion × N(y; its mean, its covariance + S)       (4.31)
/// </code>
/// S is taken at the middle of the trace, and C at the middle of each zone. It may be used from any thread.
/// </summary>
internal sealed class AnalyticSolution(JointModel model)
{
    /// <summary>Stands for a proportion of zero, so that its logarithm is finite.</summary>
    private const double LeastProportion = 1e-300;

    private readonly ConcurrentDictionary<(int VarianceLevel, int Zone), ZonePosterior> posteriors = [];

    /// <summary>m, as <c>[bed][property]</c>.</summary>
    private readonly double[][] mixtureMeans =
    [
        .. Enumerable.Range(0, model.Prior.Means.Length).Select(bed => BetweenFacies(model.Prior, bed).Mean),
    ];

    /// <summary>
    /// Writes a cell's mean of each property and probability of each facies, and returns the properties' covariance.
    /// </summary>
    public Matrix<double> Solve(TraceEvidence trace, int sample, Span<double> mean, Span<double> probabilities)
    {
        var bed = trace.Beds[sample];
        var zone = model.Prior.ZoneOfBed[bed];
        var posterior = posteriors.GetOrAdd((trace.VarianceLevel, zone), key => SolveZone(key.VarianceLevel, key.Zone));

        mixtureMeans[bed].CopyTo(mean);
        for (var channel = 0; channel < model.ChannelCount; channel++)
        {
            var inverted = model.Background[bed][channel] + trace.Means[(channel * model.SampleCount) + sample];
            var change = inverted - mixtureMeans[bed][channel];
            for (var property = 0; property < mean.Length; property++)
                mean[property] += posterior.Regression.At(property, channel) * change;
        }

        var departure = new double[model.ChannelCount];
        for (var facies = 0; facies < probabilities.Length; facies++)
        {
            for (var channel = 0; channel < departure.Length; channel++)
                departure[channel] = mean[channel] - model.Prior.Means[bed][facies][channel];
            var logPrior = Math.Log(model.Prior.Proportions[zone][facies] + LeastProportion);
            probabilities[facies] = logPrior + posterior.WidenedFacies[facies].LogDensity(departure);
        }
        LogProbabilities.Normalise(probabilities);
        return posterior.Covariance;
    }

    /// <summary>The mean and covariance of the facies' means at a bed, in their proportions.</summary>
    private static Gaussian BetweenFacies(FaciesPrior prior, int bed) =>
        Gaussian.Fit(prior.Means[bed], prior.Proportions[prior.ZoneOfBed[bed]]);

    private ZonePosterior SolveZone(int varianceLevel, int zone)
    {
        var prior = model.Prior;
        var channelCount = model.ChannelCount;
        var inversionCovariance = CovarianceAtMiddleSample(model.VarianceLevels[varianceLevel]);
        var mixtureCovariance = MixtureCovariance(zone);
        var channelCovariance = mixtureCovariance.SubMatrix(0, channelCount, 0, channelCount);
        var regression =
            mixtureCovariance.SubMatrix(0, prior.PropertyCount, 0, channelCount) * channelCovariance.SymmetricInverse();
        var covariance =
            mixtureCovariance + (regression * (inversionCovariance - channelCovariance) * regression.Transpose());

        var widenedFacies = new Gaussian[prior.FaciesCount];
        for (var facies = 0; facies < widenedFacies.Length; facies++)
        {
            var scatter = prior.CovarianceOf(facies).SubMatrix(0, channelCount, 0, channelCount);
            widenedFacies[facies] = new Gaussian(new double[channelCount], scatter + inversionCovariance);
        }
        return new ZonePosterior(regression, covariance, widenedFacies);
    }

    /// <summary>S, between the channels of one cell.</summary>
    private DenseMatrix CovarianceAtMiddleSample(VarianceLevel level)
    {
        var size = model.ChannelCount * model.SampleCount;
        int IndexOf(int channel) => (channel * model.SampleCount) + (model.SampleCount / 2);
        return DenseMatrix.Create(model.ChannelCount, model.ChannelCount, (i, j) =>
            level.PosteriorCovariance[(IndexOf(i) * size) + IndexOf(j)]
        );
    }

    /// <summary>C: the covariance between the facies' means, plus each facies' own in its proportion.</summary>
    private Matrix<double> MixtureCovariance(int zone)
    {
        var prior = model.Prior;
        var middleBed = (Array.IndexOf(prior.ZoneOfBed, zone) + Array.LastIndexOf(prior.ZoneOfBed, zone)) / 2;
        var covariance = Gaussian.Fit(prior.Means[middleBed], prior.Proportions[zone]).Covariance;
        for (var facies = 0; facies < prior.FaciesCount; facies++)
            covariance += prior.Proportions[zone][facies] * prior.CovarianceOf(facies);
        return covariance;
    }

    /// <summary>What all cells of one zone and variance level have in common.</summary>
    /// <param name="Regression">K.</param>
    /// <param name="WidenedFacies">Each facies' scatter in the channels, plus S.</param>
    private sealed record ZonePosterior(Matrix<double> Regression, Matrix<double> Covariance, Gaussian[] WidenedFacies);
}
