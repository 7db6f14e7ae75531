using GeoWeb.Core.Signals;
using GeoWeb.Core.Ties;
using GeoWeb.Core.Wells;
using GeoWeb.Web.Plotting;
using GeoWeb.Web.Wells;
using GeoWeb.Workflows.Reporting;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Ties;

namespace GeoWeb.Web.Ties;

/// <summary>
/// A tie as tracks against the seismic's two-way time: measured depth, the logs, the reflectivity, the synthetic, the seismic, and
/// what the stretch does to interval velocity. Every curve is sampled at the same times, more finely than the seismic.
/// The log has a time of its own, which is the seismic's less the bulk shift.
/// </summary>
internal sealed class TieFigure
{
    /// <summary>A long window is sampled more coarsely, to about one point for each pixel of its height.</summary>
    private const int MaxPoints = 900;

    private const int PointsPerSeismicSample = 4;

    /// <summary>The log's confidence is 1 where it was measured. At or below this it is mostly a guess, and is not drawn.</summary>
    private const double LeastConfidenceDrawn = 0.6;

    /// <summary>Below this confidence, impedance is marked as partly predicted.</summary>
    private const double MeasuredConfidence = 0.9;

    /// <summary>The synthetic is repeated, so that its events can be seen as the seismic's are.</summary>
    private const int SyntheticCopies = 3;

    /// <summary>The seismic is shown for this many crosslines on each side of the well.</summary>
    private const int CrosslinesAside = 3;

    // Wiggles stand one unit apart. These are their RMS amplitude, and the room beside the outermost.
    private const double WiggleRms = 0.35;
    private const double WiggleMargin = 1.2;

    private const double LeastDivisor = 1e-30;
    private const string ImplausibleColour = "#d32f2f";

    private const int MostDepthLabels = 12;

    private static readonly double[] DepthStepsM = [10, 20, 50, 100, 200, 500, 1000];

    private static readonly string AnchorColour = Palette.At(5);

    private readonly TieSession tie;
    private readonly Plots plots;
    private readonly TrackFigure tracks;
    private readonly double stepMs;
    private readonly double[] timesMs;

    private TieFigure(TieSession tie, Plots plots, double stepMs, double[] timesMs)
    {
        this.tie = tie;
        this.plots = plots;
        this.stepMs = stepMs;
        this.timesMs = timesMs;
        tracks = new TrackFigure(plots);
    }

    private TimeLog Log => tie.Well.Log;

    public static string Of(TieSession tie, Plots plots)
    {
        var window = tie.Window;
        var spanMs = window.LastMs - window.FirstMs;
        var stepMs = Math.Max(window.IntervalMs / PointsPerSeismicSample, spanMs / MaxPoints);
        var timesMs = Signal.Generate((int)(spanMs / stepMs) + 1, i => window.FirstMs + (i * stepMs));
        var anchorTimesMs = tie.Well.Anchors.Select(anchor => tie.TimeOf(anchor.Md)).ToArray();

        var figure = new TieFigure(tie, plots, stepMs, timesMs);
        figure.AddDepths();
        figure.AddLogs();
        figure.AddSyntheticAndSeismic();
        figure.AddVelocityChanges(anchorTimesMs);
        figure.AddTopsAndAnchors(anchorTimesMs);

        // A drag stretches the tie, so Plotly's own zooming and hovering are off.
        double[] downward = [window.LastMs, window.FirstMs];
        var timeAxis = new { range = downward, fixedrange = true };
        return figure.tracks.Json(ChartLayer.TimeTitle, timeAxis, new { dragmode = false, hovermode = false });
    }

    private static double GainFor(double[] trace)
    {
        var meanSquare = trace.Where(double.IsFinite).Select(Signal.Square).DefaultIfEmpty().Average();
        return WiggleRms / Math.Max(Math.Sqrt(meanSquare), LeastDivisor);
    }

    private static double[] Scaled(double[] trace, double gain) => Array.ConvertAll(trace, value => gain * value);

    /// <summary>Round depths, at the times that the tie now gives them. Where a well runs level, some are left out.</summary>
    private void AddDepths()
    {
        double DepthAt(double timeMs) =>
            Log.MeasuredDepth(Math.Clamp(timeMs - tie.Well.ShiftMs, Log.FirstMs, Log.LastMs));
        var topM = DepthAt(timesMs[0]);
        var baseM = DepthAt(timesMs[^1]);
        var stepM = DepthStepsM.FirstOrDefault(step => baseM - topM <= MostDepthLabels * step, DepthStepsM[^1]);
        var leastGapMs = (timesMs[^1] - timesMs[0]) / (2 * MostDepthLabels);

        var depthsM = new List<double>();
        for (var md = Math.Ceiling(topM / stepM) * stepM; md <= baseM; md += stepM)
        {
            if (depthsM.Count == 0 || tie.TimeOf(md) - tie.TimeOf(depthsM[^1]) >= leastGapMs)
                depthsM.Add(md);
        }

        tracks.StartTrack("MD", width: 0.7, ticks: false, range: [-1, 1]);
        tracks.Labels([.. depthsM.Select(tie.TimeOf)], depthsM.Select(md => $"{md:F0} m"));
    }

