using GeoWeb.Core.Facies;
using GeoWeb.Core.Inversion;
using GeoWeb.Core.JointVersion1;
using GeoWeb.Core.Vectors;
using GeoWeb.Workflows.BayesianInversion;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.JointInversion;

/// <summary>
/// Each cell's statistics from the <see cref="AnalyticSolution"/>, which needs no realizations. A quantity's sum is
/// Gaussian there, with mean μ and standard deviation σ, and its P10 and P90 lie at μ ∓ 1.2816 σ. An elastic quantity
/// is the exponential of that sum, and so is log-normal:
/// <code>
///   mean = exp(μ + σ² / 2),   mode = exp(μ − σ²),   standard deviation = mean √(exp(σ²) − 1)
/// </code>
/// It may be used from any thread.
/// </summary>
internal sealed class AnalyticStatistics(JointStudy study, AnalyticSolution solution)
{
    /// <summary>The values of every stored layer, in one batch of traces.</summary>
    public List<LayerValues> Compute(TraceEvidence[] traces)
    {
        var sampleCount = study.Data.Window.Count;
        var paddedLength = Kernels.Padded(EvidenceBatch.MostTraces * sampleCount);
        var sums = Array.ConvertAll(study.Quantities, _ => new GaussianSums(
            new float[paddedLength],
            new float[paddedLength]
        ));
        var probabilities = FaciesTable.Zeros(study.Classes.Length, paddedLength);

        var cellMean = new double[study.Logs.PropertyCount];
        var cellProbabilities = new double[study.Classes.Length];
        for (var cell = 0; cell < traces.Length * sampleCount; cell++)
        {
            var (trace, sample) = Math.DivRem(cell, sampleCount);
            var covariance = solution.Solve(traces[trace], sample, cellMean, cellProbabilities);
            for (var quantity = 0; quantity < sums.Length; quantity++)
            {
                sums[quantity].Means[cell] = (float)study.Quantities[quantity].Sum(cellMean);
                sums[quantity].StandardDeviations[cell] = (float)
                    study.Quantities[quantity].StandardDeviationOfSum(covariance);
            }

            for (var facies = 0; facies < cellProbabilities.Length; facies++)
                probabilities[facies][cell] = (float)cellProbabilities[facies];
        }

        return
        [
            .. study.Quantities.Zip(sums, LayersOf).SelectMany(layers => layers),
            .. JointLayers.FaciesValues(study, probabilities),
        ];
    }

    private static LayerValues[] LayersOf(RealizationQuantity quantity, GaussianSums sums)
    {
        // The quantity where its sum lies some way from μ. How far is a function of σ.
        float[] ValuesAt(Func<float, double> offset)
        {
            var moved = new float[sums.Means.Length];
            for (var cell = 0; cell < moved.Length; cell++)
                moved[cell] = sums.Means[cell] + (float)offset(sums.StandardDeviations[cell]);
            return quantity.FromSums(moved);
        }

        LayerValues Quantile(Percentile percentile, double normalScore) =>
            new(Quantities.LayerId(quantity.Id, percentile), ValuesAt(sigma => normalScore * sigma));

        // The mean and the mode of a pore property are both its median.
        var skew = quantity.IsElastic ? 1 : 0;
        var means = ValuesAt(sigma => skew * sigma * sigma / 2);
        var modes = ValuesAt(sigma => -skew * sigma * sigma);
        var standardDeviations = quantity.IsElastic
            ? [.. means.Zip(sums.StandardDeviations, (mean, sigma) => mean * MathF.Sqrt(MathF.Exp(sigma * sigma) - 1))]
            : sums.StandardDeviations;

        return
        [
            Quantile(Percentile.P10, -WellEstimate.Z90),
            Quantile(Percentile.P50, 0),
            Quantile(Percentile.P90, WellEstimate.Z90),
            new LayerValues(JointLayers.IdOf(quantity, ExtraOutput.Mean), means),
            new LayerValues(JointLayers.IdOf(quantity, ExtraOutput.Map), modes),
            new LayerValues(JointLayers.IdOf(quantity, ExtraOutput.Std), standardDeviations),
        ];
    }

    /// <summary>μ and σ of one quantity's sum, at each cell.</summary>
    private sealed record GaussianSums(float[] Means, float[] StandardDeviations);
}
