using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Ties;

/// <summary>
/// Finds where on the seismic a well belongs, when its times may be wrong by many cycles. It needs no wavelet and no
/// other well. The log's synthetic is made with the seismic's own spectrum, both are whitened, and the log is slid down
/// the trace. At each shift it takes the best phase and the best uniform stretch s, which stands for the sonic's drift.
/// With r the correlation over the n independent values that overlap, the logarithm of the probability is
/// <code>
///   -n/2 ln(1 - r²) - (shift / deviation)² / 2 - (s / drift)² / 2
/// </code>
/// so a short overlap must match much better than a long one.
/// </summary>
/// <param name="Matches">By rising shift.</param>
/// <param name="PeriodMs">The seismic's dominant period.</param>
internal sealed record WideSearch(WideSearch.Match[] Matches, double PeriodMs)
{
    /// <summary>The search reaches this many standard deviations each way.</summary>
    public const double DeviationsSearched = 3.5;

    /// <summary>A match is clear if it is this many times as probable as the next.</summary>
    private const double ClearOdds = 100;

    /// <summary>The standard deviation of a sonic's drift, as a fraction of its time.</summary>
    private const double DriftDeviation = 0.03;

    /// <summary>From one trial to the next, no sample moves by more than one such part of a period.</summary>
    private const int StepsInPeriod = 8;

    /// <summary>The whitening lifts no frequency that has under this fraction of the seismic's mean power.</summary>
    private const double WhiteFraction = 0.2;

    private const double AssumedNoiseRatio = 0.1;
    private const double SpectrumSmoothingHz = 6;
    private const int FewestPeriods = 3;
    private const int TraceOversampling = 4;

    /// <summary>Keeps the score of a perfect match finite.</summary>
    private const double MostExplained = 1 - 1e-9;

    public Match Best => Matches.MaxBy(match => match.Score);

    /// <summary>The best peak that is over a period from <see cref="Best"/>. Null if there is none.</summary>
    public Match? Next
    {
        get
        {
            var bestMs = Best.ShiftMs;
            bool IsPeak(int i) => Matches[i].Score >= Math.Max(Matches[i - 1].Score, Matches[i + 1].Score);
            var peaks = Enumerable.Range(1, Math.Max(Matches.Length - 2, 0)).Where(IsPeak).Select(i => Matches[i]);
            var others = peaks.Where(peak => Math.Abs(peak.ShiftMs - bestMs) > PeriodMs).ToArray();
            return others.Length == 0 ? null : others.MaxBy(peak => peak.Score);
        }
    }

    public bool IsClear => Next is not { } next || Best.Score - next.Score > Math.Log(ClearOdds);

    /// <summary>Null if no shift within reach puts enough of the log beside live seismic.</summary>
    /// <param name="deviationMs">The standard deviation of the error in the well's times.</param>
    public static WideSearch? Run(Well well, TieTarget target, double deviationMs)
    {
        var spectrum = target.Spectrum.Smooth(SpectrumSmoothingHz);
        var whiteLevel = WhiteFraction * spectrum.Variance;
        var whitener = Whitener.Design(spectrum + spectrum.With(_ => whiteLevel));
        var samples = SampleWell(well, target, whitener);
        if (samples.Length == 0)
            return null;

        var stepMs = target.PeriodMs / StepsInPeriod;
        var stepsEachWay = (int)Math.Ceiling(DeviationsSearched * deviationMs / stepMs);
        var matches = new List<Match>();
        for (var step = -stepsEachWay; step <= stepsEachWay; step++)
        {
            if (MatchAt(step * stepMs, samples, target) is { } match)
                matches.Add(match with { Score = match.Score - (0.5 * Signal.Square(match.ShiftMs / deviationMs)) });
        }

        return matches.Count == 0 ? null : new WideSearch([.. matches], target.PeriodMs);
    }

    /// <summary>The whitened synthetic at each logged sample inside the survey, with the trace that the well is in there.</summary>
    private static LogSample[] SampleWell(Well well, TieTarget target, Whitener whitener)
    {
        var log = well.Log;
        var intervalMs = target.Window.IntervalMs;
        var axis = new TimeAxis(log.FirstMs, intervalMs, (int)((log.LastMs - log.FirstMs) / intervalMs) + 1);
        var path = (well with { ShiftMs = 0 }).Sample(axis);
        var logged = Enumerable.Range(0, axis.Count).Where(i => path.IsLogged(i)).ToArray();
        if (logged.Length * intervalMs < FewestPeriods * target.PeriodMs)
            return [];

        double[] OnAxis(double[] fine) =>
            Signal.Generate(axis.Count, i => Signal.At(fine, log.Axis.IndexOf(axis.TimeAt(i))));
        var reflectivity = Spectrum.Estimate(intervalMs, [OnAxis(log.Reflectivity)]).Smooth(SpectrumSmoothingHz);
        if (!(reflectivity.Variance > 0))
            return [];

        var wavelet = WaveletFit.Statistical(target.Spectrum, reflectivity, AssumedNoiseRatio, target.WaveletReach);
        var inPhase = Whitened(OnAxis(TieWindow.Synthetic(log, wavelet)), whitener);
        var quadrature = Whitened(OnAxis(TieWindow.Synthetic(log, wavelet.Rotated(90))), whitener);
        var bins = logged.Select(i => path.Bins[i]).Distinct();
        var traces = bins.ToDictionary(bin => bin, bin => FineTrace(bin, target, whitener));
        return Array.ConvertAll(logged, i => new LogSample(
            axis.TimeAt(i),
            inPhase[i],
            quadrature[i],
            traces[path.Bins[i]]
        ));
    }

