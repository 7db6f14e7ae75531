using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Wells;

/// <summary>
/// A well's impedance in two-way time, with everything above the seismic's Nyquist frequency removed. It is kept
/// finely sampled, so it can be read at any time shift without aliasing.
/// </summary>
internal sealed class TimeLog
{
    /// <summary>Fine samples in one seismic sample.</summary>
    public const int Oversampling = 8;

    /// <summary>The <see cref="Confidence"/> where the density is predicted from the sonic.</summary>
    public const double PredictedDensity = 0.75;

    private const int FilterReach = 10;
    private const double ShortestCompleteMs = 250;

    private readonly double[] logImpedance;
    private readonly double[] confidence;
    private readonly double[] md;

    /// <param name="timesMs">The time of each of the log's depths.</param>
    /// <param name="intervalMs">The seismic's sample interval.</param>
    public TimeLog(AcousticLog log, double[] timesMs, double intervalMs)
    {
        int top = Array.FindIndex(log.Vp, double.IsFinite), bottom = Array.FindLastIndex(log.Vp, double.IsFinite);
        (FirstMs, LastMs) = (timesMs[top], timesMs[bottom]);
        if (!(LastMs - FirstMs < 20_000))
            throw new BadInputException($"its log spans {(LastMs - FirstMs) / 1000:F0} s of two-way time. Check the units of its depths, sonic and checkshots.");
        var both = Enumerable.Range(0, timesMs.Length).Where(i => double.IsFinite(log.Vp[i] + log.Density[i])).ToArray();
        Complete = both.Length > 0 && timesMs[both[^1]] - timesMs[both[0]] >= ShortestCompleteMs ? (timesMs[both[0]], timesMs[both[^1]]) : (FirstMs, LastMs);
        var step = intervalMs / Oversampling;
        Axis = new TimeAxis(Math.Floor(FirstMs / step) * step, step, (int)((LastMs - FirstMs) / step) + 2).Padded(FilterReach * Oversampling);
        md = Signal.Generate(Axis.Count, i => Signal.Interpolate(timesMs, log.Md, Axis.TimeAt(i)));

        var (values, trust) = AverageInTime(log, timesMs, intervalMs);
        var cell = Signal.UnitSum(Signal.Generate(Oversampling + 1, i => i % Oversampling == 0 ? 0.5 : 1));
        var reach = FilterReach * Oversampling;
        var antiAlias = Signal.UnitSum(Signal.Generate((2 * reach) + 1, i =>
            Signal.Sinc(0.9 * (i - reach) / Oversampling) * Signal.Taper((double)(i - reach) / reach, 0)));
        var smooth = Signal.Convolve(values, antiAlias);
        logImpedance = Signal.Convolve(smooth, cell);
        confidence = Signal.Convolve(trust, cell);
        Reflectivity = Signal.Convolve(smooth, [Oversampling / 4.0, 0, -Oversampling / 4.0]);
    }

    /// <summary>The times of the fine samples.</summary>
    public TimeAxis Axis { get; }

    /// <summary>Band-limited reflection coefficients on <see cref="Axis"/>, scaled for convolution at the seismic's interval.</summary>
    public double[] Reflectivity { get; }

    public double FirstMs { get; }

    public double LastMs { get; }

    /// <summary>The times over which density was logged as well; the sonic's, if that is too short to invert.</summary>
    public (double FirstMs, double LastMs) Complete { get; }

    /// <summary>The mean of ln(impedance) over one seismic sample. Gaps are bridged and the ends held.</summary>
    public double LogImpedance(double timeMs) => Signal.At(logImpedance, Axis.IndexOf(timeMs));

    /// <summary>One where sonic and density were logged, down to zero where there is no sonic.</summary>
    public double Confidence(double timeMs) => Signal.At(confidence, Axis.IndexOf(timeMs));

    public double MeasuredDepth(double timeMs) => Signal.At(md, Axis.IndexOf(timeMs));

    /// <summary>Each depth step adds to the fine cells that it spans, in proportion to the time that it spends in them.</summary>
    private (double[] LogImpedance, double[] Confidence) AverageInTime(AcousticLog log, double[] timesMs, double intervalMs)
    {
        var predictDensity = log.DensityFromVelocity();
        double[] sums = new double[Axis.Count], weights = new double[Axis.Count], trust = new double[Axis.Count];
        for (var i = 0; i < timesMs.Length; i++)
        {
            if (double.IsNaN(log.Vp[i]))
                continue;
            var measured = double.IsFinite(log.Density[i]);
            var value = Math.Log(log.Vp[i] * (measured ? log.Density[i] : predictDensity(log.Vp[i])));

            // Rows missing from the file are a gap too: no reading stands for more than two samples on either side.
            var from = Axis.IndexOf(timesMs[i] - Math.Min((timesMs[i] - timesMs[Math.Max(i - 1, 0)]) / 2, 2 * intervalMs)) + 0.5;
            var to = Axis.IndexOf(timesMs[i] + Math.Min((timesMs[Math.Min(i + 1, timesMs.Length - 1)] - timesMs[i]) / 2, 2 * intervalMs)) + 0.5;
            for (var cell = (int)from; cell < to; cell++)
            {
                var share = Math.Min(to, cell + 1) - Math.Max(from, cell);
                sums[cell] += share * value;
                weights[cell] += share;
                trust[cell] += share * (measured ? 1 : PredictedDensity);
            }
        }

        var values = Signal.Generate(Axis.Count, i => sums[i] / weights[i]);
        foreach (var (start, end) in Signal.Runs(Axis.Count, i => weights[i] == 0))
        {
            // Bridge from the mean of the nearest sample's worth of log, as a tool's last reading is often its worst.
            double Near(int from, int to) => sums[from..to].Sum() / weights[from..to].Sum();
            if (start > 0)
                values[start] = Near(Math.Max(start - Oversampling, 0), start);
            if (end < Axis.Count)
                values[end - 1] = Near(end, Math.Min(end + Oversampling, Axis.Count));
            if (end - start <= Oversampling)
                trust.AsSpan(start..end).Fill(PredictedDensity);
        }

        return (Signal.FillGaps(values), trust);
    }
}
