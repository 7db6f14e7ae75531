using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Ties;

/// <summary>
/// A well's drift: its times less those of its sonic alone, which is hung from the well's time at its top. The slope is
/// the sonic's error in slowness, so a kink or a wild point is a bad checkshot or a bad stretch of log.
/// </summary>
/// <param name="SonicMs">At each of the log's depths, from zero at the top of the sonic.</param>
/// <param name="Shots">The checkshots that lie on the sonic.</param>
internal sealed record DriftPlot(double[] Md, double[] SonicMs, (double Md, double TimeMs)[] Shots)
{
    private const int PointsOnCurve = 200;

    /// <summary>More levels than this are a curve of time, which is thinned.</summary>
    private const int MostLevels = 400;

    public static DriftPlot Of(WellData data, Well well, Inputs inputs, double intervalMs)
    {
        var log = well.Log.Source;
        var topMd = log.Md[Array.FindIndex(log.Vp, double.IsFinite)];
        var baseMd = log.Md[Array.FindLastIndex(log.Vp, double.IsFinite)];
        var top = new Checkshots(DepthKind.Measured, [topMd], [0]);
        var sonicMs = Well.ToTime(log, data.Path, top, data.Entry.Kb, intervalMs).TimesMs;

        var shots = new List<(double Md, double TimeMs)>();
        var checkshots = data.ReadCheckshots(log, inputs);
        var levels = checkshots?.Depths.Zip(checkshots.TimesMs).ToArray() ?? [];
        var stride = 1 + (levels.Length / MostLevels);
        foreach (var (depth, timeMs) in levels.Where((_, level) => level % stride == 0))
        {
            if (data.MeasuredDepthOf(depth, checkshots!.Kind) is { } md && md >= topMd && md <= baseMd)
                shots.Add((md, timeMs));
        }

        return new DriftPlot(log.Md, sonicMs, [.. shots]);
    }

    /// <summary>The checkshots, the curve that was fitted to them, and that curve with the tie's stretch.</summary>
    public ChartLayer Chart(Well well)
    {
        var fitted = well.Unstretched;
        var topMd = fitted.MeasuredDepth(fitted.FirstMs);
        var baseMd = fitted.MeasuredDepth(fitted.LastMs);
        var depths = Signal.Generate(PointsOnCurve, i => double.Lerp(topMd, baseMd, i / (PointsOnCurve - 1.0)));

        // Rounding keeps a well with no drift from being drawn at the scale of the arithmetic's own errors.
        double Drift(double md, double timeMs) =>
            Math.Round(timeMs - fitted.FirstMs - Signal.Interpolate(Md, SonicMs, md), 2);
        Series Curve(string name, SeriesStyle style, TimeLog log) =>
            Series.Of(
                name,
                style,
                depths,
                depths.Select(md => Drift(md, Signal.Interpolate(log.Source.Md, log.TimesMs, md)))
            );

        List<Series> series = [Curve("Fitted", SeriesStyle.Estimate, fitted)];
        if (Shots.Length > 0)
        {
            var driftsMs = Shots.Select(shot => Drift(shot.Md, shot.TimeMs));
            series.Insert(0, Series.Of("Checkshots", SeriesStyle.Points, Shots.Select(shot => shot.Md), driftsMs));
        }

        if (well.Anchors.Count > 0)
            series.Add(Curve("Stretched", SeriesStyle.Reference, well.Log));
        return new ChartLayer(Page: "", "Drift from the sonic", "Measured depth (m)", "Drift (ms)", series);
    }
}
