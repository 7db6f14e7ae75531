using GeoWeb.Core;
using GeoWeb.Core.Seismic;
using GeoWeb.Core.Signals;
using GeoWeb.Core.Wells;
using GeoWeb.Workflows.Loading;
using GeoWeb.Workflows.Results;
using GeoWeb.Workflows.Wells;

namespace GeoWeb.Workflows.Viewing;

/// <summary>
/// Puts a project's well on a survey for the viewer. Its times are those that a run would use, with its saved tie. Above
/// and below the logs, and in a well with no sonic, they come from the checkshots alone. They are never extrapolated.
/// </summary>
internal static class SurveyWells
{
    /// <summary>The well, or nothing if it lies outside the survey.</summary>
    /// <param name="notes">Gets the reason if the well has no times, or lies outside.</param>
    public static SceneWell[] Read(WellEntry entry, Inputs inputs, Volume seismic, List<string> notes)
    {
        var (grid, axis) = (seismic.Grid, seismic.Axis);
        var data = WellData.Read(entry, inputs);
        var name = data.Entry.Name!;
        var binAt = BadInputException.About($"Well {name}", () => data.Entry.BinFinder(data, grid, inputs));
        var times = TimesOf(data, inputs, axis.IntervalMs, notes);

        Bin? InSurvey(double md) => double.IsFinite(md) && grid.Contains(binAt(md)) ? binAt(md) : null;
        Bin?[] bins = [.. Enumerable.Range(0, axis.Count).Select(sample => InSurvey(times.MdAt(axis.TimeAt(sample))))];
        var hasPath = Array.Exists(bins, bin => bin is not null);
        var head = InSurvey(md: 0);
        if (!hasPath && head is null)
        {
            notes.Add($"Well {name}: it lies outside the survey.");
            return [];
        }

        var tops = new List<TimedTop>();
        foreach (var top in data.Tops)
        {
            var md = data.MeasuredDepthOf(top.Depth, top.Kind) ?? double.NaN;
            if (InSurvey(md) is { } bin && double.IsFinite(times.TimeAt(md)))
                tops.Add(new TimedTop(top.Name, bin, times.TimeAt(md)));
        }

        var rows = Array.ConvertAll(bins, bin => bin?.Row);
        var columns = Array.ConvertAll(bins, bin => bin?.Column);
        var path = new WellLayer(name, entry.Blind, rows, columns, ElasticCurves(data, inputs, times, axis));
        var logs = hasPath ? LogsInTime.Curves(data.Logs, times.TimeAt, axis) : [];
        return
        [
            new SceneWell(path)
            {
                Tops = tops,
                Logs = logs,
                Head = hasPath ? null : head,
            },
        ];
    }

    /// <summary>A well with no usable sonic has none.</summary>
    private static Dictionary<string, float?[]> ElasticCurves(
        WellData data,
        Inputs inputs,
        DepthTimes times,
        TimeAxis axis
    )
    {
        try
        {
            return LogsInTime.Elastic(data.ReadAcousticLog(inputs), times.TimeAt, axis);
        }
        catch (BadInputException)
        {
            return [];
        }
    }

    private static DepthTimes TimesOf(WellData data, Inputs inputs, double intervalMs, List<string> notes)
    {
        try
        {
            if (ReadSonic(data, inputs) is not { } log)
                return FromCheckshots(data, inputs, log: null).Shifted(data.Entry.ShiftMs ?? 0);

            var untiedMs = data.ToTime(inputs, intervalMs).Timed.TimesMs;
            var anchors = data.Entry.Anchors();
            var stretchedMs = anchors.Length > 0 ? Stretch.Apply(log.Md, untiedMs, anchors) : untiedMs;
            var shots = FromCheckshots(data, inputs, log);
            var above = shots.Shifted(stretchedMs[0] - untiedMs[0]).Levels;
            var below = shots.Shifted(stretchedMs[^1] - untiedMs[^1]).Levels;
            var whole = new DepthTimes([
                .. above.Where(level => level.Md < log.Md[0] && level.TimeMs < stretchedMs[0]),
                .. log.Md.Zip(stretchedMs),
                .. below.Where(level => level.Md > log.Md[^1] && level.TimeMs > stretchedMs[^1]),
            ]);
            return whole.Shifted(data.Entry.ShiftMs ?? 0);
        }
        catch (BadInputException refusal)
        {
            notes.Add(refusal.Message);
            return new DepthTimes([]);
        }
    }

    /// <summary>Null if the well has none to use but has checkshots, which then serve alone.</summary>
    private static AcousticLog? ReadSonic(WellData data, Inputs inputs)
    {
        try
        {
            return data.ReadAcousticLog(inputs);
        }
        catch (BadInputException) when (data.Entry.Checkshots is not null)
        {
            return null;
        }
    }

    private static DepthTimes FromCheckshots(WellData data, Inputs inputs, AcousticLog? log)
    {
        var levels = new List<(double Md, double TimeMs)>();
        if (data.ReadCheckshots(log, inputs) is { } shots)
        {
            foreach (var (depth, timeMs) in shots.Depths.Zip(shots.TimesMs))
            {
                if (data.MeasuredDepthOf(depth, shots.Kind) is { } md)
                    levels.Add((md, timeMs));
            }
        }

        return new DepthTimes([.. levels]);
    }

    /// <summary>Measured depths and their two-way times, neither of which falls. Beyond its ends it gives NaN.</summary>
    private sealed class DepthTimes((double Md, double TimeMs)[] levels)
    {
        private readonly double[] depths = Array.ConvertAll(levels, level => level.Md);
        private readonly double[] timesMs = Array.ConvertAll(levels, level => level.TimeMs);

        public (double Md, double TimeMs)[] Levels => levels;

        public double TimeAt(double md) => Within(depths, timesMs, md);

        public double MdAt(double timeMs) => Within(timesMs, depths, timeMs);

        public DepthTimes Shifted(double ms) => new(Array.ConvertAll(levels, level => (level.Md, level.TimeMs + ms)));

        private static double Within(double[] x, double[] y, double at) =>
            x.Length > 0 && at >= x[0] && at <= x[^1] ? Signal.Interpolate(x, y, at) : double.NaN;
    }
}
