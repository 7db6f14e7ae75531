using System.Numerics;
using GeoWeb.Core.Geostatistics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Inversion;

/// <summary>A well's way through the beds, along which any series can be split.</summary>
/// <param name="Padded">The well on the stratigraphy's axis, and as far beyond it as the filter reaches.</param>
/// <param name="Crossings">As <see cref="Stratigraphy.Crossings"/> gives them.</param>
/// <param name="Blank">A split log that has everything but its values.</param>
internal sealed record WellCourse(WellSamples Padded, double[] Crossings, SplitLog Blank);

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

    /// <summary>Finds where a well crosses each bed. Outside the survey it has the beds of the nearest trace, and no detail.</summary>
    public WellCourse Follow(Well well)
    {
        // The filter sees the log beyond both ends of the axis.
        var padded = WellOffset.Projected(well, grid).Sample(stratigraphy.Axis.Padded(Reach));
        var confidence = padded.Confidence[Reach..^Reach];
        var path = padded.Bins[Reach..^Reach];
        var md = padded.Md[Reach..^Reach];
        var confidenceInSurvey = Signal.Generate(md.Length, i =>
            grid.Contains(well.BinAtDepth(md[i])) ? confidence[i] : 0
        );

        var crossings = stratigraphy.Crossings(path);
        MapPoint PositionAt(int sample) => WellOffset.KrigingPosition(well, grid, path[sample], md[sample]);
        var positions = Array.ConvertAll(crossings, sample =>
            double.IsNaN(sample) ? default : PositionAt((int)Math.Round(sample))
        );

        double DistanceOutsideM(int i) =>
            confidenceInSurvey[i] > 0 ? 0 : grid.Position(path[i]).DistanceTo(PositionAt(i));
        var outsideM = Enumerable
            .Range(0, md.Length)
            .Where(i => confidence[i] > 0)
            .Select(DistanceOutsideM)
            .DefaultIfEmpty()
            .Average();
        var trendConfidence = Array.ConvertAll(crossings, sample =>
            double.IsNaN(sample) ? 0 : Signal.At(confidence, sample)
        );
        var trend = new BedLog([], trendConfidence, positions)
        {
            WellConfidence = well.TrendConfidence * WellOffset.TrendConfidence(outsideM),
            CutOut = BedsCutOut(crossings),
        };
        var detail = new BedLog([], ConfidenceOnBeds(confidenceInSurvey, crossings), positions)
        {
            WellConfidence = well.DetailConfidence,
        };
        var blank = new SplitLog([], BedsAlong(path), confidence, trend, detail)
        {
            BedConfidence = Signal.Generate(crossings.Length, bed => ConfidenceOfBed(bed, path, crossings[bed])),
        };
        return new WellCourse(padded, crossings, blank);
    }

    /// <summary>Splits one of the well's own channels.</summary>
    public SplitLog Split(WellCourse course, int channel) => Split(course, course.Padded.Channels[channel]);

    /// <summary>Reads a quantity along the well, and splits it just as the logs are.</summary>
    public SplitLog Split(WellCourse course, TraceReader read)
    {
        var (axis, bins) = (course.Padded.Axis, course.Padded.Bins);
        var values = new float[axis.Count];
        for (var start = 0; start < bins.Length; )
        {
            var count = bins.Skip(start).TakeWhile(bin => bin == bins[start]).Count();
            if (grid.Contains(bins[start]))
                read(
                    bins[start],
                    axis with
                    {
                        FirstMs = axis.TimeAt(start),
                        Count = count,
                    },
                    values.AsSpan(start, count)
                );
            else
                values.AsSpan(start, count).Fill(float.NaN);
            start += count;
        }

        var filled = Signal.FillGaps(values.ToDouble());
        return Split(course, Array.ConvertAll(filled, value => double.IsNaN(value) ? 0 : value));
    }

    private SplitLog Split(WellCourse course, double[] padded)
    {
        var values = padded[Reach..^Reach];
        var trend = LowPass(padded, course.Padded.Confidence);
        var detail = Signal.Generate(values.Length, i => values[i] - trend[i]);
        var blank = course.Blank;
        return blank with
        {
            Values = values,
            Trend = blank.Trend with { Values = ValuesOnBeds(trend, course.Crossings) },
            Detail = blank.Detail with { Values = ValuesOnBeds(detail, course.Crossings) },
        };
    }

    /// <summary>The beds that a path misses between others that it crosses.</summary>
    private static HashSet<int> BedsCutOut(double[] crossings)
    {
        var missed = Signal.Runs(crossings.Length, bed => double.IsNaN(crossings[bed]));
        var between = missed.Where(run => run.Start > 0 && run.End < crossings.Length);
        return [.. between.SelectMany(run => Enumerable.Range(run.Start, run.End - run.Start))];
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

    /// <summary>The detail fades in from each end of the log, or the prior would have a step there, like a reflector.</summary>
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

    /// <summary>The fractional bed at each sample of a path, and zero where the path is outside the survey.</summary>
    private double[] BedsAlong(Bin[] path) =>
        Signal.Generate(path.Length, i => grid.Contains(path[i]) ? stratigraphy.At(path[i]).BedAt(i) : 0);
}