    private static double[] Whitened(double[] series, Whitener whitener)
    {
        var white = new double[series.Length];
        whitener.Apply(series, white);
        return white;
    }

    /// <summary>A trace of the window, whitened and finely sampled, with NaN where it is muted or dead.</summary>
    private static float[] FineTrace(Bin bin, TieTarget target, Whitener whitener)
    {
        var window = target.Window;
        var fine = new float[window.Count * TraceOversampling];
        Array.Fill(fine, float.NaN);
        var trace = WellSamples.NearestLiveTrace(target.Seismic, bin, window);
        var (start, end) = Volume.LivePart(trace);
        if (end <= start)
            return fine;

        var white = Whitened(trace[start..end].ToDouble(), whitener).ToSingle();
        var live = fine.AsSpan(start * TraceOversampling, ((white.Length - 1) * TraceOversampling) + 1);
        SincResampler.Resample(white, first: 0, step: 1.0 / TraceOversampling, live);
        return fine;
    }

    /// <summary>The best stretch about the middle of the part of the log that a shift puts in the window.</summary>
    private static Match? MatchAt(double shiftMs, LogSample[] samples, TieTarget target)
    {
        var window = target.Window;
        bool IsInWindow(LogSample sample) =>
            sample.TimeMs + shiftMs >= window.FirstMs && sample.TimeMs + shiftMs <= window.LastMs;
        var overlap = Array.FindAll(samples, IsInWindow);
        if (overlap.Length * window.IntervalMs < FewestPeriods * target.PeriodMs)
            return null;

        var pivotMs = (overlap[0].TimeMs + overlap[^1].TimeMs) / 2;
        var stretchStep = target.PeriodMs / StepsInPeriod / (pivotMs - overlap[0].TimeMs);
        var stepsEachWay = (int)(DeviationsSearched * DriftDeviation / stretchStep);
        Match? best = null;
        for (var step = -stepsEachWay; step <= stepsEachWay; step++)
        {
            var stretch = step * stretchStep;
            var (explained, count) = Explained(overlap, window, shiftMs - (stretch * pivotMs), 1 + stretch);
            var overlapMs = count * window.IntervalMs;
            if (overlapMs < FewestPeriods * target.PeriodMs)
                continue;

            var logLikelihood = -0.5 * overlapMs / target.IndependentMs * Math.Log(1 - explained);
            var score = logLikelihood - (0.5 * Signal.Square(stretch / DriftDeviation));
            if (best is null || score > best.Value.Score)
                best = new Match(shiftMs, pivotMs, Math.Sqrt(explained), score);
        }

        return best;
    }

    /// <summary>
    /// r² at the best phase, and the number of live samples, with the log's time t at offset + factor · t. That is the
    /// regression of the seismic d on the synthetic a and its quadrature b.
    /// </summary>
    private static (double Explained, int Count) Explained(
        LogSample[] samples,
        TimeAxis window,
        double offsetMs,
        double factor
    )
    {
        double dd = 0,
            da = 0,
            db = 0,
            aa = 0,
            ab = 0,
            bb = 0;
        var count = 0;
        foreach (var (timeMs, a, b, trace) in samples)
        {
            var index = (int)Math.Round(TraceOversampling * window.IndexOf(offsetMs + (factor * timeMs)));
            if (index < 0 || index >= trace.Length || !float.IsFinite(trace[index]))
                continue;

            double d = trace[index];
            dd += d * d;
            da += d * a;
            db += d * b;
            aa += a * a;
            ab += a * b;
            bb += b * b;
            count++;
        }

        var divisor = dd * ((aa * bb) - (ab * ab));
        var explained = divisor > 0 ? ((da * da * bb) - (2 * da * db * ab) + (db * db * aa)) / divisor : 0;
        return (Math.Clamp(explained, 0, MostExplained), count);
    }

    /// <summary>How well the log fits at one shift.</summary>
    /// <param name="PivotMs">The log's own time at which the shift holds, whatever the stretch.</param>
    /// <param name="Correlation">Of the whitened traces, at the best phase and stretch.</param>
    /// <param name="Score">The logarithm of its probability, less a constant.</param>
    internal readonly record struct Match(double ShiftMs, double PivotMs, double Correlation, double Score);

    private readonly record struct LogSample(double TimeMs, double InPhase, double Quadrature, float[] Trace);
}
