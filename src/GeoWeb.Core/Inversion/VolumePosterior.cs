using System.Runtime.CompilerServices;
using GeoWeb.Core.LinearAlgebra;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Ties;
using MathNet.Numerics.LinearAlgebra;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// The posterior of every trace of a survey: a <see cref="LinearPosterior"/> for each lateral scale, and the
/// uncertainty that they leave together. Its variance is the sum of theirs, plus that of the compaction line, which
/// the seismic cannot reduce.
/// </summary>
/// <remarks>
/// They are built for the survey's mean kriging variance. A sample's <i>spread</i> is its own kriging standard
/// deviation relative to that: small at a well, and above one far from all of them. The square of the spread is the
/// <i>variance factor</i> on the prior's covariance. A <i>log-linear</i> property is one whose logarithm is a weighted
/// sum of the channels.
/// </remarks>
internal sealed class VolumePosterior
{
    /// <summary>Standard deviations are tabulated at this many steps from a spread of zero to the greatest.</summary>
    private const int SpreadSteps = 32;

    /// <summary>Under so small a variance factor the seismic resolves nothing, so the posterior is the prior, scaled down.</summary>
    private const double VanishingFactor = 1e-9;

    /// <summary>A sum of channels with less relative variance than this does not vary.</summary>
    private const double LeastRelativeVariance = 1e-9;

    /// <summary>The unconditional covariance is raised by this factor, so that it always exceeds a conditional one.</summary>
    private const double UnconditionalMargin = 1.01;

    private readonly ScaleSpectra spectra;
    private readonly int samples;
    private readonly SpreadWeights spreadWeights;
    private readonly float stepsPerSpread;

    /// <summary>The variance of ln(impedance) about the line after kriging, at a spread of one.</summary>
    private readonly double krigedVariance;

    /// <summary>The variance of the line itself, at a spread of one. Wells correct it as they do the trend.</summary>
    private readonly double lineVariance;

    /// <summary>For each log-linear property, its standard deviation as [step of spread][sample].</summary>
    private readonly Lazy<float[]>[] deviationTables;

    /// <summary>For each scale, a posterior of the whole window, where <see cref="ScalePosteriors"/> have only a piece.</summary>
    private readonly Lazy<LinearPosterior[]> wholeWindowPosteriors;

    private VolumePosterior(
        StackModel model,
        ScaleSpectra spectra,
        int samples,
        WindowPieces pieces,
        LinearPosterior[] scalePosteriors,
        Lazy<LinearPosterior[]> wholeWindowPosteriors,
        SpreadWeights spreadWeights
    )
    {
        Model = model;
        Pieces = pieces;
        ScalePosteriors = scalePosteriors;
        this.spectra = spectra;
        this.samples = samples;
        this.wholeWindowPosteriors = wholeWindowPosteriors;
        this.spreadWeights = spreadWeights;
        krigedVariance = spectra.Kriged().Variance;
        lineVariance = Prior.LineVariance * spectra.TrendLeft;
        stepsPerSpread = SpreadSteps / Spread(Prior.GreatestVariance, Prior.GreatestVariance);
        deviationTables =
        [
            .. Elastic.ChannelWeights.Select(weights => new Lazy<float[]>(() => TabulateDeviations(weights))),
        ];
    }

    public StackModel Model { get; }

    public KrigedPrior Prior => spectra.Prior;

    public LateralScales Scales => spectra.Scales;

    public WindowPieces Pieces { get; }

    /// <summary>The window's first sample on the stratigraphy's axis.</summary>
    public int WindowOffset { get; private init; }

    /// <summary>For each lateral scale, finest first, the posterior of one piece of the window.</summary>
    public LinearPosterior[] ScalePosteriors { get; }

    /// <summary>The variance factor at which the wells say nothing.</summary>
    public double GreatestVarianceFactor => 1 / Math.Max(spectra.TrendLeft, spectra.DetailLeft);

    public static VolumePosterior Build(
        StackModel model,
        KrigedPrior prior,
        StackTies ties,
        LateralModel lateral,
        LateralScales scales,
        TimeAxis window
    )
    {
        var (trendLeft, detailLeft) = prior.MeanVariances(window);
        var unconditional = prior.Vertical.Spectrum(window.IntervalMs);
        var spectra = new ScaleSpectra(prior, lateral, scales, unconditional, trendLeft, detailLeft);

        var pieces = WindowPieces.Cut(window);
        var ofPiece = SolveEachScale(model, spectra, ties, pieces.Length);
        var ofWindow = new Lazy<LinearPosterior[]>(() =>
            pieces.Length == window.Count ? ofPiece : SolveEachScale(model, spectra, ties, window.Count)
        );
        var spreadWeights = WeighTrendAndDetail(model, spectra, ties);
        return new VolumePosterior(model, spectra, window.Count, pieces, ofPiece, ofWindow, spreadWeights)
        {
            WindowOffset = prior.Stratigraphy.Axis.OffsetOf(window),
        };
    }

