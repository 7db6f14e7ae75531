using System.Numerics;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Inversion;

/// <summary>
/// Splits a well's log into a trend, which passes a low-pass filter, and the detail that is left, and reads both where
/// the well crosses each bed. A bed that the well never crosses gets a confidence of zero.
/// </summary>
/// <param name="lowPass">The filter's taps, which are symmetric and sum to one.</param>
internal sealed class LogSplitter(SurveyGrid grid, Stratigraphy stratigraphy, double[] lowPass)
{
    /// <summary>The filter reaches 1.5 periods of its cut-off frequency each way: this many ms at 1 Hz.</summary>
    private const double FilterReachMsAtOneHz = 1500;

    /// <summary>The weight of an unlogged sample in the filter, which keeps the weights' sum from vanishing.</summary>
    private const double UnloggedWeight = 1e-3;

    /// <summary>Where less of the filter's weight than this is on logged samples, the trend tends to the log.</summary>
    private const double LeastFilterWeight = 0.3;

    /// <summary>The standard deviation of the Gaussian that fades the confidence in from an end of the log.</summary>
    private const double FadeMs = 12;

    private const double FadeReachMs = 30;

    /// <summary>The confidence that is left at the very end of a log.</summary>
    private const double LeastFadedConfidence = 0.2;

    private int Reach => lowPass.Length / 2;

    /// <param name="trendResponse">The amplitude response of the low-pass filter.</param>
    public static LogSplitter Create(
        SurveyGrid grid,
        Stratigraphy stratigraphy,
        Spectrum trendResponse,
        double cutoffHz
    )
    {
        var intervalMs = stratigraphy.Axis.IntervalMs;
        var reach = Math.Min((int)(FilterReachMsAtOneHz / cutoffHz / intervalMs), trendResponse.Count - 2);
        var taps = Spectrum.Taps(Array.ConvertAll(trendResponse.Power, gain => (Complex)gain), reach);
        return new LogSplitter(grid, stratigraphy, Signal.UnitSum(taps));
    }

    public SplitLog Split(Well well, int channel)
    {
        // The filter sees the log beyond both ends of the axis.
        var padded = well.Sample(stratigraphy.Axis.Padded(Reach));
        var values = padded.Channels[channel][Reach..^Reach];
        var confidence = padded.Confidence[Reach..^Reach];
        var path = padded.Bins[Reach..^Reach];

        var trend = LowPass(padded.Channels[channel], padded.Confidence);
        var detail = Signal.Generate(values.Length, i => values[i] - trend[i]);

        var crossings = stratigraphy.Crossings(path);
        var bedConfidence = ConfidenceOnBeds(confidence, crossings);
        var positions = Array.ConvertAll(crossings, sample => PositionAt(path, sample));
        return new SplitLog(
            values,
            BedsAlong(path),
            confidence,
            new BedLog(ValuesOnBeds(trend, crossings), bedConfidence, positions)
            {
                WellConfidence = well.TrendConfidence,
            },
            new BedLog(ValuesOnBeds(detail, crossings), bedConfidence, positions)
            {
                WellConfidence = well.DetailConfidence,
            }
        )
        {
            BedConfidence = Signal.Generate(crossings.Length, bed => ConfidenceOfBed(bed, path, crossings[bed])),
        };
    }

    private static double[] ValuesOnBeds(double[] series, double[] crossings)
    {
        var samples = series.ToSingle();
        var beds = new float[crossings.Length];
        for (var bed = 0; bed < beds.Length; bed++)
        {
            var sample = double.IsNaN(crossings[bed]) ? 0 : crossings[bed];
            SincResampler.Resample(samples, sample, step: 1, beds.AsSpan(bed, 1));
        }

        return beds.ToDouble();
    }

    /// <summary>
    /// The filter is divided by its own sum over the logged samples, so that gaps and ends do not bias it. The result
    /// leaves out the padding.
    /// </summary>
    private double[] LowPass(double[] padded, double[] confidence)
    {
        var weights = Array.ConvertAll(confidence, value => value + UnloggedWeight);
        var weightedSums = Signal.Convolve(Signal.Generate(weights.Length, i => weights[i] * padded[i]), lowPass);
        var weightSums = Signal.Convolve(weights, lowPass);
        var trend = new double[stratigraphy.Axis.Count];
        for (var i = 0; i < trend.Length; i++)
        {
            var at = i + Reach;
            var departure = weightedSums[at] - (weightSums[at] * padded[at]);
            trend[i] = padded[at] + (departure / Math.Max(weightSums[at], LeastFilterWeight));
        }

        return trend;
    }

    /// <summary>Confidence fades in from each end of the log, or the prior would have a step there, like a reflector.</summary>
    private double[] ConfidenceOnBeds(double[] confidence, double[] crossings)
    {
        var intervalMs = stratigraphy.Axis.IntervalMs;
        var gaussian = Signal.Gaussian(FadeMs / intervalMs, (int)Math.Ceiling(FadeReachMs / intervalMs));
        var smoothed = Signal.Convolve(confidence, gaussian);
        var onBeds = new double[crossings.Length];
        for (var bed = 0; bed < onBeds.Length; bed++)
        {
            var sample = crossings[bed];
            if (double.IsNaN(sample))
                continue;

            // The smoothed confidence is one half at the end of a log, and one well inside it.
            var faded = Math.Max((2 * Signal.At(smoothed, sample)) - 1, LeastFadedConfidence);
            onBeds[bed] = Math.Min(Signal.At(confidence, sample), faded);
        }

        return onBeds;
    }

    private double ConfidenceOfBed(int bed, Bin[] path, double sample)
    {
        if (double.IsNaN(sample) || stratigraphy.MeanConfidence is null)
            return 1;
        return stratigraphy.At(path[(int)Math.Round(sample)]).Confidence[bed];
    }

    private MapPoint PositionAt(Bin[] path, double sample) =>
        double.IsNaN(sample) ? default : grid.Position(path[(int)Math.Round(sample)]);

    /// <summary>The fractional bed at each sample of a path, and zero where the path is outside the survey.</summary>
    private double[] BedsAlong(Bin[] path) =>
        Signal.Generate(path.Length, i => grid.Contains(path[i]) ? stratigraphy.At(path[i]).BedAt(i) : 0);
}
