using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Ties;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// A <see cref="LinearPosterior"/> for each lateral scale, and the standard deviation that they leave together.
/// They are built for the survey's mean kriging variance. A sample's <i>spread</i> is its own kriging standard
/// deviation relative to that: small at a well, and above one far from all of them.
/// </summary>
internal sealed class VolumePosterior
{
    private const int SpreadSteps = 32;

    private readonly float trendWeight, detailWeight, stepsPerSpread;
    private readonly float[] deviations;
    private readonly int samples;

    public VolumePosterior(ConvolutionalModel model, KrigedPrior prior, NoiseModel noise, LateralModel lateral, LateralScales scales, TimeAxis window)
    {
        (Model, Prior, Scales, Pieces, samples) = (model, prior, scales, new(window), window.Count);
        var (trendLeft, detailLeft) = prior.MeanVariances(window);
        var (whole, low) = (prior.Vertical.Spectrum(window.IntervalMs), prior.TrendResponse.Power);
        Spectrum Left(double trend, double detail) =>
            whole.With(k => whole.Power[k] * Signal.Square((low[k] * Math.Sqrt(trend)) + ((1 - low[k]) * Math.Sqrt(detail))));

        double[] trends = SharesLeft(prior.Trend, trendLeft), details = SharesLeft(prior.Detail, detailLeft);
        double[] coloured = scales.Shares(lateral.NoiseCorrelation), white = scales.Shares(distance => distance == 0 ? 1 : 0);
        var geology = scales.Shares(lateral.Signal.Correlation);
        Parts = [.. Enumerable.Range(0, scales.Count).Select(s => LinearPosterior.Stationary(
            model,
            Left(trends[s], details[s]),
            (coloured[s] * noise.Coloured) + (white[s] * noise.White) + (geology[s] * noise.Modelling),
            Pieces.Length))];

        // Trend and detail count in the spread by how much of each the seismic leaves unresolved.
        var (left, total) = (Left(trendLeft, detailLeft), noise.Total);
        var unresolved = left.With(k => total.Power[k] / (total.Power[k] + (model.Power.Power[k] * left.Power[k])));
        double ofTrend = (whole * unresolved * prior.TrendResponse).Variance, ofDetail = (whole * unresolved).Variance - ofTrend;
        var mean = (ofTrend * trendLeft) + (ofDetail * detailLeft);
        (trendWeight, detailWeight) = ((float)(ofTrend / mean), (float)(ofDetail / mean));

        var level = prior.LineVariance * trendLeft;
        PriorDeviation = (float)Math.Sqrt(left.Variance + level);
        stepsPerSpread = SpreadSteps / Spread(prior.GreatestVariance, prior.GreatestVariance);
        deviations = [.. Enumerable.Range(0, SpreadSteps + 2).SelectMany(step => Deviations(Signal.Square(step / stepsPerSpread), level))];
    }

    public ConvolutionalModel Model { get; }

    public KrigedPrior Prior { get; }

    public LateralScales Scales { get; }

    public WindowPieces Pieces { get; }

    public LinearPosterior[] Parts { get; }

    /// <summary>The standard deviation before the seismic, at a spread of one.</summary>
    public float PriorDeviation { get; }

    public float Spread(float trendVariance, float detailVariance) => MathF.Sqrt((trendWeight * trendVariance) + (detailWeight * detailVariance));

    /// <summary>The posterior standard deviation of each sample of a trace, from its spread.</summary>
    public void Deviation(ReadOnlySpan<float> spreads, Span<float> result)
    {
        for (var i = 0; i < spreads.Length; i++)
        {
            var position = spreads[i] * stepsPerSpread;
            var at = ((int)position * samples) + i;
            result[i] = deviations[at] + ((position - (int)position) * (deviations[at + samples] - deviations[at]));
        }
    }

    /// <summary>Distant wells explain only the broad scale, so kriging takes its gain from that first.</summary>
    private double[] SharesLeft(Variogram variogram, double left)
    {
        var shares = Scales.Shares(variogram.Correlation);
        shares[^1] = Math.Max(shares[^1] - (1 - left), shares[^1] * left / 2);
        return Array.ConvertAll(Signal.UnitSum(shares), share => share * left);
    }

    private float[] Deviations(double scale, double level)
    {
        var variances = Array.ConvertAll(Parts, part => part.Variance(scale, Pieces.Length));
        var sum = Signal.Generate(samples, _ => scale * level);
        foreach (var (start, weights) in Pieces.Starts.Zip(Pieces.Weights))
        {
            foreach (var variance in variances)
            {
                for (var i = 0; i < weights.Length; i++)
                    sum[start + i] += weights[i] * Math.Max(variance[i], 0);
            }
        }

        return Array.ConvertAll(sum, variance => (float)Math.Sqrt(variance));
    }
}