    /// <summary>
    /// The covariance between all the channels and samples of a trace. <c>After</c> is given the wells, and the seismic
    /// too if asked. <c>Before</c> is given neither, and is always a little more.
    /// </summary>
    /// <param name="scale">The trace's variance factor.</param>
    public (Matrix<double> After, Matrix<double> Before) Covariances(double scale, bool withSeismic)
    {
        var after = StationaryCovariance(new double[samples], scale * lineVariance);
        foreach (var posterior in wholeWindowPosteriors.Value)
            after += posterior.Covariance(scale, withSeismic);
        var before = StationaryCovariance(spectra.Unconditional.Autocovariance(samples), Prior.LineVariance);
        return (after, UnconditionalMargin * before);
    }

    /// <summary>
    /// The covariance between all the channels and samples of one piece of the window, at a variance factor of one: given
    /// the wells and the seismic, and given the wells alone.
    /// </summary>
    public (Matrix<double> Posterior, Matrix<double> Prior) PieceCovariances()
    {
        Matrix<double> Covariance(bool withSeismic) =>
            ScalePosteriors.Aggregate(StationaryCovariance(new double[Pieces.Length], lineVariance), (sum, posterior) =>
                sum + posterior.Covariance(varianceFactor: 1, withSeismic)
            );

        return (Covariance(withSeismic: true), Covariance(withSeismic: false));
    }

    /// <summary>The spread, from the two variances that <see cref="KrigedPrior.Estimate"/> gives.</summary>
    public float Spread(float trendVariance, float detailVariance) =>
        MathF.Sqrt((spreadWeights.Trend * trendVariance) + (spreadWeights.Detail * detailVariance));

    /// <summary>The standard deviation of the logarithm of a log-linear property before the seismic, at a spread of one.</summary>
    public float PriorDeviation(Property property) =>
        (float)
            Math.Sqrt((krigedVariance + lineVariance) * RelativePriorVariance(Elastic.ChannelWeights[(int)property]));

    /// <summary>Writes the same after the seismic, for each sample of a trace, from its spread.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Deviation(Property property, ReadOnlySpan<float> spreads, Span<float> result)
    {
        var table = deviationTables[(int)property].Value;
        for (var i = 0; i < spreads.Length; i++)
        {
            var position = spreads[i] * stepsPerSpread;
            var step = float.ConvertToIntegerNative<int>(position);
            var at = (step * samples) + i;
            result[i] = table[at] + ((position - step) * (table[at + samples] - table[at]));
        }
    }

    /// <summary>
    /// The fraction of a log-linear property's prior variance that the seismic removes, in the middle of a piece; and
    /// that of the part which is independent of impedance, which only the change of amplitude with angle can give.
    /// </summary>
    public (double Whole, double BeyondImpedance) Resolved(Property property)
    {
        var weights = Elastic.ChannelWeights[(int)property];
        var slopeOnImpedance = Enumerable.Range(0, Model.Channels).Sum(c => weights[c] * Prior.ChannelCovariance[0, c]);
        double[] independentPart = [weights[0] - slopeOnImpedance, weights[1], weights[2]];
        return (ResolvedFraction(weights), Math.Max(ResolvedFraction(independentPart), 0));
    }

    /// <summary>The correlation of the errors in ln(impedance) between samples 0, 1, 2… apart, to four decimals.</summary>
    public double[] ErrorCorrelation()
    {
        var lags = ScalePosteriors[0].Autocovariance();
        foreach (var posterior in ScalePosteriors.Skip(1))
        {
            var ofScale = posterior.Autocovariance();
            for (var lag = 0; lag < lags.Length; lag++)
                lags[lag] += ofScale[lag];
        }

        return Array.ConvertAll(lags, covariance =>
            Math.Round((covariance + lineVariance) / (lags[0] + lineVariance), 4)
        );
    }

    /// <summary>
    /// The covariance between the channels' errors at one sample, after the seismic and before it. Both are relative to
    /// the first channel's variance after.
    /// </summary>
    public (double[][] After, double[][] Before) ErrorCovariances()
    {
        var unit = VarianceOverFactor(channelWeights: [1], varianceFactor: 1);
        return (ErrorCovariance(varianceFactor: 1, unit), ErrorCovariance(VanishingFactor, unit));
    }

    private static LinearPosterior[] SolveEachScale(StackModel model, ScaleSpectra spectra, StackTies ties, int samples)
    {
        var priors = spectra.KrigedByScale();
        var noiseOfStacks = ties.Stacks.Select(tie => spectra.NoiseByScale(tie.Noise)).ToArray();
        var posteriors = new LinearPosterior[priors.Length];
        for (var scale = 0; scale < posteriors.Length; scale++)
        {
            var noise = Array.ConvertAll(noiseOfStacks, byScale => byScale[scale]);
            posteriors[scale] = LinearPosterior.Solve(
                model,
                priors[scale],
                spectra.Prior.ChannelCovariance,
                noise,
                ties.NoiseCorrelation,
                samples
            );
        }

        return posteriors;
    }

