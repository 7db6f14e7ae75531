using GeoWeb.Core;
using GeoWeb.Core.RockPhysics;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Results;

namespace GeoWeb.Workflows.Viewing;

/// <summary>A curve down a well, in a scene's times. NaN is a gap.</summary>
internal sealed record WellCurve(string Name, string Unit, double[] TimesMs, double[] Values)
{
    public bool IsSynthetic { get; init; }
}

/// <summary>
/// Puts a well's logs in a scene's times for the viewer. Each value is the mean of the rows in its cell.
/// </summary>
internal static class LogsInTime
{
    /// <summary>
    /// A log is drawn at this many points for each seismic sample, which shows beds that the seismic cannot.
    /// </summary>
    private const int PointsPerSample = 3;

    /// <summary>Every curve that has numbers within the scene's times, in its file's own unit.</summary>
    /// <param name="timeAt">From a measured depth. It gives NaN where the well has no time.</param>
    public static WellCurve[] Curves(WellLogs logs, Func<double, double> timeAt, TimeAxis axis)
    {
        var fine = new TimeAxis(
            axis.FirstMs,
            axis.IntervalMs / PointsPerSample,
            ((axis.Count - 1) * PointsPerSample) + 1
        );
        var rowsByCell = RowsByCell(DepthsOf(logs), timeAt, fine);
        int[] cells = [.. rowsByCell.Select(rows => rows.Key).Order()];
        var timesMs = Array.ConvertAll(cells, cell => fine.TimeAt(cell));

        WellCurve InTime(Curve curve, string name) =>
            new(name, curve.Unit, timesMs, Array.ConvertAll(cells, cell => Mean(curve.Values, rowsByCell[cell])));

        var curves = logs.Curves.Zip(logs.Names()).Skip(1).Select(named => InTime(named.First, named.Second));
        return [.. curves.Where(curve => Array.Exists(curve.Values, double.IsFinite))];
    }

    /// <summary>
    /// The elastic properties that were logged, at each sample, as <see cref="WellLayer.Curves"/> has them.
    /// </summary>
    public static Dictionary<string, float?[]> Elastic(AcousticLog log, Func<double, double> timeAt, TimeAxis axis)
    {
        var rowsByCell = RowsByCell(log.Md, timeAt, axis);
        double[] Sampled(double[] values) => Signal.Generate(axis.Count, cell => Mean(values, rowsByCell[cell]));

        var vp = Sampled(log.Vp);
        var rho = Sampled(log.Density);
        var vs = log.Vs is null ? Signal.Constant(axis.Count, double.NaN) : Sampled(log.Vs);
        (Property Property, double[] Values)[] curves =
        [
            (Property.Ip, Signal.Generate(axis.Count, i => vp[i] * rho[i])),
            (Property.Vp, vp),
            (Property.Vs, vs),
            (Property.Rho, rho),
            (Property.VpVs, Signal.Generate(axis.Count, i => vp[i] / vs[i])),
        ];
        return curves
            .Where(curve => Array.Exists(curve.Values, double.IsFinite))
            .ToDictionary(curve => curve.Property.Id(), curve => Series.WithGaps(curve.Values));
    }

    /// <summary>Logs whose index is not a depth have no rows to show.</summary>
    private static double[] DepthsOf(WellLogs logs)
    {
        try
        {
            return AcousticLog.DepthsOf(logs.Curves[0], notes: []);
        }
        catch (BadInputException)
        {
            return [];
        }
    }

    private static ILookup<int, int> RowsByCell(double[] depths, Func<double, double> timeAt, TimeAxis axis)
    {
        var cells = Array.ConvertAll(depths, md => Math.Round(axis.IndexOf(timeAt(md))));
        var rows = Enumerable.Range(0, depths.Length).Where(row => cells[row] >= 0 && cells[row] < axis.Count);
        return rows.ToLookup(row => (int)cells[row]);
    }

    private static double Mean(double[] values, IEnumerable<int> rows) =>
        rows.Select(row => values[row]).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();
}
