using GeoWeb.Core.Numerics;
using GeoWeb.Core.Seismic;

namespace GeoWeb.Core.Wells;

/// <summary>A well in a survey: its log in time, and the bin that it passes through at each time.</summary>
/// <param name="ShiftMs">The bulk shift, added to the log's times to give the seismic's.</param>
internal sealed record Well(string Name, TimeLog Log, Func<double, Bin> BinAtDepth, double ShiftMs = 0)
{
    /// <summary>How far a well may lie from a 2D line or a single trace, in metres.</summary>
    private const double LineReach = 500;

    /// <summary>How far from <see cref="ShiftMs"/> a tie may look; zero holds it.</summary>
    public double MaxShiftMs { get; init; }

    public static TimeLog ToTime(AcousticLog log, Trajectory path, Checkshots shots, double? datumElevation, double intervalMs)
    {
        // Where a well runs level or climbs, time stands still, so that stretch adds nothing to the log in time.
        var vertical = Array.ConvertAll(log.Md, md => path.At(md).Down);
        for (var i = 1; i < vertical.Length; i++)
            vertical[i] = Math.Max(vertical[i], vertical[i - 1]);
        var elevation = shots.Kind != DepthKind.BelowSeaLevel ? 0 : datumElevation ?? throw new BadInputException(
            "its checkshots are measured from sea level, but the height of its depth datum is not known. Give it in the well's \"kb\" setting.");
        var depths = Array.ConvertAll(shots.Depths, depth => shots.Kind == DepthKind.Measured ? path.At(depth).Down : depth + elevation);
        var descending = 1;
        while (descending < depths.Length && depths[descending] > depths[descending - 1])
            descending++;
        var times = TimeDepth.Calibrate(vertical, log.Vp, depths[..descending], shots.TimesMs[..descending]);
        if (TimeDepth.Stretch(vertical, log.Vp, times) is (< 0.7 or > 1.45) and var stretch)
        {
            throw new BadInputException(
                $"its checkshots give {stretch:F2} times the travel time of its sonic. Check that they belong to this well, and that they were "
                + "read rightly as one- or two-way, and as feet or metres (the reading keys time and units).");
        }

        return new(log, times, intervalMs);
    }

    /// <summary>Whether checkshots agree with the sonic, where both exist, closely enough to tell feet from metres and one-way time from two-way.</summary>
    public static bool Agree(AcousticLog log, Trajectory path, Checkshots shots, double? datumElevation)
    {
        var elevation = shots.Kind == DepthKind.BelowSeaLevel ? datumElevation ?? 0 : 0;
        var depths = Array.ConvertAll(shots.Depths, depth => shots.Kind == DepthKind.Measured ? path.At(depth).Down : depth + elevation);
        var vertical = Array.ConvertAll(log.Md, md => path.At(md).Down);
        var spanned = Signal.Generate(vertical.Length, i => vertical[i] >= depths[0] && vertical[i] <= depths[^1] ? log.Vp[i] : double.NaN);
        return spanned.Count(double.IsFinite) > 10
            && TimeDepth.Stretch(vertical, spanned, Array.ConvertAll(vertical, depth => Signal.Interpolate(depths, shots.TimesMs, depth))) is > 0.85 and < 1.2;
    }

    /// <summary>Follows a path through the survey. Depths at which it is outside get a bin that the survey does not contain.</summary>
    public static Func<double, Bin> Follow(Trajectory path, MapPoint wellhead, SurveyGrid grid)
    {
        var reach = grid.Is3D ? 1.5 * Math.Max(grid.RowSpacing, grid.ColumnSpacing) : LineReach;
        var known = new System.Collections.Concurrent.ConcurrentDictionary<MapPoint, Bin>();
        return md =>
        {
            var offset = path.At(md);
            return known.GetOrAdd(new(Math.Round(wellhead.X + offset.East), Math.Round(wellhead.Y + offset.North)), point =>
                grid.Nearest(point) is var bin && grid.Position(bin).DistanceTo(point) <= reach ? bin : new(-1, -1));
        };
    }

    /// <summary>The well at each of an axis's times.</summary>
    public WellSamples Sample(TimeAxis axis)
    {
        double Time(int i) => axis.TimeAt(i) - ShiftMs;
        var md = Signal.Generate(axis.Count, i => Log.MeasuredDepth(Time(i)));
        var bins = Array.ConvertAll(md, depth => BinAtDepth(depth));
        return new(
            axis,
            md,
            bins,
            Signal.Generate(axis.Count, i => Log.LogImpedance(Time(i))),
            Signal.Generate(axis.Count, i => bins[i].Row < 0 ? 0 : Log.Confidence(Time(i))));
    }
}

/// <summary>A well on a seismic time axis. See <see cref="TimeLog"/> for the meanings; outside the survey the confidence is zero.</summary>
internal sealed record WellSamples(TimeAxis Axis, double[] Md, Bin[] Bins, double[] LogImpedance, double[] Confidence)
{
    private static readonly Bin[] Around = [.. Enumerable.Range(0, 49).Select(i => new Bin((i / 7) - 3, (i % 7) - 3)).OrderBy(step => (step.Row * step.Row) + (step.Column * step.Column))];

    public bool IsLogged(int sample) => Confidence[sample] > 0.6;

    /// <summary>The seismic along the path, or where that is dead, the nearest live trace within a few bins. NaN where there is none.</summary>
    public double[] Extract(Volume seismic)
    {
        var along = Signal.Generate(Axis.Count, _ => double.NaN);
        foreach (var bin in Bins.Where(seismic.Grid.Contains).Distinct())
        {
            var trace = Around.Select(step => seismic.Read([new(bin.Row + step.Row, bin.Column + step.Column)], Axis)).FirstOrDefault(near => Volume.LivePart(near).End > 0) ?? [];
            var (start, end) = Volume.LivePart(trace);
            for (var i = start; i < end; i++)
                along[i] = Bins[i] == bin ? trace[i] : along[i];
        }

        return along;
    }
}