    /// <summary>Trend and detail count in the spread by how much of each the seismic leaves unresolved.</summary>
    private static SpreadWeights WeighTrendAndDetail(StackModel model, ScaleSpectra spectra, StackTies ties)
    {
        Spectrum WaveletOverNoise(WellTie tie, int stack)
        {
            var noise = tie.Noise.Total;
            return noise.With(k => model.Stacks[stack].Power.Power[k] / noise.Power[k]);
        }

        // A Wiener filter leaves 1 / (1 + signal / noise) of each frequency's variance.
        var sensitivity = ties.Stacks.Select(WaveletOverNoise).Aggregate((sum, next) => sum + next);
        var kriged = spectra.Kriged();
        var unresolved = spectra.Unconditional * kriged.With(k => 1 / (1 + (sensitivity.Power[k] * kriged.Power[k])));

        var ofTrend = (unresolved * spectra.Prior.TrendResponse).Variance;
        var ofDetail = unresolved.Variance - ofTrend;
        var surveyMean = (ofTrend * spectra.TrendLeft) + (ofDetail * spectra.DetailLeft);
        return new SpreadWeights((float)(ofTrend / surveyMean), (float)(ofDetail / surveyMean));
    }

    private double RelativePriorVariance(double[] channelWeights) =>
        ScalePosteriors[0].RelativePriorVariance(channelWeights);

    /// <summary>Every channel has these lags plus a constant, in proportion to the channels' covariance.</summary>
    private Matrix<double> StationaryCovariance(double[] lags, double constant) =>
        Prior.ChannelCovariance.KroneckerProduct(
            Matrices.Toeplitz(Array.ConvertAll(lags, covariance => covariance + constant))
        );

    private double ResolvedFraction(double[] channelWeights)
    {
        var relativeVariance = RelativePriorVariance(channelWeights);
        if (!(relativeVariance > LeastRelativeVariance))
            return 0;
        var after = VarianceOverFactor(channelWeights, varianceFactor: 1);

        // The prior's variance is the same at every sample.
        var beforeAboutLine = ScalePosteriors.Sum(posterior =>
            posterior.Variances(channelWeights, [VanishingFactor])[0][0] / VanishingFactor
        );
        var before = beforeAboutLine + (lineVariance * relativeVariance);
        return 1 - (after / before);
    }

    /// <summary>The posterior variance of a sum of channels in the middle of a piece, divided by the variance factor.</summary>
    private double VarianceOverFactor(double[] channelWeights, double varianceFactor)
    {
        var middle = Pieces.Length / 2;
        var aboutLine = ScalePosteriors.Sum(posterior =>
            posterior.Variances(channelWeights, [varianceFactor])[0][middle]
        );
        return (aboutLine / varianceFactor) + (lineVariance * RelativePriorVariance(channelWeights));
    }

    /// <summary>By the identity cov(a, b) = (var(a + b) - var(a - b)) / 4.</summary>
    private double[][] ErrorCovariance(double varianceFactor, double unit)
    {
        double VarianceOfPair(int a, int b, int signOfB)
        {
            var weights = new double[Model.Channels];
            weights[a] = 1;
            weights[b] += signOfB;
            return VarianceOverFactor(weights, varianceFactor);
        }

        var covariance = new double[Model.Channels][];
        for (var a = 0; a < covariance.Length; a++)
            covariance[a] = Signal.Generate(Model.Channels, b =>
                (VarianceOfPair(a, b, +1) - VarianceOfPair(a, b, -1)) / 4 / unit
            );
        return covariance;
    }

    /// <summary>The standard deviation of a sum of channels, as [step of spread][sample].</summary>
    private float[] TabulateDeviations(double[] channelWeights)
    {
        // Interpolating at the greatest spread reads one step beyond it.
        var factors = Signal.Generate(SpreadSteps + 2, step => Signal.Square(step / stepsPerSpread));
        var variancesOfScales = Array.ConvertAll(ScalePosteriors, posterior =>
            posterior.Variances(channelWeights, factors)
        );
        var relativeVariance = RelativePriorVariance(channelWeights);
        var table = new float[factors.Length * samples];
        for (var step = 0; step < factors.Length; step++)
        {
            var total = Signal.Constant(samples, factors[step] * lineVariance * relativeVariance);
            foreach (var (start, weights) in Pieces.Starts.Zip(Pieces.Weights))
            {
                foreach (var variances in variancesOfScales)
                {
                    for (var i = 0; i < weights.Length; i++)
                        total[start + i] += weights[i] * Math.Max(variances[step][i], 0);
                }
            }

            for (var i = 0; i < samples; i++)
                table[(step * samples) + i] = (float)Math.Sqrt(total[i]);
        }

        return table;
    }

    /// <summary>The square of the spread is the sum of the two kriging variances with these weights.</summary>
    private readonly record struct SpreadWeights(float Trend, float Detail);
}
