using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// What the logs of all the wells say together, wherever the wells stand: a compaction line for each channel, and how
/// the rock varies about those lines down a trace. The channels are ln(Ip), and in an elastic model ln(Vs) and ln(rho).
/// </summary>
/// <param name="Lines">One for each channel, with its slope shrunk.</param>
/// <param name="LineVariance">The variance that impedance's line adds, as it is only an estimate.</param>
/// <param name="ObservedSpectrum">Of ln(Ip) about its line; <paramref name="Vertical"/> was fitted to it.</param>
/// <param name="ChannelCovariance">Channels by channels, relative to the variance of ln(Ip).</param>
internal sealed record LogStatistics(
    CompactionLine[] Lines,
    double LineVariance,
    Spectrum ObservedSpectrum,
    VerticalCovariance Vertical,
    Matrix<double> ChannelCovariance
)
{
    /// <summary>
    /// The least standard deviation of one well's mean ln(impedance) about the area's, which no log can show about itself.
    /// </summary>
    private const double LeastLevelDeviation = 0.03;

    /// <summary>The middle fraction of each run of log that is not tapered for the periodogram.</summary>
    private const double UntaperedFraction = 0.8;

    /// <summary>With fewer measured samples than this, predicted ones must serve for the channels' covariance.</summary>
    private const int FewestMeasuredSamples = 40;

    /// <summary>For each channel, a small independent standard deviation that keeps the covariance positive definite.</summary>
    private static readonly double[] IndependentDeviationsIfMeasured = [1e-3, 0.005, 0.003];

    /// <summary>For each channel, the typical independent standard deviation that a predicted log lacks.</summary>
    private static readonly double[] IndependentDeviationsIfPredicted = [1e-3, 0.06, 0.025];

    /// <summary>The geometric mean of Vs/Vp over the logs; NaN unless the model is elastic.</summary>
    public double VsOverVp =>
        Lines.Length == Elastic.ChannelCount ? Math.Exp(Lines[1].Level + Lines[2].Level - Lines[0].Level) : double.NaN;

    /// <param name="channels">For each channel, each well's log.</param>
    public static LogStatistics Fit(SplitLog[][] channels, double intervalMs, PriorOptions options)
    {
        channels = Array.ConvertAll(channels, Trusted);
        var impedanceLogs = channels[0];
        var beds = SplitLog.Pool(impedanceLogs, log => log.Beds);
        var values = Array.ConvertAll(channels, logs => SplitLog.Pool(logs, log => log.Values));
        var lines = Array.ConvertAll(channels, LineThrough);

        var residualRuns = impedanceLogs.SelectMany(log => log.ResidualRuns(lines[0]));
        var observed = Spectrum.Estimate(intervalMs, residualRuns, UntaperedFraction);
        var vertical = options.EditVertical(VerticalCovariance.Fit(observed));

        var residuals = lines.Select((line, c) => line.Residuals(beds, values[c])).ToArray();
        var covariance = RelativeCovariance(residuals, SplitLog.Pool(impedanceLogs, log => log.Confidence));

        var zeroFrequencyPower = vertical.Spectrum(intervalMs).Power[0];
        var shrunkLines = lines.Select((line, c) => line.WithShrunkSlope(zeroFrequencyPower * covariance[c, c], beds));

        // The level and the slope each cost P(0) / n twice: as error, and as variance that fitting them hid.
        var samplingVariance = 4 * zeroFrequencyPower / beds.Length;
        var leastVariance = LeastLevelDeviation * LeastLevelDeviation / impedanceLogs.Length;
        var lineVariance = Math.Max(
            Math.Max(samplingVariance, leastVariance),
            Signal.Square(options.LeastLineDeviation)
        );
        return new LogStatistics([.. shrunkLines], lineVariance, observed, vertical, covariance);
    }

    /// <summary>The line that fits one series of all the wells, with its slope as it comes.</summary>
    public static CompactionLine LineThrough(SplitLog[] logs)
    {
        var trusted = Trusted(logs);
        var weights = SplitLog.Pool(trusted, log => Signal.Constant(log.Beds.Length, WeightOf(log)));
        return CompactionLine.Fit(
            SplitLog.Pool(trusted, log => log.Beds),
            SplitLog.Pool(trusted, log => log.Values),
            weights
        );
    }

    /// <summary>The line through some other series of a channel, with its slope shrunk as that of the channel's own is.</summary>
    public CompactionLine ShrunkLineThrough(SplitLog[] logs, int channel, double intervalMs)
    {
        var zeroFrequencyPower = Vertical.Spectrum(intervalMs).Power[0] * ChannelCovariance[channel, channel];
        return LineThrough(logs).WithShrunkSlope(zeroFrequencyPower, SplitLog.Pool(Trusted(logs), log => log.Beds));
    }

    /// <summary>The logs whose trends have any confidence, or all if none has, since the prior needs some statistics.</summary>
    private static SplitLog[] Trusted(SplitLog[] logs) =>
        Array.FindAll(logs, log => log.Trend.WellConfidence > 0) is { Length: > 0 } trusted ? trusted : logs;

    /// <summary>A trend of confidence c has 1 / c times the usual variance about the line, and so a weight of c.</summary>
    private static double WeightOf(SplitLog log) => log.Trend.WellConfidence > 0 ? log.Trend.WellConfidence : 1;

    /// <summary>A predicted log follows its predictor exactly, so only measured samples count if there are enough.</summary>
    /// <param name="residuals">For each channel, the logged samples about its line.</param>
    private static Matrix<double> RelativeCovariance(double[][] residuals, double[] confidence)
    {
        bool IsMeasured(int sample) => confidence[sample] > WellSamples.MeasuredConfidence;
        var hasEnoughMeasured = Enumerable.Range(0, confidence.Length).Count(IsMeasured) >= FewestMeasuredSamples;
        var used = hasEnoughMeasured
            ? Array.ConvertAll(residuals, channel => channel.Where((_, sample) => IsMeasured(sample)).ToArray())
            : residuals;
        var independent = hasEnoughMeasured ? IndependentDeviationsIfMeasured : IndependentDeviationsIfPredicted;

        var covariance = DenseMatrix.Create(used.Length, used.Length, (a, b) =>
            Signal.Dot(used[a], used[b]) / used[0].Length
        );
        for (var c = 0; c < used.Length; c++)
            covariance[c, c] += Signal.Square(independent[c]);
        return covariance / covariance[0, 0];
    }
}
