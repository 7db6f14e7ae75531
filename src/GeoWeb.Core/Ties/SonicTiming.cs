using GeoWeb.Core.Wells;

namespace GeoWeb.Core.Ties;

/// <summary>
/// Tells a well whose times rest on its sonic from one whose checkshots hold them. A sonic drifts from seismic times by
/// several percent, through dispersion, bad hole and damaged rock, so such a well may need a stretch.
/// </summary>
internal static class SonicTiming
{
    /// <summary>Over this long a stretch, a drift of 5% in one half and -5% in the other mistimes the middle by 2.5 ms.</summary>
    private const double LongStretchMs = 100;

    /// <summary>Measured checkshots never follow a sonic as closely as this over a whole log.</summary>
    private const double LeastRealDriftMs = 2;

    /// <summary>True for an anchor, a long stretch of log with no checkshot, or a table that is just the integrated sonic.</summary>
    /// <param name="shots">Null for a well that has none.</param>
    public static bool Holds(TimeLog log, Trajectory path, Checkshots? shots) =>
        shots is null || LongestGapMs(log, shots) > LongStretchMs || DriftMs(log, path) < LeastRealDriftMs;

    private static double LongestGapMs(TimeLog log, Checkshots shots)
    {
        double[] timesMs = [log.FirstMs, .. shots.TimesMs.Where(ms => ms > log.FirstMs && ms < log.LastMs), log.LastMs];
        return timesMs.Zip(timesMs.Skip(1), (above, below) => below - above).Max();
    }

    /// <summary>The range of the difference between the log's times and the integrated sonic.</summary>
    private static double DriftMs(TimeLog log, Trajectory path)
    {
        var vertical = Array.ConvertAll(log.Source.Md, md => path.At(md).Down);
        var sonicMs = TimeDepth.Calibrate(vertical, log.Source.Vp, [vertical[0]], [0]);
        var logged = Enumerable.Range(0, vertical.Length).Where(row => double.IsFinite(log.Source.Vp[row]));
        var driftsMs = logged.Select(row => log.TimesMs[row] - sonicMs[row]).ToArray();
        return driftsMs.Max() - driftsMs.Min();
    }
}