    private void AddLogs()
    {
        var vp = FromDepth(Log.Source.Vp);
        var density = FromDepth(Log.Source.Density);
        tracks.StartNarrowTrack("Vp (m/s)", vp).Line(vp, timesMs, LogColour.Purple.In(plots));
        tracks.StartNarrowTrack("Density (g/cm³)", density).Line(density, timesMs, LogColour.Red.In(plots));

        double Impedance(double logTimeMs) => Math.Exp(Log.LogImpedance(logTimeMs));
        var predicted = FromLog(logTimeMs =>
            Log.Confidence(logTimeMs) < MeasuredConfidence ? Impedance(logTimeMs) : double.NaN
        );
        var impedance = FromLog(Impedance);
        tracks.StartNarrowTrack("Impedance", impedance).Line(impedance, timesMs, plots.TextColour);
        tracks.Line(predicted, timesMs, plots.Contrast, "Partly predicted", width: 2);

        tracks
            .StartTrack("Reflectivity", ticks: false)
            .Line(FromLogSamples(Log.Reflectivity), timesMs, plots.TextColour);
    }

    private void AddSyntheticAndSeismic()
    {
        var unscaledSynthetic = FromLogSamples(TieWindow.Synthetic(Log, tie.Wavelet));
        var synthetic = Scaled(unscaledSynthetic, GainFor(unscaledSynthetic));
        tracks.StartTrack(
            "Synthetic",
            width: 1.1,
            ticks: false,
            range: [-WiggleMargin, SyntheticCopies - 1 + WiggleMargin]
        );
        for (var copy = 0; copy < SyntheticCopies; copy++)
            tracks.Wiggle(synthetic, timesMs, copy, plots.Accent());

        // The neighbours take the gain of the trace at the well, so that their amplitudes can be compared with it.
        var atWell = FromSeismic(tie.Seismic(0));
        var gain = GainFor(atWell);
        var reach = CrosslinesAside + WiggleMargin;
        tracks.StartTrack("Seismic at the well", width: 1.9, ticks: false, range: [-reach, reach]);
        for (var aside = -CrosslinesAside; aside <= CrosslinesAside; aside++)
        {
            var trace = aside == 0 ? atWell : FromSeismic(tie.Seismic(aside));
            tracks.Wiggle(Scaled(trace, gain), timesMs, aside, aside == 0 ? plots.TextColour : Plots.Grey);
        }

        tracks.StartTrack("Both", ticks: false).Line(Scaled(atWell, gain), timesMs, plots.TextColour, "Seismic");
        tracks.Line(synthetic, timesMs, plots.Accent(), "Synthetic", width: 1.6);
    }

    /// <summary>A bar between each anchor and the next, on an axis that reaches at least as far as is plausible.</summary>
    private void AddVelocityChanges(double[] anchorTimesMs)
    {
        var changesPercent = tie.VelocityChanges;
        var reach = 1.1 * changesPercent.Select(Math.Abs).Append(Stretch.PlausiblePercent).Max();
        tracks.StartTrack("Velocity change (%)", width: 1.2, range: [-reach, reach]);
        tracks.Line([0, 0], [tie.Window.FirstMs, tie.Window.LastMs], plots.GridColour);
        foreach (var (i, percent) in changesPercent.Index())
        {
            var colour = Math.Abs(percent) > Stretch.PlausiblePercent ? ImplausibleColour : plots.Accent(0.6);
            tracks.Blocks(percent, [(anchorTimesMs[i], anchorTimesMs[i + 1])], colour);
        }
    }

    private void AddTopsAndAnchors(double[] anchorTimesMs)
    {
        var lastTrack = tracks.Count - 1;
        foreach (var top in tie.Tops)
            tracks.AddLevelLine(tie.TimeOf(top.Md), top.Name, Plots.Grey, first: 1, lastTrack);
        foreach (var timeMs in anchorTimesMs)
            tracks.AddLevelLine(timeMs, label: "", AnchorColour, first: 1, lastTrack, width: 2);
    }

    /// <summary>Samples a function of the log's own time, with gaps where there is no log to speak of.</summary>
    private double[] FromLog(Func<double, double> valueAt) => Array.ConvertAll(timesMs, timeMs =>
        {
            var logTimeMs = timeMs - tie.Well.ShiftMs;
            return Log.Confidence(logTimeMs) > LeastConfidenceDrawn ? valueAt(logTimeMs) : double.NaN;
        });

    /// <param name="values">One for each of the log's measured depths.</param>
    private double[] FromDepth(double[] values) =>
        FromLog(logTimeMs => Signal.Interpolate(Log.Source.Md, values, Log.MeasuredDepth(logTimeMs)));

    /// <param name="samples">On the log's own time axis.</param>
    private double[] FromLogSamples(double[] samples) =>
        FromLog(logTimeMs => Signal.At(samples, Log.Axis.IndexOf(logTimeMs)));

    /// <summary>Interpolates a trace of the tie's window by sinc. Its gaps count as zeros, and are then gaps again.</summary>
    private double[] FromSeismic(double[] trace)
    {
        var window = tie.Window;
        var filled = Array.ConvertAll(trace, value => double.IsFinite(value) ? (float)value : 0);
        var fine = new float[timesMs.Length];
        SincResampler.Resample(filled, window.IndexOf(window.FirstMs), stepMs / window.IntervalMs, fine);

        bool IsLive(int i) => double.IsFinite(Signal.At(trace, window.IndexOf(timesMs[i])));
        return Signal.Generate(fine.Length, i => IsLive(i) ? fine[i] : double.NaN);
    }
}
